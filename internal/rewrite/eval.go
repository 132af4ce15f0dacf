package rewrite

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

// An Evaluator reduces the leftmost innermost redex by the first rule that fits.
// It keeps its own stack, so a term may be of any depth. It remembers each normal
// form, which is the sharing that the paper leaves to future work: a role that is
// junior to many is worked out once.
type Evaluator struct {
	*System
	// MaxSteps bounds each call of Reduce.
	MaxSteps int
	// LastRule takes the last rule that fits in place of the first.
	LastRule bool
	// Trace, if set, gets each step until it returns false.
	Trace func(Step) bool
	// Steps counts those of the latest call of Reduce.
	Steps int

	normal  map[term.Term]term.Term // None while the term is in pending
	pending []term.Term             // each reduces to a term that holds the next
	frames  []frame
	args    []term.Term // the normal arguments of each frame
	effort  int
	tracing bool

	rules []*Rule
	sub   term.Substitution
}

// A frame is a position of the whole term that is being reduced.
type frame struct {
	term          term.Term
	args, pending int // where its own start
	entered       bool
}

// NewEvaluator returns an evaluator that remembers nothing yet.
func (s *System) NewEvaluator(maxSteps int) *Evaluator {
	return &Evaluator{System: s, MaxSteps: maxSteps, normal: map[term.Term]term.Term{}, sub: term.Substitution{}}
}

// Reduce returns the normal form of t, or a *LoopError, a LimitError or the
// context's error.
func (e *Evaluator) Reduce(ctx context.Context, t term.Term) (term.Term, error) {
	if len(e.normal) > maxRemembered {
		clear(e.normal)
	}
	e.Steps, e.effort, e.tracing = 0, 0, e.Trace != nil
	e.frames, e.args, e.pending = append(e.frames[:0], frame{term: t}), e.args[:0], e.pending[:0]
	for len(e.frames) > 0 {
		if err := e.advance(ctx); err != nil {
			for _, unfinished := range e.pending {
				delete(e.normal, unfinished)
			}
			return term.None, err
		}
	}
	return e.args[0], nil
}

func (e *Evaluator) advance(ctx context.Context) error {
	f := &e.frames[len(e.frames)-1]
	if !f.entered {
		return e.enter(f)
	}
	args, done := e.Args(f.term), e.args[f.args:]
	if len(done) < len(args) {
		e.frames = append(e.frames, frame{term: args[len(done)], args: len(e.args), pending: len(e.pending)})
		return nil
	}
	e.args = e.args[:f.args]
	if !slices.Equal(done, args) {
		f.term, f.entered = e.Make(e.Root(f.term), done...), false
		return nil
	}
	reduct, rule := e.contract(f.term)
	if reduct == term.None {
		e.finish(f.term)
		return nil
	}
	if err := e.spend(ctx); err != nil {
		return err
	}
	e.trace(Step{Redex: f.term, Reduct: reduct, Rule: rule})
	f.term, f.entered = reduct, false
	return nil
}

// enter starts on the term of the top frame, unless its normal form is known.
func (e *Evaluator) enter(f *frame) error {
	if !e.HasCall(f.term) {
		e.finish(f.term)
		return nil
	}
	normal, known := e.normal[f.term]
	switch {
	case !known:
		e.normal[f.term], e.pending, f.entered = term.None, append(e.pending, f.term), true
		return nil
	case normal == term.None:
		return e.loop(e.pending[slices.Index(e.pending, f.term):])
	case normal != f.term:
		e.trace(Step{Redex: f.term, Reduct: normal, Remembered: true})
	}
	e.finish(normal)
	return nil
}

// finish hands the normal form of the top frame to the one below.
func (e *Evaluator) finish(normal term.Term) {
	f := e.frames[len(e.frames)-1]
	for _, t := range e.pending[f.pending:] {
		e.normal[t] = normal
	}
	e.frames, e.pending, e.args = e.frames[:len(e.frames)-1], e.pending[:f.pending], append(e.args, normal)
}

// contract rewrites t at its root, or returns None.
func (e *Evaluator) contract(t term.Term) (term.Term, *Rule) {
	if e.Root(t).IsBuiltIn() {
		reduct, cost := e.BuiltIn(t)
		e.effort += cost
		return reduct, nil
	}
	if e.rules = e.candidates(t, false, e.rules); e.LastRule {
		slices.Reverse(e.rules)
	}
	for _, rule := range e.rules {
		e.effort++
		if clear(e.sub); e.Match(rule.Left, t, e.sub) {
			return e.Apply(rule.Right, e.sub), rule
		}
	}
	return term.None, nil
}

// A Step is one rewriting.
type Step struct {
	Redex, Reduct term.Term
	// Whole is the term after the step, or None if the redex lies very deep in it.
	Whole term.Term
	// Rule is nil for a built-in function, and if Remembered.
	Rule *Rule
	// Remembered says that the step stands for several that were made before.
	Remembered bool
}

func (e *Evaluator) trace(step Step) {
	if !e.tracing {
		return
	}
	if len(e.frames) <= maxTracedDepth {
		step.Whole = step.Reduct
		for i := len(e.frames) - 2; i >= 0; i-- {
			f := e.frames[i]
			args := slices.Clone(e.Args(f.term))
			args[copy(args, e.args[f.args:e.frames[i+1].args])] = step.Whole
			step.Whole = e.Make(e.Root(f.term), args...)
		}
	}
	e.tracing = e.Trace(step)
}
