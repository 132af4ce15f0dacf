package report

import (
	"bufio"
	"fmt"
	"io"

	"github.com/xacml-reasoner/reasoner/internal/adql"
	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// WriteADQL writes the answers to ADQL statements. Listings stand bare, so that
// they can be run again.
func WriteADQL(w io.Writer, outcome *adql.Outcome) error {
	out := bufio.NewWriter(w)
	line := func(format string, args ...any) { fmt.Fprintln(out, source.Printable(fmt.Sprintf(format, args...))) }
	for _, result := range outcome.Results {
		for _, statement := range result.Statements {
			line("%s", statement)
		}
		if result.Members != nil {
			members := &syntax.Term{Kind: syntax.Fixed}
			for _, member := range result.Members {
				members.Members = append(members.Members, syntax.Name{Text: member})
			}
			line("%s", members)
		}
		if result.Verdict == nil {
			continue
		}
		if result.Granted {
			line("GRANTED  %s  (%s:%d)", syntax.ScopeText(result.Scope), result.File, result.Line)
			line("         by policy %s", syntax.Name{Text: result.Policy})
		} else {
			line("DENIED   %s  (%s:%d)", syntax.ScopeText(result.Scope), result.File, result.Line)
		}
		for _, note := range adqlNotes(result.Verdict) {
			line("         %s", note)
		}
	}
	return out.Flush()
}

func adqlNotes(verdict *adql.Verdict) (notes []string) {
	for _, warning := range verdict.Warnings {
		notes = append(notes, "note: "+warning)
	}
	for _, r := range verdict.Refusals {
		note := fmt.Sprintf("policy %s: %s is false", syntax.Name{Text: r.Policy}, r.Test)
		if r.Unbound != "" {
			note += fmt.Sprintf(", as [%s] has no value", syntax.Name{Text: r.Unbound})
		}
		notes = append(notes, note)
	}
	switch {
	case verdict.Omitted > 0:
		notes = append(notes, fmt.Sprintf("and %d more", verdict.Omitted))
	case !verdict.Granted && len(notes) == 0:
		notes = append(notes, "there is no policy")
	}
	return notes
}
