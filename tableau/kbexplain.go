package tableau

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/graph"
	"github.com/xacml-reasoner/reasoner/internal/graph/locality"
)

// Module returns, in order, the indexes of the axioms that can bear on the
// classes and roles in the seeds. A question that uses no other classes or roles
// has the same answer from these axioms as from all, and they are inconsistent
// if all are. It takes linear time.
func Module(store *dl.Store, axioms []dl.Axiom, seeds []dl.Concept) []int {
	return locality.Module(store, axioms, seeds)
}

// Explain returns, in order, the indexes of a minimal set of axioms under which
// no individual is in all the concepts. With no concepts, it explains an
// inconsistency. The result is nil if that is not proved, and empty if the
// concepts clash by themselves. If time runs out on the way, the set still gives
// the proof but may not be minimal.
func (kb *KnowledgeBase) Explain(ctx context.Context, concepts ...dl.Concept) []int {
	if kb.reasoner.Satisfiable(ctx, concepts).Status != graph.Unsatisfiable {
		return nil
	}
	e := explainer{ctx: ctx, kb: kb, concepts: concepts}
	needed := append([]int{}, e.shrink(nil, Module(kb.store, kb.axioms, concepts), true)...)
	slices.Sort(needed)
	return needed
}

type explainer struct {
	ctx      context.Context
	kb       *KnowledgeBase
	concepts []dl.Concept
}

// shrink returns a minimal part of candidates that gives the proof together with
// kept, as in Junker, "QuickXplain". If kept has grown, it may be enough alone.
func (e *explainer) shrink(kept, candidates []int, grown bool) []int {
	if grown && e.proves(kept) {
		return nil
	}
	if len(candidates) <= 1 || e.ctx.Err() != nil {
		return candidates
	}
	first, second := candidates[:len(candidates)/2], candidates[len(candidates)/2:]
	second = e.shrink(slices.Concat(kept, first), second, true)
	first = e.shrink(slices.Concat(kept, second), first, len(second) > 0)
	return slices.Concat(first, second)
}

func (e *explainer) proves(indexes []int) bool {
	axioms := pick(e.kb.axioms, indexes)
	axioms = pick(axioms, Module(e.kb.store, axioms, e.concepts))
	return graph.New(e.kb.store, axioms).Satisfiable(e.ctx, e.concepts).Status == graph.Unsatisfiable
}

func pick(axioms []dl.Axiom, indexes []int) []dl.Axiom {
	picked := make([]dl.Axiom, len(indexes))
	for i, index := range indexes {
		picked[i] = axioms[index]
	}
	return picked
}
