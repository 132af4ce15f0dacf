package regions

// The state of one listing, and its budget.

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/tableau"
)

// A budget bounds work by counting it, so that the result is the same on any machine.
type budget struct {
	// concepts is how many narrowing a part may make.
	concepts int
	// nodes is for building the diagram in one order, and then again for finding the boxes.
	nodes int
	// edges is the sum of the sizes of the questions to the tableau.
	edges int
}

var usualBudget = budget{concepts: 1 << 13, nodes: 1 << 18, edges: 1 << 21}

const (
	// edgesPerConcept gives the size of the largest class, from the budget's concepts.
	edgesPerConcept = 8
	// fewTests is how many tests on one attribute cannot make a list much longer.
	fewTests = 2
	// questionEdges is the size that a question has before its concepts count.
	questionEdges = 64
	// patternEdges is what a test that takes an automaton adds to the size of a question.
	patternEdges = 64
	// maxSecondTries is how many questions the tableau gets to shorten a box that the diagram has made.
	maxSecondTries = 40
)

// A clause is a disjunction of literals. If it has several, each asks for a value of one role.
type clause []dl.Concept

// A box is a conjunction of clauses.
type box []clause

// A lister finds the boxes of one class.
type lister struct {
	*engine.Prover
	*narrower
	ctx     context.Context
	budget  budget
	reserve int // half of the edges at the start

	given, class dl.Concept
	leaves       []dl.Concept // of the class
	size         int          // of the class and the boxes so far, in edges
	patterns     int          // how many of the leaves take automata
	contextSize  int
	elsewhere    []dl.Concept // the complements of the boxes so far
	diagram      *diagram
}

func newLister(ctx context.Context, p *engine.Prover, b budget, given dl.Concept) *lister {
	l := &lister{Prover: p, narrower: newNarrower(p.World, given), ctx: ctx, budget: b, reserve: b.edges / 2, given: given}
	_, l.contextSize = Leaves(p.Store, l.context...)
	return l
}

// ask is Possible within the given requests, for concepts of about that size. Past the budget the answer is Unknown.
func (l *lister) ask(size int, concepts ...dl.Concept) tableau.Solution {
	if l.budget.edges <= 0 {
		return tableau.Solution{}
	}
	l.budget.edges -= questionEdges + l.contextSize + size + len(concepts) + patternEdges*min(l.patterns, size+len(concepts))
	return l.Possible(l.ctx, append(slices.Clip(concepts), l.given)...)
}

func (l *lister) concept(b box) dl.Concept {
	clauses := make([]dl.Concept, len(b))
	for i, c := range b {
		clauses[i] = l.Store.Or(c...)
	}
	return l.Store.And(clauses...)
}
