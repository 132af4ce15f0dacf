package xacml_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// everyPartXML is as the writer lays it out.
const everyPartXML = `<?xml version="1.0" encoding="UTF-8"?>
<PolicySet $ns3 PolicySetId="s" Version="2.1" $policies>
  <Description>a &lt;b&gt; &amp; "c"</Description>
  <Target/>
  <PolicyIdReference Version="1.*" EarliestVersion="1.0" LatestVersion="1.+">q</PolicyIdReference>
  <Policy PolicyId="p" Version="1.0" RuleCombiningAlgId="$urn:1.0:rule-combining-algorithm:deny-overrides">
    <PolicyDefaults>
      <XPathVersion>http://www.w3.org/TR/1999/REC-xpath-19991116</XPathVersion>
    </PolicyDefaults>
    <Target>
      <AnyOf>
        <AllOf>
          <Match MatchId="$fn:string-equal">
            <AttributeValue $string> é&#xD;&#xA;]]&gt;</AttributeValue>
            <AttributeDesignator Category="c" AttributeId="role" $string Issuer="&quot;&#9;&#10;" MustBePresent="true"/>
          </Match>
        </AllOf>
      </AnyOf>
    </Target>
    <VariableDefinition VariableId="v">
      <AttributeSelector Category="c" ContextSelectorId="x" Path="//m:a" $string xmlns:m="urn:m" MustBePresent="false"/>
    </VariableDefinition>
    <!-- reasoner: a note -->
    <Rule RuleId="r" Effect="Deny">
      <Condition>
        <Apply FunctionId="vendor">
          <Function FunctionId="$fn:not"/>
          <VariableReference VariableId="v"/>
          <AttributeValue DataType="$urn:3.0:data-type:xpathExpression" XPathCategory="c" xmlns:m="urn:n">//m:b</AttributeValue>
          <AttributeValue DataType="urn:v"><code xmlns="urn:v" a="1"/></AttributeValue>
        </Apply>
      </Condition>
      <AdviceExpressions>
        <AdviceExpression AdviceId="a" AppliesTo="Deny"/>
      </AdviceExpressions>
    </Rule>
  </Policy>
  <ObligationExpressions>
    <ObligationExpression ObligationId="o" FulfillOn="Permit">
      <AttributeAssignmentExpression AttributeId="x" Category="c" Issuer="i">
        $true
      </AttributeAssignmentExpression>
    </ObligationExpression>
  </ObligationExpressions>
</PolicySet>
`

func TestWriteGivesBackEveryPart(t *testing.T) {
	doc := policyFiles{"p.xml": expandXML(everyPartXML), "q.xml": policyXML("q", "")}.mustLoad(t)
	assert.Empty(t, doc.Warnings)
	assert.Equal(t, expandXML(everyPartXML), written(t, doc.Root))
}

func TestWriteKeepsEveryAlgorithm(t *testing.T) {
	for _, name := range xacml.AlgorithmNames() {
		a, ok := xacml.ParseAlgorithm(name)
		require.True(t, ok)
		doc, err := build.Load(build.Set("s", a, nil), xacml.LoadOptions{})
		require.NoError(t, err)
		assert.Equal(t, name, doc.Root.Algorithm.String())
		assert.Empty(t, doc.Warnings)
	}
}

func TestWriteRefusesWhatItCannotExpress(t *testing.T) {
	with := func(r *xacml.Rule) *xacml.Policy { return build.Policy("p", xacml.DenyOverrides, nil, r) }
	for want, p := range map[string]*xacml.Policy{
		"XML cannot hold":        with(build.Rule("r", xacml.Deny, nil, build.String("\x00"))),
		`"\xff" has a character`: with(build.Rule("\xff", xacml.Deny, nil, nil)),
		"must be Permit or Deny": with(build.Rule("r", xacml.NotApplicable, nil, nil)),
		"an AnyOf with no AllOf": with(build.Rule("r", xacml.Deny, xacml.Target{{}}, nil)),
		"RequestContextPath":     with(build.Rule("r", xacml.Deny, nil, &xacml.Expr{Kind: xacml.ExprSelector, Selector: &xacml.Selector{}})),
		"is no policy set":       build.Policy("p", xacml.OnlyOneApplicable, nil),
	} {
		var out strings.Builder
		assert.ErrorContains(t, xacml.WritePolicy(&out, p), want)
		assert.Zero(t, out.Len())
	}
}

func TestWrittenCorpusIsValidAndReadsBack(t *testing.T) {
	var paths []string
	for _, row := range corpus.Rows(t, "real", "manifest.tsv")[1:] {
		if row[1] != "broken" {
			paths = append(paths, corpus.Path(t, "real", row[0]))
		}
	}
	for _, row := range corpus.Rows(t, "conformance", "manifest.tsv")[1:] {
		if row[1] != "invalid" {
			paths = append(paths, corpus.Path(t, "conformance", row[0], "Policy.xml"))
		}
	}
	dir, loader := t.TempDir(), xacml.NewLoader(xacml.LoadOptions{})
	var args []string
	for i, path := range paths {
		doc, err := loader.Load(path)
		require.NoError(t, err)
		files, err := build.Files(doc.Root)
		if err != nil {
			require.ErrorContains(t, err, "the request of an older version", path)
			continue
		}
		again, err := xacml.Load(build.RootFile, xacml.LoadOptions{FS: files})
		require.NoError(t, err, path)
		require.Equal(t, string(files[build.RootFile].Data), written(t, again.Root), path)
		if strings.Contains(doc.Root.ID, "[") {
			continue // a template, whose id is no URI
		}
		args = append(args, filepath.Join(dir, fmt.Sprint(i, "-", filepath.Base(path))))
		require.NoError(t, os.WriteFile(args[len(args)-1], files[build.RootFile].Data, 0o600))
	}
	xmllint := corpus.Validator(t, corpus.PolicySchema)
	xmllint.Args = append(xmllint.Args, args...)
	out, err := xmllint.CombinedOutput()
	for line := range strings.Lines(string(out)) {
		assert.True(t, strings.HasSuffix(line, " validates\n"), line)
	}
	assert.NoError(t, err)
}
