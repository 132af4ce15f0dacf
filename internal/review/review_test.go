package review

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/internal/lint"
	"github.com/xacml-reasoner/reasoner/internal/report"
)

// change enters a repository in which some copies of a policy are old in HEAD, and new in the work tree.
func change(tb testing.TB, copies int, old, now []byte) {
	if _, err := exec.LookPath("git"); err != nil {
		tb.Skip("git is not installed")
	}
	tb.Chdir(tb.TempDir())
	tb.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	write := func(data []byte) {
		for i := range copies {
			require.NoError(tb, os.MkdirAll(fmt.Sprint(i), 0o750))
			require.NoError(tb, os.WriteFile(filepath.Join(fmt.Sprint(i), "policy.xml"), data, 0o600))
		}
	}
	write(old)
	for _, args := range [][]string{{"init"}, {"add", "."}, {"-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "old"}} {
		require.NoError(tb, exec.CommandContext(tb.Context(), "git", args...).Run())
	}
	write(now)
}

func TestANewFindingIsNotLostBehindOldOnes(t *testing.T) {
	padded, err := os.ReadFile("../../testdata/review/padded.xml")
	require.NoError(t, err)
	rule := regexp.MustCompile(`(?s)<Rule RuleId="guests".*</Rule>`)
	withRules := func(n int) []byte {
		return rule.ReplaceAllFunc(padded, func(one []byte) (all []byte) {
			for i := range n {
				all = append(all, regexp.MustCompile("guest").ReplaceAll(one, fmt.Append(nil, "guest", i))...)
			}
			return all
		})
	}
	change(t, 1, withRules(2*lint.DefaultLimit), withRules(2*lint.DefaultLimit+1))
	result, err := Run(t.Context(), Options{Base: "HEAD"})
	require.NoError(t, err)
	var found []string
	for _, f := range result.Policies[0].Findings {
		found = append(found, f.Kind.Code+" "+f.Place.ID)
	}
	assert.Equal(t, []string{"new-access guest40s", "padded-value guest40s"}, found)
	assert.Equal(t, 2*lint.DefaultLimit, result.Policies[0].OldFindings)
}

func altinn(tb testing.TB, copies int) {
	read := func(name string) []byte {
		data, err := os.ReadFile(corpus.Path(tb, "real", "pairs", "altinn-simplify", name))
		require.NoError(tb, err)
		return data
	}
	change(tb, copies, read("old.xml"), read("new.xml"))
}

func TestALongChangeIsToldByItsPlainRequests(t *testing.T) {
	altinn(t, 1)
	result, err := Run(t.Context(), Options{Base: "HEAD"})
	require.NoError(t, err)
	lost := result.Policies[0].Findings[1]
	require.Equal(t, report.KindLostAccess, lost.Kind)
	assert.True(t, lost.Regions.Plain)
	for _, region := range lost.Regions.Regions {
		assert.Contains(t, region.String(), "rolecode is REGNA")
	}
}

func BenchmarkHundredChangedPolicies(b *testing.B) {
	altinn(b, 100)
	for b.Loop() {
		_, err := Run(b.Context(), Options{Base: "HEAD"})
		require.NoError(b, err)
	}
}
