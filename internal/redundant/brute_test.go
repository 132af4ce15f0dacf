package redundant_test

// The definitions, by deletion and the evaluator alone, over a finite universe.

import (
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/xacml"
)

// pruned returns a copy of a policy with only the children that keep accepts.
func pruned(root *xacml.Policy, keep func(*xacml.Element) bool) *xacml.Policy {
	copies := map[*xacml.Policy]*xacml.Policy{}
	var prune func(*xacml.Policy) *xacml.Policy
	prune = func(p *xacml.Policy) *xacml.Policy {
		if copies[p] == nil {
			c := *p
			c.Rules, c.Policies, copies[p] = nil, nil, &c
			for _, r := range p.Rules {
				if keep(&r.Element) {
					c.Rules = append(c.Rules, r)
				}
			}
			for _, child := range p.Policies {
				if keep(&child.Element) {
					c.Policies = append(c.Policies, prune(child))
				}
			}
		}
		return copies[p]
	}
	return prune(root)
}

func without(root *xacml.Policy, ids ...string) *xacml.Policy {
	return pruned(root, func(e *xacml.Element) bool { return !slices.Contains(ids, e.ID) })
}

// only keeps some elements, and the policies that hold them.
func only(root *xacml.Policy, ids ...string) *xacml.Policy {
	kept := map[string]bool{}
	for _, id := range ids {
		for _, path := range pathsTo(root, id) {
			for _, p := range path {
				kept[p.ID] = true
			}
		}
		kept[id] = true
	}
	return pruned(root, func(e *xacml.Element) bool { return kept[e.ID] })
}

// pathsTo returns each list of policies from p down to the parent of an element.
func pathsTo(p *xacml.Policy, id string) (paths [][]*xacml.Policy) {
	if slices.ContainsFunc(p.Rules, func(r *xacml.Rule) bool { return r.ID == id }) {
		paths = append(paths, []*xacml.Policy{p})
	}
	for _, child := range p.Policies {
		if child.ID == id {
			paths = append(paths, []*xacml.Policy{p})
		}
		for _, path := range pathsTo(child, id) {
			paths = append(paths, append([]*xacml.Policy{p}, path...))
		}
	}
	return paths
}

type universe []*xacml.Request

func (u universe) agree(p, q *xacml.Policy, same func(a, b xacml.Result) bool) bool {
	one, other := xacml.NewEvaluator(p, xacml.EvalOptions{}), xacml.NewEvaluator(q, xacml.EvalOptions{})
	return !slices.ContainsFunc(u, func(r *xacml.Request) bool { return !same(one.Evaluate(r), other.Evaluate(r)) })
}

func sameDecision(a, b xacml.Result) bool { return a.Decision == b.Decision }

func sameResponse(a, b xacml.Result) bool {
	texts := func(r xacml.Result) (all []string) {
		for kind, list := range [][]xacml.Instruction{r.Obligations, r.Advice} {
			for _, in := range list {
				all = append(all, fmt.Sprint(kind, in.ID, in.Arguments))
			}
		}
		slices.Sort(all)
		return all
	}
	return a.Decision == b.Decision && slices.Equal(texts(a), texts(b))
}

func (u universe) redundant(root *xacml.Policy, id string) bool {
	return u.agree(root, without(root, id), sameDecision)
}

// standing tells whether a rule ever applies, and whether its effect is ever passed up to the root.
func (u universe) standing(root *xacml.Policy, rule *xacml.Rule) (applies, prevails bool) {
	for _, path := range pathsTo(root, rule.ID) {
		alone := xacml.NewEvaluator(&xacml.Policy{Standard: path[len(path)-1].Standard, Rules: []*xacml.Rule{rule}}, xacml.EvalOptions{})
		var evaluators []*xacml.Evaluator
		for _, p := range path {
			evaluators = append(evaluators, xacml.NewEvaluator(p, xacml.EvalOptions{}))
		}
		for _, r := range u {
			matches, passes, child := alone.Evaluate(r).Decision == rule.Effect, true, rule.ID
			for i := len(path) - 1; i >= 0 && matches; i-- {
				truth, _ := alone.Target(r, path[i].Target, path[i].Standard)
				result := evaluators[i].Evaluate(r)
				passes = passes && result.Decision == rule.Effect &&
					(path[i].Algorithm != xacml.FirstApplicable || result.Trace[1].Element().ID == child)
				matches, child = truth == xacml.IsTrue, path[i].ID
			}
			if applies = applies || matches; matches && passes {
				return true, true
			}
		}
	}
	return applies, false
}
