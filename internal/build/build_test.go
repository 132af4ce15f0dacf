package build_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/xacml"
)

var (
	role = build.Attribute(xacml.CategorySubject, "role", xacml.String)
	age  = build.Attribute(xacml.CategorySubject, "age", xacml.Integer)
)

func TestLoadChecksTypesAndKeepsSharing(t *testing.T) {
	adult := &xacml.Variable{ID: "adult", Expr: build.Apply("integer-greater-than", build.One(age), build.Integer(17))}
	shared := build.Policy("shared", xacml.DenyOverrides, xacml.Target{build.Any(build.Is(role, "a<b"), build.Is(age, "3"))},
		build.Rule("r", xacml.Permit, build.All(build.Is(role, " c\r\n")), build.And(build.Use(adult), build.Not(build.Or(
			build.Boolean(false), build.Apply("any-of", build.Passed("string-equal"), build.String("x"), build.Required(role)))))))
	shared.Variables = []*xacml.Variable{adult}
	root := build.Refer(build.Set("root", xacml.FirstApplicable, nil, build.Refer(build.Set("inner", xacml.OnlyOneApplicable, nil), shared)), shared)

	doc, err := build.Load(root, xacml.LoadOptions{})
	require.NoError(t, err)
	assert.Empty(t, doc.Warnings)
	assert.Equal(t, []string{"policy.xml", "policy-1.xml"}, doc.Files)
	loaded := doc.Root.Policies[1]
	assert.Same(t, loaded, doc.Root.Policies[0].Policies[0])
	assert.Equal(t, "a<b", loaded.Target[0][0][0].Value.String())
	assert.Equal(t, " c\r\n", loaded.Rules[0].Target[0][0][0].Value.String())
	assert.Equal(t, xacml.Type{DataType: xacml.Boolean}, loaded.Rules[0].Condition.Args[0].Type)
}

func TestLoadRefusesWrongTypes(t *testing.T) {
	_, err := build.Load(build.Policy("p", xacml.DenyOverrides, nil, build.Rule("r", xacml.Deny, nil, build.One(age))), xacml.LoadOptions{})
	assert.ErrorContains(t, err, "a Condition must be a boolean")
}
