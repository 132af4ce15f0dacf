package lint

// A question about a whole policy takes time in proportion to it, so one for each
// rule would be quadratic. Suspects are cleared in groups, which double in size
// for as long as they are clear and are halved when they are not.

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A prover has the questions that several checks ask.
type prover struct {
	*engine.Prover
	ctx context.Context
}

// impossible tells whether it is proved that no request is in all the concepts.
func (p *prover) impossible(concepts ...dl.Concept) bool {
	return slices.Contains(concepts, dl.Bottom) || p.Possible(p.ctx, concepts...).Answer == tableau.No
}

// sift calls examine, in order, for each suspect that a request in when may be in,
// until that returns false. It returns how many suspects are then left.
func (p *prover) sift(when dl.Concept, suspects []dl.Concept, examine func(index int) bool) (left int) {
	for next, size := 0, 1; next < len(suspects) && p.ctx.Err() == nil; {
		group := suspects[next:min(next+size, len(suspects))]
		switch {
		case p.impossible(when, p.Store.Or(group...)):
			next, size = next+len(group), 2*len(group)
		case len(group) > 1:
			size = len(group) / 2
		case !examine(next):
			return len(suspects) - next
		default:
			next, size = next+1, 1
		}
	}
	return 0
}

// holding returns the requests with from least to most values of an attribute. A negative most is no bound.
func (p *prover) holding(a xacml.Attribute, least, most int) dl.Concept {
	s := p.Vocabulary.Select(a)
	c := p.Store.AtLeast(least, s.Role, s.Filler)
	if most >= 0 {
		c = p.Store.And(c, p.Store.AtMost(most, s.Role, s.Filler))
	}
	return p.Link.Own(c)
}

// has returns the requests that are given a value, which no policy need name.
func (p *prover) has(a xacml.Attribute, v xacml.Value) dl.Concept {
	s := p.Vocabulary.Select(a)
	filler, _ := p.Vocabulary.Filler(dl.OpEqual, v) // every datatype has equality
	return p.Store.Some(s.Role, p.Store.And(s.Filler, filler))
}

// asFarAsPossible returns the conjunction of as many wishes as the assumptions allow.
func (p *prover) asFarAsPossible(wishes []dl.Concept) dl.Concept {
	if all := p.Store.And(wishes...); !p.impossible(all) {
		return all
	}
	granted := dl.Top
	for _, wish := range wishes {
		if !p.impossible(granted, wish) {
			granted = p.Store.And(granted, wish)
		}
	}
	return granted
}

// singleValued returns the requests with at most one value of each chosen attribute.
// With several, almost any two targets would overlap.
func (p *prover) singleValued(chosen func(xacml.Attribute) bool) dl.Concept {
	var wishes []dl.Concept
	for _, a := range p.Vocabulary.Attributes() {
		if chosen(a) {
			wishes = append(wishes, p.holding(a, 0, 1))
		}
	}
	return p.asFarAsPossible(wishes)
}

// admitted tells whether a request, with its given values only, fits the assumptions.
func (p *prover) admitted(given *xacml.Request) bool {
	return p.Admits(p.ctx, given, dl.Top).Answer == tableau.Yes
}

// edited returns a request in which an attribute, from any issuer, has lost the values that drop picks.
func edited(r *xacml.Request, a xacml.Attribute, drop func(xacml.Value) bool) *xacml.Request {
	result := &xacml.Request{Content: r.Content}
	for _, bag := range r.Bags {
		if encode.WithoutIssuer(bag.Attribute) == encode.WithoutIssuer(a) {
			bag.Values = slices.DeleteFunc(slices.Clone(bag.Values), drop)
		}
		if len(bag.Values) > 0 {
			result.Bags = append(result.Bags, bag)
		}
	}
	return result
}
