package report

// The results of "rw check" and "rw eval".

import (
	"fmt"
	"io"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/rw"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// rwLines gathers text, and keeps each line safe for a terminal.
type rwLines struct{ strings.Builder }

func (l *rwLines) addf(format string, args ...any) {
	l.WriteString(source.Printable(fmt.Sprintf(format, args...)) + "\n")
}

func (l *rwLines) flush(w io.Writer) error {
	_, err := io.WriteString(w, l.String())
	return err
}

// An rwRule is the place of a formula, with its text.
type rwRule struct {
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	ID      string `json:"id"`
	Pattern string `json:"pattern"`
	Formula string `json:"formula"`
}

func newRWRule(p *rw.Permission) *rwRule {
	if p == nil {
		return nil
	}
	return &rwRule{p.Position.File, p.Position.Line, p.Position.Column, p.ID(), p.Pattern, p.Text}
}

func (r *rwRule) String() string { return fmt.Sprintf("%s (%s:%d)", r.ID, r.File, r.Line) }

type rwSummary struct {
	System     string        `json:"system"`
	Classes    []rwClass     `json:"classes"`
	Predicates []rwPredicate `json:"predicates"`
	Facts      *int          `json:"facts,omitempty"`
}

type rwClass struct {
	Name    string   `json:"name"`
	Members []string `json:"members,omitzero"`
}

type rwPredicate struct {
	Name      string  `json:"name"`
	Signature string  `json:"signature"`
	Read      *rwRule `json:"read,omitempty"`
	Write     *rwRule `json:"write,omitempty"`
}

// RWSystem describes a system that has passed its check. The instance may be nil.
func RWSystem(w io.Writer, format Format, system *rw.System, instance *rw.Instance) error {
	summary := rwSummary{System: system.Name}
	for _, class := range system.Classes {
		c := rwClass{Name: class.Name}
		if instance != nil {
			c.Members, summary.Facts = append([]string{}, instance.Members(class)...), new(len(instance.State))
		}
		summary.Classes = append(summary.Classes, c)
	}
	for _, p := range system.Predicates {
		summary.Predicates = append(summary.Predicates,
			rwPredicate{p.Name, p.Signature(), newRWRule(p.Permission(rw.Read)), newRWRule(p.Permission(rw.Write))})
	}
	if format == JSON {
		return WriteJSON(w, summary)
	}
	return summary.writeText(w)
}

func (s rwSummary) writeText(w io.Writer) error {
	var out rwLines
	out.addf("%s is well-formed.", s.System)
	who := func(r *rwRule) string {
		if r == nil {
			return "nobody"
		}
		return fmt.Sprintf("line %d", r.Line)
	}
	out.WriteString("\n")
	out.addf("%-9s %-9s %s", "read", "write", "predicate")
	for _, p := range s.Predicates {
		out.addf("%-9s %-9s %s", who(p.Read), who(p.Write), p.Signature)
	}
	if s.Facts != nil {
		var sizes []string
		for _, class := range s.Classes {
			sizes = append(sizes, fmt.Sprintf("%d of %s", len(class.Members), class.Name))
		}
		out.WriteString("\n")
		out.addf("The instance has %s, and %d true variable(s).", strings.Join(sizes, ", "), *s.Facts)
	}
	return out.flush(w)
}

// An RWDecision is a request with its verdict, which means nothing if TimedOut.
type RWDecision struct {
	Request  rw.Request
	Verdict  rw.Verdict
	TimedOut bool
}

// Write shows the decision, the formula and the facts that settle it.
func (d RWDecision) Write(w io.Writer, format Format) error {
	decision, may := "Deny", "may not"
	if d.TimedOut {
		decision, may = "unknown", "may or may not"
	} else if d.Verdict.Allowed {
		decision, may = "Permit", "may"
	}
	rule := newRWRule(d.Verdict.Permission)
	if format == JSON {
		return WriteJSON(w, struct {
			Decision string    `json:"decision"`
			Rule     *rwRule   `json:"rule,omitempty"`
			Because  []rw.Fact `json:"because"`
		}{decision, rule, append([]rw.Fact{}, d.Verdict.Because...)})
	}
	var out rwLines
	out.addf("%s: %s %s %s %s", decision, rw.Quote(d.Request.User), may, d.Request.Action, d.Request.Variable)
	switch {
	case rule == nil:
		out.addf("  %s has no %s formula.", d.Request.Variable.Predicate.Name, d.Request.Action)
	case d.TimedOut:
		out.addf("  The time ran out in %s; raise --timeout.", rule)
	default:
		out.addf("  by %s", rule)
		out.addf("    %s", d.Verdict.Permission)
	}
	for _, fact := range d.Verdict.Because {
		out.addf("  %s is %t", fact.Variable, fact.Value)
	}
	return out.flush(w)
}
