package query

// The values of an attribute that can be told apart: each that a file names, and
// the others by the tests that they pass.

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/bags"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/link"
	"github.com/xacml-reasoner/reasoner/internal/regions"
	"github.com/xacml-reasoner/reasoner/xacml"
)

type values struct {
	world     *engine.World
	theory    *bags.Theory
	selection dl.Selection
	named     map[string]dl.Concept // the filler of each named value, by its text in a model
	unnamed   dl.Concept
	tests     []dl.Concept                // all but those for one value or an issuer
	passes    map[dl.Concept][]dl.Concept // for the filler of unnamed values, the tests or their complements
}

// newValues takes the tests from some concepts.
func newValues(w *engine.World, a xacml.Attribute, concepts ...dl.Concept) *values {
	s := w.Store
	v := &values{world: w, theory: bags.New(s), selection: w.Vocabulary.Select(a), named: map[string]dl.Concept{}, passes: map[dl.Concept][]dl.Concept{}}
	var fillers []dl.Concept
	leaves, _ := regions.Leaves(s, concepts...)
	for _, leaf := range leaves {
		if s.Kind(leaf) != dl.KindAtLeast {
			continue
		}
		if _, role, filler := s.Restriction(leaf); role == v.selection.Role {
			fillers = append(fillers, filler)
		}
	}
	if tests, _ := regions.Leaves(s, fillers...); link.IsText(a.DataType) {
		for _, text := range slices.Concat(w.Scope.Values(a), w.Link.Names(v.selection.Role)) {
			// One that is compared only in any case is among the unnamed, with its other spellings.
			if _, blind := slices.BinarySearch(tests, s.Test(dl.Test{Op: dl.OpEqualFold, Arg: strings.ToLower(text)})); !blind {
				fillers = append(fillers, s.Test(dl.Test{Op: dl.OpEqual, Arg: text}))
			}
		}
	}
	if a.DataType == xacml.Boolean {
		for _, truth := range [...]bool{false, true} {
			point, _ := w.Vocabulary.Filler(dl.OpEqual, xacml.BooleanValue(truth)) // every datatype has equality
			fillers = append(fillers, point)
		}
	}
	tests, _ := regions.Leaves(s, fillers...)
	for _, c := range tests {
		if test := s.TestOf(c); test.Op == dl.OpEqual {
			v.named[test.Arg] = c
		} else if test.Op != dl.OpTag {
			v.tests = append(v.tests, c)
		}
	}
	v.unnamed = s.Or(slices.Collect(maps.Values(v.named))...).Not()
	return v
}

// setOf returns the fillers of the values in a model.
func (v *values) setOf(model map[dl.Role][]dl.Value) (set []dl.Concept, _ error) {
	for _, value := range model[v.selection.Role] {
		selected, err := v.theory.Accepts(v.selection.Role, v.selection.Filler, value)
		if err != nil {
			return nil, err
		}
		filler, err := v.fillerOf(value)
		if err != nil {
			return nil, err
		}
		if selected && !slices.Contains(set, filler) {
			set = append(set, filler)
		}
	}
	return set, nil
}

func (v *values) fillerOf(value dl.Value) (dl.Concept, error) {
	if point, ok := v.named[value.Text]; ok {
		return point, nil
	}
	passes := slices.Clone(v.tests)
	for i, test := range passes {
		accepted, err := v.theory.Accepts(v.selection.Role, test, value)
		if err != nil {
			return dl.Bottom, err
		}
		if !accepted {
			passes[i] = test.Not()
		}
	}
	filler := v.world.Store.And(append(passes, v.unnamed)...)
	v.passes[filler] = passes
	return filler, nil
}

// within returns the requests with no value outside a set.
func (v *values) within(set []dl.Concept) dl.Concept {
	s := v.world.Store
	return s.Only(v.selection.Role, s.Implies(v.selection.Filler, s.Or(set...)))
}

// all returns the requests with each value of a set.
func (v *values) all(set []dl.Concept) dl.Concept {
	s, has := v.world.Store, make([]dl.Concept, len(set))
	for i, filler := range set {
		has[i] = s.Some(v.selection.Role, s.And(v.selection.Filler, filler))
	}
	return s.And(has...)
}

func (v *values) describe(set []dl.Concept) []Value {
	described := make([]Value, len(set))
	for i, filler := range set {
		if passes, other := v.passes[filler]; other {
			described[i] = v.describeUnnamed(passes)
			continue
		}
		test := v.world.Store.TestOf(filler)
		described[i] = Value{Text: v.world.Vocabulary.Argument(v.selection.Role, test), Implies: v.world.Link.Implied(v.selection.Role, test.Arg)}
	}
	slices.SortFunc(described, compareValues)
	return described
}

// describeUnnamed gives a value that is compared in any case its own name, unless that spelling is a named value.
func (v *values) describeUnnamed(passes []dl.Concept) Value {
	for _, c := range passes {
		if test := v.world.Store.TestOf(c); test.Op == dl.OpEqualFold && !c.Negated() {
			text := v.world.Vocabulary.Argument(v.selection.Role, test)
			if _, isNamed := v.named[text]; !isNamed {
				return Value{Text: text}
			}
		}
	}
	return Value{Text: v.words(passes), Other: true}
}

// words describes unnamed values by the patterns that they match, and by their tightest bounds.
func (v *values) words(passes []dl.Concept) string {
	s, sort := v.world.Store, v.world.Store.Domain(v.selection.Role).Sort
	var said, lower, upper []dl.Concept
	for _, c := range passes {
		switch isBound := s.TestOf(c).Op <= dl.OpLessEqual; {
		case isBound && c.Negated():
			lower = append(lower, c)
		case isBound:
			upper = append(upper, c)
		case !c.Negated():
			said = append(said, c)
		}
	}
	order := func(a, b dl.Concept) int {
		return cmp.Or(bags.Compare(sort, s.TestOf(a).Arg, s.TestOf(b).Arg), cmp.Compare(s.TestOf(a).Op, s.TestOf(b).Op))
	}
	if lower != nil {
		said = append(said, slices.MaxFunc(lower, order))
	}
	if upper != nil {
		said = append(said, slices.MinFunc(upper, order))
	}
	if said == nil {
		return "any other value"
	}
	return "any other value that " + regions.Words(v.world, v.selection.Role, s.And(said...))
}

// compareValues puts named values first.
func compareValues(a, b Value) int {
	switch {
	case a.Other == b.Other:
		return strings.Compare(a.Text, b.Text)
	case a.Other:
		return 1
	}
	return -1
}
