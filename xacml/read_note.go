package xacml

// A note belongs to the rule, reference or policy that it stands directly
// before, and otherwise to the innermost one that it stands in.

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// notePrefix starts a comment that is a Note.
const notePrefix = "reasoner:"

func hasNotes(e *xmlin.Element) bool {
	switch e.Local {
	case "Rule", "Policy", "PolicySet", "PolicyIdReference", "PolicySetIdReference":
		return true
	}
	return false
}

// startNotes gathers the notes of e, from those before it on. It returns what
// r.notes must be set back to after e.
func (r *policyReader) startNotes(e *xmlin.Element, into *[]Note) (outer *[]Note) {
	outer, r.notes = r.notes, into
	if e.Parent == nil {
		r.keepNotes(r.xml.Prolog)
	} else {
		r.keepNotes(e.Parent.Comments)
	}
	return outer
}

func (r *policyReader) keepNotes(comments []xmlin.Comment) {
	for _, c := range comments {
		if text, ok := strings.CutPrefix(xmlin.Trim(c.Text), notePrefix); ok && c.Target == "" {
			*r.notes = append(*r.notes, Note{Text: strings.Clone(xmlin.Trim(text)), Position: c.Position})
		}
	}
}
