package kbtest

// The search for small models: the semantics over a fixed domain, as clauses.

import (
	"context"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/sat"
)

// maxSmall is the greatest number of elements in a small model.
const maxSmall = 4

// HasSmallModel reports whether a Generator's axioms have a small model with one
// element in all the concepts.
func HasSmallModel(s *dl.Store, axioms []dl.Axiom, concepts ...dl.Concept) bool {
	return searchSmall(s, axioms, func(e *encoder) sat.Lit {
		var all []sat.Lit
		for _, c := range concepts {
			all = append(all, e.concept(0, c))
		}
		return e.and(all...)
	})
}

// HasSmallCounterExample reports whether some small model of the axioms breaks the conclusion.
func HasSmallCounterExample(s *dl.Store, axioms []dl.Axiom, conclusion dl.Axiom) bool {
	return searchSmall(s, axioms, func(e *encoder) sat.Lit { return e.axiom(conclusion).Not() })
}

func searchSmall(s *dl.Store, axioms []dl.Axiom, goal func(*encoder) sat.Lit) bool {
	for size := 1; size <= maxSmall; size++ {
		e := &encoder{store: s, size: size, values: smallValues(), members: map[[2]int]sat.Lit{}, pairs: map[[3]int]sat.Lit{}}
		e.truth = e.NewVar()
		e.AddClause(e.truth)
		for i := range maxIndividuals {
			e.place(s.Nominal(s.Individual(individualName(i))))
		}
		for _, a := range axioms {
			e.AddClause(e.axiom(a))
		}
		if e.Solve(context.Background(), goal(e)) == sat.Satisfiable {
			return true
		}
	}
	return false
}

type encoder struct {
	sat.Solver
	store   *dl.Store
	size    int
	values  []dl.Literal
	truth   sat.Lit
	named   [maxSmall][]sat.Lit
	members map[[2]int]sat.Lit
	pairs   map[[3]int]sat.Lit
}

// place makes a nominal true of exactly one element.
func (e *encoder) place(nominal dl.Concept) {
	var places []sat.Lit
	for x := range e.size {
		places = append(places, e.concept(x, nominal))
		e.named[x] = append(e.named[x], places[x])
	}
	e.AddClause(places...)
	e.AddClause(e.atLeast(2, places).Not())
}

func (e *encoder) and(parts ...sat.Lit) sat.Lit {
	all := e.NewVar()
	converse := []sat.Lit{all}
	for _, l := range parts {
		e.AddClause(all.Not(), l)
		converse = append(converse, l.Not())
	}
	e.AddClause(converse...)
	return all
}

func (e *encoder) or(parts ...sat.Lit) sat.Lit {
	var negated []sat.Lit
	for _, l := range parts {
		negated = append(negated, l.Not())
	}
	return e.and(negated...).Not()
}

func (e *encoder) atLeast(n int, parts []sat.Lit) sat.Lit {
	reached := []sat.Lit{e.truth}
	for range n {
		reached = append(reached, e.truth.Not())
	}
	for _, l := range parts {
		for k := n; k > 0; k-- {
			reached[k] = e.or(reached[k], e.and(reached[k-1], l))
		}
	}
	return reached[n]
}

// targets returns the number of elements or values that r can lead to.
func (e *encoder) targets(r dl.Role) int {
	if e.store.RoleKind(r) == dl.DataRole {
		return len(e.values)
	}
	return e.size
}

func (e *encoder) pair(x int, r dl.Role, y int) sat.Lit {
	if r.Inverted() {
		x, r, y = y, r.Inverse(), x
	}
	if r == dl.TopRole {
		return e.truth
	}
	l, ok := e.pairs[[3]int{x, int(r), y}]
	if !ok {
		l = e.NewVar()
		e.pairs[[3]int{x, int(r), y}] = l
	}
	return l
}
