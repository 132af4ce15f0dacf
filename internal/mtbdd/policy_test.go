package mtbdd

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/ddl"
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/bags"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const decisions = xacml.Indeterminate + 1

// The evaluator, the diagrams, and the tableau on ddl's map share no combining logic.
func TestChangeImpactAgreesWithTheEvaluatorAndTheTableau(t *testing.T) {
	changed := 0
	for seed := range 45 {
		opts := []policytest.Options{{}, policytest.Everything(xacml.XACML3), policytest.Everything(xacml.XACML2)}[seed%3]
		before := policytest.New(seed, opts)
		after := before.Mutate(seed)
		store := dl.NewStore()
		v := encode.New(store)
		old, now := ddl.Translate(store, v, before.Root).Root().Outcomes(), ddl.Translate(store, v, after.Root).Root().Outcomes()
		b := NewBuilder(t.Context(), store, nil, 1<<22)
		impact := b.Impact(b.Policy(v, before.Root), b.Policy(v, after.Root))

		var occurs [decisions][decisions]bool
		theory := bags.New(store)
		first, second := xacml.NewEvaluator(before.Root, xacml.EvalOptions{}), xacml.NewEvaluator(after.Root, xacml.EvalOptions{})
		for _, r := range policytest.Universe(opts) {
			from, to, values := first.Evaluate(r).Decision, second.Evaluate(r).Decision, v.Bags(r)
			occurs[from][to] = true
			if got := b.At(impact, func(level int) bool {
				holds, err := theory.Holds(b.Leaves[level], values)
				require.NoError(t, err)
				return holds
			}); got != pair(from, to) {
				t.Fatalf("seed %d: %s goes from %s to %s, but the diagram has %d\n%s", seed, policytest.FormatRequest(r), from, to, got, before)
			}
		}

		solver := tableau.NewSolver(tableau.NewKnowledgeBase(store, nil))
		for from := range decisions {
			for to := range decisions {
				change := store.And(old.Decision(from), now.Decision(to))
				require.Equal(t, occurs[from][to], solver.Satisfiable(t.Context(), change, v.Background()).Answer == tableau.Yes, "seed %d", seed)
				require.Equal(t, b.Concept(change), b.Changes(impact, from, to), "seed %d, %s to %s\n%s", seed, from, to, before)
				if from != to && occurs[from][to] {
					changed++
				}
			}
			require.Equal(t, b.Concept(old.Decision(from)), b.Gets(b.Policy(v, before.Root), from), "seed %d", seed)
		}
		require.NoError(t, b.Err())
	}
	require.Greater(t, changed, 15)
}
