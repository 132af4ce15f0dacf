package redundant_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/redundant"
)

func find(tb testing.TB, path string, opts engine.Options) *redundant.Result {
	tb.Helper()
	w, err := engine.Open(tb.Context(), opts, path)
	require.NoError(tb, err)
	result, err := redundant.Find(tb.Context(), w, 0, redundant.Options{})
	require.NoError(tb, err)
	return result
}

func TestContinue(t *testing.T) {
	for name, path := range map[string]string{"CodeA": "CodeA/RPSlist.xml", "CodeB": "CodeB/RPSlist.xml", "flat-a": "flat-a.xml"} {
		expected, err := os.ReadFile(corpus.Path(t, "continue", "expected-redundant-"+name+".txt"))
		require.NoError(t, err)
		var places []string
		for _, r := range find(t, corpus.Path(t, "continue", path), engine.Options{}).Redundant {
			places = append(places, fmt.Sprintf("%s:%d", filepath.Base(r.Rule.Position.File), r.Rule.Position.Line))
		}
		assert.ElementsMatch(t, strings.Fields(string(expected)), places, name)
	}
	assert.Len(t, find(t, corpus.Path(t, "continue", "flat-a-xacml3.xml"), engine.Options{}).Redundant, 95)
}

func TestFixLeavesNothingInContinue(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS(corpus.Path(t, "continue"))))
	for _, name := range []string{"CodeB/RPSlist.xml", "flat-a.xml"} {
		path := filepath.Join(dir, name)
		w, err := engine.Open(t.Context(), engine.Options{}, path)
		require.NoError(t, err)
		fix, err := redundant.PlanFix(t.Context(), w, redundant.FixOptions{Path: path})
		require.NoError(t, err)
		require.NoError(t, fix.Write())
		after := find(t, path, engine.Options{})
		assert.Empty(t, after.Redundant, name)
		assert.Equal(t, fix.Before.Rules-len(fix.Deleted), after.Rules, name)
		assert.ErrorContains(t, fix.Write(), "has changed since it was read")
	}
}

func TestRealPoliciesHaveNoUnknownRule(t *testing.T) {
	files := 0
	for _, row := range corpus.Rows(t, "real", "manifest.tsv") {
		if row[1] == "exact" {
			files++
			assert.Empty(t, find(t, corpus.Path(t, "real", row[0]), engine.Options{}).Unknown, row[0])
		}
	}
	assert.Equal(t, 132, files)
}
