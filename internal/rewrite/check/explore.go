package check

import (
	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

const (
	// exploreBudget counts the work of one question's searches through reducts.
	exploreBudget = 5_000_000
	// maxReducts bounds those of one term, and maxExploredSize the size of each.
	maxReducts      = 2000
	maxExploredSize = 2000
)

// A reduction is a term with the way it was reached.
type reduction struct {
	term   term.Term
	rule   *rewrite.Rule // nil for a built-in function
	before *reduction
}

// rules returns those of the last few steps, in order and without repeats.
func (r *reduction) rules() (rules []*rewrite.Rule) {
	seen := map[*rewrite.Rule]bool{nil: true}
	for ; r != nil && len(rules) < maxShown; r = r.before {
		if !seen[r.rule] {
			rules, seen[r.rule] = append([]*rewrite.Rule{r.rule}, rules...), true
		}
	}
	return rules
}

// explore visits what start reduces to in one step or more, by every strategy,
// nearest first, until visit returns false. It reports whether it visited all.
func (c *checker) explore(start term.Term, b *budget, visit func(*reduction) bool) (complete bool) {
	complete = true
	seen := map[term.Term]bool{}
	for queue := []*reduction{{term: start}}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		if c.Size(from.term) > maxExploredSize {
			complete = false
			continue
		}
		for _, next := range c.successors(from) {
			if !b.spend(c.Size(from.term)) || len(seen) > maxReducts {
				return false
			}
			if seen[next.term] {
				continue
			}
			if seen[next.term], queue = true, append(queue, next); !visit(next) {
				return false
			}
		}
	}
	return complete
}

func (c *checker) successors(from *reduction) (all []*reduction) {
	for at := range c.callSites(from.term) {
		if result, _ := c.BuiltIn(at.term); result != term.None {
			all = append(all, &reduction{c.replaced(at, result), nil, from})
		}
		for _, rule := range c.MayMatch(at.term) {
			if sub := (term.Substitution{}); c.Match(rule.Left, at.term, sub) {
				all = append(all, &reduction{c.replaced(at, c.Apply(rule.Right, sub)), rule, from})
			}
		}
	}
	return all
}
