package lint

// A finding about a constant stands without a witness. Where the constant makes a
// difference, two requests that differ only in it show what that is.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// contrast returns a request with the first values for a comparison's attribute and one with
// the second values, which get different decisions. It returns none if that is not quickly found.
func (p *pass) contrast(c *comparison, first, second []xacml.Value) []finding.Witness {
	if c.attribute == nil || !p.explains() {
		return nil
	}
	one, other := p.swap(c, first, second)
	if one == nil {
		other, one = p.swap(c, second, first)
	}
	if one == nil {
		return nil
	}
	return []finding.Witness{p.witness("This request", p.Describe(p.ctx, one)), p.witness("But this one", p.Describe(p.ctx, other))}
}

// swap looks for a request with some values that the comparison's node decides,
// and that is decided differently with others in their place.
func (p *pass) swap(c *comparison, from, to []xacml.Value) (before, after *xacml.Request) {
	a := *c.attribute
	swapped := func(r *xacml.Request) *xacml.Request { return replaced(r, a, from, to) }
	goal := engine.Goal{When: dl.Top, Replay: func(r *xacml.Request) (bool, *xacml.Cause) { return p.differ(r, swapped(r)), nil }}
	for _, v := range from {
		goal.When = p.Store.And(goal.When, p.has(a, v))
	}
	concepts := []dl.Concept{goal.When, p.Store.Or(p.decides(c.node, xacml.Permit), p.decides(c.node, xacml.Deny))}
	for i := range c.beside {
		concepts = append(concepts, p.Translator().Match(&c.beside[i]).True)
	}
	for _, v := range to {
		if !slices.ContainsFunc(from, v.Equal) {
			concepts = append(concepts, p.has(a, v).Not())
		}
	}
	// Another value that passes the same test would hide the difference.
	for _, most := range []dl.Concept{p.holding(a, 0, len(from)), dl.Top} {
		if given := p.sample(goal, append(concepts, most)); given != nil {
			after = swapped(given)
			if p.admitted(after) && p.differ(p.Complete(given), p.Complete(after)) {
				return given, after
			}
		}
	}
	return nil, nil
}

// sample is Find with a single try.
func (p *pass) sample(goal engine.Goal, concepts []dl.Concept) *xacml.Request {
	model := p.Possible(p.ctx, concepts...)
	if model.Answer != tableau.Yes {
		return nil
	}
	given, err := p.Vocabulary.Request(model.Bags)
	if err != nil {
		return nil
	}
	if ok, _ := p.Confirm(p.ctx, goal, given); !ok {
		return nil
	}
	return p.Shrink(p.ctx, goal, given)
}

func (p *pass) differ(a, b *xacml.Request) bool {
	one, other := p.evaluator.Evaluate(a), p.evaluator.Evaluate(b)
	return one.Unknown == nil && other.Unknown == nil && one.Decision != other.Decision
}

// replaced returns a request in which an attribute has some values in place of others.
func replaced(r *xacml.Request, a xacml.Attribute, from, to []xacml.Value) *xacml.Request {
	result := &xacml.Request{Bags: slices.Clone(r.Bags), Content: r.Content}
	isOld := func(v xacml.Value) bool { return slices.ContainsFunc(from, v.Equal) }
	for i, bag := range result.Bags {
		if encode.WithoutIssuer(bag.Attribute) == encode.WithoutIssuer(a) && slices.ContainsFunc(bag.Values, isOld) {
			result.Bags[i].Values = append(slices.DeleteFunc(slices.Clone(bag.Values), isOld), to...)
		}
	}
	result.Bags = slices.DeleteFunc(result.Bags, func(b xacml.Bag) bool { return len(b.Values) == 0 })
	return result
}
