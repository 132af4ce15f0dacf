package smtlib

// A policy's children are combined as a balanced tree wherever its algorithm is
// associative. The policy without one rule then shares all but a logarithmic
// number of gates with the whole, which is what an incremental solver needs.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/ddl"
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/xacml"
)

type tree struct {
	world  *engine.World
	theory *ddl.Theory
	root   *part
	whole  map[*xacml.Policy]*part
	rules  map[*xacml.Policy][]*part
}

// A part is a rule, a policy, or a run of a policy's children.
type part struct {
	ddl.Outcomes
	policy            *xacml.Policy // what combines the children; nil for a rule
	children, parents []*part
}

func newTree(w *engine.World, p *engine.Policy) *tree {
	t := &tree{world: w, theory: p.Theory, whole: map[*xacml.Policy]*part{}, rules: map[*xacml.Policy][]*part{}}
	t.root = t.build(p.Root)
	return t
}

func (t *tree) build(p *xacml.Policy) *part {
	if t.whole[p] != nil {
		return t.whole[p]
	}
	for _, r := range p.Rules {
		t.rules[p] = append(t.rules[p], &part{Outcomes: t.theory.RuleOutcomes(p, r)})
	}
	children := slices.Clone(t.rules[p])
	for _, child := range p.Policies {
		children = append(children, t.build(child))
	}
	if len(children) > 1 && associative(p.Algorithm, children) {
		bare := &xacml.Policy{IsSet: p.IsSet, Standard: p.Standard, Algorithm: p.Algorithm}
		children = []*part{t.fold(bare, children)}
	}
	t.whole[p] = t.join(p, children...)
	return t.whole[p]
}

func associative(a xacml.Algorithm, children []*part) bool {
	switch a {
	case xacml.OnlyOneApplicable:
		return false
	case xacml.LegacyDenyOverrides, xacml.LegacyPermitOverrides:
		return !slices.ContainsFunc(children, func(c *part) bool { return c.Indeterminate != dl.Bottom })
	default:
		return true
	}
}

func (t *tree) fold(bare *xacml.Policy, run []*part) *part {
	if len(run) == 1 {
		return run[0]
	}
	return t.join(bare, t.fold(bare, run[:len(run)/2]), t.fold(bare, run[len(run)/2:]))
}

func (t *tree) join(p *xacml.Policy, children ...*part) *part {
	joined := &part{policy: p, children: children}
	outcomes := make([]ddl.Outcomes, len(children))
	for i, c := range children {
		outcomes[i], c.parents = c.Outcomes, append(c.parents, joined)
	}
	joined.Outcomes = t.theory.Combine(p, outcomes)
	return joined
}

func (t *tree) gets(decisions ...xacml.Decision) dl.Concept {
	return t.world.Gets(&engine.Policy{Outcomes: t.root.Outcomes}, decisions...)
}

// needs returns the requests whose decision changes when a rule of p is deleted.
func (t *tree) needs(p *xacml.Policy, index int) dl.Concept {
	store, rule := t.world.Store, t.rules[p][index]
	d := deletion{tree: t, rule: rule, above: map[*part]*ddl.Outcomes{}}
	d.mark(rule)
	without := d.outcomes(t.root)
	var changes []dl.Concept
	for _, decision := range [...]xacml.Decision{xacml.Permit, xacml.Deny, xacml.Indeterminate} {
		changes = append(changes, store.Iff(t.root.Decision(decision), without.Decision(decision)).Not())
	}
	// The rest is implied, and spares the solver a search.
	conjuncts := []dl.Concept{store.Or(changes...), rule.NotApplicable.Not()}
	for at := rule; len(at.parents) == 1; at = at.parents[0] {
		conjuncts = append(conjuncts, at.parents[0].Target.False.Not())
	}
	return store.And(conjuncts...)
}

// A deletion is a tree without one rule.
type deletion struct {
	*tree
	rule  *part
	above map[*part]*ddl.Outcomes // nil until they are worked out
}

func (d deletion) mark(p *part) {
	for _, parent := range p.parents {
		if _, marked := d.above[parent]; !marked {
			d.above[parent] = nil
			d.mark(parent)
		}
	}
}

func (d deletion) outcomes(p *part) *ddl.Outcomes {
	changed, marked := d.above[p]
	if !marked {
		return &p.Outcomes
	}
	if changed == nil {
		var children []ddl.Outcomes
		for _, c := range p.children {
			if c != d.rule {
				children = append(children, *d.outcomes(c))
			}
		}
		changed = new(d.theory.Combine(p.policy, children))
		d.above[p] = changed
	}
	return changed
}
