package encode_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func TestConditionsAgreeWithEvaluator(t *testing.T) {
	x := policytest.NewExpressions(1)
	for i := range 1500 * *effort {
		x.Vendors = i%5 == 0
		translateCondition(t, x.Condition(1+i%4)).checkRandomly(x, 30)
	}
}

func TestTargetsAgreeWithEvaluator(t *testing.T) {
	x, random := policytest.NewExpressions(2), rand.New(rand.NewPCG(2, 2))
	for i := range 500 * *effort {
		target := xacml.Target{{{x.Match()}}}
		for range i % 3 {
			anyOf := make(xacml.AnyOf, 1+random.IntN(2))
			for j := range anyOf {
				anyOf[j] = xacml.AllOf{x.Match(), x.Match()}[:1+random.IntN(2)]
			}
			target = append(target, anyOf)
		}
		translateTarget(t, target, xacml.Standard(random.IntN(3))).checkRandomly(x, 30)
	}
}

// Each model of some leaves becomes a request of which those leaves are true.
func TestModelsBecomeRequests(t *testing.T) {
	x, random := policytest.NewExpressions(3), rand.New(rand.NewPCG(3, 3))
	models := 0
	for i := range 1000 * *effort {
		tr := translateCondition(t, x.Condition(1+i%3))
		if !tr.exact() || tr.background != dl.Top {
			continue
		}
		for range 4 {
			literals := slices.Clone(tr.leaves)
			for j := range literals {
				literals[j] ^= dl.Concept(random.IntN(2))
			}
			result, err := tr.theory.Check(t.Context(), literals)
			require.NoError(t, err, tr.name)
			if result.Conflicts != nil {
				continue
			}
			request, err := tr.Request(result.Bags)
			require.NoError(t, err, tr.name)
			tr.check(request)
			reading := tr.Read(tr.evaluator, request, literals)
			for _, l := range literals {
				if !tr.holds(l, reading) {
					t.Fatalf("%s\n%s is true of %v\nbut not of %s", tr.name, tr.Describe(l), result.Bags, policytest.FormatRequest(request))
				}
			}
			models++
		}
	}
	require.Greater(t, models, 1000)
}
