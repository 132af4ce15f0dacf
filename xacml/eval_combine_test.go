package xacml_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// An extended is a decision with its kind of Indeterminate.
type extended string

const na, permit, deny, errorP, errorD, errorDP extended = "NA", "Permit", "Deny", "{P}", "{D}", "{DP}"

func extendedOf(r xacml.Result) extended {
	switch {
	case r.CouldPermit && r.CouldDeny:
		return errorDP
	case r.CouldPermit:
		return errorP
	case r.CouldDeny:
		return errorD
	case r.Decision == xacml.NotApplicable:
		return na
	}
	return extended(r.Decision.String())
}

// Matches that are false and Indeterminate on the empty request.
func falseMatch() xacml.Match { return build.Is(policytest.Role, "a") }

func failingMatch() xacml.Match {
	return build.Match("string-equal", xacml.StringValue("a"), build.Required(policytest.Action))
}

func ruleGiving(want extended) *xacml.Rule {
	effect := xacml.Permit
	if want == deny || want == errorD {
		effect = xacml.Deny
	}
	targets := map[extended]xacml.Target{na: build.All(falseMatch()), errorP: build.All(failingMatch()), errorD: build.All(failingMatch())}
	return build.Rule(string(want), effect, targets[want], nil)
}

func policyGiving(want extended) *xacml.Policy {
	if want == errorDP {
		return build.Policy(string(want), xacml.DenyOverrides, nil, ruleGiving(errorP), ruleGiving(errorD))
	}
	return build.Policy(string(want), xacml.DenyOverrides, nil, ruleGiving(want))
}

// byTheStandard restates appendix C as conditions on the whole list of children.
func byTheStandard(a xacml.Algorithm, isSet bool, children []extended) extended {
	has := func(wanted ...extended) bool {
		return slices.ContainsFunc(children, func(c extended) bool { return slices.Contains(wanted, c) })
	}
	type row struct {
		when bool
		then extended
	}
	win, lose, winError, loseError := deny, permit, errorD, errorP
	if a == xacml.PermitOverrides || a == xacml.LegacyPermitOverrides || a == xacml.DenyUnlessPermit {
		win, lose, winError, loseError = permit, deny, errorP, errorD
	}
	anyError := has(errorP, errorD, errorDP)
	rows := []row{{has(win), win}}
	switch {
	case a == xacml.FirstApplicable:
		children = slices.DeleteFunc(slices.Clone(children), func(c extended) bool { return c == na })
		children = children[:min(1, len(children))]
		rows = []row{{has(permit), permit}, {has(deny), deny}, {anyError, errorDP}}
	case a == xacml.DenyUnlessPermit || a == xacml.PermitUnlessDeny:
		rows = append(rows, row{true, lose})
	case a == xacml.DenyOverrides || a == xacml.PermitOverrides:
		rows = append(rows, row{has(errorDP) || has(winError) && has(lose, loseError), errorDP},
			row{has(winError), winError}, row{has(lose), lose}, row{has(loseError), loseError})
	case !isSet:
		rows = append(rows, row{has(winError), errorDP}, row{has(lose), lose}, row{anyError, loseError})
	case a == xacml.LegacyDenyOverrides:
		rows = append(rows, row{anyError, deny}, row{has(permit), permit})
	default:
		rows = append(rows, row{has(deny), deny}, row{anyError, errorDP})
	}
	rows = append(rows, row{true, na})
	return rows[slices.IndexFunc(rows, func(r row) bool { return r.when })].then
}

func TestAlgorithmsOnEveryShortList(t *testing.T) {
	lists := [][]extended{{}}
	for i := 0; len(lists[i]) < 4; i++ {
		for _, next := range []extended{na, permit, deny, errorP, errorD, errorDP} {
			lists = append(lists, append(slices.Clone(lists[i]), next))
		}
	}
	for a := range xacml.OnlyOneApplicable {
		for _, children := range lists {
			set, policy := build.Set("s", a, nil), build.Policy("p", a, nil)
			for _, child := range children {
				set.Policies, policy.Rules = append(set.Policies, policyGiving(child)), append(policy.Rules, ruleGiving(child))
			}
			require.Equal(t, byTheStandard(a, true, children), extendedOf(xacml.Evaluate(set, nil)), "%s of policies %v", a, children)
			if !slices.Contains(children, errorDP) {
				require.Equal(t, byTheStandard(a, false, children), extendedOf(xacml.Evaluate(policy, nil)), "%s of rules %v", a, children)
			}
		}
	}
}

func under(target xacml.Target, s xacml.Standard, p *xacml.Policy) *xacml.Policy {
	p.Target, p.Standard = target, s
	return p
}

func TestOnlyOneApplicableGoesByTargets(t *testing.T) {
	decide := func(children ...*xacml.Policy) extended {
		return extendedOf(xacml.Evaluate(build.Set("s", xacml.OnlyOneApplicable, nil, children...), nil))
	}
	shut := under(build.All(falseMatch()), xacml.XACML3, policyGiving(permit))
	assert.Equal(t, na, decide(shut))
	assert.Equal(t, deny, decide(shut, policyGiving(deny)))
	assert.Equal(t, errorDP, decide(policyGiving(na), policyGiving(deny)))
	assert.Equal(t, errorDP, decide(policyGiving(errorP)))
	assert.Equal(t, errorDP, decide(policyGiving(deny), under(build.All(failingMatch()), xacml.XACML3, policyGiving(na))))
}

func TestIndeterminateTargets(t *testing.T) {
	failing := build.All(failingMatch())
	for inside, want := range map[extended]extended{na: na, permit: errorP, deny: errorD, errorP: errorP, errorD: errorD, errorDP: errorDP} {
		assert.Equal(t, want, extendedOf(xacml.Evaluate(under(failing, xacml.XACML3, policyGiving(inside)), nil)))
		assert.Equal(t, errorDP, extendedOf(xacml.Evaluate(under(failing, xacml.XACML2, policyGiving(inside)), nil)))
	}
	e := xacml.NewEvaluator(&xacml.Policy{}, xacml.EvalOptions{})
	truth := func(s xacml.Standard, target ...xacml.AnyOf) string {
		truth, _ := e.Target(nil, target, s)
		return truth.String()
	}
	assert.Equal(t, "false", truth(xacml.XACML3, build.Any(failingMatch()), build.Any(falseMatch())))
	assert.Equal(t, "Indeterminate", truth(xacml.XACML2, build.Any(falseMatch()), build.Any(failingMatch())))
	assert.Equal(t, "false", truth(xacml.XACML2, xacml.AnyOf{{failingMatch(), falseMatch()}}))
	assert.Equal(t, "Indeterminate", truth(xacml.XACML3, build.Any(failingMatch(), falseMatch())))
}
