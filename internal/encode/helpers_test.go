package encode_test

import (
	"flag"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/bags"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

var effort = flag.Int("effort", 1, "how many times the usual number of random cases to try")

// A translation is a condition or a target, with all that is needed to check it.
type translation struct {
	*encode.Vocabulary
	t          *testing.T
	name       string
	store      *dl.Store
	theory     *bags.Theory
	evaluator  *xacml.Evaluator
	truth      encode.Truth
	background dl.Concept
	leaves     []dl.Concept
	expected   func(*xacml.Request) xacml.Truth
}

func newTranslation(t *testing.T, name string) *translation {
	store := dl.NewStore()
	return &translation{
		Vocabulary: encode.New(store), t: t, name: name, store: store, theory: bags.New(store),
		evaluator: xacml.NewEvaluator(&xacml.Policy{}, xacml.EvalOptions{Vendor: policytest.Vendor}),
	}
}

func translateCondition(t *testing.T, e *xacml.Expr) *translation {
	tr := newTranslation(t, policytest.Format(e))
	e = policytest.Permitting(nil, e).Root.Rules[0].Condition
	tr.expected = func(r *xacml.Request) xacml.Truth {
		truth, _ := tr.evaluator.Condition(r, e)
		return truth
	}
	return tr.finish(tr.Condition(e))
}

func translateTarget(t *testing.T, target xacml.Target, s xacml.Standard) *translation {
	c := policytest.Permitting(target, nil)
	tr, target := newTranslation(t, c.String()), c.Root.Rules[0].Target
	tr.expected = func(r *xacml.Request) xacml.Truth {
		truth, _ := tr.evaluator.Target(r, target, s)
		return truth
	}
	return tr.finish(tr.Target(target, s))
}

func (tr *translation) finish(truth encode.Truth) *translation {
	tr.truth, tr.background = truth, tr.Background()
	seen := map[dl.Concept]bool{dl.Top: true}
	var walk func(dl.Concept)
	walk = func(c dl.Concept) {
		if c = c.Positive(); seen[c] {
			return
		}
		if seen[c] = true; tr.store.Kind(c) != dl.KindAnd {
			tr.leaves = append(tr.leaves, c)
			return
		}
		for _, operand := range tr.store.Operands(c) {
			walk(operand)
		}
	}
	walk(truth.True)
	walk(truth.False)
	walk(tr.background)
	return tr
}

// exact tells whether the translation has no term.
func (tr *translation) exact() bool {
	return !slices.ContainsFunc(tr.leaves, func(leaf dl.Concept) bool {
		_, isTerm := tr.Term(leaf)
		return isTerm
	})
}

func (tr *translation) holds(c dl.Concept, r encode.Reading) bool {
	switch tr.store.Kind(c) {
	case dl.KindTop:
		return c == dl.Top
	case dl.KindAnd:
		return slices.ContainsFunc(tr.store.Operands(c), func(c dl.Concept) bool { return !tr.holds(c, r) }) == c.Negated()
	case dl.KindProposition:
		return r.Propositions[c.Positive()] != c.Negated()
	}
	holds, err := tr.theory.Holds(c, r.Bags)
	if err != nil {
		tr.t.Fatal(tr.name, err)
	}
	return holds
}

// check asserts that a request is a model, in which the concepts say what the evaluator says.
func (tr *translation) check(request *xacml.Request) {
	want, reading := tr.expected(request), tr.Read(tr.evaluator, request, tr.leaves)
	if want == xacml.IsUnknown || !reading.Complete {
		return
	}
	isTrue, isFalse := tr.holds(tr.truth.True, reading), tr.holds(tr.truth.False, reading)
	if isTrue != (want == xacml.IsTrue) || isFalse != (want == xacml.IsFalse) || !tr.holds(tr.background, reading) {
		tr.t.Fatalf("%s\nis %s for %s\nbut True is %t, False is %t and the background is %t",
			tr.name, want, policytest.FormatRequest(request), isTrue, isFalse, tr.holds(tr.background, reading))
	}
	for role := range reading.Bags {
		if !tr.holds(tr.store.Only(role, tr.store.Domain(role).Range), reading) {
			require.Failf(tr.t, "out of range", "%s has %q in %s", tr.store.RoleName(role), reading.Bags[role], tr.name)
		}
	}
}

// checkRandomly checks random requests, whose values are often the translation's constants.
func (tr *translation) checkRandomly(x *policytest.Expressions, requests int) {
	var constants []xacml.Value
	for _, a := range tr.Attributes() {
		constants = append(constants, tr.Values(a)...)
	}
	for range requests {
		tr.check(x.Request(tr.Attributes(), constants))
	}
}
