package compare

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const singleValues = "assume action exactly 1\nassume resource exactly 1\n"

// firewall returns rules with about twenty to a resource.
func firewall(n int) (rules []*xacml.Rule) {
	random := rand.New(rand.NewPCG(1, 1))
	some := func(a xacml.Attribute, values int) xacml.Match {
		return build.Is(a, a.ID+strconv.Itoa(random.IntN(values)))
	}
	for range n {
		effect := []xacml.Decision{permit, permit, permit, deny}[random.IntN(4)]
		rules = append(rules, build.Rule("rule", effect, build.All(some(policytest.Role, 6), some(policytest.Action, 4), some(policytest.Resource, n/20)), nil))
	}
	return rules
}

// flipped returns the rules with the effects of five reversed.
func flipped(rules []*xacml.Rule) []*xacml.Rule {
	rules = slices.Clone(rules)
	for i := len(rules) / 10; i < len(rules); i += len(rules) / 5 {
		rules[i] = build.Rule("flipped", permit+deny-rules[i].Effect, rules[i].Target, nil)
	}
	return rules
}

// unrepeated returns the first rule with each target, which is about two thirds of them.
func unrepeated(rules []*xacml.Rule) []*xacml.Rule {
	seen := map[string]bool{}
	return slices.DeleteFunc(slices.Clone(rules), func(r *xacml.Rule) bool {
		target := fmt.Sprint(r.Target[0][0][0].Value, r.Target[0][0][1].Value, r.Target[0][0][2].Value)
		defer func() { seen[target] = true }()
		return seen[target]
	})
}

func TestWideChangesListTheRequestsNearTheirWitnesses(t *testing.T) {
	rules := firewall(2000)
	old, current := list(xacml.FirstApplicable, rules...), list(xacml.FirstApplicable, flipped(rules)...)
	for statements, partial := range map[string]bool{"": true, singleValues: false} {
		changes := compared(t, old, current, statements).Changes
		require.NotEmpty(t, changes)
		for _, c := range changes {
			require.NotEmpty(t, c.Regions.Regions)
			require.Equal(t, partial, c.Regions.Partial)
		}
	}
}

func BenchmarkRun(b *testing.B) {
	for _, n := range []int{1000, 10000} {
		rules := firewall(n)
		old := loaded(b, list(xacml.FirstApplicable, rules...))
		for _, edit := range []struct {
			name  string
			rules []*xacml.Rule
		}{{"edits", flipped(rules)}, {"deletions", unrepeated(rules)}} {
			current := loaded(b, list(xacml.FirstApplicable, edit.rules...))
			for _, statements := range []string{"", singleValues} {
				b.Run(fmt.Sprintf("rules=%d/%s/assumptions=%t", n, edit.name, statements != ""), func(b *testing.B) {
					for b.Loop() {
						run(b, worldOf(b, old, current, statements), Options{Regions: true})
					}
				})
			}
		}
	}
}
