package graph

// Symmetry. The successors of ≥n R.C start out alike, and a search that tells
// them apart tries each of their n! orders. Twins are those that are still alike
// in every way, so what has been refuted of one is refuted of all.

import "slices"

// twins returns the other nodes that x can be swapped with. If there are any, it
// adds to why the proofs of all that is known of them and of x.
func (g *graph) twins(x nodeID, why dep) ([]nodeID, dep) {
	n := &g.nodes[x]
	if n.root || len(n.groups) == 0 {
		return nil, why
	}
	var twins []nodeID
	for _, a := range g.nodes[n.parent].arcs {
		if a.to != x && g.alike(x, a.to) && !slices.Contains(twins, a.to) {
			twins, why = append(twins, a.to), g.allKnown(a.to, why)
		}
	}
	if len(twins) > 0 {
		why = g.allKnown(x, why)
	}
	return twins, why
}

func (g *graph) alike(x, y nodeID) bool {
	a, b := &g.nodes[x], &g.nodes[y]
	lacks := func(f factID) bool { return !g.has(y, g.fact(f).term) }
	return a.hash == b.hash && !b.dead && !b.root && a.parent == b.parent &&
		len(a.label) == len(b.label) && len(a.groups) == len(b.groups) &&
		!slices.ContainsFunc(a.groups, lacks) && !slices.ContainsFunc(a.label, lacks) &&
		g.arcsWithin(x, y) && g.arcsWithin(y, x)
}

// arcsWithin reports whether each edge of x goes to a third node, as one of y does.
func (g *graph) arcsWithin(x, y nodeID) bool {
	return !slices.ContainsFunc(g.nodes[x].arcs, func(a arc) bool {
		return a.to == x || a.to == y ||
			!slices.ContainsFunc(g.nodes[y].arcs, func(b arc) bool { return a.to == b.to && a.role == b.role })
	})
}

func (g *graph) allKnown(x nodeID, why dep) dep {
	n := &g.nodes[x]
	for _, f := range slices.Concat(n.label, n.groups) {
		why = g.union(why, g.fact(f).dep)
	}
	for _, a := range n.arcs {
		why = g.union(why, a.dep)
	}
	return why
}
