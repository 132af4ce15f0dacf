package policytest

import (
	"math/rand/v2"
	"strconv"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const (
	maxDepth    = 2 // of policy sets
	maxChildren = 3
	maxRules    = 4
)

type generator struct {
	Options
	*rand.Rand
	prefix     string // of the ids
	count      int
	referenced []*xacml.Policy
	variables  []*xacml.Variable // of the policy that is being made
}

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

// upTo returns a number from 1 to n, and now and then 0.
func (g *generator) upTo(n int) int {
	if g.oneIn(20) {
		return 0
	}
	return 1 + g.IntN(n)
}

func (g *generator) id(kind string) string {
	g.count++
	return g.prefix + kind + strconv.Itoa(g.count)
}

func (g *generator) policy(depth int) *xacml.Policy {
	isSet := depth > 0 && !g.oneIn(2+2*(depth-1))
	p := build.Policy(g.id("p"), g.algorithm(isSet), nil)
	if p.IsSet = isSet; g.oneIn(1 + depth) {
		p.Target = g.target(1)
	}
	if isSet {
		for range g.upTo(maxChildren) {
			g.addChild(p, depth-1)
		}
	} else {
		g.addRules(p)
	}
	g.directives(&p.Element)
	return p
}

func (g *generator) addChild(set *xacml.Policy, depth int) {
	switch {
	case !g.References || g.oneIn(2):
		set.Policies = append(set.Policies, g.policy(depth))
	case len(g.referenced) > 0 && !g.oneIn(3):
		build.Refer(set, pick(g, g.referenced...))
	default:
		child := g.policy(depth)
		g.referenced = append(g.referenced, child)
		build.Refer(set, child)
	}
}

func (g *generator) addRules(p *xacml.Policy) {
	for g.Conditions && g.Standard != xacml.XACML1 && g.oneIn(4) {
		g.variables = append(g.variables, &xacml.Variable{ID: g.id("v"), Expr: g.condition(1)})
	}
	for range g.upTo(maxRules) {
		p.Rules = append(p.Rules, g.rule())
	}
	p.Variables, g.variables = g.variables, nil
}

func (g *generator) rule() *xacml.Rule {
	r := build.Rule(g.id("r"), g.effect(), g.target(2), nil)
	if g.Conditions && g.oneIn(2) {
		r.Condition = g.condition(2)
	}
	if g.Standard == xacml.XACML3 {
		g.directives(&r.Element)
	}
	return r
}

func (g *generator) effect() xacml.Decision { return pick(g, xacml.Permit, xacml.Deny) }

func (g *generator) algorithm(isSet bool) xacml.Algorithm {
	choices := []xacml.Algorithm{xacml.FirstApplicable}
	if g.Standard == xacml.XACML3 {
		choices = append(choices, xacml.DenyOverrides, xacml.PermitOverrides)
	}
	if g.Standard != xacml.XACML3 || g.AllAlgorithms {
		choices = append(choices, xacml.LegacyDenyOverrides, xacml.LegacyPermitOverrides)
	}
	if g.Standard == xacml.XACML3 && g.AllAlgorithms {
		choices = append(choices, xacml.DenyUnlessPermit, xacml.PermitUnlessDeny)
	}
	if isSet && g.AllAlgorithms {
		choices = append(choices, xacml.OnlyOneApplicable)
	}
	return pick(g, choices...)
}

// target has about size AnyOfs. Before 3.0 each is on one category, in the schema's order.
func (g *generator) target(size int) (t xacml.Target) {
	sections := [...]xacml.Attribute{Role, Resource, Action}
	for _, a := range sections {
		if g.IntN(len(sections)+1) >= size {
			continue
		}
		anyOf := make(xacml.AnyOf, pick(g, 1, 1, 2))
		for i := range anyOf {
			for range pick(g, 1, 1, 1, 2) {
				if g.Standard == xacml.XACML3 && g.oneIn(4) {
					a = pick(g, sections[:]...)
				}
				anyOf[i] = append(anyOf[i], g.match(a))
			}
		}
		t = append(t, anyOf)
	}
	return t
}

func (g *generator) match(a xacml.Attribute) xacml.Match {
	if a == Role && g.Conditions && g.oneIn(5) {
		return build.Match(pick(g, "integer-greater-than", "integer-less-than-or-equal"), build.Value(xacml.Integer, "18"), g.bag(Age))
	}
	return build.Match("string-equal", g.value(a).Value, g.bag(a))
}

func (g *generator) value(a xacml.Attribute) *xacml.Expr {
	return build.String(pick(g, g.Values(a)...))
}

func (g *generator) bag(a xacml.Attribute) *xacml.Expr {
	if g.MustBePresent && g.oneIn(4) {
		return build.Required(a)
	}
	return build.Designator(a)
}

func (g *generator) directives(e *xacml.Element) {
	for g.Obligations && g.oneIn(4) {
		d := xacml.Directive{ID: pick(g, "log", "notify"), On: g.effect()}
		if !g.oneIn(3) {
			d.Assignments = []xacml.Assignment{{AttributeID: "detail", Expr: g.detail()}}
		}
		if g.Standard == xacml.XACML3 && g.oneIn(3) {
			e.Advice = append(e.Advice, d)
		} else {
			e.Obligations = append(e.Obligations, d)
		}
	}
}

func (g *generator) detail() *xacml.Expr {
	switch {
	case g.Standard != xacml.XACML3 || g.oneIn(2):
	case g.Conditions && g.oneIn(2):
		return build.One(Action)
	case g.MustBePresent:
		return build.Required(pick(g, Role, Resource))
	}
	return build.String(pick(g, "short", "long"))
}
