package policytest_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

var standards = []xacml.Standard{xacml.XACML3, xacml.XACML2, xacml.XACML1}

func TestCasesLoadInTheirOwnVersion(t *testing.T) {
	for _, standard := range standards {
		algorithms, shared := map[xacml.Algorithm]bool{}, false
		for seed := range 40 {
			c := policytest.New(seed, policytest.Everything(standard))
			assert.Equal(t, c.String(), policytest.New(seed, c.Options).String())
			assert.NotEqual(t, c.String(), c.Mutate(seed).String())
			doc, err := xacml.Load(c.Write(t), xacml.LoadOptions{})
			require.NoError(t, err, c)
			assert.Empty(t, doc.Warnings, c)
			parents := map[*xacml.Policy]int{}
			doc.Root.Walk(func(p *xacml.Policy) {
				assert.Equal(t, standard, p.Standard)
				algorithms[p.Algorithm] = true
				for _, child := range p.Policies {
					parents[child]++
					shared = shared || parents[child] > 1
				}
			})
		}
		assert.True(t, shared)
		assert.Len(t, algorithms, map[bool]int{true: 8, false: 4}[standard == xacml.XACML3])
	}
}

func TestSizeOfUniverse(t *testing.T) {
	assert.Len(t, policytest.Universe(policytest.Options{}), 225)
	assert.Len(t, policytest.Universe(policytest.Options{Conditions: true}), 1782)
}

// What many policies together make of any request, they make of one in the universe.
func TestUniverseIsComplete(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, opts := range []policytest.Options{{MustBePresent: true}, policytest.Everything(xacml.XACML3)} {
		var evaluators []*xacml.Evaluator
		for seed := range 60 {
			evaluators = append(evaluators, xacml.NewEvaluator(policytest.New(seed, opts).Root, xacml.EvalOptions{}))
		}
		decisions := func(r *xacml.Request) string {
			var all []byte
			for _, e := range evaluators {
				all = append(all, byte(e.Evaluate(r).Decision))
			}
			return string(all)
		}
		known := map[string]bool{}
		for _, r := range policytest.Universe(opts) {
			known[decisions(r)] = true
		}
		for range 1000 {
			r := &xacml.Request{}
			for _, a := range []xacml.Attribute{policytest.Role, policytest.Action, policytest.Resource, policytest.Age} {
				texts := append(opts.Values(a), "x", "y")
				if a == policytest.Age {
					texts = []string{"-1", "17", "18", "19", "99"}
				}
				for range random.IntN(5) {
					value := build.Value(a.DataType, texts[random.IntN(len(texts))])
					r.Bags = append(r.Bags, xacml.Bag{Attribute: a, Values: []xacml.Value{value}})
				}
			}
			require.True(t, known[decisions(r)], policytest.FormatRequest(r))
		}
	}
}
