package xacml_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

func repeatXML(n int, part func(i int) string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(part(i))
	}
	return b.String()
}

// variableChain has n variables, each of which uses the next twice, and ends in last.
func variableChain(n int, last string) string {
	return policyXML("p", repeatXML(n, func(i int) string {
		next := fmt.Sprintf(`<VariableReference VariableId="%d"/>`, i+1)
		return fmt.Sprintf(`<VariableDefinition VariableId="%d"><Apply FunctionId="$fn:or">%s%[2]s</Apply></VariableDefinition>`, i, next)
	})+fmt.Sprintf(`<VariableDefinition VariableId="%d">%s</VariableDefinition>`, n, last))
}

// referenceChain has n policy sets, each of which refers to the next twice.
func referenceChain(n int) policyFiles {
	files := policyFiles{"p.xml": setXML("root", setRefXML("0")), "last.xml": setXML(fmt.Sprint(n), "")}
	for i := range n {
		files[fmt.Sprint(i, ".xml")] = setXML(fmt.Sprint(i), strings.Repeat(setRefXML(fmt.Sprint(i+1)), 2))
	}
	return files
}

func TestDiamondsAreShared(t *testing.T) {
	assert.Len(t, referenceChain(200).mustLoad(t).Files, 202)
	assert.Len(t, mustLoadXML(t, variableChain(200, "$true")).Root.Variables, 201)
}

func TestLoadLimits(t *testing.T) {
	laughs := repeatXML(30, func(i int) string { return fmt.Sprintf(`<!ENTITY e%d "&e%d;&e%[2]d;">`, i, i+1) })
	prefixes := repeatXML(3000, func(i int) string { return fmt.Sprintf(` xmlns:p%d="u"`, i) })
	const selector = `<AttributeSelector xmlns:own="u" Category="c" Path="a" $string MustBePresent="0"/>`
	for want, files := range map[string]policyFiles{
		"elements are nested past the depth limit":    {"p.xml": conditionXML(strings.Repeat(`<Apply FunctionId="$fn:not">`, 10_001))},
		"entity expansion is past the limit":          {"p.xml": `<!DOCTYPE Policy [` + laughs + `<!ENTITY e30 " ">]>` + policyXML("p", "&e0;")},
		"the variables form a cycle":                  {"p.xml": variableChain(50, `<VariableReference VariableId="0"/>`)},
		"expressions are nested past the depth limit": {"p.xml": variableChain(10_001, "$true")},
		"references are nested past the depth limit":  referenceChain(10_001),
		"namespace declarations in scope":             {"p.xml": conditionXML(`<Apply FunctionId="v"` + prefixes + ">" + strings.Repeat(selector, 700) + "</Apply>")},
	} {
		_, err := files.load()
		assert.ErrorContains(t, err, want)
	}
}

func TestLoadGivesUpOnAFileThatIsWrongThroughout(t *testing.T) {
	loop := `<VariableDefinition VariableId="v"><Apply FunctionId="$fn:or">` + strings.Repeat(`<VariableReference VariableId="v"/>`, 2000) + `</Apply></VariableDefinition>`
	for _, text := range []string{policyXML("p", loop), policyXML("p", strings.Repeat("<x/>", 2000)), setXML("s", strings.Repeat(policyRefXML("x"), 2000))} {
		_, err := policyFiles{"p.xml": text}.load()
		assert.Len(t, source.Diagnostics(err), 1000)
	}
}
