package compare

// Two obligations are the same if they have one id and the same assignment
// expressions, in any order. Variables stand for their definitions, and constants
// for their values.

import (
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/xacml"
)

// A Speller numbers directives and expressions, so that those that are the same have one number.
type Speller struct {
	texts     numbering[string]
	variables map[*xacml.Variable]int
	// attributes are those that the expressions read.
	attributes []xacml.Attribute
}

// NewSpeller returns a Speller that has given out no number.
func NewSpeller() *Speller {
	return &Speller{texts: numbering[string]{}, variables: map[*xacml.Variable]int{}}
}

// Directive returns the number of an obligation or an advice, whichever decision it is for.
func (s *Speller) Directive(d *xacml.Directive, isAdvice bool) int {
	assignments := make([]string, len(d.Assignments))
	for i, a := range d.Assignments {
		assignments[i] = fmt.Sprintf("%q %q %q %d", a.AttributeID, a.Category, a.Issuer, s.expr(a.Expr))
	}
	slices.Sort(assignments)
	return s.texts.of(fmt.Sprintf("directive %t %q %s", isAdvice, d.ID, assignments))
}

func (s *Speller) expr(e *xacml.Expr) int {
	var text string
	switch e.Kind {
	case xacml.ExprVariable:
		if _, known := s.variables[e.Variable]; !known {
			s.variables[e.Variable] = s.expr(e.Variable.Expr)
		}
		return s.variables[e.Variable]
	case xacml.ExprValue:
		category, namespaces := e.Value.XPathScope()
		text = fmt.Sprintf("value %q %q %q %q", e.Value.DataType(), e.Value.Key(), category, namespaces)
	case xacml.ExprDesignator:
		text = fmt.Sprintf("designator %q", e.Attribute)
		if _, known := s.texts[text]; !known {
			s.attributes = append(s.attributes, e.Attribute)
		}
	case xacml.ExprSelector:
		text = fmt.Sprintf("selector %q", *e.Selector)
	case xacml.ExprFunction, xacml.ExprApply:
		args := make([]int, len(e.Args))
		for i, arg := range e.Args {
			args[i] = s.expr(arg)
		}
		text = fmt.Sprintf("function %d %q %d", e.Kind, e.Function.String(), args)
	}
	return s.texts.of(text)
}
