// Package check proves the properties that Barker and Fernández ask of a policy
// (termination, confluence, consistency and totality), or shows why they fail.
// They are undecidable, so an answer may be Unknown.
package check

import (
	"context"
	"errors"
	"time"

	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

// A Property is a question about a system.
type Property string

// The properties, in the order of the results.
const (
	// Termination: no term has an endless reduction, by any strategy.
	Termination Property = "termination"
	// Confluence: any two reducts of a term have a common reduct.
	Confluence Property = "confluence"
	// Consistency: no declared request reduces to both grant and deny.
	Consistency Property = "consistency"
	// Totality: the evaluator takes each declared request to grant or deny.
	Totality Property = "totality"
	// Roles: each assignment of an RBAC policy is a list, and no role is its own junior.
	Roles Property = "roles"
	// Separation: no user has the privileges of two exclusive roles by way of the hierarchy.
	Separation Property = "separation"
)

// A Verdict is the answer to a question.
type Verdict string

// The verdicts.
const (
	Holds   Verdict = "holds"
	Fails   Verdict = "fails"
	Unknown Verdict = "unknown"
)

// A Result is a verdict with its proof, its counterexample, or the cause of there being neither.
type Result struct {
	Property Property
	Verdict  Verdict
	Reason   string
	Details  []string
	// Witness is the term that shows a failure, if one does.
	Witness term.Term
	// Reducts are what Witness reduces to: its normal forms, or for a loop a term
	// that is an instance of it, in some context.
	Reducts []term.Term
	// Rules are those to look at.
	Rules []*rewrite.Rule
}

// Options bound the work.
type Options struct {
	// MaxSteps bounds the evaluation of each request and each critical pair.
	MaxSteps int
	// Timeout bounds each question, unless it is 0.
	Timeout time.Duration
}

type checker struct {
	*rewrite.System
	Options
	evaluator *rewrite.Evaluator
}

// All answers the questions that apply to a system. One without access or
// declarations is asked only for termination and confluence.
func All(ctx context.Context, s *rewrite.System, opts Options) []Result {
	c := &checker{s, opts, s.NewEvaluator(opts.MaxSteps)}
	var results []Result
	ask := func(p Property, question func(context.Context) Result) Result {
		results = append(results, c.ask(ctx, p, question))
		return results[len(results)-1]
	}
	termination := ask(Termination, c.termination)
	confluence := ask(Confluence, func(ctx context.Context) Result { return c.confluence(ctx, termination.Verdict) })
	if !s.IsPolicy() {
		return results
	}
	ask(Consistency, func(ctx context.Context) Result { return c.consistency(ctx, confluence.Verdict) })
	ask(Totality, c.totality)
	if s.IsRBAC() && ask(Roles, c.roles).Verdict == Holds && s.SeparatesDuties() {
		ask(Separation, c.separation)
	}
	return results
}

func (c *checker) ask(ctx context.Context, p Property, question func(context.Context) Result) Result {
	if c.Timeout != 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, c.Timeout)
		defer cancel()
	}
	result := question(ctx)
	if result.Verdict == Unknown && errors.Is(ctx.Err(), context.DeadlineExceeded) {
		result = unknown("no answer within " + c.Timeout.String() + "; raise --timeout")
	}
	result.Property = p
	return result
}

func holds(reason string, details ...string) Result {
	return Result{Verdict: Holds, Reason: reason, Details: details}
}

func unknown(reason string, details ...string) Result {
	return Result{Verdict: Unknown, Reason: reason, Details: details}
}

// A budget ends a search at the same point on every machine.
type budget struct {
	ctx  context.Context
	left int
}

// spend reports whether the search may go on.
func (b *budget) spend(n int) bool {
	if b.left -= n; b.ctx.Err() != nil {
		b.left = -1
	}
	return b.left >= 0
}
