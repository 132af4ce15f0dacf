// Package rules compiles axioms into the rules that a completion graph fires.
//
// Every concept becomes a Term, and each Term has a Rule that says what follows
// once a node has it. Compiling only reads the dl.Store.
package rules

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// A Term is a concept in negation normal form. Its lowest bit negates it.
type Term int32

// Top is in the label of every individual, and Bottom is a clash.
const (
	Top    Term = 0
	Bottom Term = 1
)

// Not returns the complement of t.
func (t Term) Not() Term { return t ^ 1 }

// A Kind tells what a term asks of a node, beyond its Implies, Joins and Pushes.
type Kind uint8

// The kinds of term.
const (
	Inert   Kind = iota // nothing: the complement of an atom, say
	Atom                // nothing, and it is false wherever it is absent
	And                 // all Operands
	Or                  // one of the Operands
	Choice              // Filler or its complement, the complement for preference
	AtLeast             // N neighbours by Role in Filler
	AtMost              // at most N ≥ 1 neighbours by Role in Filler
	Only                // no neighbour by Role in Filler, which the Pushes see to
	State               // Filler at the end of each path from state N of the automaton for Role
	Nominal             // to be individual number N
	Self                // a loop by Role
	NotSelf             // no loop by Role
	Range               // to be a value in the data range Source
	Doubt               // the model may break the axiom of Program.Doubts[N]
)

// A Rule is what follows from one term.
type Rule struct {
	Kind Kind
	// Counts is set if some AtMost has this term as its Guard or Counted.
	Counts bool
	// Variable marks a Nominal that stands for a data value.
	Variable bool
	// exact says that absorption can recognise the term with no search.
	exact bool
	used  bool

	Role   Role
	N      int32
	Filler Term
	// An AtMost counts the neighbours that have Counted, and each neighbour
	// that has Guard must have Counted or its complement.
	Guard, Counted Term
	Source         dl.Concept
	Operands       []Term

	Implies []Term
	Joins   []Join
	Pushes  []Push
	// Clauses are the watched disjunctions in which this term refutes an operand.
	Clauses []Term
}

// Junction reports whether the term is a conjunction or a disjunction.
func (r *Rule) Junction() bool { return len(r.Operands) > 0 }

// A Join adds Result to a node that has With too.
type Join struct{ With, Result Term }

// A Push adds Term to each neighbour by Role.
type Push struct {
	Role Role
	Term Term
}

type restrictionKey struct {
	n      int32
	role   Role
	filler Term
}

// pair makes a term and its complement.
func (p *Program) pair(positive, negative Rule) Term {
	if len(p.Rules)+2 > cap(p.Rules) {
		p.Rules = slices.Grow(p.Rules, len(p.Rules))
	}
	p.Rules = append(p.Rules, positive, negative)
	return Term(len(p.Rules) - 2)
}

func (p *Program) atom() Term { return p.pair(Rule{Kind: Atom, exact: true}, Rule{}) }

func (p *Program) imply(t, consequence Term) {
	if consequence != Top && consequence != t && t != Bottom {
		p.Rules[t].Implies = append(p.Rules[t].Implies, consequence)
	}
}

func (p *Program) push(t Term, role Role, consequence Term) {
	p.Rules[t].Pushes = append(p.Rules[t].Pushes, Push{role, consequence})
}

// Use returns the rule of a term that a node is about to have. Most terms never
// reach a label, so the watches of a disjunction and the pushes of a universal
// restriction are made only now.
func (p *Program) Use(t Term) *Rule {
	if !p.Rules[t].used {
		p.complete(t)
	}
	return &p.Rules[t]
}

func (p *Program) complete(t Term) {
	p.Rules[t].used = true
	switch r := p.Rules[t]; r.Kind {
	case Or:
		for _, operand := range r.Operands {
			p.Rules[operand.Not()].Clauses = append(p.Rules[operand.Not()].Clauses, t)
		}
	case Only:
		p.unrollRole(t, r.Role, r.Filler.Not())
	case State:
		p.unrollState(t, stateKey{r.Role, r.N, r.Filler})
	default:
	}
}
