package graph

// Labels. All the facts of a graph are in one hash table, whose chains have the
// newest first, so that undoing a fact is unlinking a head.

import "github.com/xacml-reasoner/reasoner/internal/graph/rules"

// A fact says that a node has a term. A negative term numbers a group of nodes
// that differ from each other.
type fact struct {
	node   nodeID
	term   term
	dep    dep
	next   factID // in the hash chain
	queued int32  // where it was last put in graph.limits
}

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
