package ddl_test

import (
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/ddl"
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/bags"
	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// membership returns whether one request is in a concept.
func membership(t *testing.T, store *dl.Store, theory *bags.Theory, values map[dl.Role][]dl.Value) func(dl.Concept) bool {
	known := map[dl.Concept]bool{dl.Top: true}
	var in func(dl.Concept) bool
	in = func(c dl.Concept) bool {
		holds, ok := known[c.Positive()]
		switch {
		case ok:
		case store.Kind(c) == dl.KindAnd:
			holds = true
			for _, operand := range store.Operands(c) {
				holds = holds && in(operand)
			}
		default:
			var err error
			if holds, err = theory.Holds(c.Positive(), values); err != nil {
				t.Fatal(err)
			}
		}
		known[c.Positive()] = holds
		return holds != c.Negated()
	}
	return in
}

// effects returns the evaluator's result as no effect or one.
func effects(r xacml.Result) []ddl.Effect {
	switch {
	case r.Decision == xacml.NotApplicable:
		return nil
	case r.Decision == xacml.Permit:
		return []ddl.Effect{ddl.Permit}
	case r.Decision == xacml.Deny:
		return []ddl.Effect{ddl.Deny}
	case r.CouldPermit && r.CouldDeny:
		return []ddl.Effect{ddl.IndeterminateDP}
	case r.CouldPermit:
		return []ddl.Effect{ddl.IndeterminateP}
	}
	return []ddl.Effect{ddl.IndeterminateD}
}

// TestTheorem1 checks that the evaluator, the derivation and the map agree on every request.
func TestTheorem1(t *testing.T) {
	for name, family := range map[string]struct {
		opts  policytest.Options
		seeds int
	}{
		"the paper's": {policytest.Options{References: true}, 150},
		"targets":     {policytest.Options{MustBePresent: true, AllAlgorithms: true, Obligations: true}, 300},
		"3.0":         {policytest.Everything(xacml.XACML3), 40},
		"2.0":         {policytest.Everything(xacml.XACML2), 20},
		"1.0":         {policytest.Everything(xacml.XACML1), 10},
	} {
		t.Run(name, func(t *testing.T) {
			universe := policytest.Universe(family.opts)
			for seed := range family.seeds {
				checkTheorem1(t, policytest.New(seed, family.opts), universe)
			}
		})
	}
}

func checkTheorem1(t *testing.T, c *policytest.Case, universe []*xacml.Request) {
	store := dl.NewStore()
	vocabulary, values := encode.New(store), bags.New(store)
	theory := ddl.Translate(store, vocabulary, c.Root)
	outcomes, evaluator := theory.Root().Outcomes(), xacml.NewEvaluator(c.Root, xacml.EvalOptions{})
	for _, request := range universe {
		in := membership(t, store, values, vocabulary.Bags(request))
		var derived, mapped []ddl.Effect
		for _, l := range theory.Derive(in) {
			if l.Subject == theory.Root() {
				derived = append(derived, l.Effect)
			}
		}
		for e := range ddl.IndeterminateDP + 1 {
			if in(ddl.Literal{Subject: theory.Root(), Effect: e}.Map()) {
				mapped = append(mapped, e)
			}
		}
		result := evaluator.Evaluate(request)
		agree := slices.Equal(derived, effects(result)) && slices.Equal(mapped, derived)
		for d := range xacml.Indeterminate + 1 {
			agree = agree && in(outcomes.Decision(d)) == (d == result.Decision)
		}
		if !agree {
			t.Fatalf("evaluated %v, derived %v, mapped %v for %s in\n%s", effects(result), derived, mapped, policytest.FormatRequest(request), c)
		}
	}
}

func size(t *testing.T, p *xacml.Policy) int {
	doc, err := build.Load(p, xacml.LoadOptions{})
	require.NoError(t, err)
	store := dl.NewStore()
	ddl.Translate(store, ddl.NewTranslator(store), doc.Root)
	size := 0
	for i := range store.Len() {
		if size++; store.Kind(dl.Concept(2*i)) == dl.KindAnd {
			size += len(store.Operands(dl.Concept(2 * i)))
		}
	}
	return size
}

func TestMapIsLinear(t *testing.T) {
	role := func(i int) xacml.Target { return build.All(build.Is(policytest.Role, strconv.Itoa(i))) }
	alternating := func(n int) *xacml.Policy {
		p := build.Policy("p", xacml.FirstApplicable, nil)
		for i := range n {
			p.Rules = append(p.Rules, build.Rule("r"+strconv.Itoa(i), xacml.Permit+xacml.Decision(i%2), role(i), nil))
		}
		return p
	}
	require.Less(t, size(t, alternating(1000)), 11*size(t, alternating(100)))

	diamonds := func(n int) *xacml.Policy {
		p := alternating(2)
		for i := range n {
			id := strconv.Itoa(i)
			left := build.Refer(build.Set("left"+id, xacml.DenyOverrides, role(2*i)), p)
			right := build.Refer(build.Set("right"+id, xacml.PermitOverrides, role(2*i+1)), p)
			p = build.Set("both"+id, xacml.FirstApplicable, nil, left, right)
		}
		return p
	}
	require.Less(t, size(t, diamonds(40)), 5*size(t, diamonds(10)))
}

func TestCombineLeavesTheTheoryAlone(t *testing.T) {
	store := dl.NewStore()
	doc, err := xacml.Load("../testdata/example/policy.xml", xacml.LoadOptions{})
	require.NoError(t, err)
	theory := ddl.Translate(store, ddl.NewTranslator(store), doc.Root)
	p1 := doc.Root.Policies[0]
	var children []ddl.Outcomes
	for _, r := range p1.Rules {
		children = append(children, theory.RuleOutcomes(p1, r))
	}
	require.Equal(t, theory.Subject(p1).Outcomes(), theory.Combine(p1, children))
	require.Equal(t, dl.Top, theory.Combine(p1, children[2:]).Effects[ddl.Deny])
	require.Len(t, theory.Subjects, 3)
}
