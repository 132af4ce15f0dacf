package xacml_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func traceIDs(r xacml.Result) (ids []string) {
	for _, s := range r.Trace {
		ids = append(ids, s.Element().ID)
	}
	return ids
}

func bagOf(a xacml.Attribute, texts ...string) xacml.Bag {
	bag := xacml.Bag{Attribute: a}
	for _, text := range texts {
		bag.Values = append(bag.Values, build.Value(a.DataType, text))
	}
	return bag
}

func TestTraceLeadsToTheCause(t *testing.T) {
	r := xacml.Evaluate(build.Policy("p", xacml.DenyOverrides, nil, ruleGiving(errorP), ruleGiving(permit), ruleGiving(errorD)), nil)
	assert.Equal(t, []string{"p", "{D}"}, traceIDs(r))
	assert.Equal(t, &policytest.Action, r.Cause.Missing)

	r = xacml.Evaluate(build.Set("s", xacml.LegacyDenyOverrides, nil, policyGiving(permit), policyGiving(errorP)), nil)
	assert.Equal(t, xacml.Deny, r.Decision)
	assert.Equal(t, []string{"s", "{P}", "{P}"}, traceIDs(r))
	assert.Contains(t, r.Cause.Message, `"action" must be present`)

	r = xacml.Evaluate(build.Set("s", xacml.DenyUnlessPermit, nil, policyGiving(errorD)), nil)
	assert.Equal(t, []string{"s"}, traceIDs(r))
	assert.Nil(t, r.Cause)

	r = xacml.Evaluate(under(build.All(failingMatch()), xacml.XACML3, policyGiving(permit)), nil)
	assert.Equal(t, []string{"Permit"}, traceIDs(r))
}

func TestObligationsComeFromWhatAgrees(t *testing.T) {
	oblige := func(e *xacml.Element, id string, on xacml.Decision, x *xacml.Expr) {
		e.Obligations = append(e.Obligations, xacml.Directive{ID: id, On: on, Assignments: []xacml.Assignment{{Expr: x}}})
	}
	shared, last, denying := policyGiving(permit), policyGiving(permit), policyGiving(deny)
	oblige(&shared.Rules[0].Element, "rule", xacml.Permit, build.Designator(policytest.Role))
	oblige(&shared.Element, "on deny", xacml.Deny, build.One(policytest.Action))
	oblige(&last.Element, "last", xacml.Permit, build.String("x"))
	oblige(&denying.Element, "denying", xacml.Deny, build.String("x"))
	request := &xacml.Request{Bags: []xacml.Bag{bagOf(policytest.Role, "a", "b")}}
	obligations := func(a xacml.Algorithm, children ...*xacml.Policy) (ids []string) {
		for _, o := range xacml.Evaluate(build.Set("s", a, nil, children...), request).Obligations {
			ids = append(ids, fmt.Sprint(o.ID, len(o.Arguments)))
		}
		return ids
	}
	assert.Equal(t, []string{"rule2", "last1"}, obligations(xacml.DenyOverrides, shared, shared, last))
	assert.Equal(t, []string{"rule2"}, obligations(xacml.PermitOverrides, denying, shared, last))
	assert.Equal(t, []string{"denying1"}, obligations(xacml.DenyOverrides, shared, denying))

	oblige(&last.Element, "fails", xacml.Permit, build.One(policytest.Role))
	r := xacml.Evaluate(last, request)
	assert.Equal(t, errorP, extendedOf(r))
	assert.Empty(t, r.Obligations)
	assert.Equal(t, `string-one-and-only needs exactly one value, but the string attribute "role" has 2`, r.Cause.Message)
}

func TestUnknownOnlyWhereItMatters(t *testing.T) {
	vendor := build.Rule("v", xacml.Deny, nil, policytest.Parse("(urn:v)"))
	r := xacml.Evaluate(build.Policy("p", xacml.FirstApplicable, nil, vendor, ruleGiving(permit)), nil)
	require.NotNil(t, r.Unknown)
	assert.Equal(t, "urn:v", r.Unknown.Function)
	assert.Equal(t, []xacml.Decision{xacml.Permit, xacml.Deny, xacml.Indeterminate}, r.Possible)
	assert.Equal(t, []string{"p", "v"}, traceIDs(r))

	r = xacml.Evaluate(build.Policy("p", xacml.DenyOverrides, nil, vendor, ruleGiving(deny)), nil)
	assert.Nil(t, r.Unknown)
	assert.NotNil(t, r.Doubt)
	assert.Equal(t, []string{"p", "Deny"}, traceIDs(r))
}

func TestIssuers(t *testing.T) {
	by := func(issuer string) xacml.Attribute {
		a := policytest.Role
		a.Issuer = issuer
		return a
	}
	request := &xacml.Request{Bags: []xacml.Bag{bagOf(by("hr"), "a"), bagOf(by(""), "b"), bagOf(by("hr"), "c")}}
	e := xacml.NewEvaluator(&xacml.Policy{}, xacml.EvalOptions{})
	for issuer, want := range map[string]string{"": "[a b c]", "hr": "[a c]", "it": "[]"} {
		result, _ := e.Expr(request, build.Designator(by(issuer)))
		assert.Equal(t, want, fmt.Sprint(result.Values))
	}
}

func TestClockFillsInWhatIsMissing(t *testing.T) {
	readings := 0
	e := xacml.NewEvaluator(&xacml.Policy{}, xacml.EvalOptions{Now: func() time.Time {
		readings++
		return time.Date(2030, 1, 31, 22, 0, 5, 0, time.FixedZone("", 3600))
	}})
	date := build.Attribute(xacml.CategoryEnvironment, xacml.CurrentDate, xacml.Date)
	all := build.Apply("string-concatenate",
		build.Apply("string-from-date", build.One(date)), build.String(" "),
		build.Apply("string-from-time", build.One(build.Attribute(xacml.CategoryEnvironment, xacml.CurrentTime, xacml.Time))), build.String(" "),
		build.Apply("string-from-dateTime", build.One(build.Attribute(xacml.CategoryEnvironment, xacml.CurrentDateTime, xacml.DateTime))))
	result, _ := e.Expr(nil, all)
	assert.Equal(t, "2030-01-31+01:00 21:00:05Z 2030-01-31T21:00:05Z", result.Value.String())
	assert.Equal(t, 1, readings)
	result, _ = e.Expr(&xacml.Request{Bags: []xacml.Bag{bagOf(date, "1999-12-31")}}, build.One(date))
	assert.Equal(t, "1999-12-31", result.Value.String())
}

// TestSharingIsEvaluatedOnce would not end if each of the 2^200 paths were taken.
func TestSharingIsEvaluatedOnce(t *testing.T) {
	condition := build.Boolean(true)
	for range 200 {
		last := build.Use(&xacml.Variable{Expr: condition})
		condition = build.And(last, last)
	}
	p := build.Policy("p", xacml.DenyOverrides, nil, build.Rule("r", xacml.Permit, nil, condition))
	p.Obligations = []xacml.Directive{{ID: "o", On: xacml.Permit}}
	for range 200 {
		p = build.Set("s", xacml.DenyOverrides, nil, p, p)
	}
	r := xacml.Evaluate(p, nil)
	assert.Equal(t, xacml.Permit, r.Decision)
	assert.Len(t, r.Trace, 202)
	assert.Len(t, r.Obligations, 1)
}
