package graph

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

// These limits stop a graph at one or two gigabytes.
const (
	MaxNodes = 1_000_000
	MaxFacts = 8_000_000
	maxSteps = 3 * MaxFacts
)

// pollInterval is how many cheap steps are taken between looks at the context.
const pollInterval = 512

// A Status is the outcome of a search.
type Status uint8

// The outcomes. Doubtful is a model that may break an axiom beyond the logic.
const (
	Stopped Status = iota
	Satisfiable
	Unsatisfiable
	Doubtful
	// elsewhere says that this graph cannot tell, but another can.
	elsewhere
)

// An outcome is what a search found. With a model, the graph still holds it.
type outcome struct {
	status Status
	reason source.Diagnostic
	core   []int // the terms of the question that clash
	graph  *graph
	root   nodeID
	// identity is why root is the node of the question, which may have been merged.
	identity dep
}

// A question asks for one node with all the terms.
type question struct {
	terms []term
	// tracked asks for the core. Without it, the terms are premises.
	tracked bool
	// listed says that the root's successors will be read.
	listed  bool
	noCache bool
}

// step applies one rule, and reports whether any applied. Nodes are made last,
// so that blocking compares finished labels.
func (g *graph) step() bool {
	switch {
	case !g.values.empty() && (g.wanted.empty() || !g.choices.empty()):
		if x := g.values.pop(); !g.nodes[x].dead {
			g.assignValues([]nodeID{x}, nil)
		}
	case !g.choices.empty():
		g.choose()
	case !g.wanted.empty():
		g.generate(g.wanted.pop())
	default:
		return g.nextRound() || g.enforceKeys()
	}
	return true
}

// settle propagates until there is no more to do, or it must stop.
func (g *graph) settle() error {
	for {
		if len(g.nodes) > MaxNodes || len(g.facts.items) > MaxFacts || len(g.deps) > maxSteps {
			return fmt.Errorf("the model has grown past the limit of %d individuals or %d facts", MaxNodes, MaxFacts)
		}
		select {
		case <-g.ctx.Done():
			return g.ctx.Err()
		default:
		}
		for range pollInterval {
			if g.clashed || g.needsIndividuals || !g.propagate() {
				return nil
			}
		}
	}
}

func stopped(err error) outcome {
	if errors.Is(err, context.DeadlineExceeded) {
		err = errors.New("the time ran out")
	}
	if errors.Is(err, context.Canceled) {
		err = errors.New("the search was cancelled")
	}
	return outcome{status: Stopped, reason: source.Diagnostics(err)[0]}
}

// complete searches until the graph is finished, or every choice from floor up has failed.
func (g *graph) complete(floor int) outcome {
	for {
		switch err := g.settle(); {
		case err != nil:
			return stopped(err)
		case g.needsIndividuals:
			return outcome{status: elsewhere}
		case g.clashed:
			if !g.backjump(floor) {
				return outcome{status: Unsatisfiable}
			}
		case !g.step():
			return outcome{status: Satisfiable, graph: g}
		}
	}
}

// solve answers q on top of the graph's base. It looks first for a model that is
// beyond doubt, and only if doubt had a part in the failure, for any other.
func (g *graph) solve(ctx context.Context, q question) outcome {
	g.ctx, g.useCache = ctx, !q.noCache
	g.strict = g.base.doubts == 0
	o := g.attempt(q)
	if o.status == elsewhere && g.clashed && slices.Contains(g.levelsIn(g.clash), strictLevel) && g.base.branches == 0 {
		g.strict = false
		o = g.attempt(q)
	}
	return o
}

func (g *graph) attempt(q question) outcome {
	g.rewind(g.base)
	g.clashes = 0
	if !g.detached {
		g.addIndividuals()
	}
	root := g.newNode(noNode, false)
	for _, t := range q.terms {
		if q.tracked {
			g.decide(decision{x: root, term: t})
		} else {
			g.add(root, t, g.premise(root, t), certain)
		}
	}
	o := g.complete(len(g.branches))
	switch o.status {
	case Unsatisfiable:
		return g.refutation()
	case Satisfiable:
		for o.root = root; g.nodes[o.root].mergedInto != noNode; o.root = g.nodes[o.root].mergedInto {
			o.identity = g.union(o.identity, g.nodes[o.root].mergedFor)
		}
		g.judge(&o, q)
	default:
	}
	return o
}

// refutation reads the core from the last clash. The clash proves nothing if it
// rests on strictness, or on a choice that was made for the base.
func (g *graph) refutation() outcome {
	o := outcome{status: Unsatisfiable}
	for _, level := range g.levelsIn(g.clash) {
		i := int(level) - g.base.branches
		if i < 0 {
			return outcome{status: elsewhere}
		}
		o.core = append(o.core, i)
	}
	slices.Sort(o.core)
	return o
}

// judge tells a finished graph that is a model from one that may not be.
func (g *graph) judge(o *outcome, q question) {
	listed := noNode
	if q.listed {
		listed = o.root
	}
	g.checkWide(listed)
	switch {
	case g.ctx.Err() != nil && len(g.doubts) > 0:
		*o = stopped(g.ctx.Err())
	case len(g.doubts) > 0:
		o.status, o.reason = Doubtful, g.doubts[0]
	case g.detached:
		g.remember()
	}
}
