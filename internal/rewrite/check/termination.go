package check

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

const (
	// graphBudget counts the pairs of calls that are compared, in all.
	graphBudget = 400_000_000
	// orderBudget counts the steps of one search for an order.
	orderBudget   = 2_000_000
	maxNarrowings = 4
)

// A method shows that some pairs of a cycle occur only finitely often in a chain.
// It returns the others, and its argument in words, or "" if it has none.
type method func(cycle []pair, b *budget) (rest []pair, argument string)

// A terminationProof takes cycles apart until none is left.
type terminationProof struct {
	*checker
	budget    *budget
	arguments []string
	open      []pair // on cycles that no method breaks
}

func (c *checker) termination(ctx context.Context) Result {
	p := &terminationProof{checker: c, budget: &budget{ctx, graphBudget}}
	pairs := c.dependencyPairs()
	p.prove(pairs, 0)
	switch {
	case !p.budget.spend(0):
		p.open = pairs
	case len(p.open) == 0 && len(p.arguments) == 0:
		return holds("no call can lead back to itself")
	case len(p.open) == 0:
		return holds("the rules are a hierarchical union in which each recursion ends", p.arguments...)
	}
	if result, found := c.findLoop(ctx, p.open); found {
		return result
	}
	result := unknown("no order was found that ends the recursion of " + c.functionNames(p.open) + ", and no loop either")
	for _, open := range p.open {
		if len(result.Rules) < maxShown && !slices.Contains(result.Rules, open.rule) {
			result.Rules = append(result.Rules, open.rule)
		}
	}
	return result
}

func (p *terminationProof) prove(pairs []pair, narrowings int) {
	for _, cycle := range p.cycles(pairs, p.budget) {
		if p.budget.spend(100 * len(cycle)) {
			p.proveCycle(cycle, narrowings)
		}
	}
}

func (p *terminationProof) proveCycle(cycle []pair, narrowings int) {
	for _, try := range []method{p.bySubterms, p.bySize, p.byPathOrder} {
		b := &budget{p.budget.ctx, orderBudget}
		rest, argument := try(cycle, b)
		if p.budget.spend(10 * (orderBudget - b.left)); argument != "" {
			if line := p.functionNames(cycle) + ": " + argument; !slices.Contains(p.arguments, line) {
				p.arguments = append(p.arguments, line)
			}
			p.prove(rest, narrowings)
			return
		}
	}
	if narrowings < maxNarrowings {
		if narrowed, changed := p.narrow(cycle, p.budget); changed {
			before := len(p.arguments) + len(p.open)
			if p.prove(narrowed, narrowings+1); len(p.arguments)+len(p.open) == before {
				p.arguments = append(p.arguments, p.functionNames(cycle)+": no call leads back to itself, once the arguments are unfolded")
			}
			return
		}
	}
	p.open = append(p.open, cycle...)
}

// functions returns the roots of the pairs' left sides, without repeats.
func (c *checker) functions(pairs []pair) (symbols []term.Symbol) {
	seen := map[term.Symbol]bool{}
	for _, p := range pairs {
		if root := c.Root(p.left); !seen[root] {
			symbols, seen[root] = append(symbols, root), true
		}
	}
	return symbols
}

func (c *checker) functionNames(pairs []pair) string {
	var names []string
	for _, symbol := range c.functions(pairs) {
		names = append(names, c.Signature(symbol).String())
	}
	return enumeration(names)
}

// maxShown bounds the items of a list in a message.
const maxShown = 8

func enumeration(items []string) string {
	if len(items) > maxShown {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:maxShown], ", "), len(items)-maxShown)
	}
	return strings.Join(items, ", ")
}
