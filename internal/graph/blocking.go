package graph

// Anywhere pairwise blocking (Motik, Shearer and Horrocks, "Hypertableau
// Reasoning for Description Logics"). A tree node gets no successors if an older
// one anywhere in the graph can stand in for it; the model then has a copy of
// the older one's tree in its place.
//
// That needs equal labels, and pairs with their parents that are alike. Of a
// pair only one thing matters: which of the node's number restrictions its parent
// counts towards. Comparing just that blocks far sooner than comparing the
// parents' labels, and with no inverse roles it is blocking by equal labels.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/graph/rules"
)

func hashTerm(t term) uint64 {
	h := (uint64(t) + 1) * 0x9e3779b97f4a7c15
	h = (h ^ h>>32) * 0xd6e8feb86659fd93
	return h ^ h>>32
}

// nextRound finds the blocked nodes afresh, and queues the at-least
// restrictions of the others. It reports whether there were any.
func (g *graph) nextRound() bool {
	if len(g.blockers) > 256 {
		g.blockers = map[uint64]nodeID{} // clear would take as long for every later graph
	}
	clear(g.blockers)
	for x := nodeID(1); int(x) < len(g.nodes); x++ {
		n := &g.nodes[x]
		if n.dead {
			continue
		}
		n.blocker = noNode
		n.blocked = !n.root && (g.nodes[n.parent].blocked || len(n.atLeast) > 0 && g.block(x))
		if !n.blocked && int(n.examined) < len(n.atLeast) {
			g.wanted.items = append(g.wanted.items, n.atLeast[n.examined:]...)
			g.alter(x).examined = int32(len(n.atLeast))
		}
	}
	return !g.wanted.empty()
}

// block looks for a node or a cached model to stand in for x. If there is none,
// x may stand in for later nodes.
func (g *graph) block(x nodeID) bool {
	key, upward := g.signature(x)
	z, ok := g.blockers[key]
	switch {
	case ok && g.standsIn(z, x, upward):
		g.nodes[x].blocker = z
		return true
	case g.useCache && g.cached(x, key, upward):
		return true
	case !ok:
		g.blockers[key] = x
	}
	return false
}

// signature returns a hash of all that blocking compares, and the number
// restrictions of x that its parent counts towards, in order.
func (g *graph) signature(x nodeID) (key uint64, upward []term) {
	n := &g.nodes[x]
	for _, a := range n.arcs {
		if a.to != n.parent {
			continue
		}
		for _, list := range [2][]factID{n.atLeast, n.atMost} {
			for _, f := range list {
				t := g.fact(f).term
				r := g.rule(t)
				filler := r.Filler
				if r.Kind == rules.AtMost {
					filler = r.Counted
				}
				if g.program.Sub(a.role, r.Role) && g.has(n.parent, filler) {
					upward = append(upward, t)
				}
			}
		}
	}
	slices.Sort(upward)
	upward = slices.Compact(upward)
	key = n.hash
	for _, t := range upward {
		key += hashTerm(^t)
	}
	return key, upward
}

func (g *graph) standsIn(z, x nodeID, upward []term) bool {
	blocker, n := &g.nodes[z], &g.nodes[x]
	if len(blocker.label) != len(n.label) ||
		slices.ContainsFunc(blocker.label, func(f factID) bool { return !g.has(x, g.fact(f).term) }) {
		return false
	}
	// A copy of z keeps its edges to roots, so none of those may be its new parent.
	if blocker.parent != n.parent && slices.ContainsFunc(blocker.arcs, func(a arc) bool { return a.to == n.parent && g.nodes[a.to].root }) {
		return false
	}
	_, theirs := g.signature(z)
	return slices.Equal(upward, theirs)
}
