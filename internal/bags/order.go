package bags

// Comparisons between variables. Equal ones form a class with one text, and a
// cycle in the order is an equality or a conflict.

import "github.com/xacml-reasoner/reasoner/dl"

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
	case o&unequal == greater:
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
		if first == nil || first.order == unequal && e.order != unequal {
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
	switch {
	case first == nil:
		return repair{}
	case s.spread(*first):
		return repair{why: axiom, options: []option{having(first.from, dl.Top)}} // nothing to assert: look again
	case first.order == unequal:
		return s.separate(*first)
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
