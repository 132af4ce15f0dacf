package regions

// The search for boxes, one request at a time.

import (
	"cmp"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/minimal"
	"github.com/xacml-reasoner/reasoner/internal/mtbdd"
	"github.com/xacml-reasoner/reasoner/tableau"
)

// cover returns boxes that lie in the class, and whether they fill it.
func (l *lister) cover() (boxes []box, complete bool) {
	if answer := l.Possible(l.ctx, l.given).Answer; answer != tableau.Yes || l.class == dl.Bottom {
		return nil, answer != tableau.Unknown
	}
	for _, leaf := range l.leaves {
		if r := restrictionOf(l.Store, leaf); r.isValue() && !hasPoint(l.Store, leaf) && l.Store.Domain(r.role).Sort == dl.SortText {
			l.patterns++
		}
	}
	l.diagram = l.draw()
	for {
		literals, answer := l.next()
		if answer == tableau.Unknown && len(boxes) == 0 && l.diagram != nil { // it offered only what is impossible
			l.diagram, l.budget.edges = nil, l.reserve
			continue
		}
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

// needsTableau reports whether the tableau is to shape a box. Where it can only
// improve on the diagram, it leaves half of its budget for what it alone can do.
func (l *lister) needsTableau() bool {
	return !l.diagram.usable() || !l.diagram.exact && l.budget.edges > l.reserve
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
	preference := func(a, b dl.Concept) int { return cmp.Or(rank(a)-rank(b), cmp.Compare(a, b)) }
	if slices.SortFunc(literals, preference); l.diagram.usable() {
		literals = l.diagram.prime(literals)
	}
	if slices.SortFunc(literals, preference); l.needsTableau() {
		tries := 0
		literals = needed(literals, func(some []dl.Concept) bool {
			tries++
			return (tries <= maxSecondTries || !l.diagram.usable()) && l.suffices(some)
		})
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
