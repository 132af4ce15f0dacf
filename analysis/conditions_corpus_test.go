package analysis_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/xacml-reasoner/reasoner/analysis"
	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A conformance case's own request refutes "never" of its decision.
func TestConformanceDecisionsAreFound(t *testing.T) {
	properties := map[string][]string{}
	for d := range xacml.Indeterminate + 1 {
		properties[d.String()] = writeProperties(t, "property p: never "+d.String())
	}
	cases := 0
	for _, row := range corpus.Rows(t, "conformance", "manifest.tsv") {
		if row[1] != "required" {
			continue
		}
		cases++
		path := corpus.Path(t, "conformance", row[0], "Policy.xml")
		result := verifyWith(t, path, analysis.Options{With: properties[row[2]]})[0]
		if assert.Equal(t, analysis.Fails, result.Verdict, "%s: %s", row[0], result.Reason) {
			assert.Equal(t, row[2], result.Witness.Result.Decision.String(), row[0])
		}
	}
	assert.Equal(t, 799, cases)
}

func TestRealPoliciesGetDefiniteVerdicts(t *testing.T) {
	const never = "property a: never Permit\nproperty b: never Deny\nproperty c: never Indeterminate\n"
	plain, swiss := writeProperties(t, never), writeProperties(t, never+
		"function \"urn:hl7-org:v3:function:CV-equal\" means equal\nfunction \"urn:hl7-org:v3:function:II-equal\" means equal\n")
	files := 0
	for _, row := range corpus.Rows(t, "real", "manifest.tsv") {
		with := plain
		if row[1] == "open" && strings.HasPrefix(row[0], "swiss-epr/") {
			with = swiss
		} else if row[1] != "exact" {
			continue
		}
		files++
		for _, result := range verifyWith(t, corpus.Path(t, "real", row[0]), analysis.Options{With: with}) {
			assert.NotEqual(t, analysis.Unknown, result.Verdict, "%s: %s: %s", row[0], result.Text, result.Reason)
		}
	}
	assert.Equal(t, 132+25, files)
}
