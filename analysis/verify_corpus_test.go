package analysis_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/analysis"
	"github.com/xacml-reasoner/reasoner/internal/corpus"
)

// verdictRows returns the name and the verdict of each property.
func verdictRows(t *testing.T, policy string, with ...string) (rows [][]string) {
	p, err := analysis.Load(t.Context(), policy, analysis.Options{With: with})
	require.NoError(t, err)
	results, err := p.Verify(t.Context(), analysis.VerifyOptions{})
	require.NoError(t, err)
	for _, r := range results {
		require.False(t, r.Vacuous, r.Name)
		rows = append(rows, []string{r.Name, r.Verdict.String()})
	}
	return rows
}

func TestContinueVerdicts(t *testing.T) {
	links, err := filepath.Glob(corpus.Path(t, "continue", "links-*.dl"))
	require.NoError(t, err)
	require.Len(t, links, 4)
	for _, version := range []string{"CodeA", "CodeB"} {
		policy, properties := corpus.Path(t, "continue", version, "RPSlist.xml"), corpus.Path(t, "continue", "properties.dl")
		want := corpus.Rows(t, "continue", "expected-verify-"+version+".tsv")
		require.Equal(t, want, verdictRows(t, policy, properties))
		for _, link := range links {
			require.Equal(t, want, verdictRows(t, policy, properties, link), link)
		}
	}
}

func TestCollegeVerdicts(t *testing.T) {
	for _, row := range corpus.Rows(t, "college", "expected.tsv")[1:] {
		with := []string{corpus.Path(t, "college", "properties.dl")}
		if row[1] != "-" {
			with = append(with, corpus.Path(t, "college", row[1]))
		}
		require.Contains(t, verdictRows(t, corpus.Path(t, "college", row[0], "RPSlist.xml"), with...), row[2:], row)
	}
}
