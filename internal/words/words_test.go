package words

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func ruleWords(target xacml.Target, condition *xacml.Expr) string {
	return Wording{}.Rule(policytest.Permitting(target, condition).Root.Rules[0]).String()
}

func TestConditions(t *testing.T) {
	for text, want := range map[string]string{
		`(integer-less-than one:integer1 integer:18)`:                         "the only integer1 is less than 18",
		`(integer-less-than integer:18 one:integer1)`:                         "the only integer1 is more than 18",
		`(date-greater-than-or-equal date:2020-01-01 one:date1)`:              "the only date1 is not after 2020-01-01",
		`(not (string-is-in "a b" required:string1))`:                         `not (string1 (required) includes "a b")`,
		`(any-of integer-greater-than integer:3 bag:integer1)`:                "some integer1 is less than 3",
		`(all-of integer-greater-than bag:integer1 integer:3)`:                "every integer1 is more than 3",
		`(string-subset (string-bag "a" "b") bag:string1)`:                    "string1 includes all of {a, b}",
		`(string-subset bag:string1 (string-bag "a" "b"))`:                    "string1 has no value outside {a, b}",
		`(string-starts-with "a" one:string1)`:                                "the only string1 starts with a",
		`(string-starts-with one:string1 "a")`:                                "the only string1 is the start of a",
		`(string-equal-ignore-case one:string1 "or")`:                         `the only string1 is "or" (any case)`,
		`(integer-equal (integer-subtract integer:1 one:integer1) integer:0)`: "(1 - the only integer1) is 0",
		`(or (and one:boolean1 one:boolean2) (not one:boolean3))`:             "(the only boolean1 and the only boolean2) or not the only boolean3",
		`(and one:boolean1 (n-of integer:1 one:boolean2 one:boolean3))`:       "the only boolean1; at least 1 of (the only boolean2; the only boolean3)",
		`(all-of-any string-equal bag:string1 bag:string2)`:                   "all-of-any(string-equal, string1, string2)",
		`(urn:acme:near bag:string1 "x")`:                                     "urn:acme:near(string1, x)",
	} {
		assert.Equal(t, "Permit when "+want, ruleWords(nil, policytest.Parse(text)))
	}
}

func TestTargets(t *testing.T) {
	role := func(v string) xacml.Match { return build.Is(policytest.Role, v) }
	read := build.Is(policytest.Action, "read")
	adult := build.Match("integer-less-than-or-equal", build.Value(xacml.Integer, "18"), build.Designator(policytest.Age))
	for want, target := range map[string]xacml.Target{
		"Permit every request that reaches it":                     nil,
		"Permit when role is a, b or c; action is read":            {build.Any(role("a"), role("b"), role("c")), build.Any(read)},
		"Permit when role is a or b, or action is read":            {build.Any(role("a"), read, role("b"))},
		"Permit when (role is a and action is read), or role is b": {{{role("a"), read}, {role("b")}}},
		`Permit when role is " a"; age is at least 18`:             {{{role(" a"), adult}}},
	} {
		assert.Equal(t, want, ruleWords(target, nil))
	}
}

func TestVariablesCannotBlowUp(t *testing.T) {
	e := build.Boolean(true)
	for range 200 {
		v := &xacml.Variable{Expr: e}
		e = build.Or(build.Use(v), build.Use(v))
	}
	text := Wording{}.Rule(build.Rule("r", xacml.Deny, nil, e))
	assert.Less(t, len(text), 2*mostSteps)
	assert.Contains(t, text.String(), "cut short")
}

func TestRandomConditionsHaveWords(t *testing.T) {
	for seed := range 300 {
		x := policytest.NewExpressions(seed)
		x.Vendors = true
		assert.Regexp(t, `^Permit when \S`, ruleWords(build.All(x.Match()), x.Condition(3)))
	}
}
