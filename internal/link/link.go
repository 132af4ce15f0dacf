// Package link ties a policy's attributes and values to an ontology.
//
// Each value that a request gives is one named thing: a member of the class with
// its name, and of the classes of other values only as far as it lies under them.
// Those other values are implied. An attribute's role holds the given values
// alone, so assumptions count things, and a policy's tests are rewritten to see
// the implied values too.
//
// That much needs only the hierarchy of the classes. Where the ontology says more
// about an attribute, its role is tied to its property, and the completion graph
// checks each model.
package link

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/bags"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/internal/minimal"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// An Attribute is one that policies or .dl files use, with no issuer.
type Attribute struct {
	xacml.Attribute
	// Role holds the given values, and Property is what an axiom calls it.
	Role, Property dl.Role
	// Values are those that the files name, if the attribute's values are text.
	Values []Value
}

// A Value is the name of a class of things.
type Value struct {
	Text  string
	Class dl.Concept
}

// Input is what a Link is made from.
type Input struct {
	Store      *dl.Store
	Vocabulary *encode.Vocabulary
	Attributes []*Attribute
	Axioms     []dl.Axiom
	// Concepts are the assumptions and the questions, which may use the ontology's names.
	Concepts []dl.Concept
	// EveryClass gives a name to each class below a value, even one that is just like that value.
	EveryClass bool
}

// A Link is what an ontology means for requests.
type Link struct {
	// Facts are true of every request.
	Facts dl.Concept
	// Axioms are those that a solver must check its models against. There are
	// none if Facts say it all.
	Axioms []dl.Axiom
	// Module holds the indexes of the input's axioms that bear on requests.
	Module []int
	// Inconsistent is set if the axioms have no model.
	Inconsistent bool
	// LinkedValues and LinkedAttributes count those that some axiom is about.
	LinkedValues, LinkedAttributes int
	// Unsatisfiable are the values that no request can have.
	Unsatisfiable []Impossible
	// Exclusive are minimal sets of attributes of which no request can have all:
	// each that can have no value, and at most one larger set.
	Exclusive [][]xacml.Attribute
	// Doubt is set if a concept could not be rewritten, so that no answer is sure.
	Doubt error

	in       Input
	store    *dl.Store
	roles    []dl.Role
	families []*family
	byRole   map[dl.Role]*family
	tied     []*tie
	usage    map[dl.Role]usage
	theory   *bags.Theory
	own      rewriter
	flat     rewriter
	facts    []dl.Concept
}

// An Impossible is a value that the ontology leaves no room for.
type Impossible struct {
	Attribute xacml.Attribute
	Value     string
}

// New links the input. Its error is that of ctx: without the whole hierarchy,
// nothing can be proved.
func New(ctx context.Context, in Input) (*Link, error) {
	l := &Link{in: in, store: in.Store, byRole: map[dl.Role]*family{}}
	for _, a := range in.Attributes {
		l.roles = append(l.roles, a.Role)
	}
	asked := signatureOf(in.Store, nil, in.Concepts)
	if len(in.Axioms) == 0 && len(asked.roles) == 0 {
		return l, nil
	}
	l.groupFamilies()
	nested := l.classify(ctx)
	l.Module = tableau.Module(l.store, in.Axioms, l.seeds(asked))
	module := minimal.Pick(in.Axioms, l.Module)
	kb := tableau.NewKnowledgeBase(l.store, module)
	consistent := kb.Consistent(ctx).Answer
	if l.Inconsistent = consistent == tableau.No; l.Inconsistent {
		l.Facts = dl.Bottom
		return l, nil
	}
	mentioned := signatureOf(l.store, module, in.Concepts)
	independent := l.excludeImpossible(ctx, kb, mentioned, nested) && consistent == tableau.Yes && !mentioned.nominals
	for _, f := range l.families {
		if !independent || slices.ContainsFunc(f.members, func(a *Attribute) bool { return mentioned.roles[a.Property] }) {
			l.tie(f, mentioned)
		}
	}
	if l.Facts = l.store.And(l.facts...); len(l.tied) > 0 || !independent || len(asked.classes)+len(asked.roles) > 0 {
		l.Axioms = append(l.Axioms, module...)
	}
	l.report(ctx, mentioned)
	return l, ctx.Err()
}

// seeds returns concepts with all the names that a question can use.
func (l *Link) seeds(asked *signature) []dl.Concept {
	seeds := slices.Clone(asked.leaves)
	for _, f := range l.families {
		for _, a := range f.members {
			seeds = append(seeds, l.store.Some(a.Property, dl.Top))
		}
		for _, n := range f.names {
			seeds = append(seeds, n.Class)
		}
	}
	return seeds
}

// report counts what was linked, and finds the values that no request can have.
func (l *Link) report(ctx context.Context, mentioned *signature) {
	everywhere := signatureOf(l.store, l.in.Axioms, nil)
	solver := tableau.NewSolver(tableau.NewKnowledgeBase(l.store, l.Axioms))
	counted := map[string]bool{}
	for _, a := range l.in.Attributes {
		if everywhere.roles[a.Property] {
			l.LinkedAttributes++
		}
		possible := func(v Value) bool {
			return solver.Satisfiable(ctx, l.Facts, l.Own(l.has(a.Role, v.Text))).Answer != tableau.No
		}
		// The values that no axiom is about are all alike, but a closed range leaves no room for them.
		other := slices.IndexFunc(a.Values, func(v Value) bool { return !mentioned.classes[v.Class] })
		othersPossible := other < 0 || possible(a.Values[other])
		for _, v := range a.Values {
			if everywhere.classes[v.Class] && !counted[v.Text] {
				counted[v.Text] = true
				l.LinkedValues++
			}
			if named := mentioned.classes[v.Class]; named && !possible(v) || !named && !othersPossible {
				l.Unsatisfiable = append(l.Unsatisfiable, Impossible{a.Attribute, v.Text})
			}
		}
	}
	l.findExclusive(ctx, solver)
}

// findExclusive finds ranges that miss an attribute's datatype, and domains that
// are disjoint. Either takes whole classes of requests out of every question.
func (l *Link) findExclusive(ctx context.Context, solver *tableau.Solver) {
	var attributes []xacml.Attribute
	var present []dl.Concept
	for _, t := range l.tied {
		if has := l.store.Some(t.Role, dl.Top); solver.Satisfiable(ctx, l.Facts, has).Answer == tableau.No {
			l.Exclusive = append(l.Exclusive, []xacml.Attribute{t.Attribute.Attribute})
		} else {
			attributes, present = append(attributes, t.Attribute.Attribute), append(present, has)
		}
	}
	if len(present) > 1 && solver.Satisfiable(ctx, append(slices.Clip(present), l.Facts)...).Answer == tableau.No {
		l.Exclusive = append(l.Exclusive, minimal.Pick(attributes, solver.Core(ctx, []dl.Concept{l.Facts}, present)))
	}
}

func (l *Link) is(text string) dl.Concept { return l.store.Test(dl.Test{Op: dl.OpEqual, Arg: text}) }

func (l *Link) has(r dl.Role, text string) dl.Concept { return l.store.Some(r, l.is(text)) }

// Roles returns the role of each attribute. The caller must not change them.
func (l *Link) Roles() []dl.Role { return l.roles }

// MentionsAttribute tells whether an axiom has the property of an attribute in it.
func (l *Link) MentionsAttribute(axiom dl.Axiom) bool {
	roles := signatureOf(l.store, []dl.Axiom{axiom}, nil).roles
	return slices.ContainsFunc(l.in.Attributes, func(a *Attribute) bool { return roles[a.Property] })
}
