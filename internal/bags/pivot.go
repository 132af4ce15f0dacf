package bags

// A broken comparison of two variables is reduced to tests on one, by splitting
// at a pivot p:
//
//	x < y  implies  y > p or x < p
//	x ≤ y  implies  y ≥ p or x < p,  and  y > p or x ≤ p
//	x ≠ y  implies  y ≠ p or x ≠ p

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

func (s *search) split(e edge) repair {
	x, y := e.from, e.to
	high, low := s.vars[x].value.Text, s.vars[y].value.Text
	p := s.pivot(low, high)
	below, atMost := s.ownTest(dl.OpLess, p), s.ownTest(dl.OpLessEqual, p)
	forY, forX := atMost.Not(), below
	switch {
	case e.order == less:
	case p == low:
		forX = atMost
	default:
		forY = below.Not()
	}
	return repair{options: []option{having(y, forY), having(x, forX)}, why: e.why}
}

// separate mends a disequality. The later class is the first to move, so that
// two never chase each other. Where an order could drag one after the other,
// the choice is which is the lesser.
func (s *search) separate(e edge) repair {
	x, y := e.from, e.to
	if s.vars[x].class > s.vars[y].class {
		x, y = y, x
	}
	if s.ordered(x) || s.ordered(y) {
		return repair{options: []option{{variable: x, order: less, other: y}, {variable: y, order: less, other: x}}, why: e.why}
	}
	elsewhere := s.ownTest(dl.OpEqual, s.vars[x].value.Text).Not()
	return repair{options: []option{having(y, elsewhere), having(x, elsewhere)}, why: e.why}
}

// ordered reports whether an edge of order touches the class of variable i.
func (s *search) ordered(i int) bool {
	return slices.ContainsFunc(s.edges, func(e edge) bool {
		return e.order != unequal && (s.vars[e.from].class == s.vars[i].class || s.vars[e.to].class == s.vars[i].class)
	})
}

// pivot returns the middle one of the constants from low to high, or with none high.
func (s *search) pivot(low, high string) string {
	if first, end := s.between(low, high); first < end {
		return s.constants[(first+end)/2]
	}
	return high
}
