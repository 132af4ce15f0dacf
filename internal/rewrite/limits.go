package rewrite

import (
	"context"
	"fmt"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

const (
	// DefaultMaxSteps takes about a second.
	DefaultMaxSteps = 1_000_000
	// MaxTerms bounds the distinct terms of a run, at about two gigabytes.
	MaxTerms = 20_000_000
	// MaxItems bounds a written list, each kind of declared value, and the roles.
	// The proofs recurse over what is written.
	MaxItems = 200_000

	// effortPerStep bounds, on average, the list items read and the rules tried.
	effortPerStep  = 100
	maxRemembered  = 2_000_000
	maxTracedDepth = 100
)

// A LimitError says which limit ended the work before there was an answer.
type LimitError string

func (e LimitError) Error() string { return string(e) }

// spend counts one step.
func (e *Evaluator) spend(ctx context.Context) error {
	switch {
	case e.Steps >= e.MaxSteps:
		return LimitError(fmt.Sprintf("no normal form within the step limit of %d; raise --max-steps", e.MaxSteps))
	case e.effort/effortPerStep > max(e.MaxSteps, DefaultMaxSteps):
		return LimitError(fmt.Sprintf("no normal form after %d list items and rules were tried; raise --max-steps", e.effort))
	case e.Len() > MaxTerms:
		return LimitError(fmt.Sprintf("the work is past the limit of %d terms", MaxTerms))
	}
	e.Steps++
	return ctx.Err()
}

// A LoopError is an evaluation that can never end.
type LoopError struct {
	// Cycle has terms that each reduce to a term that holds the next. The last is the first.
	Cycle []term.Term
	text  string
}

func (e *LoopError) Error() string { return e.text }

// loop keeps, of the terms on a cycle, the calls of the first one's function
// whose arguments are normal, as priv(r1), priv(r2).
func (e *Evaluator) loop(pending []term.Term) *LoopError {
	cycle := []term.Term{pending[0]}
	for _, t := range pending[1:] {
		if e.Root(t) == e.Root(pending[0]) && e.Stuck(t) == t {
			cycle = append(cycle, t)
		}
	}
	cycle = append(cycle, pending[0])
	return &LoopError{cycle, "the evaluation loops: " + e.Chain(cycle, " needs ")}
}

// Chain joins terms for a message, and leaves out the middle of a long chain.
func (s *System) Chain(terms []term.Term, separator string) string {
	const ends = 6
	var texts []string
	for i, t := range terms {
		switch {
		case i < ends || i >= len(terms)-ends:
			texts = append(texts, s.String(t))
		case i == ends:
			texts = append(texts, fmt.Sprintf("(%d more)", len(terms)-2*ends))
		}
	}
	return strings.Join(texts, separator)
}
