package engine

import (
	"cmp"
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/internal/link"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// An Example is a request that the evaluator has confirmed.
type Example struct {
	// Request has the implied values too, so that any XACML engine decides it alike.
	Request *xacml.Request
	// Attributes are its bags as text: the subject's, the action's, the resource's, and then the rest.
	Attributes []Attribute

	given *xacml.Request
}

// An Attribute is the values that an Example has for one attribute.
type Attribute struct {
	xacml.Attribute
	// Name is the attribute's short name.
	Name string
	// Values ends with those that are Implied by an ontology.
	Values, Implied []string
}

// A Witness is an Example with what a policy makes of it.
type Witness struct {
	*Example
	Result xacml.Result
}

// Witnessed returns the example with the result that e gives it.
func Witnessed(example *Example, e *xacml.Evaluator) *Witness {
	return &Witness{Example: example, Result: e.Evaluate(example.Request)}
}

// Given returns the request of an example without what its values imply.
func Given(e *Example) *xacml.Request { return e.given }

func (w *World) implied(a xacml.Attribute, v xacml.Value) (values []xacml.Value) {
	if !link.IsText(a.DataType) || !w.Link.HasHierarchy() {
		return nil
	}
	for _, text := range w.Link.Implied(w.Vocabulary.Select(encode.WithoutIssuer(a)).Role, v.String()) {
		if value, err := xacml.ParseValue(a.DataType, text); err == nil {
			values = append(values, value)
		}
	}
	return values
}

// Complete returns a request with the values that its own imply. That is the
// request that an evaluator must be given.
func (w *World) Complete(given *xacml.Request) *xacml.Request {
	if !w.Link.HasHierarchy() {
		return given
	}
	full := &xacml.Request{Bags: slices.Clone(given.Bags), Content: given.Content}
	for i, bag := range given.Bags {
		values := slices.Clone(bag.Values)
		for _, v := range bag.Values {
			for _, implied := range w.implied(bag.Attribute, v) {
				if !slices.ContainsFunc(values, implied.Equal) {
					values = append(values, implied)
				}
			}
		}
		full.Bags[i].Values = values
	}
	return full
}

// categoryRank is highest for what a reader wants to see first.
func categoryRank(b xacml.Bag) int {
	return slices.Index([]string{xacml.CategoryEnvironment, xacml.CategoryResource, xacml.CategoryAction, xacml.CategorySubject}, b.Attribute.Category)
}

// Describe returns a confirmed request, which has its given values only, as an Example.
func (p *Prover) Describe(ctx context.Context, given *xacml.Request) *Example {
	given = &xacml.Request{Bags: slices.Clone(given.Bags), Content: given.Content}
	slices.SortStableFunc(given.Bags, func(a, b xacml.Bag) int { return cmp.Compare(categoryRank(b), categoryRank(a)) })
	e := &Example{Request: p.Complete(given), Attributes: []Attribute{}, given: given}
	entailed := p.entailed(ctx, given)
	for i, bag := range e.Request.Bags {
		a := Attribute{Attribute: bag.Attribute, Implied: []string{}}
		a.Name, _ = p.Scope.Name(bag.Attribute)
		for j, v := range bag.Values {
			if j >= len(given.Bags[i].Values) || entailed[place{i, j}] {
				a.Implied = append(a.Implied, v.String())
			} else {
				a.Values = append(a.Values, v.String())
			}
		}
		if link.IsText(a.DataType) {
			slices.Sort(a.Values)
		}
		a.Values = append(a.Values, a.Implied...)
		e.Attributes = append(e.Attributes, a)
	}
	return e
}

// A place is a value in a request.
type place struct{ bag, value int }

// entailed returns the values that the ontology's axioms about attributes make follow from the others.
func (p *Prover) entailed(ctx context.Context, given *xacml.Request) map[place]bool {
	if !p.Link.Tied() {
		return nil
	}
	var places []place
	var has []dl.Concept
	for i, bag := range given.Bags {
		for j, v := range bag.Values {
			if c := p.has(bag.Attribute, v); !slices.Contains(has, c) {
				places, has = append(places, place{i, j}), append(has, c)
			}
		}
	}
	entailed := map[place]bool{}
	for i, at := range places {
		has[i] = has[i].Not()
		entailed[at] = p.solver.Satisfiable(ctx, append(slices.Clip(has), p.Link.Facts)...).Answer == tableau.No
		if has[i] = has[i].Not(); entailed[at] {
			has[i] = dl.Top
		}
	}
	return entailed
}
