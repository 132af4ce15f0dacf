package policytest

import (
	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func (g *generator) condition(depth int) *xacml.Expr {
	if len(g.variables) > 0 && g.oneIn(4) {
		return build.Use(pick(g, g.variables...))
	}
	if depth == 0 || g.oneIn(2) {
		return g.atom()
	}
	args := make([]*xacml.Expr, g.upTo(3))
	for i := range args {
		args[i] = g.condition(depth - 1)
	}
	switch g.IntN(6) {
	case 0:
		return build.Not(g.condition(depth - 1))
	case 1:
		return build.Apply("n-of", append([]*xacml.Expr{build.Integer(g.Int64N(3))}, args...)...)
	}
	return build.Apply(pick(g, "and", "or"), args...)
}

// atom asks only what the Universe tells apart.
func (g *generator) atom() *xacml.Expr {
	a := pick(g, Role, Role, Action, Resource)
	constants := func(a xacml.Attribute) *xacml.Expr { return build.Apply("string-bag", g.value(a), g.value(a)) }
	size := func(a xacml.Attribute) *xacml.Expr { return build.Apply(a.DataType.Name()+"-bag-size", g.bag(a)) }
	ageOrder := pick(g, "integer-greater-than", "integer-less-than-or-equal")
	switch g.IntN(12) {
	case 0:
		return build.Apply("string-at-least-one-member-of", g.bag(a), constants(a))
	case 1:
		return build.Apply("string-subset", constants(a), g.bag(a))
	case 2:
		return build.Apply("integer-equal", size(a), build.Integer(0))
	case 3:
		return build.Apply("integer-greater-than", size(pick(g, Action, Age)), build.Integer(1))
	case 4, 5:
		return build.Apply("string-equal", build.One(Action), g.value(Action))
	case 6:
		return build.Apply(pick(g, "string-subset", "string-set-equals"), g.bag(Action), constants(Action))
	case 7, 8:
		return build.Apply(ageOrder, build.Integer(18), build.One(Age))
	case 9:
		return build.Apply(pick(g, "any-of", "all-of"), build.Passed(ageOrder), build.Integer(18), g.bag(Age))
	}
	return build.Apply("string-is-in", g.value(a), g.bag(a))
}
