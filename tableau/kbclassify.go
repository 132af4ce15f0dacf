package tableau

import (
	"context"

	"github.com/xacml-reasoner/reasoner/dl"
)

// A Placement is the place of a class in the hierarchy.
type Placement struct {
	Class dl.Concept
	// Satisfiable is No if the class can have no members: the lists are then
	// empty. If it is Unknown, the class may have subsumers that neither list has.
	Satisfiable Answer
	// Subsumers holds, in order, the other named classes that are proved to
	// subsume the class, directly or not. Equivalent classes are among them.
	Subsumers []dl.Concept
	// Undecided holds the named classes that may or may not subsume it.
	Undecided []dl.Concept
	// Reason says why something is Unknown or Undecided.
	Reason Diagnostic
}

// Subsumers places a class, or any other concept, among all the named classes.
func (kb *KnowledgeBase) Subsumers(ctx context.Context, class dl.Concept) Placement {
	return kb.place(ctx, class, func(dl.Concept) bool { return true })
}

// Classify places each of the named classes among the others, in the order
// given. If the knowledge base is inconsistent, none is satisfiable.
func (kb *KnowledgeBase) Classify(ctx context.Context, classes []dl.Concept) []Placement {
	given := make([]bool, kb.store.Len())
	for _, c := range classes {
		given[c.Index()] = true
	}
	placements := make([]Placement, len(classes))
	for i, c := range classes {
		placements[i] = kb.place(ctx, c, func(c dl.Concept) bool { return given[c.Index()] })
	}
	return placements
}

func (kb *KnowledgeBase) place(ctx context.Context, class dl.Concept, wanted func(dl.Concept) bool) Placement {
	p := kb.reasoner.Place(ctx, class, wanted)
	return Placement{Class: class, Satisfiable: answerOf(p.Status), Subsumers: p.Subsumers, Undecided: p.Undecided, Reason: p.Reason}
}
