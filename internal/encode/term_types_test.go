package encode_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/tableau"
)

func TestVendorBagCanFailAsOneDatatypeOnly(t *testing.T) {
	store := dl.NewStore()
	vocabulary := encode.New(store)
	decided := func(condition string) dl.Concept {
		truth := vocabulary.Condition(policytest.Permitting(nil, policytest.Parse(condition)).Root.Rules[0].Condition)
		return store.Or(truth.True, truth.False)
	}
	asStrings, asIntegers := decided(`(string-is-in "a" (urn:x:f))`), decided(`(integer-is-in integer:1 (urn:x:f))`)
	solver := tableau.NewSolver(tableau.NewKnowledgeBase(store, nil))
	require.Equal(t, tableau.Yes, solver.Satisfiable(t.Context(), asStrings, asIntegers.Not(), vocabulary.Background()).Answer)
}
