package store_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"github.com/xacml-reasoner/reasoner/internal/adql"
	"github.com/xacml-reasoner/reasoner/internal/adql/store"
	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
	"github.com/xacml-reasoner/reasoner/internal/database"
	"github.com/xacml-reasoner/reasoner/internal/database/databasetest"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

func open(t *testing.T, target string, access database.Access) *store.Store {
	t.Helper()
	s, err := store.Open(t.Context(), target, access)
	require.NoError(t, err)
	t.Cleanup(func() { s.Close() })
	return s
}

func try(ctx context.Context, s *store.Store, text string) (*adql.Outcome, error) {
	script, err := syntax.Parse(&source.File{Name: "t.adql", Text: text})
	if err != nil {
		return nil, err
	}
	return s.Run(ctx, script)
}

func run(t *testing.T, s *store.Store, text string) []adql.Result {
	t.Helper()
	outcome, err := try(t.Context(), s, text)
	require.NoError(t, err)
	return outcome.Results
}

func exec(t *testing.T, target, statement string) {
	t.Helper()
	_, err := databasetest.Open(t, target, database.ReadWrite).Exec(statement)
	require.NoError(t, err)
}

func TestValuesStayValues(t *testing.T) {
	databasetest.Each(t, func(t *testing.T, target string) {
		values := []string{`"}; DELETE POLICY p; --`, `$1 ?1 %s \`, `'); DROP TABLE adql_facts; --`, `Zoë O'Hara`}
		s := open(t, target, database.ReadWrite)
		for _, value := range values {
			run(t, s, fmt.Sprintf("CREATE CONTAINERS users: {%q};", value))
		}
		assert.Equal(t, values, run(t, open(t, target, database.ReadOnly), "LIST MEMBERS users;")[0].Members)
	})
}

func TestAScriptAppliesWholeOrNotAtAll(t *testing.T) {
	databasetest.Each(t, func(t *testing.T, target string) {
		s := open(t, target, database.ReadWrite)
		run(t, s, "CREATE CONTAINERS users: {Ann, Tom}; DELETE ENTITIES users: Tom;")
		_, err := try(t.Context(), s, "DELETE ENTITIES users: Ann; CREATE ENTITIES users: Jim, missing: Liz;")
		require.ErrorContains(t, err, `no container "missing"`)

		// The database itself refuses the second row, after the deletions.
		exec(t, target, `CREATE UNIQUE INDEX obstacle ON adql_facts (substr(statement, 1, 18))`)
		_, err = try(t.Context(), s, "DELETE ENTITIES users: Ann; CREATE ENTITIES Jim, Jane;")
		require.Regexp(t, "(?i)unique", err)

		for _, s := range []*store.Store{s, open(t, target, database.ReadOnly)} {
			assert.Equal(t, []string{"CREATE CONTAINERS users;", "CREATE ENTITIES {Ann};", "CREATE ASSIGNMENTS users: {Ann};"},
				run(t, s, "LIST ALL;")[0].Statements)
		}
	})
}

func TestProcessesShareAStore(t *testing.T) {
	databasetest.Each(t, func(t *testing.T, target string) {
		stores := []*store.Store{open(t, target, database.ReadWrite), open(t, target, database.ReadWrite)}
		run(t, stores[0], "CREATE CONTAINERS users; CREATE POLICY any: {([users], users)};")
		var group errgroup.Group
		for i := range 12 {
			group.Go(func() error {
				_, err := try(t.Context(), stores[i%2], fmt.Sprintf("CREATE ENTITIES users: u%d;", i))
				if err == nil {
					_, err = try(t.Context(), stores[1-i%2], fmt.Sprintf("CHECK ACCESS {[users]=u%d};", i))
				}
				return err
			})
		}
		require.NoError(t, group.Wait())
		assert.Len(t, run(t, stores[0], "LIST MEMBERS users;")[0].Members, 12)
		assert.True(t, run(t, stores[0], "CHECK ACCESS {[users]=u1};")[0].Granted)
		run(t, stores[1], "DELETE POLICY any;")
		assert.False(t, run(t, stores[0], "CHECK ACCESS {[users]=u1};")[0].Granted)
	})
}

func TestWhatIsNotThisFormatIsRefused(t *testing.T) {
	for change, want := range map[string]string{
		"UPDATE adql_store SET format = 2":                     "has format 2, and this release reads only up to format 1",
		"DROP TABLE adql_store":                                "not an ADQL store",
		"UPDATE adql_facts SET statement = 'x' WHERE id = 1":   "fact 1 is damaged",
		"DELETE FROM adql_facts WHERE statement LIKE '%TIES%'": `there is no entity "Ann"`,
	} {
		databasetest.Each(t, func(t *testing.T, target string) {
			run(t, open(t, target, database.ReadWrite), "CREATE CONTAINERS users: {Ann};")
			exec(t, target, change)
			_, err := store.Open(t.Context(), target, database.ReadWrite)
			assert.ErrorContains(t, err, want)
		})
	}
}

// Every release must open testdata/format-1.sql. Never edit it: add a file for a new format.
func TestFormat1Opens(t *testing.T) {
	dump, err := os.ReadFile("testdata/format-1.sql")
	require.NoError(t, err)
	databasetest.Each(t, func(t *testing.T, target string) {
		exec(t, target, string(dump))
		results := run(t, open(t, target, database.ReadWrite), `CREATE ENTITIES staff: Liz;
			CHECK ACCESS {[users]="O'Hara", [files]="007", [time]=1}; CHECK ACCESS {[users]=Ann, [files]="007", [time]=2.5};
			LIST MEMBERS users;`)
		assert.Equal(t, "peers", results[0].Policy)
		assert.False(t, results[1].Granted)
		assert.Equal(t, []string{"Ann", "Liz", "O'Hara"}, results[2].Members)
	})
}

// A copy of the files in the middle of a transaction is what a crash leaves.
func TestAReaderRecoversFromACrash(t *testing.T) {
	target, crashed := databasetest.Fresh(t, database.SQLite), filepath.Join(t.TempDir(), "crashed.db")
	run(t, open(t, target, database.ReadWrite), "CREATE CONTAINERS users: {Ann};")
	tx, err := databasetest.Open(t, target, database.ReadWrite).Begin()
	require.NoError(t, err)
	_, err = tx.Exec("PRAGMA cache_size = 1; UPDATE adql_facts SET statement = '" + strings.Repeat("x", 100_000) + "'")
	require.NoError(t, err)
	for _, suffix := range []string{"", "-journal"} {
		data, err := os.ReadFile(target + suffix)
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(crashed+suffix, data, 0o600))
	}
	require.NoError(t, tx.Rollback())
	assert.Equal(t, []string{"Ann"}, run(t, open(t, crashed, database.ReadOnly), "LIST MEMBERS users;")[0].Members)
}
