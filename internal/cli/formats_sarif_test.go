package cli

import (
	"encoding/json"
	"net/url"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/corpus"
)

type sarifLog struct {
	Runs []struct {
		Tool struct {
			Driver struct {
				Rules []struct {
					ID                                      string
					ShortDescription, FullDescription, Help struct{ Text string }
				}
			}
		}
		Results []struct {
			RuleID              string
			RuleIndex           int
			Message             struct{ Text string }
			PartialFingerprints map[string]string
			Locations           []struct {
				PhysicalLocation struct {
					ArtifactLocation struct{ URI string }
					Region           struct{ StartLine, StartColumn, EndLine, EndColumn int }
				}
			}
		}
	}
}

// sarifOutputs has those of findings, of faults and of a clean run.
func sarifOutputs(t *testing.T) (outputs []string, files []string) {
	eachOutput(t, "sarif", func(out, file string) {
		outputs, files = append(outputs, out), []string{file, "p.dl", "bad.xml", "none.xml"}
	})
	require.NoError(t, os.WriteFile("bad.xml", []byte("<Policy>\n<"), 0o600))
	for _, c := range []struct {
		code exitCode
		call string
	}{{exitFault, "verify bad.xml p.dl"}, {exitFault, "redundancy none.xml"}, {exitFault, "compare old.xml bad.xml"}, {exitFault, "lint bad.xml"}, {exitClean, "compare old.xml old.xml"}} {
		out, _, code := run(t, strings.Fields(c.call+" --format sarif")...)
		require.Equal(t, c.code, code, c.call)
		assert.Equal(t, code == exitFault, strings.Contains(out, `"executionSuccessful": false`), c.call)
		outputs = append(outputs, out)
	}
	return outputs, files
}

func TestSARIFMeetsGitHubsRules(t *testing.T) {
	outputs, files := sarifOutputs(t)
	for _, out := range outputs {
		var log sarifLog
		require.NoError(t, json.Unmarshal([]byte(out), &log))
		for _, result := range log.Runs[0].Results {
			rule, at := log.Runs[0].Tool.Driver.Rules[result.RuleIndex], result.Locations[0].PhysicalLocation
			assert.Equal(t, result.RuleID, rule.ID)
			assert.NotContains(t, []string{rule.ShortDescription.Text, rule.FullDescription.Text, rule.Help.Text}, "")
			assert.NotEmpty(t, result.PartialFingerprints)
			assert.NotContains(t, result.Message.Text, "[e](")
			assert.NotContains(t, result.Message.Text, " {0}")
			uri, err := url.Parse(at.ArtifactLocation.URI)
			require.NoError(t, err)
			assert.Contains(t, files, uri.Path)
			r := at.Region
			assert.Positive(t, min(r.StartLine, r.StartColumn, r.EndColumn))
			assert.Positive(t, slices.Compare([]int{r.EndLine, r.EndColumn}, []int{r.StartLine, r.StartColumn}))
		}
	}
}

func TestSARIFIsValid(t *testing.T) {
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	schema, err := compiler.Compile(corpus.Path(t, "schemas", "sarif-schema-2.1.0.json"))
	require.NoError(t, err)
	outputs, _ := sarifOutputs(t)
	for _, out := range outputs {
		log, err := jsonschema.UnmarshalJSON(strings.NewReader(out))
		require.NoError(t, err)
		assert.NoError(t, schema.Validate(log))
	}
}
