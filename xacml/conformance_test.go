package xacml_test

import (
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// TestConformance runs the OASIS cases. Each request must also keep its decision
// when it is written in each version and read back.
func TestConformance(t *testing.T) {
	passed := map[string]int{}
	for _, row := range corpus.Rows(t, "conformance", "manifest.tsv") {
		name, kind, decision := row[0], row[1], row[2]
		if name != "case" && t.Run(name, func(t *testing.T) { conforms(t, corpus.Path(t, "conformance", name), kind, decision) }) {
			passed[kind]++
		}
	}
	assert.Equal(t, map[string]int{"required": 799, "xpath": 13, "invalid": 12}, passed)
}

func conforms(t *testing.T, dir, kind, decision string) {
	data, err := os.ReadFile(filepath.Join(dir, "Request.xml"))
	require.NoError(t, err)
	var request *xacml.Request
	doc, err := xacml.Load(filepath.Join(dir, "Policy.xml"), xacml.LoadOptions{})
	if err == nil {
		request, _, err = xacml.ParseRequest("Request.xml", data)
	}
	if err != nil && kind == "invalid" {
		fault := source.Diagnostics(err)[0]
		assert.Positive(t, fault.Line)
		t.Log("refused:", fault.String())
		return
	}
	require.NoError(t, err)

	result := xacml.Evaluate(doc.Root, request)
	require.Nil(t, result.Unknown)
	require.Equal(t, decision, result.Decision.String(), "cause: %v", result.Cause)
	assert.Equal(t, result.Decision == xacml.NotApplicable, len(result.Trace) == 0)
	if result.Decision == xacml.Indeterminate {
		assert.NotNil(t, result.Cause)
		assert.Empty(t, append(result.Obligations, result.Advice...))
	} else {
		obligations, advice := expectedInstructions(t, filepath.Join(dir, "Response.xml"))
		assert.ElementsMatch(t, obligations, flatten(result.Obligations))
		assert.ElementsMatch(t, advice, flatten(result.Advice))
	}

	for _, s := range []xacml.Standard{xacml.XACML3, xacml.XACML2, xacml.XACML1} {
		if s == doc.Root.Standard || kind != "xpath" && len(request.Content) == 0 {
			assert.Equal(t, result.Decision, xacml.Evaluate(doc.Root, rewritten(t, request, s)).Decision)
		}
	}
}

// flatten gives a line for each instruction and for each of its arguments.
func flatten(instructions []xacml.Instruction) (lines []string) {
	for _, in := range instructions {
		lines = append(lines, in.ID)
		for _, a := range in.Arguments {
			lines = append(lines, fmt.Sprintln(in.ID, a.AttributeID, a.Category, a.Issuer, a.Value.DataType(), a.Value.Key()))
		}
	}
	return lines
}

func expectedInstructions(t *testing.T, path string) (obligations, advice []string) {
	type directive struct {
		ObligationID string `xml:"ObligationId,attr"`
		AdviceID     string `xml:"AdviceId,attr"`
		Assignments  []struct {
			ID       string `xml:"AttributeId,attr"`
			Category string `xml:",attr"`
			Issuer   string `xml:",attr"`
			DataType string `xml:",attr"`
			Text     string `xml:",chardata"`
		} `xml:"AttributeAssignment"`
	}
	var response struct {
		Obligations []directive `xml:"Result>Obligations>Obligation"`
		Advice      []directive `xml:"Result>AssociatedAdvice>Advice"`
	}
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	require.NoError(t, xml.Unmarshal(data, &response))
	convert := func(directives []directive) (list []xacml.Instruction) {
		for _, d := range directives {
			in := xacml.Instruction{ID: d.ObligationID + d.AdviceID}
			for _, a := range d.Assignments {
				v, err := xacml.ParseValue(xacml.NormalizeDataType(a.DataType), a.Text)
				require.NoError(t, err)
				in.Arguments = append(in.Arguments, xacml.Argument{AttributeID: a.ID, Category: a.Category, Issuer: a.Issuer, Value: v})
			}
			list = append(list, in)
		}
		return list
	}
	return flatten(convert(response.Obligations)), flatten(convert(response.Advice))
}
