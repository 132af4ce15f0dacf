package analysis_test

// Verdicts under random role hierarchies, against brute force over requests
// whose implied values are worked out here.

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/analysis"
	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/xacml"
)

var (
	heldRole   = build.Attribute(xacml.CategorySubject, "role", xacml.String)
	wantedRole = build.Attribute(xacml.CategoryResource, "wanted", xacml.String)
	// The first three are values; the last two are only classes.
	roleNames = []string{"Aa", "Ab", "Ba", "Ax", "By"}
)

const valueNames = 3

// A hierarchy gives the direct superclasses of each name. It may have cycles.
type hierarchy map[string][]string

// above returns the name and the values over it.
func (h hierarchy) above(name string) []string {
	all := []string{name}
	for i := 0; i < len(all); i++ {
		for _, super := range h[all[i]] {
			if !slices.Contains(all, super) {
				all = append(all, super)
			}
		}
	}
	return slices.DeleteFunc(all, func(n string) bool { return n != name && !slices.Contains(roleNames[:valueNames], n) })
}

func (h hierarchy) request(given, wanted []string) *xacml.Request {
	all := slices.Clone(given)
	for _, name := range given {
		all = append(all, slices.DeleteFunc(h.above(name), func(n string) bool { return slices.Contains(all, n) })...)
	}
	r := &xacml.Request{Bags: []xacml.Bag{{Attribute: heldRole}, {Attribute: wantedRole}}}
	for i, texts := range [][]string{all, wanted} {
		for _, text := range texts {
			r.Bags[i].Values = append(r.Bags[i].Values, xacml.StringValue(text))
		}
	}
	return r
}

func roleCondition(rng *rand.Rand) *xacml.Expr {
	held, wanted := build.Designator(heldRole), build.Designator(wantedRole)
	has := build.Apply("string-is-in", build.String(roleNames[rng.IntN(valueNames)]), held)
	e := []*xacml.Expr{
		has, has, has,
		build.Apply("integer-greater-than", build.Apply("string-bag-size", held), build.Integer(rng.Int64N(4))),
		build.Apply("any-of", build.Passed("string-regexp-match"), build.String([]string{"^A", "x$"}[rng.IntN(2)]), held),
		build.Apply("string-at-least-one-member-of", held, wanted),
		build.Apply("string-subset", wanted, held),
	}[rng.IntN(7)]
	if rng.IntN(3) == 0 {
		return build.Not(e)
	}
	return e
}

// A roleClaim is a concept about the given roles, in .dl and as a test.
type roleClaim struct {
	text string
	test func(given []string) bool
}

func (h hierarchy) claim(rng *rand.Rand) roleClaim {
	value, n := roleNames[rng.IntN(valueNames)], rng.IntN(3)
	count := func(given []string) (n int) {
		for _, name := range given {
			if slices.Contains(h.above(name), value) {
				n++
			}
		}
		return n
	}
	return []roleClaim{
		{"role = " + value, func(given []string) bool { return count(given) > 0 }},
		{"not role = " + value, func(given []string) bool { return count(given) == 0 }},
		{"role only " + value, func(given []string) bool { return count(given) == len(given) }},
		{"∃role.¬" + value, func(given []string) bool { return count(given) < len(given) }},
		{"role min 2 " + value, func(given []string) bool { return count(given) >= 2 }},
		{fmt.Sprintf("role exactly %d", n), func(given []string) bool { return len(given) == n }},
	}[rng.IntN(6)]
}

// multisets returns all bags of up to two of the names.
func multisets(names []string) [][]string {
	all := [][]string{nil}
	for i, first := range names {
		all = append(all, []string{first})
		for _, second := range names[i:] {
			all = append(all, []string{first, second})
		}
	}
	return all
}

func TestHierarchiesAgreeWithBruteForce(t *testing.T) {
	// The strings of no class match both patterns, one of them, or neither.
	texts := append(slices.Clone(roleNames), "Azx", "Az", "zx", "z")
	verdicts := map[analysis.Verdict]int{}
	for seed := range uint64(120) {
		rng := rand.New(rand.NewPCG(seed, 5))
		h := hierarchy{}
		for range rng.IntN(6) {
			sub := roleNames[rng.IntN(len(roleNames))]
			h[sub] = append(h[sub], roleNames[rng.IntN(len(roleNames))])
		}
		policy := build.Policy("p", xacml.FirstApplicable, nil)
		for i := range 3 {
			condition := build.And(roleCondition(rng), roleCondition(rng))
			policy.Rules = append(policy.Rules, build.Rule(fmt.Sprint(i), xacml.Permit+xacml.Decision(rng.IntN(2)), nil, condition))
		}
		files, err := build.Files(policy)
		require.NoError(t, err)

		// An odd seed has its bound as an axiom, which ties the attribute to the completion graph.
		dl := []string{`attribute role = subject "role"`, `attribute wanted = resource "wanted"`, "assume wanted max 1",
			"assume role min 0 {Aa, Ab, Ba}", []string{"assume role max 2", "assume role min 3 subclassof ⊥"}[seed%2]}
		for _, sub := range slices.Sorted(maps.Keys(h)) {
			for _, super := range h[sub] {
				dl = append(dl, "assume "+sub+" subclassof "+super)
			}
		}
		var claims [][2]roleClaim
		for i := range 9 {
			claims = append(claims, [2]roleClaim{h.claim(rng), h.claim(rng)})
			dl = append(dl, fmt.Sprintf("property p%d: never %s when %s and %s", i, xacml.Decision(i%3), claims[i][0].text, claims[i][1].text))
		}
		files["p.dl"] = &fstest.MapFile{Data: []byte(strings.Join(dl, "\n"))}
		p, err := analysis.Load(t.Context(), build.RootFile, analysis.Options{FS: files, With: []string{"p.dl"}})
		require.NoError(t, err)
		results, err := p.Verify(t.Context(), analysis.VerifyOptions{})
		require.NoError(t, err)

		evaluator := xacml.NewEvaluator(p.Document().Root, xacml.EvalOptions{})
		want := slices.Repeat([]analysis.Verdict{analysis.Holds}, len(claims))
		for _, given := range multisets(texts) {
			for _, wanted := range multisets(append(slices.Clone(texts), "w")) {
				for i, claim := range claims {
					if len(wanted) < 2 && claim[0].test(given) && claim[1].test(given) && evaluator.Evaluate(h.request(given, wanted)).Decision == xacml.Decision(i%3) {
						want[i] = analysis.Fails
					}
				}
			}
		}
		for i, r := range results {
			verdicts[r.Verdict]++
			require.Equal(t, want[i], r.Verdict, "seed %d, %s: %s\n%s\n%s", seed, r.Name, r.Reason, files["p.dl"].Data, files[build.RootFile].Data)
		}
	}
	require.Greater(t, min(verdicts[analysis.Holds], verdicts[analysis.Fails]), 200)
}
