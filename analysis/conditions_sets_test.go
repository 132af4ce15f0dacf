package analysis_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/analysis"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// randomSetTest writes a test on nested sets of three attributes.
func randomSetTest(random *rand.Rand) string {
	var set func(depth int) string
	set = func(depth int) string {
		switch n := random.IntN(4 + 3*depth); {
		case n < 3:
			return fmt.Sprintf("bag:string%d", n+1)
		case n == 3:
			return fmt.Sprintf(`(string-bag "a" one:string%d)`, random.IntN(3)+1)
		default:
			return fmt.Sprintf("(string-%s %s %s)", []string{"union", "intersection"}[n%2], set(depth-1), set(depth-1))
		}
	}
	test := fmt.Sprintf("(string-%s %s %s)", []string{"subset", "set-equals", "at-least-one-member-of"}[random.IntN(3)], set(2), set(1))
	if random.IntN(2) == 0 {
		return "(not " + test + ")"
	}
	return test
}

// Nested set functions always get a verdict, and no small request refutes a proof.
func TestVerdictsOnNestedSets(t *testing.T) {
	random, proofs := rand.New(rand.NewPCG(1, 1)), 0
	for range 100 * *rounds {
		condition := "(and " + randomSetTest(random) + " " + randomSetTest(random) + ")"
		c := policytest.Permitting(nil, policytest.Parse(condition))
		result := verifyCase(t, c, "property p: never Permit")[0]
		require.NotEqual(t, analysis.Unknown, result.Verdict, "%s: %s", condition, result.Reason)
		if result.Verdict == analysis.Fails {
			continue
		}
		proofs++
		evaluator := xacml.NewEvaluator(c.Root, xacml.EvalOptions{})
		for members := range 1 << 9 {
			request := &xacml.Request{}
			for i := range 9 {
				if members>>i&1 == 1 {
					a := policytest.Sample(xacml.String, "123"[i%3:][:1])
					request.Bags = append(request.Bags, xacml.Bag{Attribute: a, Values: []xacml.Value{xacml.StringValue("abc"[i/3:][:1])}})
				}
			}
			require.NotEqual(t, xacml.Permit, evaluator.Evaluate(request).Decision, condition)
		}
	}
	require.Greater(t, proofs, 10)
}

func TestNestedSetsSeeImpliedValues(t *testing.T) {
	c := policytest.Permitting(nil, policytest.Parse(`(and (string-subset bag:string1 (string-union bag:string2 bag:string3))
		(string-is-in "Developer" bag:string1) (not (string-is-in "Developer" bag:string3)) (not (string-is-in "LeadDev" bag:string1)))`))
	results := verifyCase(t, c, `assume LeadDev subclassof Developer
property implied: never Permit when string2 exactly 1 and string2 = LeadDev
property missing: never Permit when not string2 = Developer
`)
	require.Equal(t, []analysis.Verdict{analysis.Fails, analysis.Holds}, []analysis.Verdict{results[0].Verdict, results[1].Verdict}, results[0].Reason)
}
