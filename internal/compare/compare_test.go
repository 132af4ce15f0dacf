package compare

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func worldOf(tb testing.TB, old, current *xacml.Policy) *engine.World {
	tb.Helper()
	w, err := engine.New(tb.Context(), engine.Options{}, &dlang.Library{}, &xacml.Document{Root: old}, &xacml.Document{Root: current})
	require.NoError(tb, err)
	return w
}

// returned is what an engine hands back beside the decision, in an order of its own.
func returned(r xacml.Result) (all []string) {
	for kind, instructions := range [][]xacml.Instruction{r.Obligations, r.Advice} {
		for _, in := range instructions {
			text := fmt.Sprint(kind, in.ID)
			for _, a := range in.Arguments {
				text += " " + a.AttributeID + "=" + a.Value.Key()
			}
			all = append(all, text)
		}
	}
	slices.Sort(all)
	return all
}

// bruteForce returns the transitions that the requests make.
func bruteForce(old, current *xacml.Policy, universe []*xacml.Request) map[Transition]bool {
	made := map[Transition]bool{}
	first, second := xacml.NewEvaluator(old, xacml.EvalOptions{}), xacml.NewEvaluator(current, xacml.EvalOptions{})
	for _, r := range universe {
		a, b := first.Evaluate(r), second.Evaluate(r)
		if a.Decision != b.Decision || !slices.Equal(returned(a), returned(b)) {
			made[Transition{a.Decision, b.Decision}] = true
		}
	}
	return made
}

func TestAgainstBruteForce(t *testing.T) {
	for name, opts := range map[string]policytest.Options{
		"paper":       {},
		"obligations": {AllAlgorithms: true, Obligations: true, References: true, MustBePresent: true},
		"3.0":         policytest.Everything(xacml.XACML3),
		"2.0":         policytest.Everything(xacml.XACML2),
	} {
		t.Run(name, func(t *testing.T) {
			universe := policytest.Universe(opts)
			relations := map[Relation]bool{}
			for seed := range 300 {
				old := policytest.New(seed, opts)
				current := old
				for edit := range 1 + seed%4 {
					current = current.Mutate(4*seed + edit)
				}
				if seed%10 == 9 {
					current = policytest.New(seed+1, opts)
				}
				result, err := Run(t.Context(), worldOf(t, old.Root, current.Root), Options{})
				require.NoError(t, err)
				require.Empty(t, result.Unknown, "seed %d", seed)
				found := map[Transition]bool{}
				for _, c := range result.Changes {
					found[c.Transition] = true
					require.Equal(t, c.Transition, Transition{c.OldWitness.Result.Decision, c.Witness.Result.Decision})
				}
				want := bruteForce(old.Root, current.Root, universe)
				if !maps.Equal(want, found) {
					require.Equal(t, want, found, "seed %d\n%s\n%s", seed, old, current)
				}
				relations[result.Relation] = true
			}
			require.Len(t, relations, 5)
		})
	}
}
