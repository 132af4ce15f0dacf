package compile_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/database"
	"github.com/xacml-reasoner/reasoner/internal/database/databasetest"
	"github.com/xacml-reasoner/reasoner/internal/rw"
	"github.com/xacml-reasoner/reasoner/internal/rw/compile"
	"github.com/xacml-reasoner/reasoner/internal/rw/rwtest"
	"github.com/xacml-reasoner/reasoner/internal/rw/sqlcond"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func (seen tally) agreeOnDatabase(t *testing.T, in *rw.Instance, db *database.DB) {
	t.Helper()
	session, err := sqlcond.Begin(t.Context(), db)
	require.NoError(t, err)
	defer session.Close()
	seen.agree(t, in, evaluator(t, compile.WithSQL(in.System), xacml.EvalOptions{Vendor: session.Vendor(t.Context())}), nil)
}

func TestSQLPoliciesAgreeWithTheEvaluator(t *testing.T) {
	databasetest.Each(t, func(t *testing.T, target string) {
		writer := databasetest.Open(t, target, database.ReadWrite)
		seen := tally{}
		for i, in := range instances(t, rand.New(rand.NewPCG(8, 4)), 30) {
			tables := compile.NewTables(in.System).Schema(in)
			if i%2 == 0 {
				require.NoError(t, compile.CreateTables(t.Context(), writer, tables))
			} else {
				_, err := writer.ExecContext(t.Context(), compile.Script(tables))
				require.NoError(t, err)
			}
			reader := databasetest.Open(t, target, database.ReadOnly)
			seen.agreeOnDatabase(t, in, reader)
			require.NoError(t, reader.Close())

			drop := "BEGIN;"
			for _, table := range slices.Backward(tables) {
				drop += "DROP TABLE " + table.Name + ";"
			}
			_, err := writer.ExecContext(t.Context(), drop+"COMMIT;")
			require.NoError(t, err)
		}
		seen.atLeast(t, 300)
	})
}

func TestLongFormulaAndAwkwardNames(t *testing.T) {
	long := strings.Repeat("n", 70)
	names := strings.NewReplacer("ONE", long+"1", "TWO", long+"2")
	in := rwtest.Instance(t, names.Replace(`AccessControlSystem S Predicate ONE(xmin: Agent), TWO(ctid: Agent), sqlite_master(é: Agent), pg_class(a.b: Agent);
		ONE(a) { read: `+strings.Repeat("~a = a | ", 1500)+`TWO(a); }
		sqlite_master(a) { read: ONE(a) & sqlite_master(user); }
		pg_class(a) { write: pg_class(a); } End`),
		names.Replace("Agent = {ann, bob}; ONE(ann); TWO(bob); sqlite_master(bob); pg_class(ann);"))
	databasetest.Each(t, func(t *testing.T, target string) {
		db, seen := databasetest.Open(t, target, database.ReadWrite), tally{}
		require.NoError(t, compile.CreateTables(t.Context(), db, compile.NewTables(in.System).Schema(in)))
		seen.agreeOnDatabase(t, in, db)
		assert.Equal(t, 5, seen[xacml.Permit])
	})
}

func TestTablesAreMadeAllOrNone(t *testing.T) {
	in := committee(t, "conference.rw")
	databasetest.Each(t, func(t *testing.T, target string) {
		db := databasetest.Open(t, target, database.ReadWrite)
		_, err := db.ExecContext(t.Context(), "CREATE TABLE review (mine TEXT)")
		require.NoError(t, err)
		require.ErrorContains(t, compile.CreateTables(t.Context(), db, compile.NewTables(in.System).Schema(in)), "nothing was changed")
		tables, err := db.Tables(t.Context())
		require.NoError(t, err)
		assert.Equal(t, []string{"review"}, tables)
	})
}

func TestQueryOfRuleFour(t *testing.T) {
	system := committee(t, "conference.rw").System
	assert.Equal(t, `SELECT * FROM "test" WHERE EXISTS (SELECT * FROM "pcmember" AS t1 WHERE t1."agent" = requester)`+
		` AND NOT EXISTS (SELECT * FROM "author" AS t2 WHERE t2."paper" = arg_paper AND t2."agent" = requester)`,
		compile.NewTables(system).Query(system.Predicates[3].Permission(rw.Read)))
}
