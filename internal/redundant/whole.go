package redundant

// A policy whose rules are each redundant may still be needed, as one with two
// equal rules is. So its own deletion is asked about as a rule's is.

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func (a *analyser) wholePolicies(ctx context.Context) []Policy {
	var found []Policy
	// A policy is wanted if it has a rule that is not redundant, and told if it is in found or below.
	wanted, told := map[*item]bool{}, map[*item]bool{}
	for _, p := range a.policies {
		wanted[p] = slices.ContainsFunc(p.children, func(c *item) bool { return wanted[c] || c.rule != nil && c.finding == notFound })
	}
	for _, p := range slices.Backward(a.policies) {
		told[p] = p != a.root && !slices.ContainsFunc(p.parents, func(e edge) bool { return !told[e.parent] })
		if wanted[p] || told[p] {
			continue
		}
		rules := p.rulesBelow()
		if len(rules) == 0 || !p.isJust(rules) && a.ask(ctx, p, changesDecision, nil).Answer != tableau.No {
			continue
		}
		whole := Policy{Policy: p.policy}
		for _, r := range rules {
			whole.Rules = append(whole.Rules, r.finding)
		}
		slices.Sort(whole.Rules)
		found, told[p] = append(found, whole), true
	}
	slices.Reverse(found)
	return found
}

// isJust tells whether deleting a policy is the same as deleting its one rule.
func (it *item) isJust(rules []*item) bool {
	if len(rules) > 1 || !it.inert {
		return false
	}
	for below := rules[0]; below != it; below = below.parents[0].parent {
		if len(below.parents) > 1 {
			return false
		}
	}
	return !slices.ContainsFunc(it.parents, func(e edge) bool { return e.parent.policy.Algorithm == xacml.OnlyOneApplicable })
}

// rulesBelow returns each rule of an item once.
func (it *item) rulesBelow() (rules []*item) {
	if it.rule != nil {
		return []*item{it}
	}
	seen := map[*item]bool{}
	for pending := []*item{it}; len(pending) > 0; pending = pending[1:] {
		for _, child := range pending[0].children {
			if child.rule != nil {
				rules = append(rules, child)
			} else if !seen[child] {
				seen[child], pending = true, append(pending, child)
			}
		}
	}
	return rules
}
