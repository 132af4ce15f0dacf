package compare

import (
	"context"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const (
	permit = xacml.Permit
	deny   = xacml.Deny
	none   = xacml.NotApplicable
)

// on returns a rule about one resource.
func on(resource int, effect xacml.Decision, obligations ...xacml.Directive) *xacml.Rule {
	r := build.Rule("rule", effect, build.All(build.Is(policytest.Resource, "r"+strconv.Itoa(resource))), nil)
	r.Obligations = obligations
	return r
}

func log(detail ...*xacml.Expr) xacml.Directive {
	d := xacml.Directive{ID: "log", On: permit}
	for _, e := range detail {
		d.Assignments = append(d.Assignments, xacml.Assignment{AttributeID: "detail", Expr: e})
	}
	return d
}

func list(a xacml.Algorithm, rules ...*xacml.Rule) *xacml.Policy {
	return build.Policy("list", a, nil, rules...)
}

func compared(t *testing.T, old, current *xacml.Policy, statements string) *Result {
	return run(t, worldOf(t, loaded(t, old), loaded(t, current), statements), Options{Regions: true})
}

func TestRelationClaimsNothingThatAnUnknownCouldOverturn(t *testing.T) {
	gain, otherGain, loss, other := Transition{deny, permit}, Transition{none, permit}, Transition{permit, deny}, Transition{deny, none}
	for _, c := range []struct {
		shown, unknown []Transition
		want           Relation
	}{
		{nil, []Transition{other}, Unknown},
		{nil, []Transition{{permit, permit}}, Unknown},
		{[]Transition{gain}, []Transition{loss}, Unknown},
		{[]Transition{loss}, []Transition{gain}, Unknown},
		{[]Transition{other}, []Transition{gain}, Unknown},
		{[]Transition{gain}, []Transition{otherGain, other}, MorePermissive},
		{[]Transition{gain, loss}, []Transition{otherGain}, Incomparable},
		{[]Transition{{deny, deny}}, []Transition{other}, SamePermits},
	} {
		var r Result
		for _, pair := range c.shown {
			r.Changes = append(r.Changes, Change{Transition: pair})
		}
		for _, pair := range c.unknown {
			r.Unknown = append(r.Unknown, Undecided{Transition: pair})
		}
		require.Equal(t, c.want, r.relation(), "%v", c)
	}
}

func TestAnEditFarBelowIsFoundUnlessMasked(t *testing.T) {
	chain := func(effect xacml.Decision, front ...*xacml.Policy) *xacml.Policy {
		p := list(xacml.FirstApplicable, on(0, effect))
		for level := 1; level <= 2*maxSifted; level++ {
			algorithm := []xacml.Algorithm{xacml.FirstApplicable, xacml.DenyOverrides}[level%2]
			p = build.Set("s"+strconv.Itoa(level), algorithm, nil, list(xacml.FirstApplicable, on(level, permit)), p)
		}
		return build.Set("root", xacml.FirstApplicable, nil, append(front, p)...)
	}
	require.Equal(t, []Transition{{permit, deny}}, transitionsOf(compared(t, chain(permit), chain(deny), "")))
	mask := func() *xacml.Policy { return list(xacml.FirstApplicable, on(0, deny)) }
	require.Equal(t, Equivalent, compared(t, chain(permit, mask()), chain(deny, mask()), "").Relation)
}

func TestDirectives(t *testing.T) {
	const first, all = xacml.FirstApplicable, xacml.DenyOverrides
	notify := xacml.Directive{ID: "notify", On: permit}
	logging := list(first, on(1, permit, log()))
	for name, c := range map[string]struct {
		old, current   *xacml.Policy
		dropped, added int
	}{
		"order":           {list(all, on(1, permit, log(), notify)), list(all, on(1, permit, notify), on(1, permit, log())), 0, 0},
		"twice":           {list(all, on(1, permit, log()), on(1, permit, log())), list(all, on(1, permit, log())), 1, 0},
		"never evaluated": {list(first, on(1, permit), on(1, permit, log())), list(first, on(1, permit)), 0, 0},
		"other constant":  {list(first, on(1, permit, log(build.String("a")))), list(first, on(1, permit, log(build.String("b")))), 1, 1},
		"shared, inlined": {build.Refer(build.Set("set", all, nil), logging, logging), build.Set("set", all, nil, logging, logging), 0, 1},
	} {
		result := compared(t, c.old, c.current, "")
		if c.dropped+c.added == 0 {
			require.Equal(t, Equivalent, result.Relation, name)
			continue
		}
		require.Equal(t, []Transition{{permit, permit}}, transitionsOf(result), name)
		require.Len(t, result.Changes[0].Dropped, c.dropped, name)
		require.Len(t, result.Changes[0].Added, c.added, name)
	}
}

func TestWitnessShowsTheValuesOfOtherExpressions(t *testing.T) {
	logs := func(a xacml.Attribute) *xacml.Policy {
		return list(xacml.FirstApplicable, on(1, permit, log(build.Designator(a))))
	}
	change := compared(t, logs(policytest.Role), logs(policytest.Action), "").Changes[0]
	require.False(t, LookAlike(change.Dropped, change.Added))
}

func TestDistantCover(t *testing.T) {
	rules := []*xacml.Rule{on(0, permit)}
	for i := 1; i < 3*blockSize; i++ {
		rules = append(rules, on(i, deny))
	}
	rules = append(rules, on(0, permit))
	const single = "assume resource exactly 1"
	without := func(rules []*xacml.Rule, statements string) []Transition {
		return transitionsOf(compared(t, list(xacml.FirstApplicable, rules...), list(xacml.FirstApplicable, rules[1:]...), statements))
	}
	require.Empty(t, without(rules, single))
	require.Equal(t, []Transition{{permit, deny}}, without(rules, ""))
	for _, i := range []int{1, blockSize, 2*blockSize - 1, len(rules) - 2} {
		opposed := build.Rule("opposed", deny, build.All(build.Is(policytest.Role, "guest")), nil)
		require.Equal(t, []Transition{{permit, deny}}, without(slices.Replace(slices.Clone(rules), i, i+1, opposed), single), i)
	}
}

func TestEditsPastTheMostSites(t *testing.T) {
	var old, current []*xacml.Rule
	for i := range 2 * maxSites {
		old, current = append(old, on(i, deny)), append(current, on(i, permit))
	}
	result := compared(t, list(xacml.FirstApplicable, append(old, on(-1, permit))...), list(xacml.FirstApplicable, current...), "")
	require.Equal(t, []Transition{{deny, permit}, {permit, none}}, transitionsOf(result))
}

func TestVendorFunctions(t *testing.T) {
	vendor := build.Rule("vendor", deny, build.All(build.Is(policytest.Role, "guest")), build.Call(xacml.LookupFunction("urn:example:blocked")))
	with := func(rules ...*xacml.Rule) *xacml.Policy { return list(xacml.FirstApplicable, rules...) }
	require.Equal(t, Equivalent, compared(t, with(vendor, on(1, permit), on(1, deny)), with(vendor, on(1, permit)), "").Relation)
	require.Equal(t, MorePermissive, compared(t, with(vendor), with(vendor, on(1, permit)), "").Relation)

	result := compared(t, with(vendor, on(1, permit)), with(on(1, permit)), "")
	require.Equal(t, Unknown, result.Relation)
	require.Empty(t, result.Changes)
	require.Contains(t, result.Unknown[0].Reason.Message, "urn:example:blocked")
}

func TestCancel(t *testing.T) {
	w := worldOf(t, loaded(t, list(xacml.FirstApplicable, on(1, permit))), loaded(t, list(xacml.FirstApplicable)), "")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Run(ctx, w, Options{Regions: true})
	require.ErrorIs(t, err, context.Canceled)
}
