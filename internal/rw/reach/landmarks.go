package reach

// A lower bound on the steps to the goal, after Helmert and Domshlak,
// "Landmarks, Critical Paths and Abstractions: What's the Difference Anyway?".
//
// Suppose that a flipped variable kept its old value beside the new one. Then
// whatever can become true does so in layers, each one flip deeper than the
// last. Walking back from the goal up to the first flips gives a set of which
// every plan must make one: a landmark. Those flips are made free, and the walk
// is repeated until the goal is free. No two landmarks share a flip, so a plan
// is at least as long as their number.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

const never = -1

// A relaxation is indexed by concept, so a gate and its negation are two
// nodes: one needs all its operands, and the other any one of their negations.
type relaxation struct {
	*problem
	parents [][]dl.Concept
	guarded [][]int // the variables whose guard a node is
	needs   []int32 // how many operands a node waits for

	from    state
	free    []bool // by variable: whether a landmark has it
	depth   []int32
	waiting []int32
	last    []dl.Concept // the operand that a node waited for longest
	behind  []bool       // whether the goal follows from a node at no cost
	work    int
}

func newRelaxation(p *problem) *relaxation {
	n := 2 * p.store.Len()
	r := &relaxation{
		problem: p, parents: make([][]dl.Concept, n), guarded: make([][]int, n), needs: make([]int32, n),
		free: make([]bool, len(p.variables)), depth: make([]int32, n), waiting: make([]int32, n),
		last: make([]dl.Concept, n), behind: make([]bool, n),
	}
	for gate, operands := range p.gates {
		r.needs[gate], r.needs[gate.Not()] = int32(len(operands)), 1
		for _, c := range operands {
			r.parents[c], r.parents[c.Not()] = append(r.parents[c], gate), append(r.parents[c.Not()], gate.Not())
		}
	}
	for v, guard := range p.guards {
		r.guarded[guard] = append(r.guarded[guard], v)
	}
	return r
}

func (r *relaxation) begin(from state) {
	r.from = from
	clear(r.free)
}

// present returns the literal of a variable that is true in r.from.
func (r *relaxation) present(v int) dl.Concept {
	if r.from.changed(v) {
		return r.inputs[v]
	}
	return r.inputs[v].Not()
}

func (r *relaxation) reached(c dl.Concept) bool { return r.depth[c] != never }

// spread finds the layer in which each node becomes true.
func (r *relaxation) spread() {
	for i := range r.depth {
		r.depth[i] = never
	}
	copy(r.waiting, r.needs)
	r.work += len(r.depth)
	layer := []dl.Concept{dl.Top}
	for v := range r.inputs {
		layer = append(layer, r.present(v))
	}
	for depth := int32(0); len(layer) > 0; depth++ {
		layer = r.fill(layer, depth)
	}
}

// fill adds to a layer what follows at no cost, and returns the start of the next.
func (r *relaxation) fill(layer []dl.Concept, depth int32) (next []dl.Concept) {
	for i := 0; i < len(layer); i++ {
		c := layer[i]
		r.depth[c] = depth
		r.work += len(r.parents[c])
		for _, parent := range r.parents[c] {
			if r.waiting[parent]--; r.waiting[parent] == 0 {
				r.last[parent], layer = c, append(layer, parent)
			}
		}
		for _, v := range r.guarded[c] {
			if r.free[v] {
				layer = append(layer, r.present(v).Not())
			} else {
				next = append(next, r.present(v).Not())
			}
		}
	}
	return next
}

// landmark returns variables of which every plan flips one.
func (r *relaxation) landmark() (cut []int) {
	clear(r.behind)
	for stack := []dl.Concept{r.goal}; len(stack) > 0; {
		c := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; r.behind[c] || !r.reached(c) {
			continue
		}
		r.behind[c] = true
		switch v, isInput := r.number[c.Positive()]; {
		case isInput && r.free[v]:
			stack = append(stack, r.guards[v])
		case isInput:
			cut = append(cut, v)
		case c.Negated():
			for _, operand := range r.store.Operands(c) {
				stack = append(stack, operand.Not())
			}
		default:
			stack = append(stack, r.last[c])
		}
	}
	// A flip whose guard is behind the cut cannot be the first to cross it.
	return slices.DeleteFunc(cut, func(v int) bool { return r.behind[r.guards[v]] })
}

// bound counts landmarks from a state, and leaves their variables in r.free.
// It returns never if there is no plan. If interrupted, it counts fewer.
func (r *relaxation) bound(from state, interrupted func() bool) (steps int) {
	r.begin(from)
	if r.spread(); !r.reached(r.goal) {
		return never
	}
	for ; r.depth[r.goal] > 0 && !interrupted(); r.spread() {
		for _, v := range r.landmark() {
			r.free[v] = true
		}
		steps++
	}
	return steps
}
