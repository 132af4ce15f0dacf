package analysis_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/xacml-reasoner/reasoner/analysis"
	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// verifyCondition checks a property of the policy that permits under a condition.
func verifyCondition(t *testing.T, condition *xacml.Expr, property string) analysis.PropertyResult {
	t.Helper()
	return verifyCase(t, policytest.Permitting(nil, condition), "property p: "+property)[0]
}

const (
	overLimit   = `(integer-greater-than (integer-add one:integer1 one:integer2) integer:10000)`
	ofAge       = `(date-less-than-or-equal (date-add-yearMonthDuration one:date1 yearMonthDuration:P18Y) one:date2)`
	officeHours = `(time-in-range one:time1 time:09:00:00 time:17:00:00)`
	ownFolder   = `(string-equal one:string1 (string-concatenate "/home/" one:string2 "/docs"))`
	ownNetwork  = `(any-of ipAddress-regexp-match "^10\\.0\\." bag:ipAddress1)`
	ownDomain   = `(any-of rfc822Name-regexp-match "@x\\.org$" bag:rfc822Name1)`
)

func TestWitnessesAreFoundThroughStandardFunctions(t *testing.T) {
	for _, c := range [][2]string{
		{overLimit, `never Permit when integer1 < 6000 and integer2 < 4003`},
		{overLimit, `never NotApplicable when integer1 > 20000`},
		{`(integer-equal (integer-subtract (integer-multiply one:integer1 integer:7) one:integer2) integer:1000)`, `never Permit when integer2 > 3 and integer2 < 9`},
		{`(integer-equal (integer-mod one:integer1 integer:97) integer:42)`, `never Permit when integer1 > 5000`},
		{`(integer-equal (integer-multiply one:integer1 one:integer1) integer:1369)`, `never Permit`},
		{`(double-greater-than (double-divide one:double1 one:double2) double:0.8)`, `never Permit when double2 > 1000 and double1 < 900`},
		{ofAge, `never Permit when date1 > "2010-05-05" and date2 < "2028-06-01"`},
		{ofAge, `never NotApplicable when date1 < "1990-01-01"`},
		{`(dateTime-less-than one:dateTime1 (dateTime-add-dayTimeDuration one:dateTime2 one:dayTimeDuration1))`, `never Permit when dateTime1 > "2030-01-01T00:00:00Z"`},
		{ownFolder, `never Permit`},
		{ownFolder, `never Permit when string2 = alice`},
		{ownFolder, `never Permit when string1 matches "bob"`},
		{`(string-starts-with one:string1 one:string2)`, `never Permit when string1 = a and not string2 = a`},
		{`(string-equal-ignore-case one:string1 one:string2)`, `never Permit when string1 = ab and not string2 = ab`},
		{`(string-equal (string-substring one:string1 integer:2 integer:5) "abc")`, `never Permit`},
		{`(integer-greater-than (integer-from-string one:string1) integer:41)`, `never Permit`},
		{`(date-equal (date-from-string one:string1) date:2024-02-29)`, `never Permit`},
		{`(string-equal (string-from-integer one:integer1) "-17")`, `never Permit`},
		{`(integer-is-in integer:5 (map integer-abs bag:integer1))`, `never Permit when not integer1 > 0`},
		{`(integer-equal (string-bag-size (string-intersection bag:string1 bag:string2)) integer:3)`, `never Permit`},
		{`(integer-greater-than (string-bag-size bag:string1) one:integer1)`, `never Permit when integer1 = 4`},
		{`(time-in-range one:time1 one:time2 time:17:00:00)`, `never NotApplicable`},
		{officeHours, `never Permit when time1 < "08:00:00Z"`}, // in a zone further east
		{officeHours, `never Permit when time1 = "12:30:00"`},
		{officeHours, `never NotApplicable when time1 = "20:00:00Z"`},
		{ownNetwork, `never Permit when ipAddress1 exactly 1 and ipAddress1 = "10.0.3.4"`},
		{ownDomain, `never NotApplicable when rfc822Name1 = "a@x.org"`}, // as a@X.ORG
		{`(or (urn:x:f bag:string1) (string-is-in "a" bag:string2))`, `never Permit`},
	} {
		result := verifyCondition(t, policytest.Parse(c[0]), c[1])
		assert.Equal(t, analysis.Fails, result.Verdict, "%s: %s: %s", c[0], c[1], result.Reason)
	}
}

func TestLemmasProvePropertiesOfStandardFunctions(t *testing.T) {
	for _, c := range [][2]string{
		{overLimit, `never Permit when integer1 < 6000 and integer2 < 4002`},
		{overLimit, `never NotApplicable when integer1 > 20000 and integer2 >= 0`},
		{`(integer-greater-than (integer-multiply one:integer1 integer:-3) one:integer2)`, `never Permit when integer1 > 5 and integer2 > -18`},
		{`(integer-equal (integer-multiply one:integer1 one:integer2) integer:13)`, `never Permit when integer1 in {2, 3} and integer2 in {4, 5}`},
		{`(double-greater-than (double-multiply one:double1 double:1.2) double:1000)`, `never Permit when double1 <= 800`},
		{ofAge, `never Permit when date1 > "2010-05-05" and date2 < "2026-01-01"`},
		{ownFolder, `never Permit when string1 = "/etc/passwd"`},
		{ownFolder, `never Permit when string1 = "/home/bob/docs" and string2 = alice`},
		{`(string-starts-with one:string1 one:string2)`, `never Permit when string1 = a and string2 = b`},
		{`(string-equal (string-substring one:string1 integer:0 integer:3) "abc")`, `never Indeterminate when string1 exactly 1 and string1 matches "^a..."`},
		{ownNetwork, `never Permit when ipAddress1 only "192.168.0.1"`},
		{ownDomain, `never Permit when rfc822Name1 only "a@y.org"`},
		{`(and (urn:x:f bag:string1) (not (urn:x:f bag:string1)))`, `never Permit`},
	} {
		result := verifyCondition(t, policytest.Parse(c[0]), c[1])
		assert.Equal(t, analysis.Holds, result.Verdict, "%s: %s: %s", c[0], c[1], result.Reason)
	}
}

func TestUnknownNamesTheFunctionAndItsLine(t *testing.T) {
	selector := &xacml.Expr{Kind: xacml.ExprSelector, Selector: &xacml.Selector{Category: xacml.CategoryResource, Path: "//a[2]/..", DataType: xacml.String}}
	for name, condition := range map[string]*xacml.Expr{
		"urn:x:f":           policytest.Parse(`(not (urn:x:f bag:string1))`),
		"integer-multiply":  policytest.Parse(`(integer-less-than (integer-multiply one:integer1 one:integer1) integer:0)`),
		"AttributeSelector": build.Apply("string-is-in", build.String("a"), selector),
	} {
		result := verifyCondition(t, condition, "never Permit")
		assert.Equal(t, analysis.Unknown, result.Verdict, name)
		assert.Regexp(t, `^policy.xml:\d+:\d+: .*`+name, result.Reason.String())
	}
}

func TestTimesCompareAsThePolicyReadsThem(t *testing.T) {
	const (
		night   = `(time-in-range one:time1 time:22:00:00 time:06:00:00)`
		inParis = `(time-in-range one:time1 time:09:00:00+01:00 time:17:00:00+01:00)`
		ordered = `(time-less-than-or-equal one:time1 time:17:00:00)`
	)
	for _, c := range []struct {
		condition, property string
		want                analysis.Verdict
	}{
		{officeHours, `never Permit when time1 > "17:00:00" or time1 < "09:00:00"`, analysis.Holds},
		{officeHours, `never Permit when time1 >= "17:00:00"`, analysis.Fails},
		{officeHours, `always Permit when time1 exactly 1 and time1 in {"09:00:00", "12:00:00"}`, analysis.Holds},
		{night, `never Permit when time1 some (> "06:00:00" and < "22:00:00")`, analysis.Holds},
		{night, `never Permit when time1 < "01:00:00"`, analysis.Fails},
		{inParis, `never Permit when time1 > "17:00:00+01:00" or time1 < "08:00:00Z"`, analysis.Holds},
		{inParis, `never Permit when time1 > "16:00:00"`, analysis.Holds},
		{inParis, `never Permit when time1 < "01:00:00+09:00"`, analysis.Fails},
		{ordered, `never Permit when time1 > "17:00:00"`, analysis.Holds},
		{`(and ` + officeHours + ` (not ` + ordered + `))`, `never Permit when time1 > "20:00:00"`, analysis.Fails},
	} {
		result := verifyCondition(t, policytest.Parse(c.condition), c.property)
		assert.Equal(t, c.want, result.Verdict, "%s: %s: %s", c.condition, c.property, result.Reason)
	}
}

// One round of lemmas bounds every term on the attributes, however many rules there are.
func TestLemmasCoverManyRules(t *testing.T) {
	var sums []*xacml.Expr
	for i := range 200 {
		sums = append(sums, policytest.Parse(fmt.Sprintf(
			`(integer-greater-than (integer-add one:integer1 (integer-multiply one:integer2 integer:%d)) integer:9000)`, i+2)))
	}
	result := verifyCondition(t, build.Or(sums...), "never Permit when integer1 < 50 and integer2 < 9")
	assert.Equal(t, analysis.Holds, result.Verdict, result.Reason.String())
}
