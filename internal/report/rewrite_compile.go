package report

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/rewrite/compile"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A RewriteXACML is a compiled rewrite system, as text.
type RewriteXACML struct {
	Attributes []rewriteAttribute `json:"attributes"`
	Files      []RewriteFile      `json:"files"`
}

type rewriteAttribute struct {
	Category string         `json:"category"`
	ID       string         `json:"id"`
	DataType xacml.DataType `json:"datatype"`
}

// A RewriteFile is one XACML document.
type RewriteFile struct {
	Name  string `json:"name"`
	XACML string `json:"xacml"`
}

// RewriteXACMLOf writes each policy of a translation.
func RewriteXACMLOf(compiled *compile.Compiled) (*RewriteXACML, error) {
	out := &RewriteXACML{}
	for _, a := range compiled.Attributes {
		out.Attributes = append(out.Attributes, rewriteAttribute{a.Category, a.ID, a.DataType})
	}
	for _, file := range compiled.Files {
		var text strings.Builder
		if err := xacml.WritePolicy(&text, file.Policy); err != nil {
			return nil, err
		}
		out.Files = append(out.Files, RewriteFile{file.Name, text.String()})
	}
	return out, nil
}
