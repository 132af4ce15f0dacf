package graph

// Backjumping (Horrocks, "Optimising Tableaux Decision Procedures for
// Description Logics"). A clash undoes the latest choice that had a part in it,
// not the latest of all.
//
// The proof of the clash is read backwards to that choice. The steps that are
// still to be read form a cut: facts that cannot hold together. Where they are
// all about one node, they make a lemma, as in Steigmiller, Liebig and Glimm,
// "Extended Caching, Backjumping and Merging for Expressive Description Logics".

import "slices"

// A cut holds the marked steps of a proof.
type cut struct {
	*graph
	steps  []dep // with some that have since been read
	joints []dep // marked, so that each is opened once
	start  dep   // the step of the choice
	young  int   // how many steps are from start on
	owned  int   // how many nodes have steps, counting noNode
}

// backjump undoes the latest choice behind the clash, and asserts its opposite
// on the strength of the rest. It leaves the choices below floor alone, and
// reports whether there was any other.
func (g *graph) backjump(floor int) bool {
	latest := g.level(g.clash)
	if int(latest) < floor {
		return false
	}
	g.clashes++
	g.age()
	b := g.branches[latest]
	c := cut{graph: g, start: dep(b.before.deps)}
	c.include(g.clash)
	x, asserting := c.readBack()
	older := c.current()
	for _, d := range older {
		c.remove(d)
	}
	for _, d := range c.joints {
		g.deps[d].marked = false
	}
	g.rewind(b.before)
	others := certain
	for _, d := range older {
		if d != c.start {
			others = g.union(others, d)
		}
	}
	g.refute(b.decision, others)
	if asserting != nil && int(x) < len(g.nodes) && !g.nodes[x].dead {
		g.applyLemma(x, asserting)
	}
	return true
}

func (c *cut) include(d dep) {
	for ; d != certain && !c.deps[d].marked; d = c.deps[d].left {
		s := &c.deps[d]
		s.marked = true
		if s.kind != joint {
			c.steps = append(c.steps, d)
			c.count(d, 1)
			c.warm(s.term)
			return
		}
		c.joints = append(c.joints, d)
		c.include(s.right)
	}
}

func (c *cut) remove(d dep) {
	c.deps[d].marked = false
	c.count(d, -1)
}

func (c *cut) count(d dep, change int) {
	if d >= c.start {
		c.young += change
	}
	n := &c.nodes[c.deps[d].node]
	if n.inCut == 0 || n.inCut+int32(change) == 0 {
		c.owned += change
	}
	n.inCut += int32(change)
}

func (c *cut) current() []dep {
	c.steps = slices.DeleteFunc(c.steps, func(d dep) bool { return !c.deps[d].marked })
	return c.steps
}

// readBack moves the cut back to the choice. It learns what a search or a
// successor has shown of each node on the way. It returns the first lemma, if
// any, that has only one term from after the choice, and the node that it is from.
func (c *cut) readBack() (x nodeID, asserting lemma) {
	searched, fromSuccessor := false, false
	for d := c.clash; d >= c.start; d-- {
		s := c.deps[d]
		if !s.marked || s.kind == joint {
			continue
		}
		if c.owned == 1 && s.node != noNode && !c.nodes[s.node].data {
			inherited := s.kind == derived && !c.local(s)
			if first := c.young == 1 && asserting == nil; first || fromSuccessor || searched && inherited {
				if learned := c.learn(c.terms()); first {
					x, asserting = s.node, learned
				}
				searched, fromSuccessor = false, false
			}
		}
		if d > c.start {
			c.remove(d)
			c.include(s.left)
			searched, fromSuccessor = searched || s.kind == refuted, fromSuccessor || s.kind == birth
		}
	}
	return x, asserting
}

// local reports whether the last reason for s is a fact of the same node.
func (c *cut) local(s proofStep) bool {
	reason := c.deps[s.left]
	if reason.kind == joint {
		reason = c.deps[reason.right]
	}
	return reason.node == s.node
}

// terms returns the terms in the cut, latest first.
func (c *cut) terms() lemma {
	steps := c.current()
	slices.Sort(steps)
	terms := make(lemma, 0, len(steps))
	for _, d := range slices.Backward(steps) {
		terms = append(terms, c.deps[d].term)
	}
	return terms
}
