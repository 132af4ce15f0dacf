package owldata

// The search for the members of one range.

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// A truth is a degree of membership: "and" is the least, and "not" is the negative.
//
// A datatype outside the standards may hold any values. To show that values
// exist, it is assumed to hold only its own. To show that none do, nothing is assumed.
type truth int8

const (
	no truth = iota - 2
	assumedNo
	unknown
	assumedYes
	yes
)

func truthOf(b bool) truth {
	if b {
		return yes
	}
	return no
}

// A gate is an atom or a conjunction. An operand is twice the place of an
// earlier gate, plus one for its complement.
type gate struct {
	atom     *atom
	operands []int
	truth    truth
}

type search struct {
	ctx    context.Context
	solver *Solver
	// The last gate is the range.
	gates  []gate
	placed map[dl.Concept]int
	cuts
	// literals are the values that the range names. Each is a cell of its own.
	literals []*value
	seen     map[dl.Literal]bool

	// Up to want values that are members, and as many that may be, for the reason in doubt.
	want        int
	sure, maybe []dl.Literal
	doubt       error
}

func (s *Solver) search(ctx context.Context, conjuncts []dl.Concept, want int) *search {
	q := &search{ctx: ctx, solver: s, placed: map[dl.Concept]int{}, seen: map[dl.Literal]bool{}, want: want}
	q.conjoin(conjuncts)
	for _, c := range conjuncts {
		if s.isKnownLiteral(c) {
			q.offer(s.atom(c).literals[0])
			return q
		}
	}
	for _, v := range q.literals {
		q.offer(v)
	}
	for _, space := range [...]func(){q.numbers, q.texts, q.booleans, q.floats, q.instants, q.binaries, q.calendars, q.durations, q.others} {
		if !q.done() {
			space()
		}
	}
	return q
}

func (q *search) conjoin(concepts []dl.Concept) {
	operands := make([]int, len(concepts))
	for i, c := range concepts {
		if operands[i] = 2 * q.place(c.Positive()); c.Negated() {
			operands[i]++
		}
	}
	q.gates = append(q.gates, gate{operands: operands})
}

func (q *search) place(c dl.Concept) int {
	if i, ok := q.placed[c]; ok {
		return i
	}
	switch store := q.solver.store; store.Kind(c) {
	case dl.KindTop:
		q.conjoin(nil)
	case dl.KindAnd:
		if a := q.solver.enumeration(c); a != nil {
			q.test(a)
			q.gates = append(q.gates, gate{operands: []int{2*(len(q.gates)-1) + 1}})
		} else {
			q.conjoin(store.Operands(c))
		}
	default:
		q.test(q.solver.atom(c))
	}
	q.placed[c] = len(q.gates) - 1
	return len(q.gates) - 1
}

func (q *search) test(a *atom) {
	q.gates, q.literals = append(q.gates, gate{atom: a}), append(q.literals, a.literals...)
	q.add(a.cuts)
}

func (q *search) holds(v *value) truth {
	return q.evaluate(func(a *atom) truth { return a.holds(v) })
}

// reaches reports whether the range may have more members in a space, besides its literals.
func (q *search) reaches(s space) bool {
	return !q.done() && q.evaluate(func(a *atom) truth {
		if a.literals != nil && !a.free || a.space != "" && a.space != s {
			return no
		}
		return unknown
	}) != no
}

func (q *search) evaluate(answer func(*atom) truth) truth {
	for i := range q.gates {
		g := &q.gates[i]
		if g.truth = yes; g.atom != nil {
			g.truth = answer(g.atom)
		}
		for _, operand := range g.operands {
			g.truth = min(g.truth, q.gates[operand/2].truth*truth(1-operand%2*2))
		}
	}
	return q.gates[len(q.gates)-1].truth
}

// blame returns the doubt of an atom that holds has just left open.
func (q *search) blame() error {
	open := func(g gate) bool { return g.atom != nil && g.atom.doubt != nil && g.truth != yes && g.truth != no }
	return q.gates[slices.IndexFunc(q.gates, open)].atom.doubt
}

func (q *search) done() bool { return len(q.sure) >= q.want }

// offer files a value, and reports whether more of its cell are wanted.
func (q *search) offer(v *value) bool {
	if q.done() {
		return false
	}
	if err := q.ctx.Err(); err != nil {
		q.giveUp(err)
		return false
	}
	if q.seen[v.Literal] {
		return true
	}
	q.seen[v.Literal] = true
	switch t := q.holds(v); {
	case t >= assumedYes:
		q.sure = append(q.sure, v.Literal)
		return !q.done()
	case t > no && len(q.maybe) < q.want:
		q.maybe, q.doubt = append(q.maybe, v.Literal), cmp.Or(q.doubt, q.blame())
		return true
	}
	return false
}

// cell takes what is wanted of values on which every atom but a literal agrees.
func (q *search) cell(values iter.Seq[*value]) {
	for v := range values {
		if !q.offer(v) {
			return
		}
	}
}

// giveUp notes a cell that cannot be listed, and so may hold any number of members.
func (q *search) giveUp(err error) {
	q.doubt = cmp.Or(q.doubt, err)
	for len(q.maybe) < q.want {
		q.maybe = append(q.maybe, dl.Literal{Lexical: fmt.Sprintf("%p %d", q, len(q.maybe))})
	}
}

// each yields the value that is made of each item.
func each[T any](items iter.Seq[T], toValue func(T) *value) iter.Seq[*value] {
	return func(yield func(*value) bool) {
		for item := range items {
			if !yield(toValue(item)) {
				return
			}
		}
	}
}

func naturals(yield func(int) bool) {
	for i := 0; yield(i); {
		i++
	}
}
