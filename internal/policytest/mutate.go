package policytest

import (
	"slices"
	"strconv"

	"github.com/xacml-reasoner/reasoner/xacml"
)

// Mutate returns the policy after one random edit, which need not change a decision.
// It has the same Universe.
func (c *Case) Mutate(seed int) *Case {
	root, before := c.Copy(), c.String()
	var policies []*xacml.Policy
	root.Walk(func(p *xacml.Policy) { policies = append(policies, p) })
	g := newGenerator(seed, c.Options, "new"+strconv.Itoa(seed)+"-")
	for {
		if p := pick(g, policies...); p.IsSet || g.oneIn(4) {
			g.editPolicy(p)
		} else {
			g.editRules(p)
		}
		if edited := load(root, c.Options); edited.String() != before {
			return edited
		}
	}
}

func (g *generator) editPolicy(p *xacml.Policy) {
	switch g.IntN(4) {
	case 0:
		p.Target = g.target(1)
	case 1:
		p.Obligations, p.Advice = nil, nil
		g.directives(&p.Element)
	default:
		p.Algorithm = g.algorithm(p.IsSet)
	}
}

func (g *generator) editRules(p *xacml.Policy) {
	if len(p.Rules) == 0 || g.oneIn(5) {
		p.Rules = slices.Insert(p.Rules, g.IntN(len(p.Rules)+1), g.rule())
		return
	}
	i := g.IntN(len(p.Rules))
	switch r := p.Rules[i]; g.IntN(5) {
	case 0:
		p.Rules = slices.Delete(p.Rules, i, i+1)
	case 1:
		r.Effect = xacml.Permit + xacml.Deny - r.Effect
	case 2:
		p.Rules[0], p.Rules[i] = r, p.Rules[0]
	case 3:
		r.Condition = g.rule().Condition
	default:
		r.Target = g.target(2)
	}
}
