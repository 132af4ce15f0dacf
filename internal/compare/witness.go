package compare

// Of two witnesses, a reader may learn more from one.

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// maxTries bounds the searches for a better witness.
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

// clearer returns a witness on which the directives have other values, if it finds
// one. On the smallest they may lack the very attributes that set their expressions apart.
func (c *comparer) clearer(ctx context.Context, goal engine.Goal, example *engine.Example) *engine.Example {
	shows := func(r *xacml.Request) bool { return !LookAlike(c.directives.changed(c.evaluate(c.roots, r))) }
	if shows(example.Request) {
		return example
	}
	showing := engine.Goal{When: goal.When, Replay: func(r *xacml.Request) (bool, *xacml.Cause) {
		makes, cause := goal.Replay(r)
		return makes && shows(r), cause
	}}
	read := c.directives.speller.attributes
	for _, a := range read[:min(len(read), maxTries)] {
		showing.Where = c.Store.And(goal.Where, c.Store.Some(c.Vocabulary.Select(a).Role, dl.Top))
		if finding := c.Find(ctx, showing); finding.Answer == tableau.Yes {
			return finding.Example
		}
	}
	return example
}

// plainer returns a witness whose strings are spelt as in the policies, if it finds
// one. Where a match starts to ignore case, "reaD" is a witness that hides the other changes.
func (c *comparer) plainer(ctx context.Context, goal engine.Goal, example *engine.Example) *engine.Example {
	for plain, tries := example, 0; tries < maxTries; tries++ {
		spelt := []dl.Concept{goal.Where}
		for _, bag := range engine.Given(plain).Bags {
			spelt = append(spelt, c.respelt(bag))
		}
		where := c.Store.And(spelt...)
		if where == goal.Where {
			return plain
		}
		goal.Where = where
		if plain = c.Find(ctx, goal).Example; plain == nil {
			break
		}
	}
	return example
}

// respelt returns Top, unless a bag has a value that the policies write only in
// another case. It then returns the requests whose values there are all written in them.
func (c *comparer) respelt(bag xacml.Bag) dl.Concept {
	written := c.Vocabulary.Values(bag.Attribute)
	unwritten := func(v xacml.Value) bool { return !slices.ContainsFunc(written, v.Equal) }
	if bag.Attribute.DataType != xacml.String || !slices.ContainsFunc(bag.Values, unwritten) {
		return dl.Top
	}
	written = append(written, c.matched(bag.Attribute)...)
	if !slices.ContainsFunc(bag.Values, func(v xacml.Value) bool {
		return unwritten(v) && slices.ContainsFunc(written, func(w xacml.Value) bool { return strings.EqualFold(v.String(), w.String()) })
	}) {
		return dl.Top
	}
	return c.Store.Only(c.Vocabulary.Select(bag.Attribute).Role, c.anyOf(written))
}

// matched returns the strings that targets compare with an attribute, ignoring case.
func (c *comparer) matched(a xacml.Attribute) (values []xacml.Value) {
	note := func(target xacml.Target) {
		for _, anyOf := range target {
			for _, allOf := range anyOf {
				for i := range allOf {
					if m := &allOf[i]; m.Function.Name() == "string-equal-ignore-case" && m.Bag.Attribute == a {
						values = append(values, m.Value)
					}
				}
			}
		}
	}
	for _, root := range c.roots {
		root.Walk(func(p *xacml.Policy) {
			note(p.Target)
			for _, r := range p.Rules {
				note(r.Target)
			}
		})
	}
	return values
}
