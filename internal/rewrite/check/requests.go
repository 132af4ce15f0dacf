package check

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

// MaxRequests bounds those that are evaluated one by one, at some seconds.
const MaxRequests = 2_000_000

// requests yields the declared ones, up to MaxRequests.
func (c *checker) requests() iter.Seq[term.Term] {
	return func(yield func(term.Term) bool) {
		if c.Undeclared() != "" {
			return
		}
		count := 0
		for _, user := range c.Users {
			for request := range c.RequestsOf(user) {
				if count++; count > MaxRequests || !yield(request) {
					return
				}
			}
		}
	}
}

// oneRequestEach yields the first request of each user.
func (c *checker) oneRequestEach(yield func(term.Term) bool) {
	for _, user := range c.Users {
		if !yield(c.Call("access", user, c.Actions[0], c.Objects[0])) {
			return
		}
	}
}

func (c *checker) isDecision(t term.Term) bool {
	return c.Root(t) == term.Grant || c.Root(t) == term.Deny
}

func (c *checker) tooManyRequests() Result {
	return unknown(fmt.Sprintf("the %d declared requests are past the limit of %d", c.RequestCount(), MaxRequests))
}

// totality needs only one request for each user of an RBAC policy: whether it is
// decided depends on the user's privileges being a list, and on nothing else.
func (c *checker) totality(ctx context.Context) Result {
	if missing := c.Undeclared(); missing != "" {
		return unknown(missing)
	}
	requests := c.requests()
	if c.IsRBAC() {
		requests = c.oneRequestEach
	}
	result := holds(fmt.Sprintf("each declared request reduces to grant or deny (%d in all)", c.RequestCount()))
	for request := range requests {
		normal, err := c.evaluator.Reduce(ctx, request)
		if loop, ok := errors.AsType[*rewrite.LoopError](err); ok {
			return Result{Verdict: Fails, Reason: c.String(request) + " has no answer", Details: []string{loop.Error()}, Witness: request}
		}
		switch {
		case err != nil && result.Verdict == Unknown:
			return result
		case err != nil: // one more such request ends the search for a failure
			result = unknown(c.String(request)+" has no answer", err.Error())
		case !c.isDecision(normal):
			return c.stuck(request, normal)
		}
	}
	if !c.IsRBAC() && c.RequestCount() > MaxRequests {
		return c.tooManyRequests()
	}
	return result
}

func (c *checker) stuck(request, normal term.Term) Result {
	result := Result{Verdict: Fails, Reason: c.String(request) + " stops at " + c.String(normal), Witness: request, Reducts: []term.Term{normal}}
	if result.Details = []string{c.WhyStuck(normal)}; !c.HasCall(normal) {
		result.Details = []string{"that is neither grant nor deny"}
	}
	return result
}

// consistency follows from confluence. Without that, it takes a search of each
// request's reducts.
func (c *checker) consistency(ctx context.Context, confluence Verdict) Result {
	if confluence == Holds {
		return holds("by confluence, no term reduces to both grant and deny")
	}
	if missing := c.Undeclared(); missing != "" {
		return unknown("confluence is not proved, and " + missing)
	}
	if request := c.disputedRequest(ctx); request != term.None {
		return c.inconsistent(request)
	}
	result, b := holds("the reducts of each declared request were all searched"), &budget{ctx, exploreBudget}
	for request := range c.requests() {
		decisions := 0
		complete := c.explore(request, b, func(r *reduction) bool {
			if c.isDecision(r.term) {
				decisions++
			}
			return decisions < 2
		})
		if decisions == 2 {
			return c.inconsistent(request)
		}
		if !complete && result.Verdict == Holds {
			result = unknown("confluence is not proved, and the reducts of " + c.String(request) + " could not all be searched")
		}
		if !complete && !b.spend(0) {
			break
		}
	}
	if result.Verdict == Holds && c.RequestCount() > MaxRequests {
		return c.tooManyRequests()
	}
	return result
}

// disputedRequest finds one that the first and the last of the rules that fit decide differently.
func (c *checker) disputedRequest(ctx context.Context) term.Term {
	last := c.NewEvaluator(c.MaxSteps)
	last.LastRule = true
	for request := range c.requests() {
		one, err := c.evaluator.Reduce(ctx, request)
		if err != nil {
			break
		}
		other, err := last.Reduce(ctx, request)
		if err != nil {
			break
		}
		if one != other && c.isDecision(one) && c.isDecision(other) {
			return request
		}
	}
	return term.None
}

func (c *checker) inconsistent(request term.Term) Result {
	return Result{
		Verdict: Fails, Reason: c.String(request) + " reduces to both grant and deny",
		Witness: request, Reducts: []term.Term{c.Make(term.Grant), c.Make(term.Deny)},
	}
}
