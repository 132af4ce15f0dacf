package check

// The lexicographic path order, as in Baader and Nipkow, "Term Rewriting and All
// That", on the pairs of a cycle and the rules that their arguments can use. The
// precedence is found by backtracking over the comparisons that the order asks for.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

type comparison struct{ above, below term.Symbol }

type pathOrder struct {
	*checker
	budget  *budget
	goals   []pair
	chosen  []comparison
	refused map[comparison]bool

	// These belong to one attempt at a goal.
	known     map[[2]term.Term]bool
	undecided *comparison
}

func (c *checker) byPathOrder(cycle []pair, b *budget) (rest []pair, argument string) {
	o := &pathOrder{checker: c, budget: b, goals: c.withUsableRules(cycle), refused: map[comparison]bool{}}
	if !o.search(0) {
		return nil, ""
	}
	var precedence []string
	for _, choice := range o.chosen {
		precedence = append(precedence, c.Signature(choice.above).String()+" > "+c.Signature(choice.below).String())
	}
	if len(precedence) == 0 {
		return nil, "a lexicographic path order"
	}
	return nil, "a lexicographic path order with " + enumeration(precedence)
}

func (c *checker) withUsableRules(cycle []pair) []pair {
	goals, usable := slices.Clone(cycle), map[term.Symbol]bool{}
	for i := 0; i < len(goals); i++ { // it grows meanwhile
		calls := c.Calls(goals[i].right)
		if i < len(cycle) {
			calls = calls[1:] // the root of a pair is not rewritten
		}
		for _, call := range calls {
			if root := c.Root(call); !usable[root] {
				usable[root] = true
				for _, rule := range c.RulesFor(root) {
					goals = append(goals, pair{rule.Left, rule.Right, rule})
				}
			}
		}
	}
	return goals
}

// search orients the goals from the n-th on. One that is oriented stays so as the precedence grows.
func (o *pathOrder) search(n int) bool {
	for ; n < len(o.goals); n++ {
		if o.known, o.undecided = map[[2]term.Term]bool{}, nil; !o.greater(o.goals[n].left, o.goals[n].right) {
			break
		}
	}
	if n == len(o.goals) {
		return true
	}
	if o.undecided == nil || !o.budget.spend(20) {
		return false
	}
	choice := *o.undecided
	if o.chosen = append(o.chosen, choice); o.search(n) {
		return true
	}
	o.chosen, o.refused[choice] = o.chosen[:len(o.chosen)-1], true
	defer delete(o.refused, choice)
	return o.search(n)
}

func (o *pathOrder) greater(s, t term.Term) bool {
	if s == t || o.IsVariable(s) || !o.budget.spend(4) {
		return false
	}
	result, ok := o.known[[2]term.Term{s, t}]
	if !ok {
		result = slices.ContainsFunc(o.Args(s), func(arg term.Term) bool { return arg == t || o.greater(arg, t) }) ||
			!o.IsVariable(t) && o.leads(s, t) && !slices.ContainsFunc(o.Args(t), func(arg term.Term) bool { return !o.greater(s, arg) })
		o.known[[2]term.Term{s, t}] = result
	}
	return result
}

// leads compares the roots of two different terms, or else their first arguments that differ.
func (o *pathOrder) leads(s, t term.Term) bool {
	f, g := o.Root(s), o.Root(t)
	if f == g {
		i := 0
		for o.Args(s)[i] == o.Args(t)[i] {
			i++
		}
		return o.greater(o.Args(s)[i], o.Args(t)[i])
	}
	if o.precedes(f, g) {
		return true
	}
	if choice := (comparison{f, g}); o.undecided == nil && !o.refused[choice] && !o.isLowest(f) && !o.precedes(g, f) {
		o.undecided = &choice
	}
	return false
}

// isLowest holds of what built-in functions build. It stays below them, which orients their rules.
func (o *pathOrder) isLowest(f term.Symbol) bool {
	return f == term.Nil || f == term.Cons || f == term.True || f == term.False || o.Signature(f).Kind == term.Number
}

// precedes follows the chosen comparisons from f down to g.
func (o *pathOrder) precedes(f, g term.Symbol) bool {
	below := []term.Symbol{f}
	for i := 0; i < len(below); i++ { // it grows meanwhile
		o.budget.spend(len(o.chosen))
		for _, choice := range o.chosen {
			if choice.above == below[i] && !slices.Contains(below, choice.below) {
				below = append(below, choice.below)
			}
		}
	}
	return slices.Contains(below, g)
}
