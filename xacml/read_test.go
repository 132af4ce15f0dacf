package xacml_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func written(tb testing.TB, p *xacml.Policy) string {
	tb.Helper()
	var text strings.Builder
	require.NoError(tb, xacml.WritePolicy(&text, p))
	return text.String()
}

func targetXML(content string) string { return policyXML("p", ruleXML("<Target>"+content+"</Target>")) }

func anyOfXML(match string) string { return "<AnyOf><AllOf>" + match + "</AllOf></AnyOf>" }

func matchXML(content string) string {
	return `<Match MatchId="$fn:string-equal">` + content + `</Match>`
}

const (
	valueA   = `<AttributeValue $string>a</AttributeValue>`
	subjects = `<Subjects><Subject><SubjectMatch MatchId="$fn:string-equal">` + valueA +
		`<SubjectAttributeDesignator SubjectCategory="c" AttributeId="role" $string/></SubjectMatch></Subject></Subjects>`
)

func TestEveryVersionGivesOneModel(t *testing.T) {
	const not = `<Apply FunctionId="$fn:not">$true</Apply>`
	const legacyObligation = `<Obligations><Obligation ObligationId="o" FulfillOn="Deny">` +
		`<AttributeAssignment AttributeId="x" $string>a</AttributeAssignment></Obligation></Obligations>`
	want := written(t, mustLoadXML(t, policyXML("p", ruleXML("<Target>"+anyOfXML(matchXML(valueA+"$role"))+"</Target><Condition>"+not+"</Condition>")+
		`<ObligationExpressions><ObligationExpression ObligationId="o" FulfillOn="Deny"><AttributeAssignmentExpression AttributeId="x">`+
		valueA+`</AttributeAssignmentExpression></ObligationExpression></ObligationExpressions>`)).Root)
	for standard, text := range map[xacml.Standard]string{
		xacml.XACML2: `<Policy $ns2 PolicyId="p" $rules><Target/>` + ruleXML("<Target>"+subjects+"</Target><Condition>"+not+"</Condition>"),
		xacml.XACML1: `<Policy $ns1 PolicyId="p" $rules><Target/>` +
			ruleXML("<Target>"+subjects+`<Actions><AnyAction/></Actions></Target><Condition FunctionId="$fn:not">$true</Condition>`),
	} {
		text += legacyObligation + "</Policy>"
		doc := mustLoadXML(t, text)
		assert.Empty(t, doc.Warnings)
		assert.Equal(t, standard, doc.Root.Standard)
		assert.Equal(t, want, written(t, doc.Root))

		bare := mustLoadXML(t, strings.NewReplacer("$ns1", "", "$ns2", "").Replace(text))
		assert.Equal(t, standard, bare.Root.Standard, "the forms show the version")
		assert.Equal(t, want, written(t, bare.Root))
	}
}

// Each form is an edit of one policy, and must give the same model as that.
func TestToleratedForms(t *testing.T) {
	match := matchXML(valueA + "$role")
	clean := targetXML(anyOfXML(match))
	want := written(t, mustLoadXML(t, clean).Root)
	for _, c := range []struct{ from, to, warning string }{
		{"$ns3", "", "no namespace"},
		{"wd-17", "wd-13", "is not the standard's"},
		{"<Target/>", "", "has no <Target>"},
		{"$xs:string", "string", "DataType string is not the standard's"},
		{"$xs:string", "xsd:string", "DataType xsd:string is not the standard's"},
		{"$xs:string", "https://www.w3.org/2001/XMLSchema#String", "#String is not the standard's"},
		{"</Target>", "<AnyAction/></Target>", "belongs directly inside <Actions>"},
		{"</Target>", "<Actions><Action><AnyAction/></Action></Actions></Target>", "belongs directly inside <Actions>"},
		{` Version="1.0"`, "", "Version that XACML 3.0 requires"},
		{` MustBePresent="false"`, "", "MustBePresent that XACML 3.0 requires"},
		{`"false"`, `"False"`, "is read as false"},
		{`"Permit"`, `" permit"`, "is read as Permit"},
		{"1.0:rule-comb", "3.0:policy-comb", "cannot have the algorithm"},
		{anyOfXML(match), "<AnyOf>" + match + "</AnyOf>", "should be inside <AllOf>"},
		{anyOfXML(match), subjects, "XACML 3.0 does not have"},
		{valueA + "$role", "$role" + valueA, "should come first"},
		{"</Target>", "<AnyOf><AllOf/></AnyOf></Target>", "<AllOf> is empty"},
		{"</Rule>", "<Condition/></Rule>", "<Condition> is empty"},
		{"</Rule>", "<Description/></Rule>", "<Description> should come before <Target>"},
		{"<Target/>", "<Description/><Description/><Target/>", "only one <Description>"},
		{"<Target/>", "<Target/><CombinerParameters/>", "has no effect"},
		{"<Target/>", "<Target/>>\u00a0\u200b", "stray"},
		{"<Rule ", `<Rule xmlns="" `, "not in the namespace of its parent"},
		{"<Rule ", `<Rule xmlns:e="urn:editor" e:x="1" `, "belongs to urn:editor"},
		{"<Rule ", `<Rule Description="d" `, "no attribute Description"},
		{"<Policy ", "\n<?xml version='1.0'?><Policy ", "should be the first thing"},
	} {
		require.Contains(t, clean, expandXML(c.from))
		doc := mustLoadXML(t, strings.Replace(clean, expandXML(c.from), c.to, 1))
		assert.Equal(t, want, written(t, doc.Root), c.warning)
		assert.ErrorContains(t, source.List(doc.Warnings), c.warning)
	}
}

func TestRefusedForms(t *testing.T) {
	const variable = `<VariableDefinition VariableId="v">$true</VariableDefinition>`
	// The fault is at the start of line 2.
	for text, want := range map[string]string{
		"\n<Request/>": "not an XACML policy",
		"\n" + strings.Replace(policyXML("p", ""), "first-applicable", "on-permit-apply-second", 1): "ALFA writes it",
		"\n" + strings.Replace(policyXML("p", ""), "first-applicable", "majority", 1):               "unknown combining algorithm",
		"\n" + strings.Replace(policyXML("p", ""), "first-applicable", "only-one-applicable", 1):    "cannot combine rules",
		"\n" + strings.Replace(policyXML("p", ""), "3.0:core", "4.0:core", 1):                       "is not of XACML 1.x, 2.0 or 3.0",
		policyXML("p", "\n<Rules/>"):                                                      `<Rules> is not understood inside <Policy>; did you mean "Rule"?`,
		policyXML("p", "\n<v:Rule xmlns:v='urn:v'/>"):                                     "which is not XACML's",
		policyXML("p", "\n<PolicyIssuer/>"):                                               "<PolicyIssuer> is not supported",
		policyXML("p", "\n<Target/>"):                                                     "only one <Target>",
		policyXML("p", "\n<Rule RuleId='r' Effect='Allow'/>"):                             "must be Permit or Deny",
		policyXML("p", "\n<Rule RuleId='r'/>"):                                            "needs the attribute Effect",
		policyXML("p", "\n<Rule RuleId='r' Effect='Deny' Enabled='0'/>"):                  "the attribute Enabled of <Rule> is not understood",
		policyXML("p", "\n"+ruleXML("${condition}")):                                      "cannot hold text",
		policyXML("p", variable+"\n"+variable):                                            "already defined",
		policyXML("p", "<Rule>\n</Policy>"):                                               "does not close <Rule>",
		setXML("s", "\n"+ruleXML("")):                                                     "<Rule> is not understood inside <PolicySet>",
		setXML("s", "\n<PolicyIdReference Version='1.x'>a</PolicyIdReference>"):           "not a version pattern",
		targetXML("\n<AnyOf/>"):                                                           "<AnyOf> is empty",
		targetXML("\n<AnyOf>" + strings.Repeat(matchXML(valueA+"$role"), 2) + "</AnyOf>"): "whether one or all must hold",
		targetXML(anyOfXML("\n" + matchXML(valueA+valueA+"$role"))):                       "but has 2 and 1",
		conditionXML("$true\n$true"):                                                      "only one expression",
		conditionXML("\n<VariableReference VariableId='v'/>"):                             "not defined in this policy",
		conditionXML("<AttributeValue $string>\n<b/></AttributeValue>"):                   "cannot hold <b>",
		conditionXML("\n<AttributeValue DataType='$xs:boolean'>${on}</AttributeValue>"):   "${on}",
	} {
		_, err := policyFiles{"p.xml": expandXML(text)}.load()
		require.Error(t, err, want)
		first := source.Diagnostics(err)[0]
		assert.Contains(t, first.Message, want)
		assert.Equal(t, "p.xml:2:1", first.Position.String(), want)
		assert.NotEmpty(t, first.SourceLine, want)
	}
}

// The examples of the older standards leave a designator in an obligation for the PEP to resolve.
func TestElementsInAnOldAssignmentArePassedOn(t *testing.T) {
	doc := mustLoadXML(t, expandXML(policyXML("p", `<Obligations><Obligation ObligationId="o" FulfillOn="Permit">
		<AttributeAssignment AttributeId="to" DataType="$xs:anyURI"><SubjectAttributeDesignator AttributeId="mail"/></AttributeAssignment>
		</Obligation></Obligations>`)))
	value := doc.Root.Obligations[0].Assignments[0].Expr.Value
	assert.Equal(t, xacml.String, value.DataType())
	assert.Regexp(t, `^<SubjectAttributeDesignator .*AttributeId="mail"/>$`, value.String())
	assert.ErrorContains(t, source.List(doc.Warnings), "are not evaluated")
}

func TestValuesKeepWhatCounts(t *testing.T) {
	for content, want := range map[string]string{
		`$string> a<!-- c -->&amp;<![CDATA[<]]> `:                " a&< ",
		`DataType="$xs:anyURI"> urn:a `:                          "urn:a",
		`DataType="v"> <v:c xmlns:v="urn:v" z="1" a="2"></v:c> `: `<c xmlns="urn:v" a="2" z="1"/>`,
		`DataType="v" unit="kg">3`:                               `<AttributeValue xmlns="" unit="kg">3</AttributeValue>`,
	} {
		doc := mustLoadXML(t, conditionXML(`<Apply FunctionId="vendor"><AttributeValue `+content+`</AttributeValue></Apply>`))
		assert.Equal(t, want, doc.Root.Rules[0].Condition.Args[0].Value.String())
	}
}

func TestDesignatorWithoutCategory(t *testing.T) {
	designator := func(id string) string {
		return `<AttributeDesignator AttributeId="` + id + `" $string MustBePresent="0"/>`
	}
	doc := mustLoadXML(t, conditionXML(`<Apply FunctionId="vendor">`+designator("role")+designator("urn:x:action:id")+designator("x")+`$role</Apply>`))
	var got []string
	for _, arg := range doc.Root.Rules[0].Condition.Args {
		got = append(got, arg.Attribute.Category)
	}
	assert.Equal(t, []string{"c", xacml.CategoryAction, xacml.CategorySubject, "c"}, got)
	assert.Len(t, doc.Warnings, 3)
}

func TestNotes(t *testing.T) {
	note := func(text string) string { return "<!-- reasoner: " + text + " -->" }
	rule := ruleXML(note("first") + "<Description>" + note("text") + "</Description><Condition>" + note("deep") + "$true</Condition>" + note("last"))
	doc := policyFiles{
		"p.xml": note("prolog") + setXML("s", note("child")+policyXML("p", "<!-- plain -->"+note("before")+rule+ruleXML("")+note("end"))+
			note("ref")+policyRefXML(note("inside")+"q")),
		"q.xml": policyXML("q", ""),
	}.mustLoad(t)
	texts := func(notes []xacml.Note) (all []string) {
		for _, n := range notes {
			all = append(all, n.Text)
		}
		return all
	}
	inner := doc.Root.Policies[0]
	assert.Equal(t, []xacml.Note{{Text: "prolog", Position: xacml.Position{File: "p.xml", Line: 1, Column: 1}}}, doc.Root.Notes)
	assert.Equal(t, []string{"child", "end"}, texts(inner.Notes))
	assert.Equal(t, []string{"before", "first", "text", "deep", "last"}, texts(inner.Rules[0].Notes))
	assert.Empty(t, inner.Rules[1].Notes)
	assert.Equal(t, []string{"ref", "inside"}, texts(doc.Root.References[0].Notes))
}
