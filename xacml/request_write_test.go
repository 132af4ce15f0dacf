package xacml_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func awkwardRequest() *xacml.Request {
	return &xacml.Request{Content: map[string]string{xacml.CategoryResource: `<a xmlns="">1</a>`}, Bags: []xacml.Bag{
		bagOf(build.Attribute(xacml.CategoryEnvironment, "wait", xacml.DayTimeDuration), "PT1H"),
		bagOf(xacml.Attribute{Category: "urn:own", ID: "a&b", DataType: xacml.String, Issuer: "\"hr\"\t"}, "", " <a>\r\n", "]]>", "]]>"),
		bagOf(build.Attribute(xacml.CategoryAction, "none", xacml.String)),
		bagOf(build.Attribute(xacml.CategorySubject, "code", "urn:hl7"), `<v code="1"/>`, "a < b"),
		{Attribute: build.Attribute(xacml.CategoryResource, "at", xacml.XPathExpression), Values: []xacml.Value{
			xacml.XPathValue("//m:a", xacml.CategoryResource, map[string]string{"m": "urn:m"}),
		}},
	}}
}

func TestWrittenRequestsReadBack(t *testing.T) {
	for s := range xacml.XACML1 + 1 {
		r := awkwardRequest()
		back := rewritten(t, r, s)
		assert.Equal(t, requestText(r), requestText(back))
		assert.Equal(t, r.Content, back.Content)
	}
}

func TestWriteRequestRefusesWhatItCannotExpress(t *testing.T) {
	var b bytes.Buffer
	control := &xacml.Request{Bags: []xacml.Bag{bagOf(build.Attribute("c", "a", xacml.String), "\x00")}}
	require.ErrorContains(t, xacml.WriteRequest(&b, control, xacml.XACML3), "XML cannot hold")
	content := &xacml.Request{Content: map[string]string{xacml.CategoryAction: "<a/>"}}
	require.ErrorContains(t, xacml.WriteRequest(&b, content, xacml.XACML2), "only the resource has content")
	assert.Zero(t, b.Len())
}

func TestWrittenRequestsAreValid(t *testing.T) {
	for s, schema := range map[xacml.Standard]string{
		xacml.XACML3: corpus.PolicySchema,
		xacml.XACML2: "access_control-xacml-2.0-context-schema-os.xsd",
		xacml.XACML1: "cs-xacml-schema-context-01.xsd",
	} {
		for _, r := range []*xacml.Request{{}, awkwardRequest()} {
			var b bytes.Buffer
			require.NoError(t, xacml.WriteRequest(&b, r, s))
			cmd := corpus.Validator(t, schema)
			cmd.Args, cmd.Stdin = append(cmd.Args, "-"), &b
			out, err := cmd.CombinedOutput()
			assert.NoError(t, err, "%s", out)
		}
	}
}
