package graph

// Each fact keeps its proof, so that a clash can be traced to the choices and
// facts behind it. The proofs share their steps, which are numbered in the order
// in which they were taken.
//
// What holds of every individual takes no step. Nor does a conjunction or
// disjunction that follows from one fact of the same node, so that a lemma names
// that fact once rather than each clause that it brings.

// A dep is a proof, as an index into graph.deps.
type dep int32

const (
	// certain is the empty proof.
	certain dep = 0
	// strictness is the choice to look only for models that are beyond doubt.
	strictness dep = 1
)

// The levels below those of graph.branches, which count from 0.
const (
	noLevel     = -2
	strictLevel = -1
)

type stepKind uint8

const (
	joint   stepKind = iota // both left and right
	given                   // a choice, or a premise of the question
	derived                 // a fact that follows from left
	refuted                 // the same, but it took a search to show
	birth                   // the making of successors, for the reason left
)

// A proofStep concludes that node has term, or with noNode something else.
type proofStep struct {
	left, right dep
	level       int32 // of the latest choice in the proof
	node        nodeID
	term        term
	kind        stepKind
	marked      bool
}

func (g *graph) prove(s proofStep) dep {
	g.deps = appendDoubling(g.deps, s)
	return dep(len(g.deps) - 1)
}

func (g *graph) level(d dep) int32 { return g.deps[d].level }

func (g *graph) union(a, b dep) dep {
	switch {
	case a == certain || a == b:
		return b
	case b == certain:
		return a
	}
	return g.prove(proofStep{kind: joint, left: a, right: b, level: max(g.level(a), g.level(b))})
}

// premise returns the proof of a fact that is given with no choice.
func (g *graph) premise(x nodeID, t term) dep {
	return g.prove(proofStep{kind: given, node: x, term: t, level: noLevel})
}

func (g *graph) infer(kind stepKind, x nodeID, t term, from dep) dep {
	return g.prove(proofStep{kind: kind, left: from, node: x, term: t, level: g.level(from)})
}

func (g *graph) fail(d dep) {
	if !g.clashed {
		g.clashed, g.clash = true, d
	}
}

// levelsIn returns the levels of the choices in d, latest first.
func (g *graph) levelsIn(d dep) (levels []int32) {
	mark := func(d dep) { g.deps[d].marked = g.level(d) != noLevel }
	for mark(d); d != certain; d-- {
		if s := &g.deps[d]; s.marked {
			s.marked = false
			if s.kind == given {
				levels = append(levels, s.level)
			}
			mark(s.left)
			mark(s.right)
		}
	}
	return levels
}
