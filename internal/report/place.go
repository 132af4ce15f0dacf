package report

import (
	"fmt"

	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A Place is a rule, a policy or a policy set, at the "<" of its start tag.
type Place struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	ID     string `json:"id"`
	// Kind is "rule", "policy" or "policy set".
	Kind string `json:"-"`
}

// RulePlace returns the place of a rule.
func RulePlace(r *xacml.Rule) Place { return placeOf("rule", &r.Element) }

// PolicyPlace returns the place of a policy or a policy set.
func PolicyPlace(p *xacml.Policy) Place {
	if p.IsSet {
		return placeOf("policy set", &p.Element)
	}
	return placeOf("policy", &p.Element)
}

// StepPlace returns the place of a step's rule or else its policy.
func StepPlace(s xacml.Step) Place {
	if s.Rule != nil {
		return RulePlace(s.Rule)
	}
	return PolicyPlace(s.Policy)
}

// TracePlaces returns the place of each step. It is never nil.
func TracePlaces(trace []xacml.Step) []Place {
	places := make([]Place, len(trace))
	for i, s := range trace {
		places[i] = StepPlace(s)
	}
	return places
}

func placeOf(kind string, e *xacml.Element) Place {
	return Place{File: e.Position.File, Line: e.Position.Line, Column: e.Position.Column, ID: e.ID, Kind: kind}
}

// String returns words such as `rule "edit" (policy.xml:18)`, safe to print on a terminal.
func (p Place) String() string {
	return fmt.Sprintf("%s %q (%s)", p.Kind, p.ID, FileLine(source.Position{File: p.File, Line: p.Line}))
}

// FileLine returns "file:line", or the file alone, safe to print on a terminal.
func FileLine(pos source.Position) string {
	if pos.Line == 0 {
		return source.Printable(pos.File)
	}
	return fmt.Sprintf("%s:%d", source.Printable(pos.File), pos.Line)
}
