package graph

import "github.com/xacml-reasoner/reasoner/internal/graph/rules"

// addIndividuals gives a root to each individual that has none.
func (g *graph) addIndividuals() {
	for _, t := range g.program.Individuals[len(g.owners):] {
		x := g.newNode(noNode, g.rule(t).Variable)
		g.owners = append(g.owners, x)
		g.record(x, t, g.premise(x, t))
	}
}

// owner returns the node of a nominal. A detached graph has none, and gives up.
func (g *graph) owner(nominal term) (nodeID, bool) {
	if g.detached {
		g.needsIndividuals = true
		return noNode, false
	}
	return g.current(g.owners[g.rule(nominal).N]), true
}

// identify is the o-rule: two nodes with one nominal are merged.
func (g *graph) identify(f fact) {
	if owner, ok := g.owner(f.term); ok && owner != f.node && !g.clashed {
		g.merge(f.node, owner, g.union(f.dep, g.why(owner, f.term)))
	}
}

// toIndividual reports whether an at-least restriction is ∃R.{a}.
func (g *graph) toIndividual(r *rules.Rule) bool {
	return r.N == 1 && g.rule(r.Filler).Kind == rules.Nominal
}

// linkToIndividual satisfies ∃R.{a} without making a node only to merge it.
func (g *graph) linkToIndividual(f fact, r *rules.Rule) {
	if owner, ok := g.owner(r.Filler); ok {
		g.link(f.node, owner, r.Role, g.union(f.dep, g.why(owner, r.Filler)))
	}
}

// promote is the NN-rule. A tree node can stand for infinitely many members of
// the model, so a root can count it only if it is the root's own child. Any
// other becomes a root itself, and then stands for exactly one.
//
// Horrocks and Sattler guess how many such nominals there are. As in Motik,
// Shearer and Horrocks, "Hypertableau Reasoning for Description Logics", they are
// made here one by one, and the limit that called for them bounds how many last.
func (g *graph) promote(x nodeID) {
	n := g.alter(x)
	n.root, n.examined = true, 0 // its parent can no longer serve as a successor
	n.changed = g.rounds
	for _, f := range n.atMost {
		g.recheckLimit(f)
	}
	g.open(x)
}
