package xacml_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const contentRequest = `{"Request": {"Resource": {
	"Content": "<?xml version='1.0' encoding='UTF-16'?><r xmlns='urn:m'><p id='1'><age>07</age></p><p id='2'><age>9</age></p></r>",
	"Attribute": {"AttributeId": "at", "DataType": "xpathExpression",
		"Value": {"XPathCategory": "Resource", "Namespaces": [{"Prefix": "x", "Namespace": "urn:m"}], "XPath": "//x:p[2]"}}},
	"Environment": {"Content": "PGE+MzwvYT4="}}}`

func TestSelectorsAndXPathFunctions(t *testing.T) {
	namespaces := map[string]string{"m": "urn:m"}
	selector := func(category, from, path string) *xacml.Expr {
		return &xacml.Expr{Kind: xacml.ExprSelector, Selector: &xacml.Selector{
			Category: category, ContextSelectorID: from, Path: path, DataType: xacml.Integer, Namespaces: namespaces,
		}}
	}
	call := func(name string, paths ...string) *xacml.Expr {
		e := build.Apply(name)
		for _, path := range paths {
			e.Args = append(e.Args, build.Literal(xacml.XPathValue(path, xacml.CategoryResource, namespaces)))
		}
		return e
	}
	request := mustParseRequest(t, contentRequest)
	e := xacml.NewEvaluator(&xacml.Policy{}, xacml.EvalOptions{})
	for x, want := range map[*xacml.Expr]string{
		selector(xacml.CategoryResource, "", "m:r/m:p/m:age"):  "[07 9]",
		selector(xacml.CategoryResource, "at", "m:age/text()"): "[9]",
		selector(xacml.CategoryResource, "other", "m:age"):     "it needs one xpathExpression",
		selector(xacml.CategoryResource, "", "id('1')"):        "it cannot be evaluated",
		selector(xacml.CategoryEnvironment, "", "/a"):          "[3]",
		selector(xacml.CategoryAction, "", "/a"):               "[]",
		selector("", "", "*/*/m:r/m:p/@id"):                    "[1 2]",
		selector("", "", "//m:age"):                            "add /text()",
		selector("", "", "//@AttributeId"):                     `"at" is not a valid integer`,
		call("xpath-node-count", "//m:p"):                      "2",
		call("xpath-node-equal", "//m:p", "//m:p[2]"):          "true",
		call("xpath-node-equal", "//m:p", "//m:age"):           "false",
		call("xpath-node-match", "//m:p[1]", "//@id"):          "true",
		call("xpath-node-match", "//m:p[1]", "//m:age[. = 9]"): "false",
	} {
		r := *request
		if x.Selector != nil && x.Selector.Category == "" {
			r.Content = map[string]string{xacml.CategoryResource: r.Content[xacml.CategoryResource]}
		}
		switch result, cause := e.Expr(&r, x); {
		case cause != nil:
			assert.Contains(t, cause.Message, want)
			assert.Equal(t, want == "it cannot be evaluated", cause.Unknown)
		case result.IsBag:
			assert.Equal(t, want, fmt.Sprint(result.Values))
		default:
			assert.Equal(t, want, result.Value.String())
		}
	}
}
