package graph

// A question goes to up to three graphs, each dearer than the last:
//
//  1. One with no individuals. If the search never meets a nominal, its model
//     and any model of the individuals can stand side by side.
//  2. The finished graph of the consistency check, whose choices are kept
//     (Sirin, Cuenca Grau and Parsia, "From Wine to Water").
//  3. If those choices were in the way, one with only what is certain about
//     the individuals.

import (
	"context"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/graph/rules"
	"github.com/xacml-reasoner/reasoner/internal/owldata"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// shared is what the graphs of one reasoner have in common.
type shared struct {
	program *rules.Program
	cache   *graph // with no edges: the nodes that have models
	lemmas  lemmaStore
	history

	solver        valueSolver
	solutions     map[string]solution
	solutionBytes int
}

// A Reasoner answers questions about one set of axioms, one at a time.
type Reasoner struct {
	axioms []dl.Axiom
	*shared
	detached, finished, open *graph
	consistency              outcome
	checked                  bool // more time would not change consistency
}

// New compiles the axioms.
func New(store *dl.Store, axioms []dl.Axiom) *Reasoner {
	return compile(store, axioms, false)
}

func compile(store *dl.Store, axioms []dl.Axiom, universal bool) *Reasoner {
	r := &Reasoner{axioms: axioms, shared: &shared{
		program:   rules.Compile(store, axioms, universal),
		solver:    owldata.New(store),
		solutions: map[string]solution{},
	}}
	r.cache, r.detached = newGraph(r.shared), newGraph(r.shared)
	r.detached.detached = true
	return r
}

// Warnings names the axioms that are not honoured in full.
func (r *Reasoner) Warnings() []source.Diagnostic { return r.program.Warnings }

// A Result is the answer to a question.
type Result struct {
	Status Status
	// Reason is set with Stopped and Doubtful.
	Reason source.Diagnostic
	// Core holds, with Unsatisfiable, the indexes of concepts that clash.
	Core []int
	// Model is set with Satisfiable, if it was asked for.
	Model *Model
}

// Consistent tells whether the axioms have a model.
func (r *Reasoner) Consistent(ctx context.Context) Result {
	return r.result(r.vouch(r.consistent(ctx)))
}

// Satisfiable tells whether some model has an individual in all the concepts.
func (r *Reasoner) Satisfiable(ctx context.Context, concepts []dl.Concept) Result {
	return r.result(r.solve(ctx, question{terms: r.terms(concepts), tracked: true}))
}

func (r *Reasoner) result(o outcome) Result {
	return Result{Status: o.status, Reason: o.reason, Core: o.core}
}

// terms translates a question. The first to use the top role starts afresh.
func (r *Reasoner) terms(concepts []dl.Concept) []term {
	terms := r.program.Terms(concepts)
	if r.program.Stale() {
		*r = *compile(r.program.Store, r.axioms, true)
		terms = r.program.Terms(concepts)
	}
	return terms
}

func (r *Reasoner) consistent(ctx context.Context) outcome {
	if !r.checked {
		g := newGraph(r.shared)
		r.consistency = g.solve(ctx, question{})
		r.checked = r.consistency.status != Stopped || ctx.Err() == nil
		if r.consistency.graph != nil {
			g.base, r.finished = g.checkpoint(), g
		}
	}
	return r.consistency
}

// vouch doubts a model if some axiom is beyond the logic altogether.
func (r *Reasoner) vouch(o outcome) outcome {
	if o.status == Satisfiable && len(r.program.Unsupported) > 0 {
		o.status, o.reason = Doubtful, r.program.Unsupported[0]
	}
	return o
}

func (r *Reasoner) solve(ctx context.Context, q question) outcome {
	o := r.detached.solve(ctx, q)
	if o.status == Unsatisfiable || o.status == Stopped {
		return o
	}
	switch whole := r.consistent(ctx); {
	case whole.graph == nil:
		return whole
	case o.status == elsewhere:
		o = r.solveWithIndividuals(ctx, q)
	case o.status == Satisfiable:
		o.status, o.reason = whole.status, whole.reason
	}
	return r.vouch(o)
}

func (r *Reasoner) solveWithIndividuals(ctx context.Context, q question) outcome {
	if o := r.finished.solve(ctx, q); o.status != elsewhere {
		return o
	}
	if r.open == nil {
		g := newGraph(r.shared)
		g.ctx = ctx
		g.addIndividuals()
		if err := g.settle(); err != nil {
			return stopped(err)
		}
		g.base, r.open = g.checkpoint(), g
	}
	return r.open.solve(ctx, q)
}
