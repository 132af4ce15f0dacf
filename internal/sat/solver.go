// Package sat is an incremental clause-learning satisfiability solver, after
// Eén and Sörensson, "An Extensible SAT-solver".
package sat

import "slices"

// A Lit is a variable or its negation.
type Lit int32

// Not returns the opposite literal.
func (l Lit) Not() Lit { return l ^ 1 }

// Var numbers l and its opposite from 0, in the order of NewVar.
func (l Lit) Var() int { return int(l >> 1) }

// A Status is the outcome of Solve.
type Status uint8

// The outcomes.
const (
	Interrupted Status = iota
	Satisfiable
	Unsatisfiable
)

type truth uint8

const (
	unassigned truth = iota
	isTrue
	isFalse
)

type variable struct {
	level   int32
	reason  reason
	phase   Lit  // the literal to try when deciding
	sticky  bool // phase is not saved from the last assignment
	decided bool // the search may branch on it
	seen    bool
}

// A Solver holds clauses, and what it has learned from them. The zero value is empty.
type Solver struct {
	arena   []Lit
	watches [][]watch // by literal: the clauses to visit when it becomes false
	learned []clause
	values  []truth // by literal
	vars    []variable
	order   order

	trail      []Lit
	levels     []int // where each decision level starts in trail
	propagated int
	broken     bool // the clauses contradict each other
	core       []Lit

	lemma, marked []Lit
	maxLearned    int
}

// NewVar returns the positive literal of a new variable.
func (s *Solver) NewVar() Lit { return s.newVar(variable{decided: true}) }

// NewInput returns a variable that the search always tries false first, which
// keeps models small.
func (s *Solver) NewInput() Lit { return s.newVar(variable{decided: true, sticky: true}) }

// NewDefined returns a variable on which the search does not branch until a
// conflict involves it. Propagation must give it a value once the others have theirs.
func (s *Solver) NewDefined() Lit { return s.newVar(variable{}) }

func (s *Solver) newVar(v variable) Lit {
	l := Lit(len(s.vars) << 1)
	v.phase = l.Not()
	s.vars = append(s.vars, v)
	s.values = append(s.values, unassigned, unassigned)
	// Watch lists left by Reset are reused.
	s.watches = slices.Grow(s.watches, 2)[:len(s.watches)+2]
	s.watches[l], s.watches[l.Not()] = s.watches[l][:0], s.watches[l.Not()][:0]
	s.order.grow()
	if v.decided {
		s.order.insert(int32(l.Var()))
	}
	return l
}

// Vars returns the number of variables.
func (s *Solver) Vars() int { return len(s.vars) }

// Value returns the value of l in the model. It holds from a Solve that
// answered Satisfiable until the next AddClause or Solve.
func (s *Solver) Value(l Lit) bool { return s.values[l] == isTrue }

// Core returns, after Unsatisfiable, assumptions that cannot hold together.
// It is empty when the clauses contradict each other.
func (s *Solver) Core() []Lit { return s.core }

// Reset forgets every variable and clause, and keeps the memory.
func (s *Solver) Reset() {
	*s = Solver{
		arena: s.arena[:0], watches: s.watches[:0], learned: s.learned[:0], values: s.values[:0], vars: s.vars[:0],
		order: order{heap: s.order.heap[:0], place: s.order.place[:0], activity: s.order.activity[:0]},
		trail: s.trail[:0], levels: s.levels[:0], lemma: s.lemma, marked: s.marked,
	}
}
