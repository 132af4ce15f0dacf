package xacml_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// computed returns a value, "[a b]" for a bag, "Indeterminate" or "unknown".
func computed(e *xacml.Expr, opts xacml.EvalOptions) string {
	switch result, cause := xacml.NewEvaluator(&xacml.Policy{}, opts).Expr(nil, e); {
	case cause != nil && cause.Unknown:
		return "unknown"
	case cause != nil:
		return "Indeterminate"
	case result.IsBag:
		return fmt.Sprint(result.Values)
	default:
		return result.Value.String()
	}
}

const functionCases = `
(double-equal double:0 double:-0) => true
(double-less-than-or-equal double:NaN double:INF) => false
(integer-greater-than integer:100000000000000000001 integer:100000000000000000000) => true
(string-less-than "Z" "a") => true
(string-greater-than-or-equal "a" "a") => true
(string-equal-ignore-case "ÄB" "äb") => true
(dateTime-equal dateTime:2024-01-01T00:30:00+01:00 dateTime:2023-12-31T23:30:00Z) => true
(time-in-range time:23:30:00 time:22:00:00 time:06:00:00) => true
(time-in-range time:12:00:00 time:22:00:00 time:06:00:00) => false
(time-in-range time:09:30:00+05:00 time:09:00:00 time:10:00:00) => true
(string-starts-with "ab" "abc") => true
(string-ends-with "abc" "bc") => false
(anyURI-contains "b" anyURI:abc) => true
(string-regexp-match "b+" "abbc") => true
(string-regexp-match "^b" "abbc") => false
(string-regexp-match "(" "a") => Indeterminate
(string-regexp-match "(a)\\1" "aa") => unknown
(rfc822Name-match "example.org" rfc822Name:Ann@EXAMPLE.org) => true
(rfc822Name-match "ann@example.org" rfc822Name:Ann@example.org) => false
(x500Name-match x500Name:"o=Acme,c=US" x500Name:"CN=Ann, O=acme, C=us") => true
(x500Name-match x500Name:"cn=Ann" x500Name:"cn=Ann,c=US") => false

(and) => true
(or) => false
(and ERROR boolean:false) => false
(and ERROR boolean:true) => Indeterminate
(or ERROR boolean:true) => true
(not ERROR) => Indeterminate
(and (urn:v) boolean:false) => false
(and (urn:v) ERROR) => unknown
(not (or (urn:v) boolean:true)) => false
(boolean-equal (urn:v) ERROR) => Indeterminate
(n-of integer:0) => true
(n-of integer:2 boolean:true) => Indeterminate
(n-of integer:2 boolean:true ERROR boolean:true) => true
(n-of integer:2 boolean:false ERROR boolean:false) => false
(n-of integer:2 boolean:false ERROR boolean:true) => Indeterminate
(n-of integer:2 (urn:v) ERROR boolean:true) => unknown
(n-of integer:99999999999999999999 boolean:true) => Indeterminate

(string-one-and-only (string-bag "a" "a")) => Indeterminate
(string-bag-size (string-bag "a" "a")) => 2
(integer-is-in integer:+01 (integer-bag integer:1)) => true
(string-union (string-bag "a" "a") (string-bag "b") (string-bag "a" "c")) => [a b c]
(string-intersection (string-bag "a" "b" "a") (string-bag "a" "c")) => [a]
(string-subset (string-bag "a" "a") (string-bag "a")) => true
(string-set-equals (string-bag "a") (string-bag "a" "b")) => false
(string-at-least-one-member-of (string-bag) (string-bag "a")) => false

(any-of integer-less-than (integer-bag integer:1 integer:5) integer:2) => true
(any-of integer-less-than integer:5 (integer-bag integer:1 integer:5)) => false
(all-of string-equal "a" (string-bag)) => true
(any-of string-regexp-match (string-bag "(" "a") "a") => true
(all-of string-regexp-match (string-bag "(" "a") "a") => Indeterminate
(any-of-any and (boolean-bag boolean:false boolean:true) boolean:true (boolean-bag boolean:true)) => true
(any-of-any n-of integer:2 (boolean-bag boolean:false boolean:true) boolean:true) => true
(all-of-any string-equal (string-bag "a") (string-bag "a" "b")) => true
(any-of-all string-equal (string-bag "a") (string-bag "a" "b")) => false
(any-of-all string-equal (string-bag "b" "a" "c") (string-bag "a" "b")) => true
(all-of-all integer-less-than (integer-bag integer:1 integer:3) (integer-bag integer:2 integer:4)) => false
(map string-normalize-to-lower-case (string-bag "A" "B")) => [a b]
(map integer-from-string (string-bag "1" "x")) => Indeterminate

(integer-add integer:9223372036854775807 integer:1 integer:1) => 9223372036854775809
(integer-divide integer:-7 integer:2) => -3
(integer-mod integer:-7 integer:2) => -1
(integer-mod integer:1 integer:0) => Indeterminate
(integer-abs integer:-3) => 3
(double-divide double:1 double:0) => Indeterminate
(double-multiply double:1.5 double:2 double:2) => 6.0
(round double:2.5) => 2.0
(floor double:-0.5) => -1.0
(double-to-integer double:-2.9) => -2
(double-to-integer double:INF) => Indeterminate
(integer-to-double integer:3) => 3.0
(date-add-yearMonthDuration date:2024-01-31 yearMonthDuration:P1M) => 2024-02-29
(dateTime-subtract-dayTimeDuration dateTime:2024-03-01T00:00:00+02:00 dayTimeDuration:PT0.5S) => 2024-02-29T23:59:59.5+02:00

(string-normalize-space " a  b\n") => a  b
(string-concatenate "a" "b" "c") => abc
(string-substring "häll" integer:1 integer:-1) => äll
(string-substring "ab" integer:1 integer:3) => Indeterminate
(string-from-boolean (and)) => true
(string-from-double double:150) => 1.5E2
(string-from-dayTimeDuration dayTimeDuration:PT36H) => P1DT12H
(boolean-from-string "maybe") => Indeterminate
`

func TestFunctions(t *testing.T) {
	for line := range strings.Lines(strings.ReplaceAll(functionCases, "ERROR", "one:boolean1")) {
		if text, want, ok := strings.Cut(strings.TrimSpace(line), " => "); ok {
			assert.Equal(t, want, computed(policytest.Parse(text), xacml.EvalOptions{}), text)
		}
	}
}

// TestEveryFunctionGivesItsType calls each first-order function of the table.
func TestEveryFunctionGivesItsType(t *testing.T) {
	samples := map[datum.Kind]string{
		datum.Time: "09:00:00", datum.Date: "2024-01-01", datum.DateTime: "2024-01-01T09:00:00", datum.HexBinary: "0f",
		datum.DayTimeDuration: "P1D", datum.YearMonthDuration: "P1M", datum.Base64Binary: "AA==", datum.RFC822Name: "a@b",
		datum.X500Name: "cn=a", datum.IPAddress: "10.0.0.1", datum.DNSName: "a.b", datum.XPathExpression: "/*",
		datum.String: "1", datum.Boolean: "1", datum.Integer: "1", datum.Double: "1", datum.AnyURI: "a",
	}
	for _, name := range builtin.Names() {
		spec := builtin.Named(name)
		if spec.Family.HigherOrder() {
			continue
		}
		call := build.Apply(name)
		for _, p := range spec.Params {
			text := samples[p.Kind]
			if spec.Family == builtin.FromString {
				text = samples[spec.Operand]
			}
			arg := build.Literal(build.Value(xacml.DataType(p.Kind.ID()), text))
			if p.Bag {
				arg = build.Apply(p.Kind.String()+"-bag", arg)
			}
			call.Args = append(call.Args, arg)
		}
		result, cause := xacml.NewEvaluator(&xacml.Policy{}, xacml.EvalOptions{}).Expr(nil, call)
		require.Nil(t, cause, name)
		require.Equal(t, spec.Result.Bag, result.IsBag, name)
		if result.IsBag {
			result.Value = result.Values[0]
		}
		assert.EqualValues(t, spec.Result.Kind.ID(), result.Value.DataType(), name)
	}
}

func TestVendorFunctions(t *testing.T) {
	opts := xacml.EvalOptions{Vendor: func(id string, args []xacml.Operand) (xacml.Operand, error) {
		switch id {
		case "urn:first":
			return args[0], nil
		case "urn:fail":
			return xacml.Operand{}, assert.AnError
		}
		return xacml.Operand{}, xacml.ErrUnknownFunction
	}}
	for text, want := range map[string]string{
		`(integer-add (urn:first integer:1) integer:1)`:          "2",
		`(integer-add (urn:first "1") integer:1)`:                "Indeterminate",
		`(not (urn:first "true"))`:                               "Indeterminate",
		`(string-bag-size (urn:first "a"))`:                      "Indeterminate",
		`(any-of string-equal "a" (urn:first "a"))`:              "Indeterminate",
		`(any-of urn:first (boolean-bag boolean:0 boolean:1))`:   "true",
		`(string-is-in "a" (map urn:first (string-bag "a")))`:    "true",
		`(string-is-in "a" (urn:first (integer-bag integer:1)))`: "Indeterminate",
		`(urn:fail)`:  "Indeterminate",
		`(urn:other)`: "unknown",
	} {
		assert.Equal(t, want, computed(policytest.Parse(text), opts), text)
	}
}

func TestGrowthEndsInUnknown(t *testing.T) {
	for function, e := range map[string]*xacml.Expr{"integer-multiply": build.Integer(3), "string-concatenate": build.String("a")} {
		for range 100 {
			last := build.Use(&xacml.Variable{Expr: e})
			e = build.Apply(function, last, last)
		}
		assert.Equal(t, "unknown", computed(e, xacml.EvalOptions{}), function)
	}
}

func TestLargeSets(t *testing.T) {
	evens, triples := build.Apply("integer-bag"), build.Apply("integer-bag")
	for i := range int64(300) {
		evens.Args, triples.Args = append(evens.Args, build.Integer(2*i)), append(triples.Args, build.Integer(3*i))
	}
	size := build.Apply("integer-bag-size", build.Apply("integer-intersection", evens, triples))
	assert.Equal(t, "100", computed(size, xacml.EvalOptions{}))
}
