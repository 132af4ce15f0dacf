package database_test

import (
	"net"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/database"
	"github.com/xacml-reasoner/reasoner/internal/database/databasetest"
)

func TestNamesAndValuesStayText(t *testing.T) {
	databasetest.Each(t, func(t *testing.T, target string) {
		const name, value = "a\"b`c; --", "'); DROP TABLE x; --"
		db := databasetest.Open(t, target, database.ReadWrite)
		table, first := db.Dialect.Quote(name), db.Dialect.Placeholder(1)
		_, err := db.Exec("CREATE TABLE " + table + " (a TEXT, b TEXT)")
		require.NoError(t, err)
		_, err = db.Exec("INSERT INTO "+table+" VALUES ("+first+", "+first+")", value)
		require.NoError(t, err)

		reader := databasetest.Open(t, target, database.ReadOnly)
		var a, b string
		require.NoError(t, reader.QueryRow("SELECT a, b FROM "+table).Scan(&a, &b))
		assert.Equal(t, []string{value, value}, []string{a, b})
		assert.Error(t, reader.QueryRow("SELECT "+db.Dialect.Quote("missing")+" FROM "+table).Scan(&a))
		tables, err := reader.Tables(t.Context())
		require.NoError(t, err)
		assert.Equal(t, []string{name}, tables)
		_, err = reader.Exec("DELETE FROM " + table)
		assert.Regexp(t, "read-?only", err)
	})
}

func TestSQLitePaths(t *testing.T) {
	for _, name := range []string{"a b.db", "a?mode=memory", "a#b", "100%41.db", ":memory:", "file:x", "größe.db"} {
		t.Chdir(t.TempDir())
		_, err := database.Open(t.Context(), name, database.ReadOnly)
		require.ErrorContains(t, err, "no such file")
		require.NoFileExists(t, name)

		_, err = databasetest.Open(t, name, database.ReadWrite).Exec("CREATE TABLE t (a)")
		require.NoError(t, err)
		require.FileExists(t, name)
	}
}

func TestNotADatabase(t *testing.T) {
	dir := t.TempDir()
	notes := filepath.Join(dir, "notes.txt")
	require.NoError(t, os.WriteFile(notes, []byte("These are notes, and long enough to hold a header."), 0o600))
	for target, want := range map[string]string{
		notes: "not a database", dir: "not a regular file", filepath.Join(dir, "no", "x.db"): "no such file", "": "empty",
	} {
		_, err := database.Open(t.Context(), target, database.ReadWrite)
		assert.ErrorContains(t, err, want)
	}
}

func TestErrorsHoldNoPassword(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer listener.Close()
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			conn.Close()
		}
	}()
	host := listener.Addr().String()
	for _, target := range []string{
		"postgres://ann:sesame@" + host + "/db",
		"postgresql://ann@" + host + "/db?password=sesame",
		"postgres://ann:sesame@" + host + "/db?sslmode=odd",
		"postgres://ann:sesame%@" + host + "/db",
		"postgres://ann:x@sesame@" + host + "/db",
		"postgres://" + host + "/sesame@" + host + "/db",
		"mysql://ann:sesame@" + host + "/db",
		"user=ann password=sesame",
	} {
		_, err := database.Open(t.Context(), target, database.ReadOnly)
		require.Error(t, err, target)
		assert.NotContains(t, err.Error(), "sesame")
	}
}
