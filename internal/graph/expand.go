package graph

// The rules that need no choice and make no node.

import "github.com/xacml-reasoner/reasoner/internal/graph/rules"

// propagate takes one step that needs no choice, and reports whether there was one.
func (g *graph) propagate() bool {
	switch {
	case !g.edges.empty():
		g.expandEdge(g.edges.pop())
	case !g.facts.empty():
		g.facts.head++
		g.expandFact(factID(g.facts.head - 1))
	case !g.limits.empty():
		if f := g.limits.pop(); !g.nodes[g.fact(f).node].dead && g.enforceLimit(f).x != noNode {
			g.choices.push(f)
		}
	default:
		return false
	}
	return true
}

func (g *graph) expandFact(id factID) {
	f := *g.fact(id)
	x := f.node
	if g.nodes[x].dead {
		return
	}
	if g.nodes[x].data {
		g.valueChanged(x)
	}
	if f.term < 0 {
		return
	}
	r := g.rule(f.term)
	for _, t := range r.Implies {
		g.add(x, t, f.dep, certain)
	}
	for _, j := range r.Joins {
		if other := g.find(x, j.With); other != noFact {
			g.add(x, j.Result, f.dep, g.fact(other).dep)
		}
	}
	for _, or := range r.Clauses {
		if clause := g.find(x, or); clause != noFact {
			g.simplify(clause)
		}
	}
	if len(r.Pushes) > 0 || r.Counts {
		for _, a := range g.nodes[x].arcs {
			if !g.nodes[a.to].dead {
				g.pushAlong(a, r.Pushes, f.dep)
				if r.Counts {
					g.recheckLimits(a.to, a.role.Inverse())
				}
			}
		}
	}
	g.expandKind(id, f, r)
	g.checkLemmas(x, f.term)
}

func (g *graph) expandKind(id factID, f fact, r *rules.Rule) {
	x := f.node
	switch r.Kind {
	case rules.And:
		for _, t := range r.Operands {
			g.add(x, t, f.dep, certain)
		}
	case rules.Or:
		if g.simplify(id) && g.nodes[x].opened {
			g.choices.push(id)
		}
	case rules.Choice:
		if g.nodes[x].opened {
			g.choices.push(id)
		}
	case rules.AtLeast:
		if r.N > 1 {
			g.recheckLimits(x, r.Role)
		} else if g.toIndividual(r) {
			g.linkToIndividual(f, r)
		}
	case rules.AtMost:
		g.recheckLimit(id)
	case rules.Nominal:
		g.identify(f)
	case rules.Self:
		g.link(x, x, r.Role, f.dep)
	case rules.NotSelf:
		g.forbidLoop(f)
	case rules.Doubt:
		if g.strict {
			g.fail(g.union(f.dep, strictness))
		} else {
			g.doubts = append(g.doubts, g.program.Doubts[r.N])
		}
	case rules.Inert, rules.Atom, rules.Only, rules.State, rules.Range:
	}
}

func (g *graph) pushAlong(a arc, pushes []rules.Push, d dep) {
	for _, p := range pushes {
		if g.program.Sub(a.role, p.Role) {
			g.add(a.to, p.Term, d, a.dep)
		}
	}
}

func (g *graph) expandEdge(e edge) {
	if g.nodes[e.from].dead || g.nodes[e.to].dead {
		return
	}
	g.expandArc(e.from, e.arc)
	g.expandArc(e.to, arc{e.from, e.role.Inverse(), e.dep})
	if len(g.program.Roles[e.role].Disjoint) > 0 {
		arcs, other, r := g.between(e.from, e.to, e.role)
		for _, a := range arcs {
			if a.to == other && g.program.Exclusive(r, a.role) {
				g.fail(g.union(e.dep, a.dep))
			}
		}
	}
	if e.from == e.to {
		for _, f := range g.nodes[e.from].label {
			if g.rule(g.fact(f).term).Kind == rules.NotSelf {
				g.forbidLoop(*g.fact(f))
			}
		}
	}
}

func (g *graph) expandArc(x nodeID, a arc) {
	for _, t := range g.program.Roles[a.role].Ranges {
		g.add(a.to, t, a.dep, certain)
	}
	for _, id := range g.nodes[x].pushers {
		f := g.fact(id)
		g.pushAlong(a, g.rule(f.term).Pushes, f.dep)
	}
	g.recheckLimits(x, a.role)
	if g.nodes[a.to].data {
		g.recheckValues(x)
	}
}

func (g *graph) forbidLoop(f fact) {
	for _, a := range g.nodes[f.node].arcs {
		if a.to == f.node && g.program.Sub(a.role, g.rule(f.term).Role) {
			g.fail(g.union(f.dep, a.dep))
		}
	}
}
