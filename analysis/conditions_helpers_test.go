package analysis_test

import (
	"flag"
	"maps"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/analysis"
	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
)

var rounds = flag.Int("rounds", 1, "how many times the usual number of random conditions and policies to verify")

// hangTimeout only keeps a fault from hanging the tests.
const hangTimeout = time.Minute

// verifyCase checks the properties in a text on a policy in memory.
func verifyCase(t *testing.T, c *policytest.Case, properties string) []analysis.PropertyResult {
	t.Helper()
	files := maps.Clone(c.Files)
	files["props.dl"] = &fstest.MapFile{Data: []byte(properties)}
	return verifyWith(t, build.RootFile, analysis.Options{FS: files, With: []string{"props.dl"}})
}

func writeProperties(t *testing.T, properties string) []string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "props.dl")
	require.NoError(t, os.WriteFile(path, []byte(properties), 0o600))
	return []string{path}
}

func verifyWith(t *testing.T, path string, opts analysis.Options) []analysis.PropertyResult {
	t.Helper()
	opts.Timeout = hangTimeout
	policy, err := analysis.Load(t.Context(), path, opts)
	require.NoError(t, err)
	results, err := policy.Verify(t.Context(), analysis.VerifyOptions{})
	require.NoError(t, err)
	return results
}
