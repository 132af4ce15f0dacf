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
	// Plain asks, with Regions, for a shorter list where that one is long.
	Plain bool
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
				change.Regions = c.regions(ctx, change)
			}
			if opts.Plain && !c.wide {
				change.Plain = regions.ListPlain(ctx, c.Prover, change.Regions, c.parts(t)...)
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

func (c *comparer) change(ctx context.Context, t Transition, example *engine.Example) Change {
	change := Change{
		Transition: t, Suggestions: c.Suggest(ctx, example, dl.Top),
		OldWitness: engine.Witnessed(example, c.evaluators[before]), Witness: engine.Witnessed(example, c.evaluators[after]),
	}
	if t.From == t.To {
		change.Dropped, change.Added = c.directives.changed([2]xacml.Result{change.OldWitness.Result, change.Witness.Result})
	}
	return change
}
