package redundant

// The view is refined by its counterexamples, as in Clarke, Grumberg, Jha, Lu and
// Veith, "Counterexample-Guided Abstraction Refinement". A request that the view
// wrongly suggests brings in the rules that decided it. A proof that fails for
// want of knowing a gap brings in some of that gap.

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// An answer is Yes with a confirmed witness, No, or Unknown with a reason.
type answer struct {
	tableau.Answer
	witness *xacml.Request
	reason  source.Diagnostic
}

// ask answers a question in a new view, which it leaves as it was in the end.
func (a *analyser) ask(ctx context.Context, subject *item, q question, hints []*item) answer {
	a.look(subject, hints)
	return a.refine(ctx, q)
}

func (a *analyser) refine(ctx context.Context, q question) answer {
	if a.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, a.Timeout)
		defer cancel()
	}
	for budget := 1; ; {
		guess := a.solve(ctx, q, false)
		if guess.Answer == tableau.Yes {
			witness, deciders := a.try(ctx, q, guess)
			if witness != nil {
				return answer{Answer: tableau.Yes, witness: witness}
			}
			if a.view.choose(deciders) {
				continue
			}
		}
		open := a.view.openGaps(nil)
		switch {
		case guess.Answer == tableau.Unknown && ctx.Err() != nil, guess.Answer == tableau.No && len(open) == 0:
			return answer{Answer: guess.Answer, reason: guess.Reason}
		case len(open) == 0:
			return a.search(ctx, q)
		case guess.Answer != tableau.No:
			a.widenAll(ctx, open, budget)
		case a.proveOrWiden(ctx, q, budget):
			return answer{Answer: tableau.No}
		}
		budget = min(2*budget, len(a.items))
	}
}

// proveOrWiden tries the question with free gaps.
func (a *analyser) proveOrWiden(ctx context.Context, q question, budget int) (proved bool) {
	model := a.solve(ctx, q, true)
	if model.Answer != tableau.No && !a.widenUsed(ctx, model.Literals, budget) {
		a.widenAll(ctx, a.view.gaps, budget)
	}
	return model.Answer == tableau.No
}

// solve puts a question to the view, and takes its concepts out of the store again.
func (a *analyser) solve(ctx context.Context, q question, free bool) tableau.Solution {
	a.prepare(free)
	defer a.store.Truncate(a.store.Len())
	return a.Possible(ctx, a.conjuncts(q)...)
}

func (a *analyser) conjuncts(q question) []dl.Concept {
	v := &a.view
	if q == prevails {
		return append(v.subject.applies(), a.concept(q))
	}
	return append(slices.Clip(v.context), a.concept(q))
}

// applies returns the concepts of the requests to which a rule gives its effect.
func (it *item) applies() []dl.Concept {
	return append(make([]dl.Concept, 0, 4), it.parents[0].parent.matched, it.with.Decision(it.rule.Effect))
}

// try returns the request of a model if it is a witness, and else what decided it.
func (a *analyser) try(ctx context.Context, q question, model tableau.Solution) (witness *xacml.Request, deciders []*item) {
	given, err := a.Vocabulary.Request(model.Bags)
	if err != nil {
		return nil, nil
	}
	r := a.replay(a.view.subject, q, a.Complete(given))
	if r.yes && a.Admits(ctx, given, dl.Top).Answer == tableau.Yes {
		return given, nil
	}
	return nil, r.deciders
}

// search is for a view without gaps, whose models rest on uninterpreted terms.
func (a *analyser) search(ctx context.Context, q question) answer {
	a.prepare(false)
	before, goal := a.store.Len(), a.goal(a.view.subject, q)
	goal.Where = a.store.And(a.conjuncts(q)...)
	built := a.store.Len()
	witness, finding := a.Search(ctx, goal)
	if a.store.Len() == built {
		a.store.Truncate(before)
	}
	return answer{finding.Answer, witness, finding.Reason}
}
