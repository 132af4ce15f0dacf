package encode_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// checkForms checks each line, with each of the types for T and a value of it for C.
func checkForms(t *testing.T, types, forms string, exact bool) {
	x := policytest.NewExpressions(5)
	for name := range strings.FieldsSeq(types) {
		for form := range strings.Lines(strings.TrimSpace(forms)) {
			form = strings.NewReplacer("T1", name+"1", "T2", name+"2", "T-", name+"-").Replace(form)
			for strings.Contains(form, " C") {
				form = strings.Replace(form, " C", " "+policytest.Format(x.Literal(name)), 1)
			}
			tr := translateCondition(t, policytest.Parse(form))
			assert.Equal(t, exact, tr.exact(), form)
			tr.checkRandomly(x, 60**effort)
		}
	}
}

func TestEqualityAndSetsAreExact(t *testing.T) {
	checkForms(t, `string boolean integer double time date dateTime dayTimeDuration yearMonthDuration
		anyURI hexBinary base64Binary rfc822Name x500Name`, `
		(T-equal one:T1 C)
		(T-equal one:T1 one:T2)
		(T-equal one:T1@here one:T1)
		(T-is-in C required:T1@here)
		(T-is-in one:T1 bag:T2)
		(T-is-in one:T1 (T-bag C C one:T2))
		(integer-equal (T-bag-size bag:T1) integer:2)
		(T-subset bag:T1 bag:T2)
		(T-subset bag:T1 (T-bag C C))
		(T-subset (T-union bag:T1 (T-bag C)) bag:T2)
		(T-set-equals bag:T1 bag:T2)
		(T-set-equals bag:T1 (T-bag C C))
		(T-at-least-one-member-of bag:T1 bag:T2)
		(T-is-in C (T-intersection bag:T1 bag:T2))
		(integer-greater-than (T-bag-size (T-intersection bag:T1 bag:T2)) integer:0)
		(integer-equal (T-bag-size (T-intersection bag:T1 (T-bag C C C))) integer:2)
		(T-equal (T-one-and-only (T-union bag:T1 bag:T2)) C)
		(T-subset bag:T1 (T-union bag:T2 bag:T1@here (T-bag C)))
		(T-set-equals bag:T1 (T-bag one:T2 C one:T2@here))
		(T-set-equals bag:T1@here (T-intersection bag:T1 bag:T2))
		(T-is-in one:T1@here (T-intersection (T-intersection bag:T1 bag:T2) (T-union bag:T2@here bag:T1@there)))
		(T-equal (T-one-and-only (T-intersection bag:T1 bag:T2)) one:T1@here)
		(all-of T-equal C bag:T1)
		(all-of-all T-equal bag:T1 bag:T2)`, true)
}

func TestOrderIsExact(t *testing.T) {
	for _, order := range []string{"less-than", "less-than-or-equal", "greater-than", "greater-than-or-equal"} {
		checkForms(t, "string integer double time date dateTime", strings.ReplaceAll(`
			(T-order one:T1 C)
			(T-order C one:T1)
			(T-order one:T1 one:T2)
			(all-of T-order bag:T1 C)
			(all-of T-order one:T1 bag:T2)
			(any-of-any T-order bag:T1 bag:T2)
			(all-of-any T-order bag:T1 bag:T2)
			(any-of-all T-order bag:T1 bag:T2)
			(all-of-all T-order bag:T1 bag:T2)
			(any-of-all T-order (T-bag C C) bag:T2)`, "order", order), true)
	}
}

func TestTextAndTimeAreExact(t *testing.T) {
	checkForms(t, "string anyURI", `
		(T-starts-with "a" one:T1)
		(T-ends-with " b" one:T1)
		(all-of T-contains "b" bag:T1)
		(T-contains one:string1 C)
		(T-regexp-match "^a.*c$" one:T1)`, true)
	checkForms(t, "rfc822Name x500Name ipAddress dnsName", `
		(and (any-of T-regexp-match "[a-z1]$" bag:T1) (T-is-in C bag:T1))
		(or (all-of T-regexp-match "^[a-z1]" bag:T1@here) (T-is-in C bag:T1@here) (T-is-in C bag:T1))`, true)
	checkForms(t, "time time time time", `
		(time-in-range one:time1 time:09:00:00 time:17:00:00)
		(time-in-range one:time1 time:22:00:00 time:06:00:00)
		(time-in-range one:time1 time:22:00:00-02:00 time:06:00:00+14:00)
		(and (all-of time-in-range bag:time1 time:09:00:00 time:09:00:00) (any-of time-less-than bag:time1 C))`, true)
	checkForms(t, "string string", `
		(string-equal-ignore-case one:string1 "K")
		(string-equal (string-normalize-to-lower-case (string-normalize-space one:string1)) "a")
		(string-regexp-match "^[a-k]$" (string-normalize-to-lower-case one:string1))
		(string-is-in "i" (map string-normalize-to-lower-case bag:string1))
		(any-of rfc822Name-match ".x.org" bag:rfc822Name1)
		(rfc822Name-match one:string1 rfc822Name:a@x.org)
		(any-of x500Name-match x500Name:o=b bag:x500Name1)
		(x500Name-match one:x500Name1 x500Name:cn=a,o=b,c=us)
		(n-of one:integer1 one:boolean1 one:boolean2 (string-is-in C required:string1))
		(integer-less-than (integer-subtract integer:5 one:integer1) integer:3)
		(dateTime-less-than (dateTime-add-dayTimeDuration one:dateTime1 dayTimeDuration:P1D) dateTime:2024-02-01T00:00:00)`, true)
}

func TestTermsAreSound(t *testing.T) {
	// From 2^1024 - 2^970 on, an integer is too large for a double.
	huge := "integer:" + new(big.Int).Lsh(big.NewInt(1<<54-1), 970).String()
	checkForms(t, "integer integer", `
		(integer-equal (integer-add one:integer1 one:integer2) C)
		(integer-less-than (integer-mod one:integer1 integer:-3) one:integer2)
		(integer-less-than (integer-divide one:integer1 one:integer2) C)
		(double-less-than (double-abs one:double1) double:1)
		(string-starts-with "-" (string-from-integer one:integer1))
		(string-equal (string-concatenate "a" one:string1 one:string2) "ab")
		(string-equal (string-substring one:string1 integer:1 integer:2) "b")
		(string-is-in "" (map anyURI-substring bag:anyURI1 C C))
		(double-equal (double-from-string one:string1) double:1)
		(boolean-from-string one:string1)
		(integer-equal (integer-from-string one:string1) integer:2)
		(integer-equal (integer-bag-size (integer-union bag:integer1 bag:integer2)) integer:3)
		(double-less-than (integer-to-double (integer-add one:integer1 `+huge+`)) double:1)
		(string-equal-ignore-case one:string1 one:string2)
		(urn:example:function:some-boolean bag:string1)`, false)
}

// Before 3.0, a section that is Indeterminate outweighs one that never matches.
func TestOldTargetThatNeverMatches(t *testing.T) {
	flag, role := policytest.Sample(xacml.Boolean, "1"), policytest.Sample(xacml.String, "1")
	target := xacml.Target{
		build.Any(build.Match("and", xacml.BooleanValue(false), build.Designator(flag))),
		build.Any(build.Match("string-equal", xacml.StringValue("a"), build.Required(role))),
	}
	tr := translateTarget(t, target, xacml.XACML2)
	assert.Equal(t, xacml.IsIndeterminate, tr.expected(&xacml.Request{}))
	tr.check(&xacml.Request{})
}
