package redundant_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/internal/redundant"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const oneOfEach = "assume role exactly 1\nassume action exactly 1\nassume resource exactly 1\n"

func inMemory(tb testing.TB, root *xacml.Policy, assumptions string) engine.Options {
	tb.Helper()
	files, err := build.Files(root)
	require.NoError(tb, err)
	files["with.dl"] = &fstest.MapFile{Data: []byte(assumptions)}
	return engine.Options{FS: files, With: []string{"with.dl"}}
}

const rolesInList, actionsInList, rulesPerResource = 4, 3, 20

// list returns a first-applicable policy that ends by denying all else.
func list(rules int) *xacml.Policy {
	random, p := rand.New(rand.NewPCG(1, 1)), build.Policy("list", xacml.FirstApplicable, nil)
	oneOrTwo := func(a xacml.Attribute, values int) (anyOf xacml.AnyOf) {
		for range 1 + random.IntN(2) {
			anyOf = append(anyOf, xacml.AllOf{build.Is(a, strconv.Itoa(random.IntN(values)))})
		}
		return anyOf
	}
	for i := range rules {
		target := xacml.Target{oneOrTwo(policytest.Role, rolesInList), oneOrTwo(policytest.Action, actionsInList)}
		if i != rules/2 {
			target = append(target, oneOrTwo(policytest.Resource, rules/rulesPerResource))
		}
		p.Rules = append(p.Rules, build.Rule("r"+strconv.Itoa(i), xacml.Permit+xacml.Decision(random.IntN(2)), target, nil))
	}
	p.Rules = append(p.Rules, build.Rule("else", xacml.Deny, nil, nil))
	return p
}

func TestLongListWithSingleValues(t *testing.T) {
	const rules = 240
	var u universe
	bag := func(a xacml.Attribute, n int) xacml.Bag {
		return xacml.Bag{Attribute: a, Values: []xacml.Value{xacml.StringValue(strconv.Itoa(n))}}
	}
	for role := range rolesInList + 1 {
		for action := range actionsInList + 1 {
			for resource := range rules/rulesPerResource + 1 {
				u = append(u, &xacml.Request{Bags: []xacml.Bag{bag(policytest.Role, role), bag(policytest.Action, action), bag(policytest.Resource, resource)}})
			}
		}
	}
	check(t, u, inMemory(t, list(rules), oneOfEach))
}

func TestLongListWithVendorFunction(t *testing.T) {
	p := build.Policy("list", xacml.FirstApplicable, nil)
	asks := func(id string) *xacml.Rule {
		return build.Rule(id, xacml.Permit, build.All(build.Is(policytest.Role, "x")), build.Call(xacml.LookupFunction("urn:example:oracle"), build.String(id[:1])))
	}
	p.Rules = append(p.Rules, asks("a1"), asks("a2"), asks("b"))
	for i := range 250 {
		p.Rules = append(p.Rules, build.Rule(strconv.Itoa(i), xacml.Permit, build.All(build.Is(policytest.Role, strconv.Itoa(i))), nil))
	}
	result := find(t, build.RootFile, inMemory(t, p, ""))
	require.Len(t, result.Unknown, 1)
	require.Equal(t, "b", result.Unknown[0].Rule.ID)
	require.Contains(t, result.Unknown[0].Reason.Message, "urn:example:oracle")
	var found []string
	for _, r := range result.Redundant {
		found = append(found, fmt.Sprint(r.Rule.ID, " ", r.Reason, " ", r.Because[0].Rule.ID, " ", r.Removable))
	}
	require.Equal(t, []string{"a1 covered a2 false", "a2 overridden a1 true"}, found)
}

func TestCancellationIsAnError(t *testing.T) {
	w, err := engine.Open(t.Context(), inMemory(t, list(rulesPerResource), ""), build.RootFile)
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = redundant.Find(ctx, w, 0, redundant.Options{})
	require.ErrorIs(t, err, context.Canceled)
}

func benchmarkFind(b *testing.B, path string, opts engine.Options) {
	w, err := engine.Open(b.Context(), opts, path)
	require.NoError(b, err)
	for b.Loop() {
		_, err := redundant.Find(b.Context(), w, 0, redundant.Options{})
		require.NoError(b, err)
	}
}

func BenchmarkFind(b *testing.B) {
	b.Run("continue", func(b *testing.B) { benchmarkFind(b, corpus.Path(b, "continue", "flat-a.xml"), engine.Options{}) })
	b.Run("bags/1000", func(b *testing.B) { benchmarkFind(b, build.RootFile, inMemory(b, list(1000), "")) })
	for _, rules := range []int{1000, 10000} {
		b.Run(fmt.Sprint("single/", rules), func(b *testing.B) { benchmarkFind(b, build.RootFile, inMemory(b, list(rules), oneOfEach)) })
	}
}
