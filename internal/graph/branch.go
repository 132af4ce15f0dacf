package graph

// Semantic branching with Boolean constraint propagation (Horrocks and
// Patel-Schneider, "Optimizing Description Logic Subsumption"). Every choice is
// between a statement and its opposite, so no two branches share a model.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/graph/rules"
)

// A decision says that x has a term, or, if y is a node, that x is or is not y.
type decision struct {
	x, y nodeID
	term term
	same bool
}

type branch struct {
	decision
	before checkpoint
}

// decide opens a new level.
func (g *graph) decide(d decision) {
	g.branches = appendDoubling(g.branches, branch{d, g.checkpoint()})
	choice := proofStep{kind: given, level: int32(len(g.branches) - 1)}
	switch {
	case d.y == noNode:
		choice.node, choice.term = d.x, d.term
		g.add(d.x, d.term, g.prove(choice), certain)
	case d.same:
		g.merge(d.x, d.y, g.prove(choice))
	default:
		g.separate([]nodeID{d.x, d.y}, g.prove(choice))
	}
}

// refute asserts the opposite of a decision that has failed, and of those that
// differ from it only by twins.
func (g *graph) refute(d decision, why dep) {
	switch {
	case d.y == noNode:
		*g.failures.at(d.term)++
		twins, alike := g.twins(d.x, why)
		g.add(d.x, d.term.Not(), g.infer(refuted, d.x, d.term.Not(), why), certain)
		for _, x := range twins {
			g.add(x, d.term.Not(), alike, certain)
		}
	case d.same:
		left, why := g.twins(d.x, why)
		right, why := g.twins(d.y, why)
		g.separate(slices.Concat(left, right, []nodeID{d.x, d.y}), why)
	default:
		g.merge(d.x, d.y, why)
	}
}

// open lets x make its choices, and reports whether it has any.
func (g *graph) open(x nodeID) bool {
	if g.nodes[x].opened {
		return false
	}
	before := len(g.choices.items)
	g.alter(x).opened = true
	for _, id := range g.nodes[x].clauses {
		if !slices.ContainsFunc(g.rule(g.fact(id).term).Operands, func(t term) bool { return g.has(x, t) }) {
			g.choices.push(id)
		}
	}
	return len(g.choices.items) > before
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
				d = decision{x: f.node, term: g.nextDisjunct(f.node, r.Operands)}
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
