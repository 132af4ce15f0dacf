package xacml_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func rewritten(t *testing.T, r *xacml.Request, s xacml.Standard) *xacml.Request {
	t.Helper()
	var b bytes.Buffer
	require.NoError(t, xacml.WriteRequest(&b, r, s))
	back, _, err := xacml.ParseRequest("written.xml", b.Bytes())
	require.NoError(t, err, b.String())
	return back
}

func requestText(r *xacml.Request) string {
	var parts []string
	for _, bag := range r.Bags {
		for _, v := range bag.Values {
			a := bag.Attribute
			category := a.Category[strings.LastIndex(a.Category, ":")+1:]
			parts = append(parts, fmt.Sprintf("%s/%s@%s=%s:%q", category, a.ID, a.Issuer, a.DataType.Name(), v))
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

func mustParseRequest(t *testing.T, text string) *xacml.Request {
	t.Helper()
	r, _, err := xacml.ParseRequest("r", []byte(expandXML(text)))
	require.NoError(t, err)
	return r
}

var sameRequests = []string{
	`<Request $ns3><Attributes Category="$urn:1.0:subject-category:access-subject"><Attribute AttributeId="role" Issuer="hr">
	<AttributeValue $string>é</AttributeValue><AttributeValue $string> b</AttributeValue></Attribute></Attributes>
	<Attributes Category="$urn:3.0:attribute-category:resource"><Attribute AttributeId="n">
	<AttributeValue DataType="$xs:integer"> 5 </AttributeValue></Attribute></Attributes></Request>`,
	`<c:Request xmlns:c="$urn:2.0:context:schema:os">
	<c:Subject><c:Attribute AttributeId="role" Issuer="hr" $string><c:AttributeValue>é</c:AttributeValue></c:Attribute></c:Subject>
	<c:Subject><c:Attribute AttributeId="role" Issuer="hr" $string><c:AttributeValue> b</c:AttributeValue></c:Attribute></c:Subject>
	<c:Resource><c:Attribute AttributeId="n" DataType="$xs:integer"><c:AttributeValue>5</c:AttributeValue></c:Attribute></c:Resource></c:Request>`,
	`{"Request": {"AccessSubject": {"Attribute": {"AttributeId": "role", "Issuer": "hr", "Value": ["é", " b"]}},
	"Resource": [{"Attribute": [{"AttributeId": "n", "Value": 5}]}]}}`,
	`{"Request": {"Category": [
	{"CategoryId": "AccessSubject", "Attribute": [{"AttributeId": "role", "Issuer": "hr", "Value": ["\u00e9", " b"], "DataType": "$xs:string"}]},
	{"CategoryId": "$urn:3.0:attribute-category:resource", "Attribute": [{"AttributeId": "n", "Value": "5", "DataType": "integer"}]}]}}`,
}

func TestEveryFormGivesOneRequest(t *testing.T) {
	const want = `access-subject/role@hr=string:" b" access-subject/role@hr=string:"é" resource/n@=integer:"5"`
	for _, text := range sameRequests {
		for _, enc := range []encoding.Encoding{unicode.UTF8, unicode.UTF8BOM, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), charmap.Windows1252} {
			data, err := enc.NewEncoder().Bytes([]byte(expandXML(text)))
			require.NoError(t, err)
			r, _, err := xacml.ParseRequest("r", data)
			require.NoError(t, err, enc)
			assert.Equal(t, want, requestText(r))
		}
	}
}

func TestAccentsMatchHoweverTheyAreComposed(t *testing.T) {
	spellings := []string{"\u00e9", "e\u0301"}
	for i, text := range spellings {
		doc, err := loadCondition(`(string-is-in "e\u0301" (string-bag "`+text+`"))`, nil)
		require.NoError(t, err)
		assert.Equal(t, xacml.Permit, xacml.Evaluate(doc.Root, nil).Decision, i)
		assert.Equal(t, "\u00e9", mustParseRequest(t, jsonAttribute(`"Value": "`+text+`"`)).Bags[0].Values[0].String())
	}
}

func jsonAttribute(rest string) string {
	return `{"Request": {"Action": {"Attribute": {"AttributeId": "a", ` + rest + `}}}}`
}

func TestJSONInfersDataTypes(t *testing.T) {
	for value, want := range map[string]xacml.DataType{
		"true": xacml.Boolean, "123456789012345678901234567890": xacml.Integer, "1.0": xacml.Double, "[1, 2e0]": xacml.Double,
		`"1"`: xacml.String, `[1, "a", 2]`: xacml.String, `[true, 1]`: xacml.String,
	} {
		assert.Equal(t, want, mustParseRequest(t, jsonAttribute(`"Value": `+value)).Bags[0].Attribute.DataType, value)
	}
}

func TestFaultyRequests(t *testing.T) {
	const attribute = `<Request><Action><Attribute AttributeId="a" `
	for _, c := range [][2]string{
		{" ", "r: the file is empty"},
		{"role=a", "r:1:1: a request is XML"},
		{policyXML("p", ""), "r:1:1: this is no XACML request: its root is <Policy>"},
		{"<Request>\n <Subjects/></Request>", `r:2:2: <Subjects> is not understood inside <Request>`},
		{"<Request><Resource/><Resource/></Request>", "r:1:21: repeating the category"},
		{"<Request><MultiRequests/></Request>", "asks for several decisions"},
		{"<Request><Attributes/></Request>", "<Attributes> needs the attribute Category"},
		{attribute + `Isuer="x"/></Action></Request>`, "the attribute Isuer of <Attribute> is not understood"},
		{attribute + `>x</Attribute></Action></Request>`, `<Attribute> cannot hold text, but has "x"`},
		{attribute + `><AttributeValue/></Attribute></Action></Request>`, "the value needs a DataType"},
		{"{\"Request\":\n {,}}", "r:2:3: this is not JSON"},
		{`{"request": {}}`, `an object with the key "Request"`},
		{`{"Request": {"Acton": {}}}`, `r:1:14: the key "Acton" is not understood in Request`},
		{`{"Request": {"Action": [{}, {}]}}`, "r:1:29: repeating the category"},
		{`{"Request": {"Action": {}, "Action": {}}}`, `r:1:28: the key "Action" is repeated`},
		{`{"Request": {"Category": {}}}`, "needs a CategoryId"},
		{`{"Request": {"Action": {"Content": "<a>"}}}`, "is not XML, plain or in Base64"},
		{jsonAttribute(`"Value": null`), "needs a Value"},
		{jsonAttribute(`"Value": [[1]]`), "but this is an array"},
		{jsonAttribute(`"Value": 1.5, "DataType": "integer"`), `r:1:68: "1.5" is not a valid integer`},
		{strings.Repeat("[", 100_000), "exceeded max depth"},
	} {
		_, _, err := xacml.ParseRequest("r", []byte(c[0]))
		assert.ErrorContains(t, err, c[1])
	}
}

func TestRequestThatIsWrongThroughoutIsGivenUp(t *testing.T) {
	values := strings.Repeat(`"x", `, 5000)
	_, _, err := xacml.ParseRequest("r", []byte(jsonAttribute(`"DataType": "integer", "Value": [`+values+`1]`)))
	assert.Len(t, source.Diagnostics(err), 100)
}

func FuzzParseRequest(f *testing.F) {
	for _, text := range append(sameRequests, contentRequest) {
		f.Add([]byte(expandXML(text)))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		r, _, err := xacml.ParseRequest("r", data)
		var b bytes.Buffer
		if err == nil && xacml.WriteRequest(&b, r, xacml.XACML3) == nil {
			assert.Equal(t, requestText(r), requestText(rewritten(t, r, xacml.XACML3)))
		}
	})
}
