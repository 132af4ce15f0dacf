package regions

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func texts(set *Set) string {
	all := make([]string, len(set.Regions))
	for i, r := range set.Regions {
		all[i] = r.String()
	}
	return strings.Join(all, " | ")
}

func TestWords(t *testing.T) {
	const more = `attribute age = subject "age" integer
attribute price = resource "price" double
attribute urgent = resource "urgent" boolean
`
	for _, c := range []struct {
		assume, class, want string
		count               int64
	}{
		{"", "role = admin and not role = guest and action in {read, write}", "role has admin and not guest; action has read or write", 3},
		{"action max 1", "role = admin and action in {read, write}", "role has admin; action is read or write", 2},
		{"action max 1", "not action = read", "action is not read", 1},
		{"action max 1 and action in {read, write, list}", "not action in {read, write}", "action is list", 1},
		{"action max 1 and action in {a, b, c, d, e}", "action in {a, b, c, d}", "action is not e", 1},
		{"role = admin implies role = staff", "role = admin and role = staff", "role has admin", 1},
		{"", "role = admin and role only admin", "role has only admin", 1},
		{"", "role only {admin, staff}", "role has nothing but admin or staff", 1},
		{"", "not role in {admin, staff}", "role has none of admin, staff", 1},
		{"", "role max 0", "role is absent", 1},
		{"", "role min 2 and role max 3", "role has 2 to 3 values", 1},
		{"", "role exactly 1 and role = admin", "role is admin", 1},
		{"", "role exactly 1 and not role = admin", "role has one value, which is not admin", 1},
		{"age exactly 1", "not age < 18 and age < 65", "age is 18 to 64", 1},
		{"age max 1", "not age < 18", "age is absent or at least 18", 1},
		{"", "age < 18 or age < 21", "age has a value that is below 21", 1},
		{"", "age < 18 and not age < 21", "", 0},
		{"price max 1", "price > 1.5", "price is above 1.5", 1},
		{"urgent exactly 1", "urgent = true", "urgent is true", 1},
		{"resource max 1", `resource matches "^a" and not resource matches "^b"`, `resource matches "^a"`, 1},
		{"", `resource = "a, b" or resource = "\n"`, `resource has "a, b" or "\n"`, 3},
		{"", "role = admin or not role = admin", "any request", 1},
		{"admin subclassof staff", "role = staff", "role has admin or staff", 3},
	} {
		if c.assume != "" {
			c.assume = "assume " + c.assume
		}
		w := open(t, declarations+more+c.assume, policytest.Permitting(nil, nil).Files)
		class, err := w.Concept(t.Context(), "class", c.class)
		require.NoError(t, err)
		set := List(t.Context(), w.NewProver(), class)
		require.Equal(t, c.want, texts(set), c.class)
		require.False(t, set.Partial, c.class)
		require.EqualValues(t, c.count, set.Count.Int64(), c.class)
	}
}

func worldOf(t testing.TB, statements string, rules ...*xacml.Rule) *engine.World {
	files, err := build.Files(build.Policy("p", xacml.FirstApplicable, nil, rules...))
	require.NoError(t, err)
	return open(t, statements, files)
}

func permitted(t testing.TB, w *engine.World) *Set {
	return List(t.Context(), w.NewProver(), w.Policies[0].Decision(xacml.Permit))
}

func TestCaseBlindValuesKeepTheirSpelling(t *testing.T) {
	blind := func(text string) xacml.Target {
		return build.All(build.Match("string-equal-ignore-case", xacml.StringValue(text), build.Designator(policytest.Role)))
	}
	w := worldOf(t, "", build.Rule("1", xacml.Deny, blind("DAGL"), nil), build.Rule("2", xacml.Permit, blind("REGNA"), nil))
	require.Equal(t, "role has REGNA (in any case) and not DAGL (in any case)", texts(permitted(t, w)))
}

func TestARegionOnAVendorsFunctionSaysSo(t *testing.T) {
	call := build.Call(xacml.LookupFunction("urn:vendor:trusted"), build.Designator(policytest.Role))
	set := permitted(t, worldOf(t, "", build.Rule("1", xacml.Permit, nil, call)))
	require.Regexp(t, `^trusted at line \d+ is true$`, texts(set))
	require.True(t, set.Regions[0].Uninterpreted)
	require.Nil(t, set.Count)
}

// guarded has, for each resource, a rule that permits one of three roles and a rule that denies the rest.
func guarded(resources int, match func(i int) xacml.Match) (rules []*xacml.Rule) {
	for i := range resources {
		rules = append(rules,
			build.Rule(fmt.Sprint("p", i), xacml.Permit, build.All(match(i), build.Is(policytest.Role, fmt.Sprint("role", i%3))), nil),
			build.Rule(fmt.Sprint("d", i), xacml.Deny, build.All(match(i)), nil))
	}
	return rules
}

func byPattern(i int) xacml.Match {
	return build.Match("string-regexp-match", xacml.StringValue(fmt.Sprintf("^http://example/files/%d/", i)), build.Designator(policytest.Resource))
}

func TestManyPatternsMergeByRole(t *testing.T) {
	set := permitted(t, worldOf(t, "assume resource max 1", guarded(60, byPattern)...))
	require.Len(t, set.Regions, 3)
	require.EqualValues(t, 60*4, set.Count.Int64(), "each resource with its role, and any of the two others")
	require.Equal(t, `matches "^http://example/files/0/", "…/3/", "…/6/", "…/9/", "…/12/", "…/15/", "…/18/", "…/21/" or 12 more`, set.Regions[0].Conditions[1].Brief)
}

func TestPastTheBudgetSingleValuesAreListed(t *testing.T) {
	w := worldOf(t, "", guarded(60, func(i int) xacml.Match { return build.Is(policytest.Resource, fmt.Sprint("r", i)) })...)
	set := list(t.Context(), w.NewProver(), budget{concepts: 1 << 13, edges: 1 << 17}, dl.Top, []dl.Concept{w.Policies[0].Decision(xacml.Permit)})
	require.True(t, set.Partial)
	require.Nil(t, set.Count)
	require.Equal(t, []string{"resource"}, set.Several)
	require.Regexp(t, `^role has role\d; resource is r\d+, r\d+, `, set.Regions[0].String())
}

func BenchmarkList(b *testing.B) {
	for _, c := range []struct {
		name, assume string
		match        func(int) xacml.Match
	}{
		{"values", "assume resource max 1", func(i int) xacml.Match { return build.Is(policytest.Resource, fmt.Sprint("r", i)) }},
		{"patterns", "assume resource max 1", byPattern},
		{"bags", "", byPattern},
	} {
		b.Run(c.name, func(b *testing.B) {
			w := worldOf(b, c.assume, guarded(200, c.match)...)
			for b.Loop() {
				permitted(b, w)
			}
		})
	}
}
