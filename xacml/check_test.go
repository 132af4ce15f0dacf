package xacml_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func loadCondition(text string, meanings map[string]string) (*xacml.Document, error) {
	rule := build.Rule("r", xacml.Permit, nil, policytest.Parse(text))
	return build.Load(build.Policy("p", xacml.FirstApplicable, nil, rule), xacml.LoadOptions{Functions: meanings})
}

func TestTypeCheckGivesAdvice(t *testing.T) {
	for text, want := range map[string]string{
		`(string-equal "a" bag:string1)`:                "this is a bag of string: use string-is-in or string-one-and-only",
		`(string-is-in "a" "b")`:                        "wrap it in string-bag",
		`(string-equal integer:1 integer:1)`:            "change the DataType, or use integer-equal",
		`(not boolean:true boolean:true)`:               "not takes 1 argument, but has 2",
		`(n-of)`:                                        "n-of takes at least 1 argument, but has 0",
		`(integer-add integer:1 integer:1)`:             "a Condition must be a boolean, but this is an integer",
		`(not string-equal)`:                            "to call it, use Apply",
		`(any-of string-equal bag:string1 bag:string2)`: "takes exactly one bag among its arguments, but has 2",
		`(all-of-all string-equal "a" bag:string2)`:     "takes a Function and two bags",
		`(any-of integer-add integer:1 bag:integer1)`:   "the function of any-of must give a boolean",
		`(any-of "a" bag:string1)`:                      "takes a Function, and then",
		`(string-regexp-match "[" "a")`:                 `the regular expression "[" is not valid`,
	} {
		_, err := loadCondition(text, nil)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestMisspeltFunctionIsNotGuessed(t *testing.T) {
	doc, err := loadCondition(`(urn:oasis:names:tc:xacml:1.0:function:string-equals "a" "a")`, nil)
	require.NoError(t, err)
	require.Len(t, doc.Warnings, 1)
	assert.Contains(t, doc.Warnings[0].Message, `"string-equal"`)
	assert.NotNil(t, xacml.Evaluate(doc.Root, nil).Unknown)
}

func TestMeaningOfAVendorsFunction(t *testing.T) {
	doc, err := loadCondition(`(urn:below integer:9 integer:10)`, map[string]string{"urn:below": "less-than"})
	require.NoError(t, err)
	assert.Equal(t, xacml.Permit, xacml.Evaluate(doc.Root, nil).Decision)

	_, err = loadCondition(`(urn:below boolean:0 boolean:1)`, map[string]string{"urn:below": "less-than"})
	require.ErrorContains(t, err, "not defined for boolean")
	_, err = xacml.DefineFunction("urn:below", "les-than")
	require.ErrorContains(t, err, `"less-than"`)
}
