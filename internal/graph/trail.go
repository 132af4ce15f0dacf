package graph

import "slices"

// A queue keeps what has been taken from it, so that it can be wound back.
type queue[T any] struct {
	items []T
	head  int32
}

type queueMark struct{ length, head int32 }

// appendDoubling is append, but copies a large slice less often.
func appendDoubling[T any](items []T, item T) []T {
	if len(items) == cap(items) {
		items = slices.Grow(items, len(items)+1)
	}
	return append(items, item)
}

func (q *queue[T]) push(item T) { q.items = appendDoubling(q.items, item) }
func (q *queue[T]) empty() bool { return int(q.head) == len(q.items) }

func (q *queue[T]) pop() T {
	q.head++
	return q.items[q.head-1]
}

func (q *queue[T]) mark() queueMark    { return queueMark{int32(len(q.items)), q.head} }
func (q *queue[T]) rewind(m queueMark) { q.items, q.head = q.items[:m.length], m.head }

// A change keeps the state of a node from before it was killed, promoted, opened or examined.
type change struct {
	node               nodeID
	examined           int32
	root, dead, opened bool
}

// alter returns x to be changed.
func (g *graph) alter(x nodeID) *node {
	n := &g.nodes[x]
	g.changes = append(g.changes, change{x, n.examined, n.root, n.dead, n.opened})
	return n
}

// A checkpoint is a state to which the graph can be wound back.
type checkpoint struct {
	facts, edges, limits, choices, wanted, values        queueMark
	nodes, owners, wide, doubts, changes, deps, branches int
	groups                                               int32
}

func (g *graph) checkpoint() checkpoint {
	return checkpoint{
		facts: g.facts.mark(), edges: g.edges.mark(), limits: g.limits.mark(),
		choices: g.choices.mark(), wanted: g.wanted.mark(), values: g.values.mark(),
		nodes: len(g.nodes), owners: len(g.owners), wide: len(g.wide), doubts: len(g.doubts),
		changes: len(g.changes), deps: len(g.deps), branches: len(g.branches), groups: g.groups,
	}
}

func (g *graph) rewind(c checkpoint) {
	for f := factID(len(g.facts.items) - 1); f >= factID(c.facts.length); f-- {
		g.forget(f)
	}
	for _, e := range g.edges.items[c.edges.length:] {
		for _, x := range [2]nodeID{e.from, e.to} {
			n := &g.nodes[x]
			n.arcs, n.changed = n.arcs[:len(n.arcs)-1], g.rounds
		}
	}
	for i := len(g.changes) - 1; i >= c.changes; i-- {
		was := g.changes[i]
		n := &g.nodes[was.node]
		n.examined, n.root, n.dead, n.opened, n.mergedInto = was.examined, was.root, was.dead, was.opened, noNode
	}
	g.facts.rewind(c.facts)
	g.edges.rewind(c.edges)
	g.limits.rewind(c.limits)
	g.choices.rewind(c.choices)
	g.wanted.rewind(c.wanted)
	g.values.rewind(c.values)
	g.nodes, g.owners, g.wide, g.doubts = g.nodes[:c.nodes], g.owners[:c.owners], g.wide[:c.wide], g.doubts[:c.doubts]
	g.changes, g.deps, g.branches = g.changes[:c.changes], g.deps[:c.deps], g.branches[:c.branches]
	g.groups, g.clashed, g.needsIndividuals = c.groups, false, false
	g.busy = min(g.busy, nodeID(c.nodes))
}

// forget undoes the newest fact.
func (g *graph) forget(id factID) {
	f := g.fact(id)
	*g.bucket(f.node, f.term) = f.next
	n := &g.nodes[f.node]
	if f.term < 0 {
		dropLast(&n.groups, id)
		return
	}
	n.hash, n.changed = n.hash-hashTerm(f.term), g.rounds
	n.label = n.label[:len(n.label)-1]
	dropLast(&n.pushers, id)
	dropLast(&n.atLeast, id)
	dropLast(&n.atMost, id)
	dropLast(&n.clauses, id)
}

func dropLast(list *[]factID, f factID) {
	if n := len(*list); n > 0 && (*list)[n-1] == f {
		*list = (*list)[:n-1]
	}
}
