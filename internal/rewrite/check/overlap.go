package check

import (
	"iter"

	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

// maxAnalysedSize bounds the terms that unification builds, which the proofs recurse over.
const maxAnalysedSize = 500_000

// An overlap is a rule whose left side unifies with a subterm of some term.
type overlap struct {
	rule    *rewrite.Rule
	atRoot  bool
	unifier term.Substitution
	// reduct is the term's instance, after a step by the rule.
	reduct term.Term
}

// A site is a subterm with the way up to the whole term.
type site struct {
	term   term.Term
	parent *site
	index  int
}

// replaced returns the whole term with t at the site.
func (c *checker) replaced(at *site, t term.Term) term.Term {
	for ; at.parent != nil; at = at.parent {
		t = c.WithArg(at.parent.term, at.index, t)
	}
	return t
}

// callSites yields each occurrence of a call in t, from the top.
func (c *checker) callSites(t term.Term) iter.Seq[*site] {
	return func(yield func(*site) bool) {
		for queue := []*site{{term: t}}; len(queue) > 0; queue = queue[1:] {
			at := queue[0]
			if c.IsCall(at.term) && !yield(at) {
				return
			}
			for i, arg := range c.Args(at.term) {
				if c.HasCall(arg) {
					queue = append(queue, &site{arg, at, i})
				}
			}
		}
	}
}

// overlaps yields those of t, which must share no variable with a rule. They are
// complete only if the budget is not spent.
func (c *checker) overlaps(t term.Term, b *budget) iter.Seq[overlap] {
	return func(yield func(overlap) bool) {
		for at := range c.callSites(t) {
			for _, rule := range c.MayUnify(at.term) {
				if !b.spend(10 + c.Depth(t)) {
					return
				}
				if unifier, ok := c.Unify(rule.Left, at.term); ok &&
					!yield(overlap{rule, at.parent == nil, unifier, c.Apply(c.replaced(at, rule.Right), unifier)}) {
					return
				}
			}
		}
	}
}
