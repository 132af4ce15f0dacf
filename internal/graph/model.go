package graph

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/graph/rules"
)

// A Model is the individual of a question in some model, with its neighbours.
type Model struct {
	Classes    []dl.Concept
	Neighbours []Neighbour
}

// A Neighbour is an individual or a value that some Roles lead to.
type Neighbour struct {
	Roles   []dl.Role
	Classes []dl.Concept
	Literal *dl.Literal
}

// Model is Satisfiable, but gives the model too.
func (r *Reasoner) Model(ctx context.Context, concepts []dl.Concept) Result {
	q := question{terms: r.terms(concepts), tracked: true, listed: true}
	composite := r.compositeRoles(q.terms)
	q.terms = append(q.terms, r.program.Decide, r.program.DecideNeighbours())
	for _, role := range composite {
		q.terms, q.noCache = append(q.terms, r.program.Reach(role).Start), true
	}
	o := r.solve(ctx, q)
	result := r.result(o)
	result.Core = slices.DeleteFunc(result.Core, func(i int) bool { return i >= len(concepts) })
	if o.status == Satisfiable {
		g := o.graph
		result.Model = g.readModel(o.root, composite)
		if len(g.doubts) > 0 {
			return Result{Status: Stopped, Reason: g.doubts[0]}
		}
	}
	return result
}

// compositeRoles returns the roles that the terms restrict and that are not simple.
func (r *Reasoner) compositeRoles(terms []term) (roles []role) {
	seen := map[term]bool{}
	for stack := slices.Clone(terms); len(stack) > 0; {
		t := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if seen[t] {
			continue
		}
		seen[t] = true
		rule := &r.program.Rules[t]
		stack = append(stack, rule.Operands...)
		if !r.program.Simple(rule.Role) && r.program.Roles[rule.Role].Source != dl.TopRole && !slices.Contains(roles, rule.Role) {
			roles = append(roles, rule.Role)
		}
	}
	return roles
}

func (g *graph) readModel(root nodeID, composite []role) *Model {
	owners, values := []nodeID{root}, map[nodeID]dl.Literal{}
	if g.sharesValues() {
		owners = g.roots()
	}
	g.assignValues(owners, values)
	m := &Model{Classes: g.classes(root)}
	place := map[nodeID]int{}
	relate := func(y nodeID, r role) {
		i, ok := place[y]
		if !ok {
			i, place[y] = len(m.Neighbours), len(m.Neighbours)
			m.Neighbours = append(m.Neighbours, Neighbour{Classes: g.classes(y)})
			if literal, ok := values[y]; ok {
				m.Neighbours[i].Literal = &literal
			}
		}
		m.Neighbours[i].Roles = append(m.Neighbours[i].Roles, g.program.Roles[r].Source)
	}
	for _, a := range g.nodes[root].arcs {
		for _, r := range g.program.Roles[a.role].Supers {
			if y := &g.nodes[a.to]; !y.dead && (!y.blocked || !g.foreign(a.to, root)) && g.program.Roles[r].Source != dl.TopRole {
				relate(a.to, r)
			}
		}
	}
	for _, r := range composite {
		for y := nodeID(1); int(y) < len(g.nodes); y++ {
			if n := &g.nodes[y]; !n.dead && (n.root || !g.nodes[n.parent].blocked) && g.has(y, g.program.Reach(r).Mark) {
				relate(y, r)
			}
		}
	}
	return m
}

// classes returns the named classes in the label of x, in order.
func (g *graph) classes(x nodeID) (classes []dl.Concept) {
	g.eachClass(x, func(class dl.Concept, _ dep) { classes = append(classes, class) })
	slices.Sort(classes)
	return classes
}

func (g *graph) eachClass(x nodeID, visit func(dl.Concept, dep)) {
	for _, id := range g.nodes[x].label {
		f := g.fact(id)
		for _, class := range g.program.Classes[f.term] {
			visit(class, f.dep)
		}
	}
}

// excludes reports whether the finished graph shows that x is not in the class t.
func (g *graph) excludes(x nodeID, t term) bool {
	return g.has(x, t.Not()) || g.rule(t).Kind == rules.Atom && !g.has(x, t)
}
