package compare

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func TestPiecesAgreeWithBruteForce(t *testing.T) {
	opts := withObligations()
	universe, flattened := policytest.Universe(opts), 0
	for seed := range 100 * seeds {
		random := rand.New(rand.NewPCG(uint64(seed), 2))
		old := loaded(t, pooled(seed, 8, opts))
		set := build.Set("set", old.Algorithm, nil)
		for rules := range slices.Chunk(old.Rules, 1+random.IntN(len(old.Rules)+3)) {
			set.Policies = append(set.Policies, list(old.Algorithm, rules...))
		}
		switch piece := set.Policies[0]; random.IntN(8) {
		case 0:
			piece.Target = old.Rules[0].Target
		case 1:
			piece.Obligations = []xacml.Directive{log()}
		case 2:
			set.Algorithm = xacml.Algorithm(random.IntN(int(xacml.OnlyOneApplicable) + 1))
		case 3:
			set.Policies = append(set.Policies, piece)
		case 4:
			piece.Rules = shuffle(piece.Rules, random)
		}
		if flatten(set) != nil {
			flattened++
		}
		trial{fmt.Sprint("seed ", seed), old, set, opts, universe, false}.check(t)
	}
	require.Greater(t, flattened, 30)
}

// byResource returns a set with a policy for each resource of a firewall.
func byResource(rules []*xacml.Rule) *xacml.Policy {
	set, policies := build.Set("set", xacml.FirstApplicable, nil), map[string]*xacml.Policy{}
	for _, r := range rules {
		resource := r.Target[0][0][2]
		name := resource.Value.String()
		if policies[name] == nil {
			policies[name] = build.Policy(name, xacml.FirstApplicable, build.All(resource))
			set.Policies = append(set.Policies, policies[name])
		}
		policies[name].Rules = append(policies[name].Rules, r)
	}
	return set
}

func TestRegrouping(t *testing.T) {
	rules := firewall(1000)
	old := list(xacml.FirstApplicable, rules...)
	require.Equal(t, Equivalent, compared(t, old, byResource(rules), singleValues).Relation)
	require.Equal(t, Incomparable, compared(t, old, byResource(rules), "").Relation)

	// The one request that changes has a resource that neither policy names.
	set := byResource(rules)
	var named []xacml.Match
	for _, p := range set.Policies {
		named = append(named, p.Target[0][0][0])
	}
	set.Policies = append(set.Policies, build.Policy("rest", xacml.FirstApplicable, nil, build.Rule("named", deny, xacml.Target{build.Any(named...)}, nil), build.Rule("other", permit, nil, nil)))
	old.Rules = append(slices.Clone(rules), build.Rule("all", deny, nil, nil))
	require.Equal(t, []Transition{{deny, permit}}, transitionsOf(compared(t, old, set, singleValues)))
}
