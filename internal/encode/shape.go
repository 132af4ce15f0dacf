package encode

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/xacml-reasoner/reasoner/xacml"
)

// shapes numbers expressions, alike if they are written alike. A variable is
// what it stands for. The work is linear however much expressions share.
type shapes struct {
	byExpr map[*xacml.Expr]int
	byText map[string]int
}

func (s *shapes) of(e *xacml.Expr) int {
	if n, known := s.byExpr[e]; known {
		return n
	}
	if s.byExpr == nil {
		s.byExpr, s.byText = map[*xacml.Expr]int{}, map[string]int{}
	}
	if e.Kind == xacml.ExprVariable {
		s.byExpr[e] = s.of(e.Variable.Expr)
		return s.byExpr[e]
	}
	text := s.text(e)
	if _, known := s.byText[text]; !known {
		s.byText[text] = len(s.byText) + 1
	}
	s.byExpr[e] = s.byText[text]
	return s.byExpr[e]
}

func (s *shapes) text(e *xacml.Expr) string {
	switch e.Kind {
	case xacml.ExprValue:
		category, namespaces := e.Value.XPathScope()
		return fmt.Sprintf("value %q %q %q %q", e.Value.DataType(), e.Value, category, prefixes(e.Value.String(), namespaces))
	case xacml.ExprDesignator:
		return fmt.Sprintf("designator %q %t", e.Attribute, e.MustBePresent)
	case xacml.ExprSelector:
		sel := e.Selector
		return fmt.Sprintf("selector %q %q %q %q %q %t",
			sel.Category, sel.ContextSelectorID, sel.Path, sel.DataType, prefixes(sel.Path, sel.Namespaces), e.MustBePresent)
	}
	args := make([]int, len(e.Args))
	for i, arg := range e.Args {
		args[i] = s.of(arg)
	}
	// The name tells the meaning that a vendor's function has been given.
	return fmt.Sprintf("%d %q %q %d", e.Kind, e.Function, e.Function.Name(), args)
}

// prefixes returns the bindings that a path may use.
func prefixes(path string, namespaces map[string]string) (bindings []string) {
	for _, prefix := range slices.Sorted(maps.Keys(namespaces)) {
		if prefix == "" || strings.Contains(path, prefix+":") {
			bindings = append(bindings, prefix, namespaces[prefix])
		}
	}
	return bindings
}

// name returns a name for the value of e, or for its failure, that no other shape has.
func (s *shapes) name(e *xacml.Expr, failure bool) string {
	name := nameOf(e) + "#" + strconv.Itoa(s.of(e))
	if failure {
		return name + "-fails"
	}
	return name
}

// nameOf returns the name of the function or the selector at the head of e.
func nameOf(e *xacml.Expr) string {
	if e.Kind == xacml.ExprSelector {
		return "AttributeSelector"
	}
	if e.Function.Family().HigherOrder() && len(e.Args) > 0 {
		return e.Args[0].Function.String()
	}
	return e.Function.String()
}
