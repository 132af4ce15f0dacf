package xacml_test

// Short ways to write the policies of the tests of loading and writing.

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/xacml"
)

// expandXML writes out the abbreviations of long identifiers.
var expandXML = strings.NewReplacer(
	"$ns3", `xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17"`,
	"$ns2", `xmlns="urn:oasis:names:tc:xacml:2.0:policy:schema:os"`,
	"$ns1", `xmlns="urn:oasis:names:tc:xacml:1.0:policy"`,
	"$rules", `RuleCombiningAlgId="urn:oasis:names:tc:xacml:1.0:rule-combining-algorithm:first-applicable"`,
	"$policies", `PolicyCombiningAlgId="urn:oasis:names:tc:xacml:1.0:policy-combining-algorithm:first-applicable"`,
	"$string", `DataType="http://www.w3.org/2001/XMLSchema#string"`,
	"$true", `<AttributeValue DataType="http://www.w3.org/2001/XMLSchema#boolean">true</AttributeValue>`,
	"$role", `<AttributeDesignator Category="c" AttributeId="role" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>`,
	"$xs:", "http://www.w3.org/2001/XMLSchema#",
	"$fn:", "urn:oasis:names:tc:xacml:1.0:function:",
	"$urn:", "urn:oasis:names:tc:xacml:",
).Replace

func policyXML(id, body string) string {
	return expandXML(fmt.Sprintf(`<Policy $ns3 PolicyId="%s" Version="1.0" $rules><Target/>%s</Policy>`, id, body))
}

func setXML(id, body string) string {
	return expandXML(fmt.Sprintf(`<PolicySet $ns3 PolicySetId="%s" Version="1.0" $policies><Target/>%s</PolicySet>`, id, body))
}

func ruleXML(body string) string { return `<Rule RuleId="r" Effect="Permit">` + body + `</Rule>` }

func conditionXML(expr string) string {
	return policyXML("p", ruleXML("<Condition>"+expr+"</Condition>"))
}

func policyRefXML(id string) string { return "<PolicyIdReference>" + id + "</PolicyIdReference>" }

func setRefXML(id string) string { return "<PolicySetIdReference>" + id + "</PolicySetIdReference>" }

// policyFiles is the text of files, by name.
type policyFiles map[string]string

func (f policyFiles) fs() fstest.MapFS {
	fsys := fstest.MapFS{}
	for name, text := range f {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return fsys
}

func (f policyFiles) load(refs ...string) (*xacml.Document, error) {
	return xacml.Load("p.xml", xacml.LoadOptions{FS: f.fs(), Refs: refs})
}

func (f policyFiles) mustLoad(tb testing.TB, refs ...string) *xacml.Document {
	tb.Helper()
	doc, err := f.load(refs...)
	require.NoError(tb, err)
	return doc
}

func mustLoadXML(tb testing.TB, text string) *xacml.Document {
	tb.Helper()
	return policyFiles{"p.xml": expandXML(text)}.mustLoad(tb)
}
