package query

// A rule applies where its target, its condition and the targets above it are
// true. It decides where, besides, each policy on the way up has its effect, and
// no first-applicable one has stopped before it.

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/ddl"
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/regions"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// Whether a rule decides is a question about the whole policy. It is asked of the
// first minDeciders rules, and then while the sizes add up to less than deciderEdges.
const (
	minDeciders  = 20
	deciderEdges = 1 << 23
)

// A Rule is one that can apply to a request of the class.
type Rule struct {
	*xacml.Rule
	// Applies is Yes, or Unknown if that rests on a function that is not reasoned about.
	Applies tableau.Answer
	// Decides tells whether its effect can then be the decision. It is Unknown
	// too for the later rules of a large policy, which are not looked into.
	Decides tableau.Answer
}

// A way is where a policy is reached, by any path from the root.
type way struct {
	// matched is where the targets are true, its own included.
	matched dl.Concept
	// carried is, by effect, where that is its result and comes through to the root.
	carried [xacml.Deny + 1]dl.Concept
}

// ways returns the way to each policy.
func (a asker) ways() map[*xacml.Policy]way {
	s, ways := a.Store, map[*xacml.Policy]way{a.policy.Root: {}}
	for _, subject := range slices.Backward(a.policy.Theory.Subjects) { // parents first
		if subject.Stage != ddl.Decided {
			continue
		}
		p, outcomes := subject.Policy, subject.Outcomes()
		w := ways[p]
		w.matched = s.And(w.matched, outcomes.Target.True)
		for effect := range w.carried {
			w.carried[effect] = s.And(w.carried[effect], outcomes.Decision(xacml.Decision(effect)))
		}
		ways[p] = w
		open := dl.Top
		for _, child := range p.Policies {
			known, ok := ways[child]
			if !ok {
				known = way{dl.Bottom, [...]dl.Concept{dl.Bottom, dl.Bottom, dl.Bottom}}
			}
			known.matched = s.Or(known.matched, w.matched)
			for effect, c := range w.carried {
				known.carried[effect] = s.Or(known.carried[effect], s.And(c, w.matched, open))
			}
			if ways[child] = known; p.Algorithm == xacml.FirstApplicable {
				open = s.And(open, a.policy.Theory.Subject(child).Outcomes().NotApplicable)
			}
		}
	}
	return ways
}

func (a asker) rules(ctx context.Context) (rules []Rule) {
	s, translator, ways := a.Store, a.Translator(), a.ways()
	_, size := regions.Leaves(s, a.policy.Effects[:]...)
	a.policy.Root.Walk(func(p *xacml.Policy) {
		w, open := ways[p], dl.Top
		if len(p.Rules) == 0 || a.Possible(ctx, a.class, w.matched).Answer == tableau.No {
			return
		}
		for _, r := range p.Rules {
			applies := s.And(w.matched, translator.Target(r.Target, p.Standard).True, translator.Condition(r.Condition).True)
			rule := Rule{Rule: r, Applies: a.applies(ctx, applies, r)}
			if rule.Applies == tableau.No {
				if p.Algorithm == xacml.FirstApplicable { // it may still end in an error
					open = s.And(open, a.policy.Theory.RuleOutcomes(p, r).Indeterminate.Not())
				}
				continue
			}
			outcomes := a.policy.Theory.RuleOutcomes(p, r)
			if len(rules) < max(minDeciders, deciderEdges/size) {
				rule.Decides = a.surely(ctx, applies, outcomes.Decision(r.Effect), open, w.carried[r.Effect])
			}
			if rules = append(rules, rule); p.Algorithm == xacml.FirstApplicable {
				open = s.And(open, outcomes.NotApplicable)
			}
		}
	})
	return rules
}

// surely tells whether some request of the class is in the concepts. It is Unknown if the model rests on a term.
func (a asker) surely(ctx context.Context, concepts ...dl.Concept) tableau.Answer {
	model := a.Possible(ctx, append(concepts, a.class)...)
	if slices.ContainsFunc(model.Literals, func(l dl.Concept) bool {
		_, isTerm := a.Vocabulary.Term(l.Positive())
		return isTerm || a.Store.Kind(l) == dl.KindProposition
	}) {
		return tableau.Unknown
	}
	return model.Answer
}

// applies leaves to the evaluator what the logic is not sure of.
func (a asker) applies(ctx context.Context, where dl.Concept, r *xacml.Rule) tableau.Answer {
	if answer := a.surely(ctx, where); answer != tableau.Unknown || ctx.Err() != nil {
		return answer
	}
	alone := xacml.NewEvaluator(isolate(a.policy.Root, r, map[*xacml.Policy]*xacml.Policy{}), xacml.EvalOptions{})
	_, finding := a.Search(ctx, engine.Goal{When: a.class, Where: where, Replay: engine.Decides(alone, xacml.Permit)})
	return finding.Answer
}

// isolate returns a policy that permits where a rule below p applies, or nil if the rule is not there.
func isolate(p *xacml.Policy, r *xacml.Rule, done map[*xacml.Policy]*xacml.Policy) *xacml.Policy {
	if isolated, known := done[p]; known {
		return isolated
	}
	isolated := &xacml.Policy{Element: xacml.Element{Target: p.Target}, IsSet: p.IsSet, Standard: p.Standard, Algorithm: xacml.PermitOverrides, Variables: p.Variables}
	if slices.Contains(p.Rules, r) {
		isolated.Rules = []*xacml.Rule{{Element: xacml.Element{Target: r.Target}, Effect: xacml.Permit, Condition: r.Condition}}
	}
	for _, child := range p.Policies {
		if child = isolate(child, r, done); child != nil {
			isolated.Policies = append(isolated.Policies, child)
		}
	}
	if len(isolated.Rules)+len(isolated.Policies) == 0 {
		isolated = nil
	}
	done[p] = isolated
	return isolated
}
