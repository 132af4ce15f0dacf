package xacml_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func countRules(root *xacml.Policy) (n int) {
	root.Walk(func(p *xacml.Policy) { n += len(p.Rules) })
	return n
}

func TestLoadRealPolicies(t *testing.T) {
	loader := xacml.NewLoader(xacml.LoadOptions{})
	for _, row := range corpus.Rows(t, "real", "manifest.tsv")[1:] {
		path := corpus.Path(t, "real", row[0])
		_, err := loader.Load(path)
		if row[1] != "broken" {
			assert.NoError(t, err, row[0])
		} else if assert.Error(t, err, row[0]) {
			first := source.Diagnostics(err)[0]
			assert.Equal(t, path, first.File)
			assert.NotEmpty(t, first.SourceLine, row[0])
			assert.Regexp(t, `unknown combining algorithm|dangling reference|\$\{\w+\}" is not`, first.Message)
		}
	}
}

func TestLoadRealPairs(t *testing.T) {
	paths, err := filepath.Glob(corpus.Path(t, "real", "pairs", "*", "*.xml"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		_, err := xacml.Load(path, xacml.LoadOptions{Refs: []string{corpus.Path(t, "real", "swiss-epr")}})
		assert.NoError(t, err, path)
	}
}

func TestLoadContinue(t *testing.T) {
	for path, want := range map[string][2]int{
		"CodeA/RPSlist.xml": {55, 26}, "CodeB/RPSlist.xml": {56, 26}, "flat-a.xml": {298, 1}, "flat-a-xacml3.xml": {298, 1},
	} {
		doc, err := xacml.Load(corpus.Path(t, "continue", path), xacml.LoadOptions{})
		require.NoError(t, err)
		assert.Equal(t, want, [2]int{countRules(doc.Root), len(doc.Files)}, path)
	}
}

func TestLoadConformancePolicies(t *testing.T) {
	for _, row := range corpus.Rows(t, "conformance", "manifest.tsv")[1:] {
		if row[1] != "invalid" {
			_, err := xacml.Load(corpus.Path(t, "conformance", row[0], "Policy.xml"), xacml.LoadOptions{})
			assert.NoError(t, err, row[0])
		}
	}
}
