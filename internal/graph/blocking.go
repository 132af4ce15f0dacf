package graph

// Anywhere pairwise blocking (Motik, Shearer and Horrocks, "Hypertableau
// Reasoning for Description Logics"). A tree node makes no choices and gets no
// successors if an older one anywhere in the graph can stand in for it. The model
// then has a copy of the older one's tree in its place.
//
// The pairs of node and parent need not be equal. As in Horrocks and Sattler,
// "Optimised Reasoning for SHIQ", it is enough that the stand-in has all the
// node's terms and fits under the node's parent. One with an equal label, whose
// parent counts towards the same restrictions, always does, and is always found:
// so the graph stays finite.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/graph/rules"
)

// maxKin is how many nodes that were made for one filler are tried as stand-ins.
const maxKin = 32

// A blockerIndex holds the nodes that may stand in for others.
type blockerIndex struct {
	equal map[uint64]nodeID // by signature
	kin   map[term][]nodeID // by filler
}

func (b *blockerIndex) reset() {
	if len(b.equal) > 256 {
		*b = blockerIndex{} // clear would take as long for every later graph
	}
	clear(b.equal)
	clear(b.kin)
}

func (b *blockerIndex) add(x nodeID, signature uint64, filler term) {
	if b.equal == nil {
		b.equal, b.kin = map[uint64]nodeID{}, map[term][]nodeID{}
	}
	b.equal[signature] = x
	if kin := b.kin[filler]; len(kin) < maxKin {
		b.kin[filler] = append(kin, x)
	}
}

func hashTerm(t term) uint64 {
	h := (uint64(t) + 1) * 0x9e3779b97f4a7c15
	h = (h ^ h>>32) * 0xd6e8feb86659fd93
	return h ^ h>>32
}

// block looks for a stand-in for x, starting with its last one. If there is none,
// x may stand in for later nodes.
func (g *graph) block(x, last nodeID) bool {
	n := &g.nodes[x]
	// A node whose classes will be read makes its own choices, and needs an equal.
	read := g.has(x, g.program.Decide)
	if g.available(last, x) && (g.unchanged(last, n.checked) && g.unchanged(x, n.checked) || !read && g.standsIn(g, last, x)) {
		n.blocker, n.checked = last, g.rounds
		return true
	}
	signature := g.sign(x)
	if n.opened || !read {
		n.blocker, n.checked = g.findStandIn(g, x, signature, read), g.rounds
		if n.blocker != noNode || g.useCache && g.findStandIn(g.cache, x, signature, read) != noNode {
			return true
		}
	}
	g.blockers.add(x, signature, n.filler)
	return false
}

// unchanged reports whether x and its parent are as they were in that round.
func (g *graph) unchanged(x nodeID, round int) bool {
	n := &g.nodes[x]
	return max(n.changed, g.nodes[n.parent].changed) < round
}

// available reports whether z may stand in for x, as far as the last rounds tell.
func (g *graph) available(z, x nodeID) bool {
	if z == noNode || z >= x {
		return false
	}
	n := &g.nodes[z]
	return !n.dead && !n.blocked && !n.root && len(n.atLeast)+len(n.clauses) > 0
}

// findStandIn looks in home, which is g or the cache.
func (g *graph) findStandIn(home *graph, x nodeID, signature uint64, equal bool) nodeID {
	fits := func(z nodeID) bool {
		return z != noNode && (home != g || g.available(z, x)) &&
			(!equal || len(home.nodes[z].label) == len(g.nodes[x].label)) && g.standsIn(home, z, x)
	}
	if z := home.blockers.equal[signature]; fits(z) {
		return z
	}
	kin := home.blockers.kin[g.nodes[x].filler]
	if i := slices.IndexFunc(kin, fits); i >= 0 {
		return kin[i]
	}
	return noNode
}

// sign sets the upward restrictions of x, and returns a hash of those and its label.
func (g *graph) sign(x nodeID) uint64 {
	n := &g.nodes[x]
	n.upward = n.upward[:0]
	signature := n.hash
	for _, a := range n.arcs {
		if a.to != n.parent {
			continue
		}
		for _, list := range [2][]factID{n.atLeast, n.atMost} {
			for _, f := range list {
				if t := g.fact(f).term; g.countsTowards(a, g.rule(t)) && !slices.Contains(n.upward, t) {
					n.upward = append(n.upward, t)
					signature += hashTerm(^t)
				}
			}
		}
	}
	return signature
}

func (g *graph) countsTowards(a arc, r *rules.Rule) bool {
	filler := r.Filler
	if r.Kind == rules.AtMost {
		filler = r.Counted
	}
	return g.program.Sub(a.role, r.Role) && g.has(a.to, filler)
}
