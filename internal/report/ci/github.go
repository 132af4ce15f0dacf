package ci

// GitHub Actions reads lines of the form "::warning file=…,line=…::message" as annotations.

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// WriteGitHub writes one workflow command for each finding, the most urgent first.
func WriteGitHub(w io.Writer, r *finding.Report) error {
	data := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	property := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
	out, l := bufio.NewWriter(w), newLocator(r)
	for _, e := range r.Entries() {
		s := l.span(e.Place.Position, e.Section)
		command := [...]string{finding.Note: "notice", finding.Warning: "warning", finding.Error: "error"}[e.Level]
		fmt.Fprintf(out, "::%s file=%s,line=%d,endLine=%d", command, source.Printable(property.Replace(s.path)), s.line, s.endLine)
		if s.line == s.endLine { // GitHub takes columns on one line only
			fmt.Fprintf(out, ",col=%d,endColumn=%d", s.column, s.endColumn)
		}
		fmt.Fprintf(out, ",title=%s::%s\n", property.Replace("reasoner: "+e.Kind.Code), data.Replace(plainText(e.Finding)))
	}
	return out.Flush()
}
