package check

// A term that reduces to a term holding an instance of itself can do so for ever.

import (
	"context"
	"errors"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

const (
	// loopSteps bounds the evaluation of each candidate. It lets a cycle have thousands of roles.
	loopSteps = 100_000
	// maxLoopRequests bounds the declared requests that are candidates.
	maxLoopRequests = 1000
)

// findLoop first evaluates each candidate, which finds long loops, and then tries
// every strategy, which finds short loops that evaluation passes by or that grow.
func (c *checker) findLoop(ctx context.Context, open []pair) (result Result, found bool) {
	candidates := c.loopCandidates(open, &budget{ctx, orderBudget})
	e, b := c.NewEvaluator(min(c.MaxSteps, loopSteps)), &budget{ctx, 3 * loopSteps}
	for _, t := range candidates {
		_, err := e.Reduce(ctx, t)
		if loop, ok := errors.AsType[*rewrite.LoopError](err); ok {
			return c.looping(loop), true
		}
		if !b.spend(e.Steps) {
			break
		}
	}
	b = &budget{ctx, exploreBudget}
	for _, t := range candidates {
		t = c.Apply(t, c.Tidying(t))
		c.explore(t, b, func(r *reduction) bool {
			found = slices.ContainsFunc(c.Calls(r.term), func(call term.Term) bool { return c.Match(t, call, term.Substitution{}) })
			if found {
				result = Result{
					Verdict: Fails, Reason: c.String(t) + " reduces to " + c.String(r.term) + ", and so on for ever",
					Witness: t, Reducts: []term.Term{r.term}, Rules: r.rules(),
				}
			}
			return !found
		})
		if found || !b.spend(1) {
			break
		}
	}
	return result, found
}

func (c *checker) looping(loop *rewrite.LoopError) Result {
	start := loop.Cycle[0]
	result := Result{Verdict: Fails, Reason: loop.Error(), Witness: start}
	for _, rule := range c.MayMatch(start) {
		if len(result.Rules) == 0 && c.Match(rule.Left, start, term.Substitution{}) {
			result.Rules = append(result.Rules, rule)
		}
	}
	return result
}

// loopCandidates are the calls on the open cycles, their instances that a rule
// can take further, and some requests.
func (c *checker) loopCandidates(open []pair, b *budget) (candidates []term.Term) {
	seen := map[term.Term]bool{}
	add := func(t term.Term) {
		if c.Size(t) > maxExploredSize {
			return
		}
		if t = c.Apply(t, c.Tidying(t)); !seen[t] {
			candidates, seen[t] = append(candidates, t), true
		}
	}
	for _, p := range open {
		add(p.left)
	}
	for _, p := range open {
		apart := c.Renaming(p.left)
		for o := range c.overlaps(c.Apply(p.right, apart), b) {
			add(c.Apply(c.Apply(p.left, apart), o.unifier))
		}
	}
	limit := len(candidates) + maxLoopRequests
	for request := range c.requests() {
		if add(request); len(candidates) >= limit || !b.spend(1) {
			break
		}
	}
	return candidates
}
