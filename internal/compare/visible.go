package compare

// The smallest request that gets other directives may lack the very attributes
// that set their expressions apart. One on which the values differ too is the better witness.

import (
	"context"
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// maxTries bounds the attributes that are given a value in search of such a witness.
const maxTries = 8

// LookAlike tells whether two lists have the same directives with the same values, in any order.
func LookAlike(a, b []Directive) bool { return slices.Equal(looks(a), looks(b)) }

func looks(list []Directive) []string {
	texts := make([]string, len(list))
	for i, d := range list {
		arguments := make([]string, len(d.Arguments))
		for j, a := range d.Arguments {
			arguments[j] = fmt.Sprintf("%q", []string{a.AttributeID, a.Category, a.Issuer, string(a.Value.DataType()), a.Value.Key()})
		}
		slices.Sort(arguments)
		texts[i] = fmt.Sprintf("%t %q %s", d.IsAdvice, d.ID, arguments)
	}
	slices.Sort(texts)
	return texts
}

// visible returns a request in when on which the directives have other values, or
// else the example, on which they have other expressions.
func (c *comparer) visible(ctx context.Context, when dl.Concept, t Transition, example *engine.Example) *engine.Example {
	shows := func(r *xacml.Request) bool { return !LookAlike(c.changed(r)) }
	if shows(example.Request) {
		return example
	}
	replay := func(r *xacml.Request) (bool, *xacml.Cause) {
		makes, cause := c.replay(t)(r)
		return makes && shows(r), cause
	}
	read := c.directives.speller.attributes
	for _, a := range read[:min(len(read), maxTries)] {
		where := c.Store.And(c.Store.Or(c.parts(t)...), c.Store.Some(c.Vocabulary.Select(a).Role, dl.Top))
		if finding := c.Find(ctx, engine.Goal{When: when, Where: where, Replay: replay}); finding.Answer == tableau.Yes {
			return finding.Example
		}
	}
	return example
}

// changed returns the directives that a request loses, and those that it gains.
func (c *comparer) changed(r *xacml.Request) (dropped, added []Directive) {
	return c.directives.changed([2]xacml.Result{c.evaluators[before].Evaluate(r), c.evaluators[after].Evaluate(r)})
}
