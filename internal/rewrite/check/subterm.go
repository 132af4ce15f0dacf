package check

// The paper's scheme of recursion, that each recursive call is on a subterm of the
// left side, in the form of Hirokawa and Middeldorp's subterm criterion: one
// argument of each function never grows, and shrinks in some calls.
//
// A role hierarchy needs one more kind of descent, from one value to another, as
// from a role to the list of its juniors. Values do not reduce, so a chain that has
// reached one only takes subterms and such descents. It ends if they have no cycle.

import (
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

type projection struct {
	*checker
	budget    *budget
	cycle     []pair
	functions []term.Symbol
	argument  map[term.Symbol]int

	unchanged []pair
	descents  map[term.Term][]term.Term
}

func (c *checker) bySubterms(cycle []pair, b *budget) (rest []pair, argument string) {
	p := &projection{checker: c, budget: b, cycle: cycle, functions: c.functions(cycle), argument: map[term.Symbol]int{}}
	switch {
	case !p.choose(0):
		return nil, ""
	case len(p.descents) > 0:
		return p.unchanged, "each round descends in a finite hierarchy that has no cycle"
	case len(p.functions) == 1:
		return p.unchanged, fmt.Sprintf("recursion on a subterm of argument %d", p.argument[p.functions[0]]+1)
	}
	return p.unchanged, "recursion on subterms"
}

// choose picks an argument for each function from the n-th on.
func (p *projection) choose(n int) bool {
	if !p.fits() {
		return false
	}
	if n == len(p.functions) {
		return len(p.unchanged) < len(p.cycle) && p.descentsEnd()
	}
	f := p.functions[n]
	for i := range p.Signature(f).Arity {
		if p.argument[f] = i; p.choose(n + 1) {
			return true
		}
	}
	delete(p.argument, f)
	return false
}

// fits sorts the pairs whose arguments are chosen, and is false if one may grow.
func (p *projection) fits() bool {
	p.unchanged, p.descents = nil, map[term.Term][]term.Term{}
	for _, call := range p.cycle {
		i, leftChosen := p.argument[p.Root(call.left)]
		j, rightChosen := p.argument[p.Root(call.right)]
		if !leftChosen || !rightChosen {
			continue
		}
		switch from, to := p.Args(call.left)[i], p.Args(call.right)[j]; {
		case !p.budget.spend(p.Depth(from)):
			return false
		case from == to:
			p.unchanged = append(p.unchanged, call)
		case p.Contains(from, to):
		case p.IsValue(from) && p.IsValue(to):
			p.descents[from] = append(p.descents[from], to)
		default:
			return false
		}
	}
	return p.budget.spend(1 + len(p.cycle)/10)
}

// descentsEnd reports whether descents and subterms together have no cycle.
func (p *projection) descentsEnd() bool {
	finished := map[term.Term]bool{} // false while on the path
	var onCycle func(term.Term) bool
	onCycle = func(t term.Term) bool {
		if done, seen := finished[t]; seen {
			return !done
		}
		finished[t] = false
		if len(finished) > orderBudget/2 || slices.ContainsFunc(p.descents[t], onCycle) || slices.ContainsFunc(p.Args(t), onCycle) {
			return true
		}
		finished[t] = true
		return false
	}
	for from := range p.descents {
		if onCycle(from) {
			return false
		}
	}
	return true
}
