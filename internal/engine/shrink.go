package engine

import (
	"context"
	"maps"
	"slices"

	"github.com/xacml-reasoner/reasoner/xacml"
)

// Shrink takes values out of a confirmed request for as long as it stays one. It
// also puts in place of a value one that it implies, which implies fewer.
func (p *Prover) Shrink(ctx context.Context, goal Goal, given *xacml.Request) *xacml.Request {
	for shrunk := true; shrunk; {
		shrunk = false
		for _, category := range slices.Sorted(maps.Keys(given.Content)) {
			smaller := &xacml.Request{Bags: given.Bags, Content: maps.Clone(given.Content)}
			delete(smaller.Content, category)
			if ok, _ := p.Confirm(ctx, goal, smaller); ok {
				given, shrunk = smaller, true
			}
		}
		for b := range given.Bags {
			for v := len(given.Bags[b].Values) - 1; v >= 0; v-- {
				for _, values := range p.reductions(given.Bags[b], v) {
					smaller := &xacml.Request{Bags: slices.Clone(given.Bags), Content: given.Content}
					smaller.Bags[b].Values = values
					if ok, _ := p.Confirm(ctx, goal, smaller); ok {
						given, shrunk = smaller, true
						break
					}
				}
			}
		}
	}
	bags := slices.DeleteFunc(slices.Clone(given.Bags), func(b xacml.Bag) bool { return len(b.Values) == 0 })
	return &xacml.Request{Bags: bags, Content: given.Content}
}

// reductions returns the values of a bag without the one at an index, and with something less in its place.
func (p *Prover) reductions(bag xacml.Bag, index int) [][]xacml.Value {
	all := [][]xacml.Value{slices.Delete(slices.Clone(bag.Values), index, index+1)}
	implied := p.implied(bag.Attribute, bag.Values[index])
	for _, v := range implied {
		if len(p.implied(bag.Attribute, v)) < len(implied) {
			all = append(all, slices.Replace(slices.Clone(bag.Values), index, index+1, v))
		}
	}
	return all
}
