package lint

// A Match and many an Apply say the same thing in different ways: that an
// attribute is compared with a constant. The checks on values read them alike.

import (
	"iter"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A comparison is a constant that a node's target or condition compares with something.
type comparison struct {
	node     *node
	position *xacml.Position
	function *xacml.Function
	value    *xacml.Value
	// attribute is nil where the other side is computed.
	attribute *xacml.Attribute
	// beside is the AllOf of a Match.
	beside xacml.AllOf
	// isFirst tells that the constant is the first argument, as a pattern is.
	isFirst bool
}

func comparisonsIn(nodes []*node) []comparison {
	count := 0
	for _, n := range nodes {
		for allOf := range allOfs(n.Element().Target) {
			count += len(allOf)
		}
	}
	all, seen := make([]comparison, 0, count), map[*xacml.Variable]bool{}
	for _, n := range nodes {
		for allOf := range allOfs(n.Element().Target) {
			for i := range allOf {
				m := &allOf[i]
				all = append(all, comparison{n, &m.Position, m.Function, &m.Value, attributeOf(m.Bag), allOf, true})
			}
		}
		if n.Rule != nil {
			walk(n.Rule.Condition, seen, func(e *xacml.Expr) { all = appendComparisons(all, n, e) })
		}
	}
	return all
}

func allOfs(t xacml.Target) iter.Seq[xacml.AllOf] {
	return func(yield func(xacml.AllOf) bool) {
		for _, anyOf := range t {
			for _, allOf := range anyOf {
				if !yield(allOf) {
					return
				}
			}
		}
	}
}

// walk visits an expression and its parts, and the variables that are not yet seen.
func walk(e *xacml.Expr, seen map[*xacml.Variable]bool, visit func(*xacml.Expr)) {
	if e == nil {
		return
	}
	if visit(e); e.Kind == xacml.ExprVariable && !seen[e.Variable] {
		seen[e.Variable] = true
		walk(e.Variable.Expr, seen, visit)
	}
	for _, arg := range e.Args {
		walk(arg, seen, visit)
	}
}

func appendComparisons(all []comparison, n *node, e *xacml.Expr) []comparison {
	if e.Kind != xacml.ExprApply {
		return all
	}
	function, args := e.Function, e.Args
	if function.Family().HigherOrder() && len(args) > 0 && args[0].Kind == xacml.ExprFunction {
		function, args = args[0].Function, args[1:]
	}
	if len(args) != 2 || !compares(function) {
		return all
	}
	for i, arg := range args {
		constants := []*xacml.Expr{arg}
		if arg = encode.Resolved(arg); arg.Kind == xacml.ExprApply && arg.Function.Family() == builtin.Bag {
			constants = arg.Args
		}
		for _, c := range constants {
			if c = encode.Resolved(c); c.Kind == xacml.ExprValue {
				all = append(all, comparison{n, &c.Position, function, &c.Value, attributeOf(args[1-i]), nil, i == 0})
			}
		}
	}
	return all
}

func compares(f *xacml.Function) bool {
	switch f.Family() {
	case builtin.EqualIgnoreCase, builtin.StartsWith, builtin.EndsWith, builtin.Contains, builtin.RegexpMatch, builtin.RFC822Match,
		builtin.Greater, builtin.GreaterOrEqual, builtin.Less, builtin.LessOrEqual:
		return true
	default:
		return isExact(f)
	}
}

// isExact tells whether a function asks for the very same value.
func isExact(f *xacml.Function) bool {
	switch f.Family() {
	case builtin.Equal, builtin.IsIn, builtin.AtLeastOneMemberOf, builtin.Subset, builtin.SetEquals, builtin.Intersection:
		return true
	default:
		return false
	}
}

// isEquality tells whether a function asks for the same value, in any case or in one.
func isEquality(f *xacml.Function) bool { return isExact(f) || f.Family() == builtin.EqualIgnoreCase }

// attributeOf returns the attribute whose bag or only value e is, or nil.
func attributeOf(e *xacml.Expr) *xacml.Attribute {
	if e = encode.Resolved(e); e.Kind == xacml.ExprApply && e.Function.Family() == builtin.OneAndOnly && len(e.Args) == 1 {
		e = encode.Resolved(e.Args[0])
	}
	if e.Kind != xacml.ExprDesignator {
		return nil
	}
	return &e.Attribute
}

// flag reports a finding at a comparison, as reporter.add does.
func (p *pass) flag(c *comparison, format string, args ...any) *finding.Finding {
	key := c.value.String()
	if c.attribute != nil {
		key = about(*c.attribute) + key
	}
	return p.add(p.place(c.node), *c.position, key, format, args...)
}
