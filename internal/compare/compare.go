// Package compare finds every way in which two policies differ, as in section 6.1
// of Kolovski, Hendler and Parsia, "Analyzing Web Access Control Policies": for
// each pair of decisions, is some request in the old policy's map of the first
// and in the new policy's map of the second?
//
// Asked so of two long policies, that question has the solver find out again that
// their common parts agree. So the two are aligned first, and each question is
// confined to the requests that reach an edit.
package compare

import (
	"cmp"
	"context"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/regions"
	"github.com/xacml-reasoner/reasoner/internal/verify"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// The sides, which index the world's policies and whatever comes in twos.
const (
	before = 0
	after  = 1
)

// Options say what to find out beyond the relation and a witness of each change.
type Options struct {
	// Regions asks for all the requests of each change.
	Regions bool
	// Properties asks for verdicts on the new policy for those properties of the .dl
	// files that are not about changes. Those that are always get one.
	Properties bool
	// Subsumes asks, for each of these decisions, whether the new policy gives it wherever the old one does.
	Subsumes []xacml.Decision
	// Incompatible asks whether no request is permitted or denied by both.
	Incompatible bool
}

// Run compares the world's first policy, the old one, with its second. Its only error is that of ctx.
func Run(ctx context.Context, w *engine.World, opts Options) (*Result, error) {
	c := newComparer(ctx, w)
	result := &Result{Changes: []Change{}, Unknown: []Undecided{}, Properties: []verify.Result{}}
	for _, t := range transitions() {
		switch finding := c.find(ctx, dl.Top, t); finding.Answer {
		case tableau.Yes:
			change := c.change(ctx, t, finding.Example)
			if opts.Regions {
				change.Regions = regions.List(ctx, c.Prover, c.parts(t)...)
			}
			result.Changes = append(result.Changes, change)
		case tableau.Unknown:
			result.Unknown = append(result.Unknown, Undecided{t, finding.Reason})
		case tableau.No:
			c.impossible[t] = true
		}
	}
	result.Relation = result.relation()
	for _, d := range opts.Subsumes {
		result.Properties = append(result.Properties, c.subsumes(ctx, d))
	}
	if opts.Incompatible {
		result.Properties = append(result.Properties, c.incompatible(ctx))
	}
	verdicts, err := c.properties(ctx, opts.Properties)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	result.Properties = append(result.Properties, verdicts...)
	return result, nil
}

type comparer struct {
	*narrower
	difference
	roots      [2]*xacml.Policy
	evaluators [2]*xacml.Evaluator
	impossible map[Transition]bool
}

func newComparer(ctx context.Context, w *engine.World) *comparer {
	c := &comparer{narrower: newNarrower(w), impossible: map[Transition]bool{}}
	for side := range c.roots {
		c.roots[side] = w.Policies[side].Root
		c.evaluators[side] = c.evaluator(c.roots[side])
	}
	c.difference = c.policies(ctx, c.roots)
	return c
}

// parts returns concepts that hold, between them, just the requests that make a transition.
func (c *comparer) parts(t Transition) []dl.Concept {
	made, sites := c.Store.And(c.whole[before].Decision(t.From), c.whole[after].Decision(t.To)), c.sites
	if t.From == t.To {
		if made = c.Store.And(made, c.directives.differ(question{c.roots, t.From})); c.directives.shared {
			sites = []dl.Concept{dl.Top}
		}
	}
	if made == dl.Bottom || c.impossible[t] {
		return nil
	}
	parts := make([]dl.Concept, len(sites))
	for i, site := range sites {
		parts[i] = c.Store.And(site, made)
	}
	return parts
}

// find looks for a request in when that makes one of the transitions.
func (c *comparer) find(ctx context.Context, when dl.Concept, wanted ...Transition) engine.Finding {
	result := engine.Finding{Answer: tableau.No}
	for _, t := range wanted {
		for _, part := range c.parts(t) {
			switch finding := c.Find(ctx, engine.Goal{When: when, Where: part, Replay: c.replay(t)}); {
			case finding.Answer == tableau.Yes:
				if t.From == t.To {
					finding.Example = c.visible(ctx, when, t, finding.Example)
				}
				return finding
			case result.Answer == tableau.No:
				result = finding
			}
		}
	}
	return result
}

// replay asks both evaluators whether a request makes a transition.
func (c *comparer) replay(t Transition) func(*xacml.Request) (bool, *xacml.Cause) {
	return func(r *xacml.Request) (bool, *xacml.Cause) {
		var results [2]xacml.Result
		var cause *xacml.Cause
		for side, wanted := range [...]xacml.Decision{t.From, t.To} {
			result := c.evaluators[side].Evaluate(r)
			switch results[side] = result; {
			case result.Unknown != nil:
				cause = result.Unknown
			case result.Decision != wanted:
				return false, nil
			case t.From == t.To && result.Doubt != nil:
				cause = result.Doubt
			}
		}
		if cause != nil || t.From != t.To {
			return cause == nil, cause
		}
		dropped, added := c.directives.changed(results)
		return len(dropped)+len(added) > 0, nil
	}
}

func (c *comparer) change(ctx context.Context, t Transition, example *engine.Example) Change {
	change := Change{
		Transition: t, Suggestions: c.Suggest(ctx, example, dl.Top),
		OldWitness: engine.Witnessed(example, c.evaluators[before]), Witness: engine.Witnessed(example, c.evaluators[after]),
	}
	if t.From == t.To {
		change.Dropped, change.Added = c.changed(example.Request)
	}
	return change
}
