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

// A fact says that a node has a term. A negative term numbers a group of nodes
// that differ from each other.
type fact struct {
	node   nodeID
	term   term
	dep    dep
	next   factID // in the hash chain
	queued int32  // where it was last put in graph.limits
}

// An arc is an edge as one of its ends sees it.
type arc struct {
	to   nodeID
	role role
	dep  dep
}

type edge struct {
	from nodeID
	arc
}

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
	g := &graph{shared: s, nodes: make([]node, 1, 16), buckets: make([]factID, 256)}
	g.facts.items, g.facts.head = make([]fact, 1, 256), 1
	g.deps = []proofStep{certain: {level: noLevel}, strictness: {kind: given, level: strictLevel}}
	g.base = g.checkpoint()
	return g
}

func (g *graph) rule(t term) *rules.Rule { return &g.program.Rules[t] }

func (g *graph) fact(f factID) *fact { return &g.facts.items[f] }

func (g *graph) bucket(x nodeID, t term) *factID {
	// A term and its complement lie side by side: they are looked up together.
	h := (uint64(x)<<32 | uint64(uint32(t>>3))) * 0x9e3779b97f4a7c15
	return &g.buckets[(h>>32+uint64(t&7))&uint64(len(g.buckets)-1)]
}

// find returns the fact that x has t, or noFact.
func (g *graph) find(x nodeID, t term) factID {
	f := *g.bucket(x, t)
	for f != noFact {
		candidate := g.fact(f)
		if candidate.node == x && candidate.term == t {
			break
		}
		f = candidate.next
	}
	return f
}

func (g *graph) has(x nodeID, t term) bool { return t == rules.Top || g.find(x, t) != noFact }

// why returns the reason that x has t. A node has Top for no reason.
func (g *graph) why(x nodeID, t term) dep {
	if t == rules.Top {
		return certain
	}
	return g.fact(g.find(x, t)).dep
}

// add gives x the term t, for reasons a and b.
func (g *graph) add(x nodeID, t term, a, b dep) {
	if g.clashed || g.has(x, t) {
		return
	}
	d := g.union(a, b)
	if g.has(x, t.Not()) {
		g.fail(g.union(d, g.why(x, t.Not())))
		return
	}
	if s := &g.deps[d]; d != certain && (s.node != x || s.term != t && !g.rule(t).Junction()) {
		d = g.infer(derived, x, t, d)
	}
	g.record(x, t, d)
}

func (g *graph) record(x nodeID, t term, d dep) {
	if 2*len(g.facts.items) >= len(g.buckets) {
		g.rehash()
	}
	f, head := factID(len(g.facts.items)), g.bucket(x, t)
	g.facts.push(fact{node: x, term: t, dep: d, next: *head})
	*head = f
	n := &g.nodes[x]
	if t < 0 {
		n.groups = append(n.groups, f)
		return
	}
	n.label = append(n.label, f)
	n.hash, n.changed = n.hash+hashTerm(t), g.rounds
	if !n.root {
		g.busy = min(g.busy, x)
	}
	r := g.program.Use(t)
	if len(r.Pushes) > 0 {
		n.pushers = append(n.pushers, f)
	}
	switch r.Kind {
	case rules.AtLeast:
		n.atLeast = append(n.atLeast, f)
	case rules.AtMost:
		n.atMost = append(n.atMost, f)
	case rules.Or, rules.Choice:
		n.clauses = append(n.clauses, f)
	default:
	}
}

func (g *graph) rehash() {
	g.buckets = make([]factID, 4*len(g.buckets))
	for i := 1; i < len(g.facts.items); i++ {
		f := &g.facts.items[i]
		head := g.bucket(f.node, f.term)
		f.next, *head = *head, factID(i)
	}
}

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

// between returns the arcs of whichever of x and y has fewer, the other node,
// and r as those arcs see it.
func (g *graph) between(x, y nodeID, r role) ([]arc, nodeID, role) {
	if len(g.nodes[y].arcs) < len(g.nodes[x].arcs) {
		return g.nodes[y].arcs, x, r.Inverse()
	}
	return g.nodes[x].arcs, y, r
}

// link adds an edge, unless one with the same role or one below it is there.
func (g *graph) link(x, y nodeID, r role, d dep) {
	arcs, other, seen := g.between(x, y, r)
	for _, a := range arcs {
		if a.to == other && g.program.Sub(a.role, seen) {
			return
		}
	}
	g.edges.push(edge{x, arc{y, r, d}})
	g.nodes[x].arcs = append(g.nodes[x].arcs, arc{y, r, d})
	g.nodes[y].arcs = append(g.nodes[y].arcs, arc{x, r.Inverse(), d})
	g.nodes[x].changed, g.nodes[y].changed = g.rounds, g.rounds
}

// along returns one arc to each living neighbour of x by r that has t. The
// result is good until the next call.
func (g *graph) along(x nodeID, r role, t term) []arc {
	g.stamp++
	found := g.neighbours[:0]
	for _, a := range g.nodes[x].arcs {
		if y := &g.nodes[a.to]; g.program.Sub(a.role, r) && !y.dead && y.stamp != g.stamp && g.has(a.to, t) {
			y.stamp = g.stamp
			found = append(found, a)
		}
	}
	g.neighbours = found
	return found
}
