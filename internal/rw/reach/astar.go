package reach

// A* (Hart, Nilsson and Raphael, "A Formal Basis for the Heuristic
// Determination of Minimum Cost Paths"). A state's bound is worked out only
// when its turn comes. Until then it has the landmarks of its parent, less the
// one that its own flip met.

import (
	"cmp"
	"container/heap"
	"context"
	"slices"
)

const (
	// turnWork is the nodes and edges that A* visits in a turn of some milliseconds.
	turnWork = 2_000_000
	// maxStateBytes bounds the memory of A*, at stateOverhead and the bits of each state.
	maxStateBytes = 512 << 20
	stateOverhead = 200
)

type node struct {
	state        state
	parent       *node
	flip         int
	steps, ahead int // taken so far, and a bound on those to come
	order        int
}

type aStar struct {
	*problem
	relaxed *relaxation
	nodes   map[state]*node // the best way yet to each state
	open    queue[*node]
	made    int

	plan    plan // a shortest one, once it is found
	atLeast int
}

func newAStar(p *problem) *aStar {
	a := &aStar{problem: p, relaxed: newRelaxation(p), nodes: map[state]*node{}}
	a.open.compare = func(m, n *node) int {
		return cmp.Or(m.steps+m.ahead-n.steps-n.ahead, m.ahead-n.ahead, m.order-n.order)
	}
	a.offer(&node{state: p.start()})
	return a
}

func (a *aStar) exhausted() bool { return a.plan == nil && a.open.Len() == 0 }

func (a *aStar) full() bool { return a.made*(stateOverhead+len(a.variables)/8) > maxStateBytes }

func (a *aStar) offer(n *node) {
	if known := a.nodes[n.state]; known == nil || n.steps < known.steps {
		a.made++
		n.order, a.nodes[n.state] = a.made, n
		a.open.push(n)
	}
}

// advance takes one turn.
func (a *aStar) advance(ctx context.Context) {
	interrupted := func() bool { return ctx.Err() != nil }
	for a.relaxed.work = 0; a.relaxed.work < turnWork && a.plan == nil && !a.exhausted() && !a.full() && !interrupted(); {
		n := a.open.pop()
		if a.nodes[n.state] != n {
			continue
		}
		a.atLeast = max(a.atLeast, n.steps+n.ahead)
		switch ahead := a.relaxed.bound(n.state, interrupted); {
		case ahead > n.ahead:
			n.ahead = ahead
			a.open.push(n)
		case ahead != never:
			a.expand(n, ahead)
		}
	}
}

// expand needs the landmarks of n's state in a.relaxed.
func (a *aStar) expand(n *node, landmarks int) {
	values := a.evaluate(n.state)
	if values.of(a.goal) {
		for a.plan = (plan{}); n.parent != nil; n = n.parent {
			a.plan = append(a.plan, n.flip)
		}
		slices.Reverse(a.plan)
		return
	}
	for v, guard := range a.guards {
		if !values.of(guard) {
			continue
		}
		ahead := landmarks
		if a.relaxed.free[v] {
			ahead--
		}
		a.offer(&node{state: n.state.flipped(v), parent: n, flip: v, steps: n.steps + 1, ahead: max(ahead, n.ahead-1)})
		a.relaxed.work += stateOverhead
	}
}

// A queue yields its least item first.
type queue[T any] struct {
	items   []T
	compare func(a, b T) int
}

func (q *queue[T]) push(item T) { heap.Push(q, item) }
func (q *queue[T]) pop() T      { return heap.Pop(q).(T) }

func (q *queue[T]) Len() int           { return len(q.items) }
func (q *queue[T]) Less(i, j int) bool { return q.compare(q.items[i], q.items[j]) < 0 }
func (q *queue[T]) Swap(i, j int)      { q.items[i], q.items[j] = q.items[j], q.items[i] }
func (q *queue[T]) Push(item any)      { q.items = append(q.items, item.(T)) }

func (q *queue[T]) Pop() any {
	last := q.items[len(q.items)-1]
	q.items = q.items[:len(q.items)-1]
	return last
}
