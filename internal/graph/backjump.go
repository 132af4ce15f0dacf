package graph

// Backjumping (Horrocks, "Optimising Tableaux Decision Procedures for
// Description Logics"). Each fact knows the choices that it rests on, so that a
// clash undoes the latest choice that had a part in it, not the latest of all.
//
// A set of choices is a tree of unions, which costs nothing to make and is only
// read when there is a clash.

// A dep is a set of choices, as an index into graph.deps.
type dep int32

const (
	// certain is the empty set.
	certain dep = 0
	// strictness is the choice to look only for models that are beyond doubt.
	strictness dep = 1
)

// strictLevel is the level of strictness. Those of graph.branches count from 0.
const strictLevel = -1

// A depNode is the union of left and right, or if they are certain, one choice.
type depNode struct {
	left, right dep
	level       int32
	stamp       uint32
}

func (g *graph) union(a, b dep) dep {
	switch {
	case a == certain || a == b:
		return b
	case b == certain:
		return a
	}
	g.deps = append(g.deps, depNode{left: a, right: b})
	return dep(len(g.deps) - 1)
}

func (g *graph) fail(d dep) {
	if !g.clashed {
		g.clashed, g.clash = true, d
	}
}

// choicesIn returns the members of d.
func (g *graph) choicesIn(d dep) (members []dep) {
	g.stamp++
	for stack := []dep{d}; len(stack) > 0; {
		d, stack = stack[len(stack)-1], stack[:len(stack)-1]
		n := &g.deps[d]
		if d == certain || n.stamp == g.stamp {
			continue
		}
		n.stamp = g.stamp
		if n.left == certain {
			members = append(members, d)
		} else {
			stack = append(stack, n.left, n.right)
		}
	}
	return members
}

// backjump undoes the latest choice behind the clash, and asserts its opposite
// on the strength of the others. It leaves the choices below floor alone, and
// reports whether there was any other.
func (g *graph) backjump(floor int) bool {
	culprits := g.choicesIn(g.clash)
	latest := int32(strictLevel)
	for _, d := range culprits {
		latest = max(latest, g.deps[d].level)
	}
	if int(latest) < floor {
		return false
	}
	b := g.branches[latest]
	g.rewind(b.before)
	others := certain
	for _, d := range culprits {
		if int(d) < b.before.deps {
			others = g.union(others, d)
		}
	}
	g.noteFailure(b.decision)
	g.assert(b.opposite(), others)
	return true
}
