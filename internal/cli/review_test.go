package cli

import (
	"os"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/corpus"
)

func TestTheCommentSaysWhoGainsAndLosesWhat(t *testing.T) {
	pair := corpus.Path(t, "real", "pairs", "altinn-simplify")
	t.Chdir(t.TempDir())
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	for _, name := range []string{"/old.xml", "/new.xml"} {
		data, err := os.ReadFile(pair + name)
		require.NoError(t, err)
		require.NoError(t, os.WriteFile("policy.xml", data, 0o600))
		for _, args := range [][]string{{"init"}, {"add", "."}, {"-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", name}} {
			require.NoError(t, exec.CommandContext(t.Context(), "git", args...).Run())
		}
	}
	comment, err := exec.CommandContext(t.Context(), "reasoner", "review", "--base", "HEAD~1", "--format", "markdown", "--fail-on", "error").Output()
	require.NoError(t, err)
	assert.Regexp(t, `(?m)^\| Who \| Gains \| Loses \|$`, string(comment))
	assert.Regexp(t, "(?m)^\\| rolecode `priv` .*`delete`", string(comment))
	assert.Contains(t, string(comment), "lost with: rolecode = REGNA")
}
