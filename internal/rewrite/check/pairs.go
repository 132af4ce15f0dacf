package check

// Dependency pairs, from Arts and Giesl, "Termination of term rewriting using
// dependency pairs". An endless reduction contains an endless chain of calls, which
// at last stays in one cycle of the graph of calls. Taking the cycles one by one is
// the paper's hierarchical union, without its demand that the basis copy nothing.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

// A pair says that a call of the form left makes the call right.
type pair struct {
	left, right term.Term
	rule        *rewrite.Rule
}

// dependencyPairs leaves out built-in functions, which make no calls.
func (c *checker) dependencyPairs() (pairs []pair) {
	for _, rule := range c.Rules {
		for _, call := range c.Calls(rule.Right) {
			if !c.Root(call).IsBuiltIn() {
				pairs = append(pairs, pair{rule.Left, call, rule})
			}
		}
	}
	return pairs
}

// mayFollow is false only if no instance of call reduces, below its root, to an instance of left.
func (c *checker) mayFollow(call, left term.Term) bool {
	return c.Root(call) == c.Root(left) && slices.EqualFunc(c.Args(call), c.Args(left), c.mayBecome)
}

func (c *checker) mayBecome(t, pattern term.Term) bool {
	if c.IsValue(t) && c.IsGround(pattern) {
		return t == pattern
	}
	return c.IsVariable(pattern) || c.IsVariable(t) || c.IsCall(t) || c.mayFollow(t, pattern)
}

// cycles returns the strongly connected components that have an edge, by Tarjan's
// algorithm. Its result counts only if the budget is not spent.
func (c *checker) cycles(pairs []pair, b *budget) (cycles [][]pair) {
	byRoot := map[term.Symbol][]int{}
	for i, p := range pairs {
		byRoot[c.Root(p.left)] = append(byRoot[c.Root(p.left)], i)
	}
	done := len(pairs) + 1
	low, stack := make([]int, len(pairs)), []int{}
	var visit func(i int)
	visit = func(i int) {
		stack = append(stack, i)
		height, next := len(stack), byRoot[c.Root(pairs[i].right)]
		if low[i] = height; !b.spend(len(next)) {
			return
		}
		for _, j := range next {
			if low[j] != done && c.mayFollow(pairs[i].right, pairs[j].left) {
				if low[j] == 0 {
					visit(j)
				}
				low[i] = min(low[i], low[j])
			}
		}
		if low[i] < height {
			return
		}
		var cycle []pair
		for _, j := range slices.Sorted(slices.Values(stack[height-1:])) {
			cycle, low[j] = append(cycle, pairs[j]), done
		}
		if stack = stack[:height-1]; len(cycle) > 1 || c.mayFollow(pairs[i].right, pairs[i].left) {
			cycles = append(cycles, cycle)
		}
	}
	for i := range pairs {
		if low[i] == 0 {
			visit(i)
		}
	}
	return cycles
}

// narrow replaces each pair that needs a step before another can follow it, by one
// pair for each such step. It turns priv(R) → privileges(dsub(R)) into a pair for
// each role. It reports whether it replaced any.
func (c *checker) narrow(pairs []pair, b *budget) (narrowed []pair, changed bool) {
	for _, p := range pairs {
		if !c.needsStep(p.right, pairs, b) {
			narrowed = append(narrowed, p)
			continue
		}
		changed = true
		apart := c.Renaming(p.left)
		p.left, p.right = c.Apply(p.left, apart), c.Apply(p.right, apart)
		for o := range c.overlaps(p.right, b) {
			if o.atRoot {
				continue
			}
			next := pair{c.Apply(p.left, o.unifier), o.reduct, p.rule}
			if size := c.Size(next.left) + c.Size(next.right); size > maxAnalysedSize || !b.spend(100*size) {
				return nil, false
			}
			narrowed = append(narrowed, next)
		}
	}
	return narrowed, changed && b.spend(0)
}

// needsStep is the condition under which narrowing loses no chain. The rules of a
// built-in function cannot be listed.
func (c *checker) needsStep(call term.Term, pairs []pair, b *budget) bool {
	isBuiltIn := func(t term.Term) bool { return c.Root(t).IsBuiltIn() }
	if !b.spend(len(pairs)) || !c.IsLinear(call) || slices.ContainsFunc(c.Calls(call), isBuiltIn) {
		return false
	}
	call = c.Apply(call, c.Renaming(call))
	return !slices.ContainsFunc(pairs, func(p pair) bool {
		if !c.mayFollow(call, p.left) {
			return false
		}
		_, unifies := c.Unify(call, p.left)
		return unifies || !b.spend(100)
	})
}
