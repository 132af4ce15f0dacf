package tableau

import (
	"context"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/graph"
	"github.com/xacml-reasoner/reasoner/internal/graph/locality"
	"github.com/xacml-reasoner/reasoner/internal/minimal"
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
	module := Module(kb.store, kb.axioms, concepts)
	best := module
	minimal.Subset(len(module), func(chosen []int) bool {
		if ctx.Err() != nil {
			return true // which ends the search soonest
		}
		indexes := minimal.Pick(module, chosen)
		proved := refutes(ctx, kb.store, minimal.Pick(kb.axioms, indexes), concepts)
		if proved {
			best = indexes // each set that is tried lies within the last that was enough
		}
		return proved
	})
	return best
}

func refutes(ctx context.Context, store *dl.Store, axioms []dl.Axiom, concepts []dl.Concept) bool {
	axioms = minimal.Pick(axioms, Module(store, axioms, concepts))
	return graph.New(store, axioms).Satisfiable(ctx, concepts).Status == graph.Unsatisfiable
}
