package check

// Critical pairs. If each has a common reduct, the system is locally confluent, and
// with termination it is confluent (Newman's lemma). A left-linear system whose
// critical pairs are all trivial is confluent even without termination.

import (
	"context"
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

// overlapBudget allows about a million unifications.
const overlapBudget = 15_000_000

// A criticalPair is two ways to rewrite peak.
type criticalPair struct {
	peak  term.Term
	sides [2]term.Term
	rules []*rewrite.Rule
}

func (c *checker) confluence(ctx context.Context, termination Verdict) Result {
	b, steps := &budget{ctx, overlapBudget}, &budget{ctx, 5 * min(c.MaxSteps, rewrite.MaxTerms)}
	count, trivial, leftLinear := 0, true, true
	var undecided *Result
	for _, rule := range c.Rules {
		leftLinear = leftLinear && c.IsLinear(rule.Left)
		for _, p := range c.criticalPairs(rule, b) {
			if count++; p.sides[0] == p.sides[1] {
				continue
			}
			trivial = false
			switch result := c.join(p, steps); {
			case result.Verdict == Fails:
				return result
			case result.Verdict == Unknown && undecided == nil:
				undecided = &result
			}
		}
	}
	local := "there are no critical pairs"
	if count > 0 {
		local = fmt.Sprintf("each critical pair has a common reduct (%d in all)", count)
	}
	switch {
	case !b.spend(0):
		return unknown("there are too many critical pairs to try")
	case undecided != nil:
		return *undecided
	case termination == Holds:
		return holds(local + ", and the system terminates (Newman's lemma)")
	case leftLinear && count == 0:
		return holds(local + ", and no left side repeats a variable (orthogonality)")
	case leftLinear && trivial:
		return holds("rules that overlap agree at once, and no left side repeats a variable (weak orthogonality)")
	}
	return unknown(local + ", but without termination that is no proof")
}

// criticalPairs returns those in which outer applies at the root. Of two rules that
// both do, the first is the outer one.
func (c *checker) criticalPairs(outer *rewrite.Rule, b *budget) (pairs []criticalPair) {
	apart := c.Renaming(outer.Left)
	left, right := c.Apply(outer.Left, apart), c.Apply(outer.Right, apart)
	for o := range c.overlaps(left, b) {
		if o.atRoot && o.rule.Number <= outer.Number {
			continue
		}
		peak := c.Apply(left, o.unifier)
		if c.Size(peak) > maxAnalysedSize {
			b.spend(overlapBudget)
			return pairs
		}
		tidy := c.Tidying(peak)
		sides := [2]term.Term{c.Apply(c.Apply(right, o.unifier), tidy), c.Apply(o.reduct, tidy)}
		pairs = append(pairs, criticalPair{c.Apply(peak, tidy), sides, []*rewrite.Rule{outer, o.rule}})
	}
	return pairs
}

// join evaluates both sides. Two different normal forms refute confluence.
func (c *checker) join(p criticalPair, steps *budget) Result {
	var normal []term.Term
	for _, side := range p.sides {
		if !steps.spend(0) {
			return unknown("the critical pairs take too many steps; raise --max-steps")
		}
		t, err := c.evaluator.Reduce(steps.ctx, side)
		if steps.spend(c.evaluator.Steps); err != nil {
			result := unknown("two rules apply to "+c.String(p.peak)+", and no common reduct was found", err.Error())
			result.Rules = slices.Compact(p.rules)
			return result
		}
		normal = append(normal, t)
	}
	if normal[0] == normal[1] {
		return Result{Verdict: Holds}
	}
	return Result{
		Verdict: Fails, Reason: c.String(p.peak) + " has two normal forms: " + c.Chain(normal, " and "),
		Witness: p.peak, Reducts: normal, Rules: slices.Compact(p.rules),
	}
}
