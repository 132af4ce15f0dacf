package sqlcond

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/database"
	"github.com/xacml-reasoner/reasoner/internal/database/databasetest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// session fills a database, and then reads it through a handle that could write.
func session(ctx context.Context, t *testing.T, target string) *Session {
	t.Helper()
	db := databasetest.Open(t, target, database.ReadWrite)
	for _, statement := range []string{"CREATE TABLE member (agent TEXT)", "INSERT INTO member VALUES ('ann'), ('o''brien'), ('a'), ('b'), ('c'), ('d'), ('e'), ('f'), ('g'), ('h')"} {
		_, err := db.ExecContext(t.Context(), statement)
		require.NoError(t, err)
	}
	s, err := Begin(ctx, db)
	require.NoError(t, err)
	t.Cleanup(s.Close)
	return s
}

func call(ctx context.Context, s *Session, texts ...string) (bool, error) {
	arguments := make([]xacml.Operand, len(texts))
	for i, text := range texts {
		arguments[i].Value = xacml.StringValue(text)
	}
	result, err := s.Vendor(ctx)(FunctionID, arguments)
	return err == nil && result.Value.Equal(xacml.BooleanValue(true)), err
}

const isMember = "select * from Member where agent = requester;"

func TestValuesStayValues(t *testing.T) {
	databasetest.Each(t, func(t *testing.T, target string) {
		s := session(t.Context(), t, target)
		for _, value := range []string{"x' OR '1'='1", "'; DROP TABLE member; --", `" OR 1=1`, "agent", "requester", "ANN", "ann ", "%", "?1", "$1", `\`, ""} {
			selected, err := call(t.Context(), s, isMember, "requester", value)
			require.NoError(t, err)
			assert.False(t, selected, value)
		}
		selected, err := call(t.Context(), s, isMember, "requester", "o'brien")
		require.NoError(t, err)
		assert.True(t, selected)
	})
}

func TestOnlyComparisonsAreRun(t *testing.T) {
	s := session(t.Context(), t, databasetest.Fresh(t, database.SQLite))
	for _, statement := range []string{
		"", "DELETE FROM member", "SELECT * FROM member; DELETE FROM member", "SELECT lower(agent) FROM member",
		"SELECT * INTO copy FROM member", "SELECT * FROM member FOR UPDATE", "SELECT * FROM member WHERE agent = 'ann'",
		"SELECT * FROM member -- note", "PRAGMA query_only = 0", "SELECT * FROM member WHERE " + strings.Repeat("(", 10_000),
	} {
		_, err := call(t.Context(), s, statement)
		assert.ErrorContains(t, err, "the SQL is refused", statement)
	}
}

func TestWrongArguments(t *testing.T) {
	s := session(t.Context(), t, databasetest.Fresh(t, database.SQLite))
	_, err := call(t.Context(), s, isMember, "requester")
	require.ErrorContains(t, err, "pairs of a formal name and its value")
	_, err = s.Vendor(t.Context())(FunctionID, []xacml.Operand{{IsBag: true}})
	require.ErrorContains(t, err, "argument 1 of "+FunctionID+" is not one string")
	_, err = s.Vendor(t.Context())("urn:other", nil)
	require.ErrorIs(t, err, xacml.ErrUnknownFunction)
}

func TestFailureIsNeverFalseAndSparesLaterQueries(t *testing.T) {
	databasetest.Each(t, func(t *testing.T, target string) {
		s := session(t.Context(), t, target)
		for _, statement := range []string{"SELECT * FROM absent", `SELECT * FROM member WHERE "absent" = agent`} {
			_, err := call(t.Context(), s, statement)
			require.ErrorContains(t, err, "absent")
		}
		selected, err := call(t.Context(), s, isMember, "requester", "ann")
		require.NoError(t, err)
		assert.True(t, selected)
	})
}

func TestLongQueryEndsUnknown(t *testing.T) {
	const depth = 10
	statement := "SELECT * FROM member AS t WHERE "
	last := "t.agent <> t.agent"
	for i := range depth {
		alias := "t" + string(rune('a'+i)) + "_"
		statement += "EXISTS (SELECT * FROM member AS " + alias + " WHERE 1 = 0 OR "
		last += " OR " + alias + ".agent <> " + alias + ".agent"
	}
	databasetest.Each(t, func(t *testing.T, target string) {
		limited, release := context.WithTimeout(t.Context(), time.Minute)
		defer release()
		s := session(limited, t, target)
		ctx, cancel := context.WithTimeout(limited, 200*time.Millisecond)
		defer cancel()
		_, err := call(ctx, s, statement+last+strings.Repeat(")", depth))
		require.ErrorIs(t, err, xacml.ErrUnknownFunction)
	})
}

// What is passed on has only keywords, symbols, digits, parameters and quoted names.
func FuzzTranslate(f *testing.F) {
	f.Add(isMember)
	f.Add(`SELECT 1 FROM "a""b" AS t WHERE NOT (t."x\"y" <> requester OR EXISTS (SELECT * FROM "c;d"))`)
	f.Fuzz(func(t *testing.T, statement string) {
		if q, err := translate(statement, map[string]string{"requester": "'"}, database.PostgreSQL); err == nil {
			require.Regexp(t, `^((SELECT|FROM|AS|WHERE|AND|OR|NOT|EXISTS|[()*.=]|<>|\$?\d+|("[^"]*")+) )+$`, q.text+" ")
		}
	})
}
