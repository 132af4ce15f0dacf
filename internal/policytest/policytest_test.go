package policytest_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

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
