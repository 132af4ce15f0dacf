// Package corpus lets tests find the public policies, ontologies and
// conformance suites that are kept outside the repository.
package corpus

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Path returns a path below $REASONER_CORPUS. Without that variable it skips
// the test, or fails it in CI.
func Path(tb testing.TB, elem ...string) string {
	tb.Helper()
	root := os.Getenv("REASONER_CORPUS")
	if root == "" {
		Missing(tb, "REASONER_CORPUS is not set")
	}
	return filepath.Join(append([]string{root}, elem...)...)
}

// Missing skips a test that lacks something from outside the repository.
// Under .ci/run, which provides everything, it fails the test instead.
func Missing(tb testing.TB, what string) {
	tb.Helper()
	if os.Getenv("REASONER_CI") != "" {
		tb.Fatal(what)
	}
	tb.Skip(what)
}

// Rows returns the fields of each line of a tab-separated corpus file.
func Rows(tb testing.TB, elem ...string) [][]string {
	tb.Helper()
	data, err := os.ReadFile(Path(tb, elem...))
	if err != nil {
		tb.Fatal(err)
	}
	var rows [][]string
	for line := range strings.Lines(string(data)) {
		rows = append(rows, strings.Split(strings.TrimRight(line, "\r\n"), "\t"))
	}
	return rows
}
