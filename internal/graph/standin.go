package graph

// When a copy of one node's tree can take the place of another's.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/graph/rules"
)

// standsIn reports whether z, a node of home, can take the place of x.
func (g *graph) standsIn(home *graph, z, x nodeID) bool {
	standIn, n := &home.nodes[z], &g.nodes[x]
	if len(standIn.label) < len(n.label) ||
		slices.ContainsFunc(n.label, func(f factID) bool { return !home.has(z, g.fact(f).term) }) {
		return false
	}
	// A copy of z keeps its edges to roots, so none of those may be its new parent.
	if g.nodes[n.parent].root && standIn.parent != n.parent &&
		slices.ContainsFunc(standIn.arcs, func(a arc) bool { return a.to == n.parent }) {
		return false
	}
	// The new parent must do for z all that the old one may have done.
	for _, t := range standIn.upward {
		r := g.rule(t)
		if r.Kind == rules.AtLeast && !slices.ContainsFunc(n.arcs, func(a arc) bool { return a.to == n.parent && g.countsTowards(a, r) }) {
			return false
		}
	}
	return !slices.ContainsFunc(n.arcs, func(up arc) bool {
		return up.to == n.parent && (!g.parentSuits(home, z, up) || !g.suitsParent(home, z, x, up))
	})
}

// parentSuits reports whether the restrictions of z allow it the edge up.
func (g *graph) parentSuits(home *graph, z nodeID, up arc) bool {
	standIn := &home.nodes[z]
	for _, f := range standIn.pushers {
		for _, p := range g.rule(home.fact(f).term).Pushes {
			if g.program.Sub(up.role, p.Role) && !g.has(up.to, p.Term) {
				return false
			}
		}
	}
	for _, f := range standIn.atMost {
		t := home.fact(f).term
		switch r := g.rule(t); {
		case !g.program.Sub(up.role, r.Role):
		case g.has(up.to, r.Counted):
			if !slices.Contains(standIn.upward, t) {
				return false
			}
		case g.has(up.to, r.Guard) && !g.has(up.to, r.Counted.Not()):
			return false
		}
	}
	return true
}

// suitsParent reports whether the limits of the parent count z only if they count x.
func (g *graph) suitsParent(home *graph, z, x nodeID, up arc) bool {
	return !slices.ContainsFunc(g.nodes[up.to].atMost, func(f factID) bool {
		r := g.rule(g.fact(f).term)
		return g.program.Sub(up.role.Inverse(), r.Role) &&
			(home.has(z, r.Guard) && !g.has(x, r.Guard) || home.has(z, r.Counted) && !g.has(x, r.Counted))
	})
}
