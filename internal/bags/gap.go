package bags

// No test but a pattern tells apart two values in one gap between the constants.
// So where a gap has room, comparisons within it are met by rearranging the
// values, with no choice to undo. That leaves finitely many pivots.

import (
	"maps"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/automata"
)

func (s *search) compare(a, b string) int { return Compare(s.sort, a, b) }

// between returns the positions of the constants from low to high.
func (s *search) between(low, high string) (first, end int) {
	if s.constants == nil {
		s.constants = slices.SortedFunc(maps.Keys(s.arguments()), s.compare)
	}
	first, _ = slices.BinarySearchFunc(s.constants, low, s.compare)
	end, found := slices.BinarySearchFunc(s.constants, high, s.compare)
	if found {
		end++
	}
	return first, end
}

// spread gives each class in the gap of a broken edge a value of its own, in
// the order of the edges. It reports whether there is such a gap, with room.
func (s *search) spread(e edge) bool {
	if s.sort == dl.SortText && e.order == unequal {
		return false // numbering the plain text reads better
	}
	first, end := s.between(s.vars[e.to].value.Text, s.vars[e.from].value.Text)
	if first != end || s.patterned {
		return false
	}
	gap := interval{sort: s.sort}
	if first > 0 {
		gap.low = bound{s.constants[first-1], true, axiom}
	}
	if end < len(s.constants) {
		gap.high = bound{s.constants[end], true, axiom}
	}
	// Room is asked for all the variables, so that a gap which has once been split never has it again.
	points := s.pointsIn(gap, len(s.vars))
	if len(points) < len(s.vars) {
		return false
	}
	s.steps += len(points) * (32 + len(points))
	ranks := s.ranks(gap)
	slices.SortFunc(points[:len(ranks)], s.compare)
	for i, v := range s.vars {
		if rank, inside := ranks[v.class]; inside {
			s.change(i).value.Text = points[rank]
		}
	}
	return true
}

// pointsIn returns k values from a gap, the most readable first, or all if it has fewer.
func (s *search) pointsIn(gap interval, k int) []string {
	if s.sort != dl.SortText {
		var points []string
		gap.walk(func(text string) bool {
			if !slices.Contains(points, text) {
				points = append(points, text)
			}
			return len(points) == k
		})
		return points
	}
	var q automata.Query
	if gap.low.why != nil {
		q.Out = append(q.Out, automata.Below(gap.low.text, true))
	}
	if gap.high.why != nil {
		q.In = append(q.In, automata.Below(gap.high.text, false))
	}
	points, err := s.budget.Members(s.ctx, q, k)
	s.fail(err)
	return points
}

// ranks numbers the classes in a gap, each after those that edges put below it.
func (s *search) ranks(gap interval) map[int]int {
	ranks, entered := map[int]int{}, make([]bool, len(s.vars))
	var visit func(class int)
	visit = func(class int) {
		if entered[class] || !gap.has(s.vars[class].value.Text) {
			return
		}
		entered[class] = true
		s.steps += len(s.edges)
		for _, e := range s.edges {
			if e.order != unequal && s.vars[e.to].class == class {
				visit(s.vars[e.from].class)
			}
		}
		ranks[class] = len(ranks)
	}
	for _, v := range s.vars {
		visit(v.class)
	}
	return ranks
}

// arguments returns the values that the tests of the group compare with, and sets patterned.
func (s *search) arguments() map[string]bool {
	found, seen := map[string]bool{}, map[dl.Concept]bool{}
	var walk func(c dl.Concept)
	walk = func(c dl.Concept) {
		if c = c.Positive(); seen[c] {
			return
		}
		seen[c] = true
		switch s.store.Kind(c) {
		case dl.KindAnd:
			for _, part := range s.store.Operands(c) {
				walk(part)
			}
		case dl.KindAtLeast:
			_, _, filler := s.store.Restriction(c)
			walk(filler)
		case dl.KindRelation:
			walk(s.store.RelationOf(c).Left.Filler)
			walk(s.store.RelationOf(c).Right.Filler)
		case dl.KindTest:
			test := s.test(c)
			if test.Op <= dl.OpLessEqual || test.Op == dl.OpPrefix {
				found[test.Arg] = true
			}
			s.patterned = s.patterned || test.Op > dl.OpLessEqual && test.Op != dl.OpTag
		}
	}
	for _, c := range s.literals {
		walk(c)
	}
	for _, b := range s.bags {
		walk(s.store.Domain(b.role).Range)
	}
	return found
}
