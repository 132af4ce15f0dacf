// Package databasetest gives tests an empty database of each dialect.
package databasetest

import (
	"context"
	"crypto/rand"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/internal/database"
)

// Each runs test once for each dialect, with the target of an empty database.
func Each(t *testing.T, test func(t *testing.T, target string)) {
	t.Helper()
	for _, dialect := range []database.Dialect{database.SQLite, database.PostgreSQL} {
		t.Run(dialect.String(), func(t *testing.T) { test(t, Fresh(t, dialect)) })
	}
}

// Fresh returns the target of an empty database that lasts as long as the test:
// a file that does not exist yet, or a new schema on the server whose URL is in
// $REASONER_POSTGRES.
func Fresh(tb testing.TB, dialect database.Dialect) string {
	tb.Helper()
	if dialect == database.SQLite {
		return filepath.Join(tb.TempDir(), "test.db")
	}
	server := os.Getenv("REASONER_POSTGRES")
	if server == "" {
		corpus.Missing(tb, "REASONER_POSTGRES is not set")
	}
	db := Open(tb, server, database.ReadWrite)
	schema := "test_" + strings.ToLower(rand.Text())
	_, err := db.ExecContext(tb.Context(), "CREATE SCHEMA "+schema)
	require.NoError(tb, err)
	tb.Cleanup(func() {
		_, err := db.ExecContext(context.Background(), "DROP SCHEMA "+schema+" CASCADE")
		require.NoError(tb, err)
	})

	u, err := url.Parse(server)
	require.NoError(tb, err)
	options := u.Query()
	options.Set("search_path", schema)
	u.RawQuery = options.Encode()
	return u.String()
}

// Open opens target until the test ends.
func Open(tb testing.TB, target string, access database.Access) *database.DB {
	tb.Helper()
	db, err := database.Open(tb.Context(), target, access)
	require.NoError(tb, err)
	tb.Cleanup(func() { db.Close() })
	return db
}
