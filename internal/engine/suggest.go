package engine

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A Suggestion is an assume Statement that gives an Attribute, by its name, at most one value.
type Suggestion struct{ Attribute, Statement string }

// Suggest returns one for each attribute of which an example has
// several values where the question and the assumptions would let it have one.
// People tend to forget that an attribute is a bag.
func (p *Prover) Suggest(ctx context.Context, e *Example, when dl.Concept) (suggestions []Suggestion) {
	for i, bag := range e.given.Bags {
		name, usable := p.Scope.Name(bag.Attribute)
		if len(bag.Values) < 2 || !usable {
			continue
		}
		if slices.ContainsFunc(bag.Values, func(v xacml.Value) bool {
			single := &xacml.Request{Bags: slices.Clone(e.given.Bags)}
			single.Bags[i].Values = []xacml.Value{v}
			return p.Admits(ctx, single, when).Answer == tableau.Yes
		}) {
			suggestions = append(suggestions, Suggestion{name, "assume " + dlang.Spell(name) + " max 1"})
		}
	}
	return suggestions
}
