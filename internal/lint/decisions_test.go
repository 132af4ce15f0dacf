package lint

import (
	"fmt"
	"testing"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func isMinor() *xacml.Expr {
	return build.Apply("integer-less-than", build.One(age), build.Integer(18))
}

func required(a xacml.Attribute, text string) xacml.Match {
	return build.Match("string-equal", xacml.StringValue(text), build.Required(a))
}

func TestPermitsAnyone(t *testing.T) {
	open := first(permit("r", is(action, "read")))
	guarded := func(id string) *xacml.Policy {
		return build.Refer(build.Set(id, xacml.DenyOverrides, all(is(role, "a"))), open)
	}
	checkFixtures(t, "permits-anyone", []fixture{
		{"no subject", open, "", "r Permit{action=read}"},
		{"a stranger", first(deny("d", is(role, "a")), permit("r")), "assume role min 1", "r Permit{role=other}"},
		{"by one way of two", build.Refer(build.Set("s", xacml.DenyOverrides, nil, guarded("g")), open), "", "r Permit{action=read}"},
		{"by an ancestor", guarded("g"), "", ""},
		{"in a condition", first(when(permit("r"), build.Not(oneOf(role, "a")))), "", ""},
		{"strangers are denied first", first(when(deny("d"), build.Not(oneOf(role, "a"))), permit("r")), "", ""},
		{"a Deny", first(deny("d", is(action, "read"))), "", ""},
	})
}

func TestMissingAttribute(t *testing.T) {
	banned := first(deny("d", is(role, "banned")), permit("r"))
	checkFixtures(t, "missing-attribute", []fixture{
		{"hidden", banned, "", "d Deny{role=banned} Permit{}"},
		{"the action alone", first(deny("d", is(action, "delete")), permit("r")), "", "d Deny{action=delete} Permit{}"},
		{"the action is the less likely", first(deny("d", is(role, "a"), is(action, "b")), permit("r")), "", "d Deny{role=a action=b} Permit{action=b}"},
		{"under an ontology", banned, "assume thief subclassof banned", "d Deny{role=banned} Permit{}"},
		{"assumed", banned, "assume role min 1", ""},
		{"required", first(deny("d", required(role, "banned")), permit("r")), "", ""},
		{"needed for the Permit too", first(deny("d", is(role, "banned")), permit("r", is(role, "staff"))), "", ""},
	})
}

func TestSwallowedError(t *testing.T) {
	rules := []*xacml.Rule{when(deny("d"), isMinor()), permit("r")}
	checkFixtures(t, "swallowed-error", []fixture{
		{"passed over", build.Policy("p", xacml.PermitUnlessDeny, nil, rules...), "", "d Deny{age=0} Permit{}"},
		{"assumed", build.Policy("p", xacml.PermitUnlessDeny, nil, rules...), "assume age exactly 1", ""},
		{"not passed over", build.Policy("p", xacml.DenyOverrides, nil, rules...), "", ""},
		{"no error", first(deny("d", is(role, "banned")), permit("r")), "", ""},
	})
}

func TestIndeterminate(t *testing.T) {
	minors := first(when(deny("d"), isMinor()))
	divides := first(when(deny("d"), build.Apply("integer-equal", build.Apply("integer-divide", build.Integer(6), build.One(age)), build.Integer(2))))
	checkFixtures(t, "indeterminate", []fixture{
		{"one-and-only", minors, "", "d Indeterminate{}"},
		{"assumed", minors, "assume age exactly 1", ""},
		{"each kind", first(permit("r", required(role, "a"), required(action, "b")), when(deny("d"), isMinor())), "", "r Indeterminate{}; d Indeterminate{role=other}"},
		{"a call", divides, "assume age exactly 1", "d Indeterminate{age=0}"},
		{"an algorithm", build.Set("s", xacml.OnlyOneApplicable, nil, first(permit("r")), build.Policy("q", xacml.DenyOverrides, all(is(role, "a")), deny("d"))), "", "s Indeterminate{role=a}"},
		{"passed over", build.Policy("p", xacml.DenyUnlessPermit, nil, when(permit("r"), isMinor())), "", ""},
	})
}

func TestNoDecision(t *testing.T) {
	checkFixtures(t, "no-decision", []fixture{
		{"with named values", first(when(permit("r", is(role, "a"), is(action, "x")), build.Boolean(false))), "", "p NotApplicable{role=a action=x}"},
		{"without", first(permit("r", is(role, "a"))), "", "p NotApplicable{}"},
		{"a default", first(permit("r", is(role, "a")), deny("d")), "", ""},
		{"outside the target", build.Policy("p", xacml.DenyUnlessPermit, all(is(resource, "a")), permit("r", is(role, "a"))), "", ""},
		{"assumed", first(permit("r", is(role, "a"))), "assume role = a", ""},
	})
}

func TestOrderDecides(t *testing.T) {
	overlapping := []*xacml.Rule{permit("r", is(role, "a")), deny("d", is(action, "x"))}
	policy := func(id string, r ...*xacml.Rule) *xacml.Policy {
		return build.Policy(id, xacml.DenyOverrides, nil, r...)
	}
	narrow := build.Policy("q", xacml.FirstApplicable, all(is(action, "x")), deny("d"))
	checkFixtures(t, "order-decides", []fixture{
		{"rules", first(overlapping...), "", "d Permit{role=a action=x}"},
		{"policies", build.Set("s", xacml.FirstApplicable, nil, policy("p", overlapping[0]), policy("q", overlapping[1])), "", "q Permit{role=a action=x}"},
		{"two roles", first(permit("r", is(role, "a")), deny("d", is(role, "b"))), "", "d Permit{role=a,b}"},
		{"one role", first(permit("r", is(role, "a")), deny("d", is(role, "b"))), "assume role max 1", ""},
		{"two actions", first(permit("r", is(action, "x")), deny("d", is(action, "y"))), "", ""},
		{"a default", first(permit("r", is(role, "a")), deny("d")), "", ""},
		{"a default policy", build.Set("s", xacml.FirstApplicable, nil, policy("p", overlapping[0]), policy("q", deny("d"))), "", ""},
		{"a target on the policy", build.Set("s", xacml.FirstApplicable, nil, policy("p", overlapping[0]), narrow), "", "q Permit{role=a action=x}"},
		{"precedence is stated", policy("p", overlapping...), "", ""},
		{"decided elsewhere", build.Set("s", xacml.DenyOverrides, nil, policy("q", deny("e", is(role, "a"))), first(overlapping...)), "", ""},
	})
}

func TestOrderDecidesAmongMany(t *testing.T) {
	var rules []*xacml.Rule
	for i := range 3 * maxRivals {
		rules = append(rules, build.Rule(fmt.Sprint("r", i), [...]xacml.Decision{xacml.Permit, xacml.Deny}[i%2], all(is(resource, fmt.Sprint(i)), is(action, "x")), nil))
	}
	rules = append(rules,
		build.Rule("keyed", xacml.Deny, xacml.Target{build.Any(is(resource, "1"), is(resource, "8"))}, nil),
		permit("apart", is(action, "y"), is(role, "a")),
		deny("under an unkeyed one", is(resource, "new"), is(action, "y")),
		when(deny("unkeyed"), oneOf(resource, "4")))
	checkFixtures(t, "order-decides", []fixture{{"many", first(rules...), "assume resource = \"4\" or resource = \"8\" implies action = x\nassume resource = \"1\" implies role max 0",
		"keyed Permit{action=x resource=8}; under an unkeyed one Permit{role=a action=y resource=new}; unkeyed Permit{action=x resource=4}"}})
}

func TestRedundant(t *testing.T) {
	checkFixtures(t, "redundant-rule", []fixture{
		{"overridden", first(deny("d", is(role, "a")), permit("r", is(role, "a"), is(action, "x"))), "", "r"},
		{"needed", first(permit("r", is(role, "a"), is(action, "x")), deny("d", is(role, "a"))), "", ""},
		{"a target on the policy", build.Set("s", xacml.FirstApplicable, nil, build.Policy("q", xacml.FirstApplicable, all(is(action, "x")), deny("e")), first(deny("d"))), "", "e"},
		{"the default, spelt out", build.Policy("p", xacml.DenyUnlessPermit, nil, permit("r", is(role, "a")), deny("d")), "", ""},
	})
	dead := build.Policy("q", xacml.DenyOverrides, nil, permit("s", is(role, "a")), permit("t", is(role, "b")))
	checkFixtures(t, "redundant-policy", []fixture{
		{"hidden", build.Set("s", xacml.FirstApplicable, nil, first(deny("d")), dead), "", "q"},
		{"first", build.Set("s", xacml.FirstApplicable, nil, dead, first(deny("d"))), "", ""},
	})
}

func TestUnanswered(t *testing.T) {
	vendor := first(when(permit("r"), build.Call(xacml.LookupFunction("urn:x:is"), build.String("a"), build.One(role))))
	checkFixtures(t, "no-decision", []fixture{
		{"a vendor's function", vendor, "", "?"},
		{"with a meaning", vendor, `function "urn:x:is" means equal`, "p NotApplicable{role=other}"},
	})
}
