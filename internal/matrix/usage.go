package matrix

// How policies use their attributes, from which the axes are chosen.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/xacml"
)

type usage struct {
	rules int
	// order has the attributes, without issuers, and tests counts the tests of each.
	order []xacml.Attribute
	tests map[xacml.Attribute]int
	// joined has the pairs of attributes that some rule needs together.
	joined    map[[2]xacml.Attribute]bool
	policies  map[*xacml.Policy]bool
	variables map[*xacml.Variable][]xacml.Attribute
}

func newUsage() *usage {
	return &usage{
		tests: map[xacml.Attribute]int{}, joined: map[[2]xacml.Attribute]bool{},
		policies: map[*xacml.Policy]bool{}, variables: map[*xacml.Variable][]xacml.Attribute{},
	}
}

// policy takes the subject's attributes that the targets above it test.
func (u *usage) policy(p *xacml.Policy, above []xacml.Attribute) {
	if u.policies[p] {
		return
	}
	u.policies[p], above = true, u.target(p.Target, above)
	for _, child := range p.Policies {
		u.policy(child, above)
	}
	for _, r := range p.Rules {
		u.rules++
		u.join(u.expr(r.Condition, nil), u.target(r.Target, above))
	}
}

func (u *usage) target(t xacml.Target, above []xacml.Attribute) []xacml.Attribute {
	for _, anyOf := range t {
		below := slices.Clip(above)
		for _, allOf := range anyOf {
			var together []xacml.Attribute
			for _, m := range allOf {
				together = u.expr(m.Bag, together)
			}
			u.join(together, above)
			below = union(below, together...)
		}
		above = below
	}
	return above
}

func (u *usage) join(together, above []xacml.Attribute) {
	for _, a := range together {
		for _, b := range slices.Concat(together, above) {
			u.joined[[2]xacml.Attribute{a, b}], u.joined[[2]xacml.Attribute{b, a}] = true, true
		}
	}
}

// mostJoined keeps the work on pairs small in a rule with very many attributes.
const mostJoined = 16

func union(set []xacml.Attribute, more ...xacml.Attribute) []xacml.Attribute {
	for _, a := range more {
		if len(set) < mostJoined && !slices.Contains(set, a) {
			set = append(set, a)
		}
	}
	return set
}

// expr counts the attributes in e, and adds those of the subject to a set.
func (u *usage) expr(e *xacml.Expr, set []xacml.Attribute) []xacml.Attribute {
	switch {
	case e == nil:
	case e.Kind == xacml.ExprDesignator:
		a := e.Attribute
		a.Issuer = ""
		if u.tests[a]++; u.tests[a] == 1 {
			u.order = append(u.order, a)
		}
		if a.Category == xacml.CategorySubject {
			set = union(set, a)
		}
	case e.Kind == xacml.ExprVariable:
		if _, done := u.variables[e.Variable]; !done {
			u.variables[e.Variable] = u.expr(e.Variable.Expr, nil)
		}
		set = union(set, u.variables[e.Variable]...)
	default:
		for _, arg := range e.Args {
			set = u.expr(arg, set)
		}
	}
	return set
}
