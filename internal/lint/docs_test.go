package lint

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestDocs keeps the end of the manual's page in step with the table. UPDATE_DOCS=1 rewrites it.
func TestDocs(t *testing.T) {
	const path, heading = "../../docs/lint.md", "\n## Checks\n"
	var table, sections strings.Builder
	table.WriteString("\n| Code | Level | Finding |\n| --- | --- | --- |\n")
	for _, k := range Kinds() {
		fmt.Fprintf(&table, "| [`%s`](#%[1]s) | %s | %s |\n", k.Code, k.Level, k.Short)
		fmt.Fprintf(&sections, "\n### %s\n\n%s\n\n%s\n", k.Code, k.Full, k.Help)
	}
	page, err := os.ReadFile(path)
	require.NoError(t, err)
	opening, _, _ := strings.Cut(string(page), heading)
	want := opening + heading + table.String() + sections.String()
	if os.Getenv("UPDATE_DOCS") != "" {
		require.NoError(t, os.WriteFile(path, []byte(want), 0o600))
		return
	}
	assert.Equal(t, want, string(page), "run UPDATE_DOCS=1 go test ./internal/lint")
}
