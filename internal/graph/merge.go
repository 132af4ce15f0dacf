package graph

// merge makes x and y one node. A root outlives a tree node, and else the older
// outlives the newer. The tree below the loser is pruned, to be grown again
// from the survivor as needed: keeping it could go on for ever.
func (g *graph) merge(x, y nodeID, why dep) {
	if a, b := &g.nodes[x], &g.nodes[y]; a.root && !b.root || a.root == b.root && x < y {
		x, y = y, x
	}
	if d, differ := g.different(x, y); differ {
		g.fail(g.union(why, d))
		return
	}
	if g.nodes[y].data && !g.nodes[y].root && g.nodes[x].parent != g.nodes[y].parent {
		g.promote(y) // a key has found that two individuals share a value
	}
	g.prune(x)
	loser := &g.nodes[x]
	loser.mergedInto, loser.mergedFor = y, why
	for _, f := range loser.label {
		g.add(y, g.fact(f).term, g.fact(f).dep, why)
	}
	for _, f := range loser.groups {
		g.record(y, g.fact(f).term, g.union(g.fact(f).dep, why))
	}
	for _, a := range loser.arcs {
		if a.to == x {
			g.link(y, y, a.role, g.union(a.dep, why))
		} else if !g.nodes[a.to].dead {
			g.link(y, a.to, a.role, g.union(a.dep, why))
		}
	}
}

// prune kills x and the tree below it.
func (g *graph) prune(x nodeID) {
	for stack := []nodeID{x}; len(stack) > 0; {
		x, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if g.nodes[x].dead {
			continue
		}
		g.alter(x).dead = true
		for _, a := range g.nodes[x].arcs {
			if g.isChild(a.to, x) {
				stack = append(stack, a.to)
			}
		}
	}
}

// separate says that the nodes differ from each other.
func (g *graph) separate(nodes []nodeID, why dep) {
	g.groups++
	for _, x := range nodes {
		g.record(x, term(-g.groups), why)
	}
}

// different reports whether x and y are known to differ, and why.
func (g *graph) different(x, y nodeID) (dep, bool) {
	mine, theirs := g.sharedGroup(x, y)
	if mine == noFact {
		return certain, false
	}
	return g.union(g.fact(mine).dep, g.fact(theirs).dep), true
}

func (g *graph) apart(x, y nodeID) bool {
	f, _ := g.sharedGroup(x, y)
	return f != noFact
}

func (g *graph) sharedGroup(x, y nodeID) (factID, factID) {
	if len(g.nodes[y].groups) < len(g.nodes[x].groups) {
		x, y = y, x
	}
	for _, f := range g.nodes[x].groups {
		if other := g.find(y, g.fact(f).term); other != noFact {
			return f, other
		}
	}
	return noFact, noFact
}
