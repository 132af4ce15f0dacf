package graph

// Caching. A node of a finished graph that has no individuals in it can stand
// in for nodes of later graphs, just as it could block one in its own. What
// cannot be satisfied is kept as lemmas.

// maxCached bounds the facts in the cache, to about a hundred megabytes.
const maxCached = 2 << 20

// remember caches the nodes of a finished, detached graph.
func (g *graph) remember() {
	for x := nodeID(1); int(x) < len(g.nodes) && len(g.cache.facts.items) < maxCached; x++ {
		n := &g.nodes[x]
		if n.root || n.dead || n.blocked || len(n.atLeast)+len(n.clauses) == 0 {
			continue
		}
		signature := g.sign(x)
		if g.cache.blockers.equal[signature] != noNode {
			continue
		}
		z := g.cache.newNode(noNode, false)
		for _, f := range n.label[1:] { // the first is Top
			g.cache.record(z, g.fact(f).term, certain)
		}
		g.cache.nodes[z].upward = append([]term(nil), n.upward...)
		g.cache.blockers.add(z, signature, n.filler)
	}
}
