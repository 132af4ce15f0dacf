package lint

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// TestAgainstBruteForce holds the checks on decisions to the evaluator on every request that matters.
func TestAgainstBruteForce(t *testing.T) {
	seen := map[string]int{}
	for seed := range 150 {
		options := policytest.Everything(xacml.Standard(seed % 3))
		options.Conditions = seed%4 == 0
		c := policytest.New(seed, options)
		opts := only(t, "indeterminate", "no-decision", "missing-attribute", "swallowed-error", "permits-anyone", "order-decides")
		opts.Limit = NoLimit
		got := map[string]bool{}
		for _, f := range lintRoot(t, c.Files, "", opts) {
			got[claim(f)] = true
			seen[f.Kind.Code]++
		}
		want := bruteForce(c.Root, policytest.Universe(options))
		if got["hiding "+about(action)] || want["hiding "+about(action)] && (got["hiding "+about(role)] || got["hiding "+about(resource)] || got["hiding "+about(age)]) {
			got["hiding "+about(action)] = true // which may be left out beside another
		}
		assert.Equal(t, want, got, "seed %d\n%s", seed, c)
	}
	assert.Len(t, seen, 6, "each check has had findings: %v", seen)
}

func claim(f finding.Finding) string {
	switch f.Kind {
	case &missingAttribute, &swallowedError:
		return "hiding " + f.About
	case &permitsAnyone, &orderDecides:
		return f.Kind.Code + " " + f.Place.ID
	case &unanswered:
		return fmt.Sprint(f.Message, f.Details)
	}
	return f.Kind.Code
}

func bruteForce(root *xacml.Policy, universe []*xacml.Request) map[string]bool {
	claims, e := map[string]bool{}, xacml.NewEvaluator(root, xacml.EvalOptions{})
	for _, r := range universe {
		values := map[xacml.Attribute]int{}
		for _, bag := range r.Bags {
			values[bag.Attribute] += len(bag.Values)
		}
		result := e.Evaluate(r)
		switch result.Decision {
		case xacml.Indeterminate:
			claims["indeterminate"] = true
		case xacml.NotApplicable:
			if truth, _ := e.Target(r, root.Target, root.Standard); truth == xacml.IsTrue {
				claims["no-decision"] = true
			}
		case xacml.Deny:
			for a := range values {
				rest := slices.DeleteFunc(slices.Clone(r.Bags), func(b xacml.Bag) bool { return b.Attribute == a })
				if e.Evaluate(&xacml.Request{Bags: rest}).Decision == xacml.Permit {
					claims["hiding "+about(a)] = true
				}
			}
		case xacml.Permit:
			last := result.Trace[len(result.Trace)-1]
			if values[role]+values[age] == 0 && last.Rule != nil && !slices.ContainsFunc(result.Trace, looksAtSubject) {
				claims["permits-anyone "+last.Rule.ID] = true
			}
		}
		if values[action] <= 1 && values[resource] <= 1 && (result.Decision == xacml.Permit || result.Decision == xacml.Deny) {
			for _, id := range overruledOn(r, result) {
				claims["order-decides "+id] = true
			}
		}
	}
	return claims
}

func looksAtSubject(s xacml.Step) bool {
	return subjectTests{}.target(s.Element().Target) || s.Rule != nil && subjectTests{}.expr(s.Rule.Condition)
}

// overruledOn returns the children of first-applicable policies in a trace that, by a rule that tests something, have the other effect.
func overruledOn(r *xacml.Request, result xacml.Result) (ids []string) {
	lost := xacml.Permit + xacml.Deny - result.Decision
	ruleStates := func(p *xacml.Policy, rule *xacml.Rule) bool {
		alone := &xacml.Policy{Standard: p.Standard, Rules: []*xacml.Rule{rule}}
		return (len(rule.Target) > 0 || rule.Condition != nil || len(p.Rules) == 1 && len(p.Target) > 0) && xacml.Evaluate(alone, r).Decision == lost
	}
	var states func(*xacml.Policy) bool
	states = func(p *xacml.Policy) bool {
		return xacml.Evaluate(p, r).Decision == lost &&
			(slices.ContainsFunc(p.Policies, states) || slices.ContainsFunc(p.Rules, func(rule *xacml.Rule) bool { return ruleStates(p, rule) }))
	}
	for _, s := range result.Trace {
		if s.Rule != nil || s.Policy.Algorithm != xacml.FirstApplicable || s.Decision != result.Decision {
			continue
		}
		for _, rule := range s.Policy.Rules {
			if ruleStates(s.Policy, rule) {
				ids = append(ids, rule.ID)
			}
		}
		for _, child := range s.Policy.Policies {
			if states(child) {
				ids = append(ids, child.ID)
			}
		}
	}
	return ids
}
