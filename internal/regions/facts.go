package regions

// How the leaves of one attribute bear on each other, as a concept. The fillers
// cut its values into cells, within which they agree. A bag is then a choice of
// cells, and a bag of one value is one cell.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/concepts"
)

// An attribute is the leaves of one role.
type attribute struct {
	*lister
	role dl.Role
	// points ask for one named value, ranges for one value of another filler, and the rest for more.
	points, ranges, rest []dl.Concept
}

// factsOf returns what is true of some leaves of a role in every request, and
// whether each assignment that satisfies it is that of some bag.
func (l *lister) factsOf(role dl.Role, leaves []dl.Concept) (_ dl.Concept, complete bool) {
	s, a := l.Store, attribute{lister: l, role: role}
	several := s.AtLeast(2, role, dl.Top)
	tagged := slices.ContainsFunc(leaves, func(leaf dl.Concept) bool { return isTagged(s, restrictionOf(s, leaf).filler) })
	for _, leaf := range leaves {
		switch r := restrictionOf(s, leaf); {
		case r.n > 1:
			a.rest = append(a.rest, leaf)
		case concepts.IsPoint(s, r.filler) && !tagged:
			a.points = append(a.points, leaf)
		default:
			a.ranges = append(a.ranges, leaf)
		}
	}
	if !slices.Contains(a.rest, several) {
		several = dl.Top
	}
	named, others, ok := a.cells()
	if !ok {
		return a.plainFacts(leaves, several), false
	}
	complete = len(a.rest) == 0 || len(a.rest) == 1 && several != dl.Top
	return s.And(a.anyBag(named, others), s.Or(several, a.oneValue(named, others))), complete
}

// anyBag says that each leaf that is true has a cell whose leaves are all true.
func (a attribute) anyBag(named, others []cell) dl.Concept {
	s := a.Store
	var facts, present []dl.Concept
	ways := map[dl.Concept][]dl.Concept{}
	for i, c := range slices.Concat(named, others) {
		inside := slices.DeleteFunc(slices.Clone(c), dl.Concept.Negated)
		there := s.And(inside...)
		if c == nil {
			there = dl.Bottom
		}
		if i < len(named) {
			facts, there = append(facts, s.Implies(a.points[i], there)), a.points[i]
		}
		present = append(present, there)
		for _, leaf := range inside {
			ways[leaf] = append(ways[leaf], there)
		}
	}
	for _, leaf := range a.ranges {
		facts = append(facts, s.Implies(leaf, s.Or(ways[leaf]...)))
	}
	return s.And(append(facts, s.Implies(s.Or(a.rest...), s.Or(present...)))...)
}

// oneValue says that the leaves are those of one cell, or of no value.
func (a attribute) oneValue(named, others []cell) dl.Concept {
	s := a.Store
	unnamed := a.oneOf(append(slices.Clone(others), negated(a.ranges)), 0)
	facts := []dl.Concept{a.atMostOnePoint(), s.Or(a.rest...).Not(), s.Or(unnamed, s.Or(a.points...))}
	for i, c := range named {
		facts = append(facts, s.Implies(a.points[i], s.And(c...)))
	}
	return s.And(facts...)
}

// oneOf says that the ranges from the i-th on are as in one of some cells. As a
// decision tree with shared branches, it is no larger than its diagram.
func (a attribute) oneOf(cells []cell, i int) dl.Concept {
	if len(cells) == 0 {
		return dl.Bottom
	} else if i == len(a.ranges) {
		return dl.Top
	}
	inside := 0
	for j, c := range cells {
		if !c[i].Negated() {
			cells[inside], cells[j], inside = c, cells[inside], inside+1
		}
	}
	s, leaf := a.Store, a.ranges[i]
	return s.Or(s.And(leaf, a.oneOf(cells[:inside], i+1)), s.And(leaf.Not(), a.oneOf(cells[inside:], i+1)))
}

func (a attribute) atMostOnePoint() dl.Concept {
	none, atMostOne := dl.Top, dl.Top
	for _, point := range slices.Backward(a.points) {
		atMostOne = a.Store.Or(a.Store.And(point, none), a.Store.And(point.Not(), atMostOne))
		none = a.Store.And(point.Not(), none)
	}
	return atMostOne
}

// plainFacts are those that need no cells.
func (a attribute) plainFacts(leaves []dl.Concept, several dl.Concept) dl.Concept {
	s := a.Store
	facts := s.Or(several, a.atMostOnePoint())
	if present := s.Some(a.role, dl.Top); slices.Contains(leaves, present) {
		return s.And(facts, s.Implies(s.Or(leaves...), present))
	}
	return facts
}
