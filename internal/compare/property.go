package compare

// Questions about two policies that have a verdict: the paper's subsumption,
// incompatibility and change verification.

import (
	"context"
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/props"
	"github.com/xacml-reasoner/reasoner/internal/verify"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// properties checks those of the .dl files, in order: all, or only those about changes.
func (c *comparer) properties(ctx context.Context, all bool) (results []verify.Result, err error) {
	var ordinary []verify.Result
	if all {
		if ordinary, err = verify.All(ctx, c.World, after, verify.Options{}); err != nil {
			return nil, err
		}
	}
	for _, p := range c.Scope.Properties {
		if p.Mode == dlang.NeverChanges {
			results = append(results, c.neverChanges(ctx, p))
		} else if all {
			results, ordinary = append(results, ordinary[0]), ordinary[1:]
		}
	}
	return results, nil
}

func (c *comparer) neverChanges(ctx context.Context, p props.Property) verify.Result {
	when := c.Link.Own(p.When)
	// "To Permit" is about new access. Only the same decisions on both sides forbid other directives.
	symmetric := slices.Equal(slices.Compact(slices.Sorted(slices.Values(p.Decisions))), slices.Compact(slices.Sorted(slices.Values(p.To))))
	forbidden := slices.DeleteFunc(transitions(), func(t Transition) bool {
		return !slices.Contains(p.Decisions, t.From) || !slices.Contains(p.To, t.To) || t.From == t.To && !symmetric
	})
	r := c.verdict(ctx, when, c.find(ctx, when, forbidden...))
	r.Name, r.Position, r.Text = p.Name, p.Position, p.Text
	r.Vacuous = r.Verdict == verify.Holds && c.Possible(ctx, when).Answer == tableau.No
	return r
}

func (c *comparer) subsumes(ctx context.Context, d xacml.Decision) verify.Result {
	forbidden := slices.DeleteFunc(transitions(), func(t Transition) bool { return t.From != d || t.To == d })
	r := c.verdict(ctx, dl.Top, c.find(ctx, dl.Top, forbidden...))
	r.Name, r.Text = "subsumes-"+d.String(), fmt.Sprintf("the new policy gives %s wherever the old one does", d)
	r.Position = c.Policies[after].Root.Position
	r.Vacuous = r.Verdict == verify.Holds && c.Possible(ctx, c.whole[before].Decision(d)).Answer == tableau.No
	return r
}

func (c *comparer) incompatible(ctx context.Context) verify.Result {
	effects := []xacml.Decision{xacml.Permit, xacml.Deny}
	goal := engine.Goal{
		Where: c.Store.And(c.Gets(&c.Policies[before], effects...), c.Gets(&c.Policies[after], effects...)),
		Replay: func(r *xacml.Request) (bool, *xacml.Cause) {
			if applies, cause := engine.Decides(c.evaluators[before], effects...)(r); !applies {
				return false, cause
			}
			return engine.Decides(c.evaluators[after], effects...)(r)
		},
	}
	r := c.verdict(ctx, dl.Top, c.Find(ctx, goal))
	r.Name, r.Text = "incompatible", "no request is permitted or denied by both policies"
	r.Position = c.Policies[after].Root.Position
	return r
}

// verdict is that on the claim that a search in when finds nothing.
func (c *comparer) verdict(ctx context.Context, when dl.Concept, finding engine.Finding) verify.Result {
	switch finding.Answer {
	case tableau.No:
		return verify.Result{Verdict: verify.Holds}
	case tableau.Yes:
		return verify.Result{
			Verdict: verify.Fails, Suggestions: c.Suggest(ctx, finding.Example, when),
			OldWitness: engine.Witnessed(finding.Example, c.evaluators[before]),
			Witness:    engine.Witnessed(finding.Example, c.evaluators[after]),
		}
	default:
		return verify.Result{Reason: finding.Reason}
	}
}
