// Package graph decides SROIQ(D) with a completion graph, after Horrocks and
// Sattler, "A Tableau Decision Procedure for SHOIQ", and Horrocks, Kutz and
// Sattler, "The Even More Irresistible SROIQ".
//
// The graph is a forest. Its roots are the individuals, which may be joined in
// any way, and below them hang trees of anonymous nodes. All that is added goes
// on the end of a slice, so that the slices serve both as queues of work and as
// the trail by which a choice is undone.
package graph

import (
	"context"

	"github.com/xacml-reasoner/reasoner/internal/graph/rules"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

type (
	term   = rules.Term
	role   = rules.Role
	nodeID int32
	factID int32
)

// The zero node and the zero fact are never used, and stand for none.
const (
	noNode nodeID = 0
	noFact factID = 0
)

type node struct {
	label []factID
	// These are parts of the label.
	pushers, atLeast, atMost []factID
	clauses                  []factID // those that may need a choice
	groups                   []factID
	arcs                     []arc
	hash                     uint64 // of the label

	parent     nodeID
	mergedInto nodeID
	mergedFor  dep
	examined   int32 // how many of atLeast have gone to graph.wanted
	stamp      uint32
	inCut      int32
	filler     term // what it was made to have
	opened     bool // its clauses have gone to graph.choices
	root       bool
	data       bool
	dead       bool

	// These are as the last round of blocking left them. A node that is blocked
	// with no blocker is below one that is, or has a model in the cache.
	blocked bool
	blocker nodeID
	// changed is the full round after which its label, edges or place last changed,
	// and checked the one in which its blocker was last found to fit.
	changed, checked int
	// upward holds the number restrictions that its parent counts towards.
	upward []term
}

type graph struct {
	*shared
	nodes   []node
	buckets []factID
	owners  []nodeID // by the number of the individual
	groups  int32

	facts   queue[fact]
	edges   queue[edge]
	limits  queue[factID] // at-most restrictions to check
	choices queue[factID] // facts that may need a choice
	wanted  queue[factID] // at-least restrictions to satisfy
	values  queue[nodeID] // nodes whose data values have changed
	wide    []factID      // at-least restrictions with one successor to stand for all
	doubts  []source.Diagnostic
	changes []change

	deps     []proofStep
	branches []branch
	base     checkpoint
	clashed  bool
	clash    dep
	clashes  int // in this question

	// detached says that the graph leaves out the individuals. If one turns out
	// to matter, it sets needsIndividuals and gives up.
	detached, needsIndividuals bool
	// strict makes a Doubt term a clash.
	strict   bool
	useCache bool
	ctx      context.Context

	stamp    uint32
	blockers blockerIndex
	// The next round starts at busy, unless the graph has grown well past
	// lastFull, its size at the last full round.
	busy, lastFull nodeID
	rounds         int // the full ones so far
	neighbours     []arc
}

func newGraph(s *shared) *graph {
	g := &graph{shared: s, nodes: make([]node, 1), buckets: make([]factID, 256)}
	g.facts.items, g.facts.head = make([]fact, 1), 1
	g.deps = []proofStep{certain: {level: noLevel}, strictness: {kind: given, level: strictLevel}}
	g.base = g.checkpoint()
	return g
}

func (g *graph) rule(t term) *rules.Rule { return &g.program.Rules[t] }

// newNode adds a child of parent, or with noNode a root. It takes over the
// memory of the last node to be undone in that place.
func (g *graph) newNode(parent nodeID, data bool) nodeID {
	x := nodeID(len(g.nodes))
	if int(x) < cap(g.nodes) {
		g.nodes = g.nodes[:x+1]
	} else {
		g.nodes = appendDoubling(g.nodes, node{})
	}
	n := &g.nodes[x]
	n.parent, n.root, n.data, n.blocked = parent, parent == noNode, data, false
	n.opened, n.blocker = n.root, noNode
	if !data {
		g.record(x, rules.Top, certain)
	}
	return x
}

// current returns the node that x has been merged into, or x.
func (g *graph) current(x nodeID) nodeID {
	for g.nodes[x].mergedInto != noNode {
		x = g.nodes[x].mergedInto
	}
	return x
}

func (g *graph) isChild(y, x nodeID) bool { return !g.nodes[y].root && g.nodes[y].parent == x }
