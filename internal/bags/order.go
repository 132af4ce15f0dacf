package bags

// Comparisons between variables. Equal ones form a class with one text. A cycle
// in the order is an equality or a conflict. Any other broken comparison is
// reduced to tests on one variable, by splitting at a pivot p:
//
//	x < y  implies  y > p or x < p
//	x ≤ y  implies  y ≥ p or x < p,  and  y > p or x ≤ p
//	x ≠ y  implies  y ≠ p or x ≠ p

import (
	"maps"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// An order is a set of outcomes of a comparison.
type order uint8

const (
	less order = 1 << iota
	equal
	greater
	unequal = less | greater
)

func orderOf(r dl.Relation) order {
	o := equal
	switch r.Op {
	case dl.OpLess:
		o = less
	case dl.OpLessEqual:
		o = less | equal
	}
	if r.Negate {
		return o.not()
	}
	return o
}

func (o order) not() order { return o ^ (less | equal | greater) }

func (o order) holds(sort dl.Sort, a, b string) bool { return o&(less<<(Compare(sort, a, b)+1)) != 0 }

// An edge says that one variable is less than, at most or unequal to another.
type edge struct {
	from  int
	order order
	to    int
	why   reasons
}

func (s *search) connect(i int, o order, j int, why reasons) {
	switch {
	case o == equal:
		s.merge(i, j, why)
	case o == unequal: // the later variable is the first to move, so that two never chase each other
		s.edges = append(s.edges, edge{min(i, j), o, max(i, j), why})
	case o&greater != 0:
		s.edges = append(s.edges, edge{j, o ^ unequal, i, why})
	default:
		s.edges = append(s.edges, edge{i, o, j, why})
	}
}

func (s *search) merge(i, j int, why reasons) {
	a, b := s.vars[i], s.vars[j]
	if a.class == b.class {
		return
	}
	why = s.join(why, s.join(a.joined, b.joined))
	for k := range s.vars {
		if class := s.vars[k].class; class == a.class || class == b.class {
			v := s.change(k)
			if v.class, v.joined = min(a.class, b.class), why; a.value.Text != b.value.Text {
				v.status = stale
			}
		}
	}
}

// brokenEdge finds a comparison that the values do not satisfy. One that closes
// a cycle goes first, since splitting could go round it for ever.
func (s *search) brokenEdge() repair {
	var first *edge
	for i, e := range s.edges {
		if s.stands(e.from, e.order, e.to) {
			continue
		}
		if first == nil {
			first = &s.edges[i]
		}
		if e.order == unequal && s.vars[e.from].class != s.vars[e.to].class {
			continue
		}
		if why := s.atMost(e.to, e.from, make([]bool, len(s.vars))); why != nil {
			r := repair{why: s.join(e.why, why)}
			if e.order&equal != 0 {
				r.options = []option{{variable: e.from, order: equal, other: e.to}}
			}
			return r
		}
	}
	if first == nil {
		return repair{}
	}
	return s.split(*first)
}

// atMost returns why the edges put variable i at or below j, or nil.
func (s *search) atMost(i, j int, visited []bool) reasons {
	class := s.vars[i].class
	if i == j {
		return axiom
	}
	if class == s.vars[j].class {
		return s.vars[i].joined
	}
	visited[class] = true
	s.steps += len(s.edges)
	for _, e := range s.edges {
		if e.order == unequal || s.vars[e.from].class != class || visited[s.vars[e.to].class] {
			continue
		}
		if why := s.atMost(e.to, j, visited); why != nil {
			return s.join(why, s.join(e.why, s.vars[i].joined))
		}
	}
	return nil
}

func (s *search) split(e edge) repair {
	x, y := e.from, e.to
	high, low := s.vars[x].value.Text, s.vars[y].value.Text
	var forY, forX dl.Concept
	if e.order == unequal {
		if s.vars[x].class > s.vars[y].class {
			x, y = y, x
		}
		forY = s.ownTest(dl.OpEqual, low).Not()
		forX = forY
	} else {
		p := s.pivot(low, high)
		below, atMost := s.ownTest(dl.OpLess, p), s.ownTest(dl.OpLessEqual, p)
		switch {
		case e.order == less:
			forY, forX = atMost.Not(), below
		case p == low:
			forY, forX = atMost.Not(), atMost
		default:
			forY, forX = below.Not(), below
		}
	}
	return repair{options: []option{having(y, forY), having(x, forX)}, why: e.why}
}

// pivot returns the middle one of the constants from low to high. If there is
// none, no bound tells the two apart, and high will do.
func (s *search) pivot(low, high string) string {
	compare := func(a, b string) int { return Compare(s.sort, a, b) }
	if s.constants == nil {
		s.constants = slices.SortedFunc(maps.Keys(s.arguments()), compare)
	}
	first, _ := slices.BinarySearchFunc(s.constants, low, compare)
	end, found := slices.BinarySearchFunc(s.constants, high, compare)
	if found {
		end++
	}
	if first == end {
		return high
	}
	return s.constants[(first+end)/2]
}

// arguments returns the values that the tests of the group compare with.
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
			if test := s.test(c); test.Op <= dl.OpLessEqual || test.Op == dl.OpPrefix {
				found[test.Arg] = true
			}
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
