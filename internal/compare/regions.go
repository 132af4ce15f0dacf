package compare

// All the requests of a change. Where a request may have any number of thousands of
// values, each rule of a large policy bears on each region, and no list is short or
// complete. Then only the requests near the witnesses are listed.

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/link"
	"github.com/xacml-reasoner/reasoner/internal/regions"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func (c *comparer) regions(ctx context.Context, change Change) *regions.Set {
	witness := engine.Given(change.Witness.Example)
	if !c.wide || c.near(witness) == dl.Top {
		return regions.List(ctx, c.Prover, c.parts(change.Transition)...)
	}
	goal := engine.Goal{Replay: c.replay(change.Transition)}
	parts := []dl.Concept{c.Store.And(c.near(witness), c.made(change.Transition))}
	for _, sample := range c.samples {
		if confirmed, _ := c.Confirm(ctx, goal, sample); confirmed {
			parts = append(parts, c.Store.And(c.near(sample), c.made(change.Transition)))
		}
	}
	slices.Sort(parts)
	set := regions.List(ctx, c.Prover, slices.Compact(parts)...)
	set.Partial, set.Count = true, nil
	return set
}

// near returns the requests that have, of each attribute with many values, only values of the given requests.
func (c *comparer) near(requests ...*xacml.Request) dl.Concept {
	var bounds []dl.Concept
	for _, a := range c.Vocabulary.Attributes() {
		if !link.IsText(a.DataType) || len(c.Vocabulary.Values(a)) <= manyValues {
			continue
		}
		var own []xacml.Value
		for _, r := range requests {
			for _, bag := range r.Bags {
				if bag.Attribute.Issuer = ""; bag.Attribute == a {
					own = append(own, bag.Values...)
				}
			}
		}
		bounds = append(bounds, c.Store.Only(c.Vocabulary.Select(a).Role, c.anyOf(own)))
	}
	return c.Store.And(bounds...)
}

// anyOf returns the filler of some values.
func (n *narrower) anyOf(values []xacml.Value) dl.Concept {
	var fillers []dl.Concept
	for _, v := range values {
		if filler, err := n.Vocabulary.Filler(dl.OpEqual, v); err == nil {
			fillers = append(fillers, filler)
		}
	}
	return n.Store.Or(fillers...)
}
