package graph

// Number restrictions: the ≥-rule, the ≤-rule and the choose-rule.

import (
	"cmp"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/graph/rules"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// MaxWidth is the most successors that are made for one restriction: merging
// them takes cubic time at best. Past it, one successor stands for all.
const MaxWidth = 1000

// generate makes the successors that an at-least restriction lacks.
func (g *graph) generate(id factID) {
	f := *g.fact(id)
	r := g.rule(f.term)
	if g.nodes[f.node].dead || g.toIndividual(r) || g.satisfied(f.node, r) {
		return
	}
	n := r.N
	if n > MaxWidth {
		g.wide, n = append(g.wide, id), 1
	}
	var buffer [4]nodeID
	children := buffer[:0]
	born := g.infer(birth, noNode, f.term, f.dep)
	for range n {
		y := g.newNode(f.node, g.program.Roles[r.Role].Data)
		g.nodes[y].filler = r.Filler
		g.add(y, r.Filler, born, certain)
		g.link(f.node, y, r.Role, born)
		children = append(children, y)
	}
	if n > 1 {
		g.separate(children, born)
	}
}

// satisfied reports whether x has the successors for r. A root cannot rely on
// a node in another's tree, which may be blocked or pruned.
func (g *graph) satisfied(x nodeID, r *rules.Rule) bool {
	successors := g.along(x, r.Role, r.Filler)
	if g.nodes[x].root {
		successors = slices.DeleteFunc(successors, func(a arc) bool { return g.foreign(a.to, x) })
	}
	return len(successors) >= int(r.N) && (r.N == 1 || len(g.clique(successors, int(r.N))) == int(r.N))
}

// foreign reports whether y is in a tree, but not as a child of x.
func (g *graph) foreign(y, x nodeID) bool { return !g.nodes[y].root && g.nodes[y].parent != x }

// clique greedily picks up to n arcs to nodes that differ from each other.
func (g *graph) clique(arcs []arc, n int) (picked []arc) {
	for _, a := range arcs {
		if len(picked) < n && !slices.ContainsFunc(picked, func(b arc) bool { return !g.apart(a.to, b.to) }) {
			picked = append(picked, a)
		}
	}
	return picked
}

// recheckLimits queues the at-most restrictions of x that count edges by r.
func (g *graph) recheckLimits(x nodeID, r role) {
	for _, f := range g.nodes[x].atMost {
		if g.program.Sub(r, g.rule(g.fact(f).term).Role) {
			g.recheckLimit(f)
		}
	}
}

func (g *graph) recheckLimit(id factID) {
	f := g.fact(id)
	if f.queued < g.limits.head || int(f.queued) >= len(g.limits.items) || g.limits.items[f.queued] != id {
		f.queued = int32(len(g.limits.items))
		g.limits.push(id)
	}
}

// enforceLimit does for an at-most restriction what needs no choice, and
// returns the choice that is needed next, if any.
func (g *graph) enforceLimit(id factID) decision {
	f := *g.fact(id)
	x, r := f.node, g.rule(f.term)
	if g.outnumbered(f, r) {
		return decision{}
	}
	counted := g.along(x, r.Role, r.Counted)
	if g.nodes[x].root {
		for _, a := range counted {
			if g.foreign(a.to, x) {
				g.promote(a.to)
			}
		}
	}
	if len(counted) > int(r.N) {
		return g.reduce(id, counted)
	}
	if r.Guard != r.Counted {
		for _, a := range g.along(x, r.Role, r.Guard) {
			if !g.has(a.to, r.Counted) && !g.has(a.to, r.Counted.Not()) {
				return decision{x: a.to, term: r.Counted.Not()}
			}
		}
	}
	return decision{}
}

// outnumbered fails, with no successor made, if an at-least restriction asks
// for more than the limit allows.
func (g *graph) outnumbered(f fact, limit *rules.Rule) bool {
	for _, id := range g.nodes[f.node].atLeast {
		r := g.rule(g.fact(id).term)
		if r.N > limit.N && g.program.Sub(r.Role, limit.Role) && g.obviouslyImplies(r.Filler, limit.Filler) {
			g.fail(g.union(f.dep, g.fact(id).dep))
			return true
		}
	}
	return false
}

func (g *graph) obviouslyImplies(t, u term) bool {
	r := g.rule(t)
	return u == rules.Top || t == u || slices.Contains(r.Implies, u) || r.Kind == rules.And && slices.Contains(r.Operands, u)
}

// reduce deals with more neighbours than a limit allows. It settles the newest
// against the older ones first, so that those that last differ from each other:
// that is what bounds the nominals that promote makes.
func (g *graph) reduce(id factID, counted []arc) decision {
	f := *g.fact(id)
	r := g.rule(f.term)
	blame := func(arcs []arc) dep {
		d := f.dep
		for _, a := range arcs {
			d = g.union(d, g.union(a.dep, g.why(a.to, r.Counted)))
		}
		return d
	}
	if r.N == 1 {
		g.recheckLimit(id)
		for i := 1; i < len(counted) && !g.clashed; i++ {
			if a, b := counted[i-1], counted[i]; !g.nodes[a.to].dead && !g.nodes[b.to].dead {
				g.merge(a.to, b.to, blame(counted[i-1:i+1]))
			}
		}
		return decision{}
	}
	slices.SortFunc(counted, func(a, b arc) int { return cmp.Compare(a.to, b.to) })
	if clique := g.clique(counted, int(r.N)+1); len(clique) > int(r.N) {
		g.fail(g.union(blame(clique), g.whyApart(clique)))
		return decision{}
	}
	for i, a := range slices.Backward(counted) {
		for _, b := range counted[:i] {
			if !g.apart(a.to, b.to) {
				return decision{x: a.to, y: b.to, same: true}
			}
		}
	}
	return decision{} // not reached: nodes that all differ are a clique
}

func (g *graph) whyApart(clique []arc) dep {
	d, seen := certain, map[dep]bool{}
	for i, a := range clique {
		for _, b := range clique[:i] {
			mine, theirs := g.sharedGroup(a.to, b.to)
			for _, part := range [2]dep{g.fact(mine).dep, g.fact(theirs).dep} {
				if !seen[part] {
					seen[part], d = true, g.union(d, part)
				}
			}
		}
	}
	return d
}

// checkWide doubts the model unless each successor that stands for many can be
// copied freely: nothing counts the copies, and no individual is near.
func (g *graph) checkWide(listed nodeID) {
	for _, id := range g.wide {
		f := g.fact(id)
		r := g.rule(f.term)
		counts := func(limit factID) bool { return g.program.Sub(r.Role, g.rule(g.fact(limit).term).Role) }
		if n := &g.nodes[f.node]; !n.dead && (!g.detached || f.node == listed || g.program.Roles[r.Role].Data || slices.ContainsFunc(n.atMost, counts)) {
			name := g.program.Store.FormatRole(g.program.Roles[r.Role].Source)
			g.doubts = append(g.doubts, source.Errorf(source.Position{}, "%s min %d is past the limit of %d successors", name, r.N, MaxWidth))
			return
		}
	}
}
