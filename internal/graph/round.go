package graph

// The graph grows in rounds. Each finds the blocked nodes afresh, and lets each
// of the others take one stride: first its choices, and then its successors.

import "github.com/xacml-reasoner/reasoner/internal/graph/rules"

// nextRound queues more work, and reports whether there was any. In a large
// graph, it looks first only from the oldest tree node that has changed.
func (g *graph) nextRound() bool {
	size := nodeID(len(g.nodes))
	if size-g.busy < size/4 && size < g.lastFull+g.lastFull/4 && g.round(g.busy) {
		return true
	}
	g.blockers.reset()
	g.lastFull, g.rounds = size, g.rounds+1
	return g.round(1)
}

func (g *graph) round(from nodeID) (found bool) {
	g.busy = nodeID(len(g.nodes))
	for x := from; int(x) < len(g.nodes); x++ {
		if x%pollInterval == 0 && g.ctx.Err() != nil {
			return true
		}
		n := &g.nodes[x]
		if n.dead {
			continue
		}
		last := n.blocker
		n.blocker = noNode
		n.blocked = !n.root && (g.nodes[n.parent].blocked || len(n.atLeast)+len(n.clauses) > 0 && g.block(x, last))
		if !n.blocked && (g.open(x) || g.examine(x)) {
			found, g.busy = true, min(g.busy, x)
		}
	}
	return found
}

// examine queues the new at-least restrictions of x, and reports whether there were any.
func (g *graph) examine(x nodeID) bool {
	n := &g.nodes[x]
	if int(n.examined) == len(n.atLeast) {
		return false
	}
	// Those that any successor will do for go last, and may then need none.
	for _, unqualified := range [2]bool{false, true} {
		for _, f := range n.atLeast[n.examined:] {
			if (g.rule(g.fact(f).term).Filler == rules.Top) == unqualified {
				g.wanted.push(f)
			}
		}
	}
	g.alter(x).examined = int32(len(n.atLeast))
	return true
}
