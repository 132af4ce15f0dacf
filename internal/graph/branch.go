package graph

// Semantic branching with Boolean constraint propagation (Horrocks and
// Patel-Schneider, "Optimizing Description Logic Subsumption"). Every choice is
// between a statement and its opposite, so no two branches share a model.

import "github.com/xacml-reasoner/reasoner/internal/graph/rules"

// A decision says that x has a term, or, if y is a node, that x is or is not y.
type decision struct {
	x, y nodeID
	term term
	same bool
}

func (d decision) opposite() decision { return decision{d.x, d.y, d.term.Not(), !d.same} }

type branch struct {
	decision
	before checkpoint
}

// assume opens a new level, and returns the set that holds only it.
func (g *graph) assume(d decision) dep {
	g.branches = append(g.branches, branch{d, g.checkpoint()})
	g.deps = append(g.deps, depNode{level: int32(len(g.branches) - 1)})
	return dep(len(g.deps) - 1)
}

func (g *graph) decide(d decision) { g.assert(d, g.assume(d)) }

func (g *graph) assert(d decision, why dep) {
	switch {
	case d.y == noNode:
		g.add(d.x, d.term, why, certain)
	case d.same:
		g.merge(d.x, d.y, why)
	default:
		g.separate([]nodeID{d.x, d.y}, why)
	}
}

// choose makes a choice for the first fact in line, or passes it if it needs none.
func (g *graph) choose() {
	id := g.choices.items[g.choices.head]
	f := *g.fact(id)
	var d decision
	if !g.nodes[f.node].dead {
		switch r := g.rule(f.term); r.Kind {
		case rules.Or:
			if g.simplify(id) {
				d = decision{x: f.node, term: g.bestDisjunct(f.node, r.Operands)}
			}
		case rules.Choice:
			if !g.has(f.node, r.Filler) && !g.has(f.node, r.Filler.Not()) {
				d = decision{x: f.node, term: r.Filler.Not()}
			}
		default:
			d = g.enforceLimit(id)
		}
	}
	if d.x == noNode {
		g.choices.head++
	} else {
		g.decide(d)
	}
}

// simplify adds the last open operand of a disjunction, or fails if there is
// none. It reports whether the disjunction needs a choice.
func (g *graph) simplify(id factID) bool {
	f := *g.fact(id)
	operands := g.rule(f.term).Operands
	last, open := rules.Bottom, 0
	for _, t := range operands {
		if g.has(f.node, t) {
			return false
		}
		if !g.has(f.node, t.Not()) {
			last = t
			open++
		}
	}
	if open > 1 {
		return true
	}
	d := f.dep
	for _, t := range operands {
		if t != last {
			d = g.union(d, g.why(f.node, t.Not()))
		}
	}
	g.add(f.node, last, d, certain)
	return false
}

// bestDisjunct prefers the operand that has failed least often, and then the one
// that is likely to add least to the graph.
func (g *graph) bestDisjunct(x nodeID, operands []term) term {
	best, lowest := rules.Bottom, 0
	for _, t := range operands {
		if g.has(x, t.Not()) {
			continue
		}
		if cost := g.failures[t]*int(len(kindCost)) + kindCost[g.rule(t).Kind]; best == rules.Bottom || cost < lowest {
			best, lowest = t, cost
		}
	}
	return best
}

var kindCost = [...]int{
	rules.Inert: 0, rules.NotSelf: 0, rules.Only: 1, rules.AtMost: 2, rules.Or: 3, rules.Atom: 3,
	rules.And: 4, rules.Self: 5, rules.AtLeast: 5, rules.Nominal: 6, rules.Doubt: 7,
}

func (g *graph) noteFailure(d decision) {
	if d.y == noNode {
		g.failures[d.term]++
	}
}
