package graph

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/graph/kbtest"
)

// maxUnravelled is about how many elements are made for a graph's trees.
const maxUnravelled = 40

// An unravelling reads the model that a finished graph stands for.
type unravelling struct {
	*graph
	model    *kbtest.Interpretation
	roots    map[nodeID]int
	literals map[nodeID]dl.Literal
	copies   []nodeCopy
}

type nodeCopy struct {
	element int
	of      nodeID
}

// unravel adds the model of g to m, and returns the elements of its roots.
func unravel(g *graph, m *kbtest.Interpretation) map[nodeID]int {
	u := unravelling{graph: g, model: m, roots: map[nodeID]int{}, literals: map[nodeID]dl.Literal{}}
	g.assignValues(g.roots(), u.literals)
	for _, x := range g.roots() {
		u.roots[x] = u.copyOf(x)
	}
	limit := len(m.Elements) + maxUnravelled
	for len(u.copies) > 0 {
		c := u.copies[0]
		u.copies = u.copies[1:]
		u.connect(c, g.nodes[c.of].root || len(m.Elements) < limit)
	}
	return u.roots
}

func (u *unravelling) copyOf(x nodeID) int {
	if u.nodes[x].blocked {
		x = u.nodes[x].blocker
	}
	if !u.nodes[x].root {
		u.assignValues([]nodeID{x}, u.literals)
	}
	u.copies = append(u.copies, nodeCopy{len(u.model.Elements), x})
	u.model.Elements = append(u.model.Elements, kbtest.Element{Classes: u.classes(x)})
	return len(u.model.Elements) - 1
}

func (u *unravelling) connect(c nodeCopy, grow bool) {
	n, children := &u.nodes[c.of], map[nodeID]int{}
	for _, a := range n.arcs {
		y, r := &u.nodes[a.to], u.program.Roles[a.role].Source
		switch {
		case y.dead || !n.root && a.to == n.parent:
		case y.data:
			u.model.Assign(c.element, r, u.literals[a.to])
		case a.to == c.of:
			u.model.Relate(c.element, r, c.element)
		case y.root:
			u.model.Relate(c.element, r, u.roots[a.to])
		case y.parent != c.of:
		case !grow:
			u.model.Elements[c.element].Frontier = true
		default:
			if _, ok := children[a.to]; !ok {
				children[a.to] = u.copyOf(a.to)
			}
			u.model.Relate(c.element, r, children[a.to])
		}
	}
}
