package redundant

// Why a rule is redundant, and which rules that rests on.

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/minimal"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// manyItems is the size from which a set is halved before single items are left out.
const manyItems = 8

// explain needs the view in which the rule was proved redundant.
func (a *analyser) explain(ctx context.Context, r *item) Rule {
	found := Rule{Rule: r.rule, Policy: r.policy, Reason: a.reason(ctx, r), Because: []xacml.Step{}}
	for _, it := range a.blame(ctx, r, found.Reason) {
		found.Because = append(found.Because, it.step())
	}
	return found
}

// reason is Covered unless one of the other two is proved.
func (a *analyser) reason(ctx context.Context, r *item) Reason {
	switch {
	case a.neverApplies(ctx, r):
		return NeverApplies
	case !r.prevailed && a.refine(ctx, prevails).Answer == tableau.No:
		return Overridden
	}
	return Covered
}

func (a *analyser) neverApplies(ctx context.Context, r *item) bool {
	if r.applied {
		return false
	}
	evaluator := a.root.evaluator()
	_, finding := a.Search(ctx, engine.Goal{Where: a.store.And(r.applies()...), Replay: func(request *xacml.Request) (bool, *xacml.Cause) {
		target, _ := evaluator.Target(request, r.rule.Target, r.policy.Standard)
		condition, _ := evaluator.Condition(request, r.rule.Condition)
		return target&condition&xacml.IsTrue != 0, nil
	}})
	return finding.Answer == tableau.No
}

// blame prefers the items that decided some request, and the first of those.
func (a *analyser) blame(ctx context.Context, r *item, reason Reason) []*item {
	all, guessed := a.view.members(), map[*item]bool{}
	for _, it := range a.view.guessed {
		guessed[it] = true
	}
	enough := func(items []*item) bool {
		a.look(r, items)
		return a.refutedAlone(ctx, changesDecision) && (reason != Overridden || a.refutedAlone(ctx, prevails))
	}
	blamed := slices.DeleteFunc(slices.Clone(all), func(it *item) bool { return guessed[it] })
	if len(guessed) > 0 && !enough(blamed) {
		blamed = all
	}
	enoughOfThem := func(indexes []int) bool { return enough(minimal.Pick(blamed, indexes)) }
	if len(blamed) >= manyItems {
		// More rules can also undo a redundancy, so the result is checked.
		if fewer := minimal.Subset(len(blamed), enoughOfThem); enoughOfThem(fewer) {
			blamed = minimal.Pick(blamed, fewer)
		}
	}
	blamed = minimal.Pick(blamed, minimal.ByDeletion(len(blamed), enoughOfThem))
	slices.SortFunc(blamed, func(p, q *item) int { return p.order - q.order })
	return blamed
}

// refutedAlone tells whether the answer is proved to be No for a policy that is just the view.
func (a *analyser) refutedAlone(ctx context.Context, q question) bool {
	return a.solveAlone(ctx, q).Answer == tableau.No
}
