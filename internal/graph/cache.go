package graph

// Caching. A node of a finished graph that has no individuals in it can stand
// in for nodes of later graphs, just as it could block one in its own.

import "slices"

// maxCached bounds the terms in the cache, to some tens of megabytes.
const maxCached = 4 << 20

type cachedNode struct{ label, upward []term }

type modelCache struct {
	nodes map[uint64]cachedNode
	terms int
}

func (g *graph) cached(x nodeID, key uint64, upward []term) bool {
	c, ok := g.cache.nodes[key]
	return ok && len(c.label) == len(g.nodes[x].label) && slices.Equal(c.upward, upward) &&
		!slices.ContainsFunc(c.label, func(t term) bool { return !g.has(x, t) })
}

// remember caches the nodes of a finished, detached graph.
func (g *graph) remember() {
	for x := range g.nodes {
		n := &g.nodes[x]
		if n.dead || n.blocked || len(n.atLeast) == 0 || g.cache.terms > maxCached {
			continue
		}
		key, upward := g.signature(nodeID(x))
		if _, ok := g.cache.nodes[key]; ok {
			continue
		}
		label := make([]term, len(n.label))
		for i, f := range n.label {
			label[i] = g.fact(f).term
		}
		g.cache.nodes[key] = cachedNode{label, upward}
		g.cache.terms += len(label)
	}
}
