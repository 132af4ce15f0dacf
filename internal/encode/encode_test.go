package encode_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func TestDescribe(t *testing.T) {
	for condition, want := range map[string]string{
		`(string-is-in "Manager" bag:string1)`:                            `string1 = Manager`,
		`(all-of integer-less-than-or-equal integer:18 bag:integer1)`:     `not integer1 < 18`,
		`(any-of double-less-than bag:double1 double:2.50)`:               `double1 < 2.50`,
		`(string-is-in "a b" bag:string1@here)`:                           `string1 some (from issuer here and = "a b")`,
		`(any-of string-regexp-match "^a" bag:string1)`:                   `string1 matches "^a"`,
		`(integer-greater-than (date-bag-size bag:date1) integer:1)`:      `date1 min 2`,
		`(string-subset bag:string1 bag:string2)`:                         `not some string1 != every string2`,
		`(any-of-any string-equal bag:string1 (map urn:x:f bag:string2))`: `some string1 = some urn:x:f at line 9`,
	} {
		tr := translateCondition(t, policytest.Parse(condition))
		words := []string{tr.Describe(tr.truth.True)}
		for _, leaf := range tr.leaves {
			words = append(words, tr.Describe(leaf))
		}
		assert.Contains(t, words, want)
	}
}

func TestTermNamesTheVendorsFunctionInside(t *testing.T) {
	tr := translateCondition(t, policytest.Parse(`(integer-equal (integer-abs (urn:example:function:some-integer bag:string1)) integer:1)`))
	for _, leaf := range tr.leaves {
		term, ok := tr.Term(leaf)
		require.True(t, ok)
		assert.Equal(t, []any{"urn:example:function:some-integer", 8, true}, []any{term.Function, term.Position.Line, term.Opaque})
	}
	assert.Equal(t, []xacml.Attribute{policytest.Sample(xacml.String, "1")}, tr.Attributes())
}

func TestTermsAreEqualWhereWrittenTheSame(t *testing.T) {
	v := encode.New(dl.NewStore())
	truth := func(condition string) encode.Truth {
		return v.Condition(policytest.Permitting(nil, policytest.Parse(condition)).Root.Rules[0].Condition)
	}
	first := truth(`(urn:x:f bag:string1 "a")`)
	assert.Equal(t, first, truth(`(urn:x:f bag:string1 "a")`))
	for _, other := range []string{`(urn:x:g bag:string1 "a")`, `(urn:x:f required:string1 "a")`, `(urn:x:f bag:string1@here "a")`, `(urn:x:f bag:string1 anyURI:a)`} {
		assert.NotEqual(t, first.True, truth(other).True, other)
	}
}

func TestRequestsHaveRoundValues(t *testing.T) {
	for condition, want := range map[string]string{
		`(any-of double-less-than double:100 bag:double1)`:     `double1=["101.0"]`,
		`(any-of double-greater-than double:0 bag:double1)`:    `double1=["-1.0"]`,
		`(any-of date-less-than date:2024-01-31 bag:date1)`:    `date1=["2024-02-01"]`,
		`(any-of date-greater-than date:2024-01-31 bag:date1)`: `date1=["2024-01-30"]`,
	} {
		tr := translateCondition(t, policytest.Parse(condition))
		result, err := tr.theory.Check(t.Context(), []dl.Concept{tr.truth.True})
		require.NoError(t, err)
		request, err := tr.Request(result.Bags)
		require.NoError(t, err)
		assert.Equal(t, want, policytest.FormatRequest(request))
	}
}

// Each variable uses the last one twice, so work that is not shared would never end.
func TestChainsOfVariablesAreLinear(t *testing.T) {
	const length = 200
	for _, chain := range [][3]string{
		{`one:boolean1`, `(and X (or X one:boolean2))`, `X`},
		{`one:integer1`, `(integer-multiply X X)`, `(integer-equal X integer:1)`},
		{`integer:3`, `(integer-multiply X X)`, `(integer-equal X one:integer1)`},
		{`"ab"`, `(string-concatenate X X)`, `(string-is-in X bag:string1)`},
		{`bag:string1`, `(string-intersection (string-union X bag:string2) X)`, `(string-is-in "a" X)`},
		{`bag:boolean1`, `(map and X (boolean-one-and-only X))`, `(all-of not X)`},
		{`one:integer1`, `(integer-bag-size (integer-union (integer-bag X integer:1) (integer-bag (integer-add X integer:1))))`, `(integer-equal X integer:2)`},
		{`one:integer1`, `(integer-one-and-only (integer-union (integer-bag X) (integer-bag (integer-subtract integer:1 X))))`, `(integer-equal X integer:2)`},
	} {
		p := build.Policy("p", xacml.FirstApplicable, nil)
		using := func(text string) *xacml.Expr {
			return substitute(policytest.Parse(strings.ReplaceAll(text, "X", `"X"`)), p.Variables[len(p.Variables)-1])
		}
		p.Variables = []*xacml.Variable{{ID: "v", Expr: policytest.Parse(chain[0])}}
		for i := range length {
			p.Variables = append(p.Variables, &xacml.Variable{ID: "v" + strconv.Itoa(i), Expr: using(chain[1])})
		}
		p.Rules = []*xacml.Rule{build.Rule("r", xacml.Permit, nil, using(chain[2]))}
		doc, err := build.Load(p, xacml.LoadOptions{})
		require.NoError(t, err)
		store := dl.NewStore()
		encode.New(store).Condition(doc.Root.Rules[0].Condition)
		assert.Less(t, store.Len(), 500*length, chain[1])
	}
}

// substitute puts a variable in the place of each string "X".
func substitute(e *xacml.Expr, v *xacml.Variable) *xacml.Expr {
	if e.Value.String() == "X" {
		return build.Use(v)
	}
	for i, arg := range e.Args {
		e.Args[i] = substitute(arg, v)
	}
	return e
}

func TestLargeProductsBecomeTerms(t *testing.T) {
	var flags, bags strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&flags, " (integer-is-in integer:%d bag:integer1)", i)
	}
	for i := range 30 {
		fmt.Fprintf(&bags, " bag:boolean1@issuer%d", i)
	}
	for _, condition := range []string{"(n-of integer:900" + flags.String() + ")", "(any-of-any and" + bags.String() + ")"} {
		tr := translateCondition(t, policytest.Parse(condition))
		assert.False(t, tr.exact())
		tr.checkRandomly(policytest.NewExpressions(1), 5)
	}
}

func BenchmarkTargets(b *testing.B) {
	targets := make([]xacml.Target, 100_000)
	for i := range targets {
		targets[i] = xacml.Target{
			build.Any(build.Is(policytest.Role, "role"+strconv.Itoa(i%1000))),
			build.Any(build.Is(policytest.Resource, "resource"+strconv.Itoa(i))),
			build.Any(build.Is(policytest.Action, "action"+strconv.Itoa(i%10))),
		}
	}
	for b.Loop() {
		v := encode.New(dl.NewStore())
		for _, target := range targets {
			v.Target(target, xacml.XACML3)
		}
	}
}
