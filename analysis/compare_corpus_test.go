package analysis_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/analysis"
	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func comparison(t *testing.T, old, current string, opts analysis.Options) *analysis.Comparison {
	pair, err := analysis.LoadPair(t.Context(), old, current, opts)
	require.NoError(t, err)
	result, err := pair.Compare(t.Context(), analysis.CompareOptions{Regions: true})
	require.NoError(t, err)
	return result
}

func realComparison(t *testing.T, name string, opts analysis.Options) *analysis.Comparison {
	return comparison(t, corpus.Path(t, "real", "pairs", name, "old.xml"), corpus.Path(t, "real", "pairs", name, "new.xml"), opts)
}

func TestContinueClosesOneLeak(t *testing.T) {
	result := comparison(t, corpus.Path(t, "continue", "CodeA", "RPSlist.xml"), corpus.Path(t, "continue", "CodeB", "RPSlist.xml"),
		analysis.Options{With: []string{corpus.Path(t, "continue", "assumptions.dl")}})
	require.Equal(t, analysis.LessPermissive, result.Relation)
	require.Empty(t, result.Unknown)
	require.Len(t, result.Changes, 1)
	change := result.Changes[0]
	require.Equal(t, analysis.Transition{From: xacml.Permit, To: xacml.Deny}, change.Transition)
	require.False(t, change.Regions.Partial)
	require.Len(t, change.Regions.Regions, 1)
	require.Contains(t, change.Regions.Regions[0].String(), "pc-member")
}

func TestRealChanges(t *testing.T) {
	for name, want := range map[string]string{
		"altinn-delete":     "more-permissive [{NotApplicable Permit}]",
		"altinn-simplify":   "incomparable [{NotApplicable Permit} {Permit NotApplicable} {Permit Permit}]",
		"fabric-any-vs-all": "less-permissive [{Permit Deny} {Deny Deny}]",
		"fedora-ipv6":       "same-permits [{Deny NotApplicable} {Deny Indeterminate} {NotApplicable Indeterminate}]",
	} {
		result := realComparison(t, name, analysis.Options{})
		var made []analysis.Transition
		for _, c := range result.Changes {
			made = append(made, c.Transition)
		}
		require.Equal(t, want, fmt.Sprint(result.Relation, made), name)
		require.Empty(t, result.Unknown, name)
		switch name {
		case "altinn-simplify":
			who := report.WhoLines(result)
			require.Regexp(t, `gained with: .*rolecode = .*priv`, who[0])
			require.Regexp(t, `lost with: +rolecode = REGNA$`, who[1])
		case "fabric-any-vs-all":
			require.Equal(t, "assume resource-facility-port max 1", result.Changes[0].Suggestions[0].Statement)
		}
	}
}
