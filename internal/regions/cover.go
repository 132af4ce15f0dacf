package regions

// The search for boxes, one request at a time.

import (
	"cmp"
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/minimal"
	"github.com/xacml-reasoner/reasoner/internal/mtbdd"
	"github.com/xacml-reasoner/reasoner/tableau"
)

// A budget bounds work by counting it, so that the result is the same on any machine.
type budget struct {
	// nodes is for building the diagram in one order.
	nodes int
	// edges is the sum of the sizes of the questions to the tableau.
	edges int
}

var usualBudget = budget{nodes: 1 << 16, edges: 1 << 21}

const (
	// coverNodes is how many times its first budget a diagram gets for finding the boxes.
	coverNodes = 4
	// questionEdges is the size that a question has before its concepts count.
	questionEdges = 64
)

// A clause is a disjunction of literals. If it has several, each asks for a value of one role.
type clause []dl.Concept

// A box is a conjunction of clauses.
type box []clause

// A lister finds the boxes of one class.
type lister struct {
	*engine.Prover
	*narrower
	ctx    context.Context
	budget budget

	given, class dl.Concept
	leaves       []dl.Concept // of the class
	size         int          // of the class and the boxes so far, in edges
	contextSize  int
	elsewhere    []dl.Concept // the complements of the boxes so far
	diagram      *diagram
}

func newLister(ctx context.Context, p *engine.Prover, b budget, given dl.Concept, parts []dl.Concept) *lister {
	l := &lister{Prover: p, narrower: newNarrower(p.World, given), ctx: ctx, budget: b, given: given}
	narrowed := make([]dl.Concept, len(parts))
	for i, part := range parts {
		if narrowed[i] = part; ctx.Err() == nil {
			narrowed[i] = l.narrow(part)
		}
	}
	l.class = p.Store.Or(narrowed...)
	l.leaves, l.size = Leaves(p.Store, l.class)
	_, l.contextSize = Leaves(p.Store, l.context...)
	return l
}

// ask is Possible within the given requests, for concepts of about that size. Past the budget the answer is Unknown.
func (l *lister) ask(size int, concepts ...dl.Concept) tableau.Solution {
	if l.budget.edges <= 0 {
		return tableau.Solution{}
	}
	l.budget.edges -= questionEdges + l.contextSize + size + len(concepts)
	return l.Possible(l.ctx, append(slices.Clip(concepts), l.given)...)
}

func (l *lister) concept(b box) dl.Concept {
	clauses := make([]dl.Concept, len(b))
	for i, c := range b {
		clauses[i] = l.Store.Or(c...)
	}
	return l.Store.And(clauses...)
}

// cover returns boxes that lie in the class, and whether they fill it.
func (l *lister) cover() (boxes []box, complete bool) {
	if answer := l.Possible(l.ctx, l.given).Answer; answer != tableau.Yes || l.class == dl.Bottom {
		return nil, answer != tableau.Unknown
	}
	l.diagram = l.draw()
	for {
		literals, answer := l.next()
		if answer != tableau.Yes || len(boxes) == MaxRegions {
			return boxes, answer == tableau.No
		}
		b := l.generalise(literals)
		if len(boxes) > 0 && (l.budget.edges <= 0 || l.ctx.Err() != nil) {
			return boxes, false // this box may be far narrower than it could be
		}
		b = l.widen(b)
		boxes = append(boxes, b)
		l.elsewhere = append(l.elsewhere, l.concept(b).Not())
		l.size += b.size()
		if d := l.diagram; d.usable() {
			d.uncovered = d.Without(d.uncovered, d.Concept(l.concept(b)))
		}
	}
}

// next returns literals that put a request in the class, and are true of one that is in no box yet.
func (l *lister) next() ([]dl.Concept, tableau.Answer) {
	for d := l.diagram; d.usable(); {
		if d.uncovered == mtbdd.False {
			return nil, tableau.No
		}
		literals := d.smallest(d.uncovered, l.leaves)
		if d.exact {
			return literals, tableau.Yes
		}
		if answer := l.ask(0, literals...).Answer; answer != tableau.No {
			return literals, answer
		}
		d.forbid(l.Store.And(needed(literals, func(some []dl.Concept) bool { return l.ask(0, some...).Answer == tableau.No })...))
	}
	model := l.ask(l.size, append(slices.Clip(l.elsewhere), l.class)...)
	own := slices.DeleteFunc(slices.Clone(model.Literals), func(literal dl.Concept) bool {
		_, isOwn := slices.BinarySearch(l.leaves, literal.Positive())
		return !isOwn
	})
	if model.Answer == tableau.Yes && l.Possible(l.ctx, append(slices.Clip(own), l.given, l.class.Not())...).Answer == tableau.No {
		return own, tableau.Yes
	}
	return model.Literals, model.Answer
}

// suffices reports whether the tableau proves that all requests in the concepts are in the class.
func (l *lister) suffices(concepts []dl.Concept) bool {
	return l.ask(l.size, append(slices.Clip(concepts), l.class.Not())...).Answer == tableau.No
}

// needed returns a minimal set of the literals that is enough, with a preference for the first.
func needed(literals []dl.Concept, enough func([]dl.Concept) bool) []dl.Concept {
	return minimal.Pick(literals, minimal.Subset(len(literals), func(indexes []int) bool { return enough(minimal.Pick(literals, indexes)) }))
}

// generalise drops the literals that make no difference. It would rather keep a
// value that a request has than one that it lacks.
func (l *lister) generalise(literals []dl.Concept) (b box) {
	rank := func(literal dl.Concept) int {
		switch isSize := restrictionOf(l.Store, literal).isSize(); {
		case isSize:
			return 1
		case literal.Negated():
			return 2
		}
		return 0
	}
	slices.SortFunc(literals, func(a, b dl.Concept) int { return cmp.Or(rank(a)-rank(b), cmp.Compare(a, b)) })
	d := l.diagram
	if d.usable() {
		literals = needed(literals, func(some []dl.Concept) bool { return !d.escapes(some) })
	}
	if !d.usable() || !d.exact {
		literals = needed(literals, l.suffices)
	}
	for _, literal := range literals {
		b = append(b, clause{literal})
	}
	return b
}

func (b box) size() (literals int) {
	for _, c := range b {
		literals += len(c)
	}
	return literals
}
