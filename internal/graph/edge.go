package graph

// Edges. Each has one role, and is kept at both its ends.

// An arc is an edge as one of its ends sees it.
type arc struct {
	to   nodeID
	role role
	dep  dep
}

type edge struct {
	from nodeID
	arc
}

// between returns the arcs of whichever of x and y has fewer, the other node,
// and r as those arcs see it.
func (g *graph) between(x, y nodeID, r role) ([]arc, nodeID, role) {
	if len(g.nodes[y].arcs) < len(g.nodes[x].arcs) {
		return g.nodes[y].arcs, x, r.Inverse()
	}
	return g.nodes[x].arcs, y, r
}

// link adds an edge, unless one with the same role or one below it is there.
func (g *graph) link(x, y nodeID, r role, d dep) {
	arcs, other, seen := g.between(x, y, r)
	for _, a := range arcs {
		if a.to == other && g.program.Sub(a.role, seen) {
			return
		}
	}
	g.edges.push(edge{x, arc{y, r, d}})
	g.nodes[x].arcs = append(g.nodes[x].arcs, arc{y, r, d})
	g.nodes[y].arcs = append(g.nodes[y].arcs, arc{x, r.Inverse(), d})
	g.nodes[x].changed, g.nodes[y].changed = g.rounds, g.rounds
}

// along returns one arc to each living neighbour of x by r that has t. The
// result is good until the next call.
func (g *graph) along(x nodeID, r role, t term) []arc {
	g.stamp++
	found := g.neighbours[:0]
	for _, a := range g.nodes[x].arcs {
		if y := &g.nodes[a.to]; g.program.Sub(a.role, r) && !y.dead && y.stamp != g.stamp && g.has(a.to, t) {
			y.stamp = g.stamp
			found = append(found, a)
		}
	}
	g.neighbours = found
	return found
}
