package graph

// Keys are checked on a graph that is otherwise finished, against one
// assignment of values. Where two individuals agree only because the solver
// happened to give two nodes one value, the search chooses whether those differ.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/graph/rules"
)

// A keyValue is a named individual or a data value.
type keyValue struct {
	individual nodeID
	literal    dl.Literal
}

func (g *graph) roots() (roots []nodeID) {
	for x := range g.nodes {
		if n := &g.nodes[x]; n.root && !n.dead && !n.data {
			roots = append(roots, nodeID(x))
		}
	}
	return roots
}

// sharesValues reports whether roots can have value nodes in common.
func (g *graph) sharesValues() bool {
	return !g.detached && (len(g.program.Keys) > 0 ||
		slices.ContainsFunc(g.owners, func(x nodeID) bool { return g.nodes[x].data }))
}

// maxKeySteps bounds the steps that are taken on one assignment of values.
const maxKeySteps = 1 << 14

// enforceKeys takes steps towards satisfying the keys, and reports whether any was needed.
func (g *graph) enforceKeys() bool {
	if !g.sharesValues() {
		return false
	}
	roots, values := g.roots(), map[nodeID]dl.Literal{}
	if g.assignValues(roots, values); g.clashed {
		return true
	}
	return slices.ContainsFunc(g.program.Keys, func(key rules.Key) bool { return g.enforceKey(key, roots, values) })
}

func (g *graph) enforceKey(key rules.Key, roots []nodeID, values map[nodeID]dl.Literal) bool {
	holders, steps := map[keyValue][]nodeID{}, 0
	for _, x := range roots {
		if !g.has(x, g.program.Named) || !g.has(x, key.Class) {
			continue
		}
		first := []keyValue{{}}
		if len(key.Roles) > 0 {
			first, _ = g.keyValues(x, key.Roles[0], values)
		}
		for _, v := range first {
			for _, y := range holders[v] {
				if y != x && !g.nodes[x].dead && !g.nodes[y].dead && g.reconcile(key, x, y, values) {
					steps++
				}
				if g.clashed || steps > maxKeySteps {
					return true
				}
			}
			if !g.nodes[x].dead {
				holders[v] = append(holders[v], x)
			}
		}
		if g.ctx.Err() != nil {
			return true
		}
	}
	return steps > 0
}

func (g *graph) keyValues(x nodeID, r role, values map[nodeID]dl.Literal) (found []keyValue, arcs []arc) {
	for _, a := range g.along(x, r, rules.Top) {
		if literal, ok := values[a.to]; ok {
			found, arcs = append(found, keyValue{literal: literal}), append(arcs, a)
		} else if g.has(a.to, g.program.Named) {
			found, arcs = append(found, keyValue{individual: a.to}), append(arcs, a)
		}
	}
	return found, arcs
}

// reconcile reports whether x and y agree on the key. If so, it merges them, or
// first chooses whether two of their values are the same.
func (g *graph) reconcile(key rules.Key, x, y nodeID, values map[nodeID]dl.Literal) bool {
	var shared [][2]arc
	for _, r := range key.Roles {
		pair, ok := g.commonValue(x, y, r, values)
		if !ok {
			return false
		}
		shared = append(shared, pair)
	}
	d := certain
	for _, z := range [2]nodeID{x, y} {
		d = g.union(d, g.union(g.why(z, g.program.Named), g.why(z, key.Class)))
	}
	for _, pair := range shared {
		a, b := pair[0], pair[1]
		if a.to == b.to {
			d = g.union(d, g.why(a.to, g.program.Named))
		} else if s := g.solveValues([]nodeID{a.to, b.to}, []inequality{{ends: [2]int{0, 1}}}); s.err == nil && !s.ok {
			d = g.allKnown(a.to, g.allKnown(b.to, d))
		} else {
			g.decide(decision{x: a.to, y: b.to})
			return true
		}
		d = g.union(d, g.union(a.dep, b.dep))
	}
	g.merge(x, y, d)
	return true
}

// commonValue returns arcs from x and y to equal values, to one node if it can.
func (g *graph) commonValue(x, y nodeID, r role, values map[nodeID]dl.Literal) (pair [2]arc, ok bool) {
	mine, myArcs := g.keyValues(x, r, values)
	theirs, theirArcs := g.keyValues(y, r, values)
	for i, v := range mine {
		for j, w := range theirs {
			if v == w && (!ok || myArcs[i].to == theirArcs[j].to) {
				pair, ok = [2]arc{myArcs[i], theirArcs[j]}, true
			}
		}
	}
	return pair, ok
}
