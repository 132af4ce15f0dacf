package cli

import (
	"bytes"
	"net/url"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/database"
	"github.com/xacml-reasoner/reasoner/internal/database/databasetest"
)

const (
	rwConference = "../../testdata/rw/conference.rw"
	rwCommittee  = "../../testdata/rw/committee.rwi"
)

// rwRun returns all that a command prints, with its error.
func rwRun(t *testing.T, args ...string) string {
	t.Helper()
	var out bytes.Buffer
	root := newRootCommand()
	root.SetOut(&out)
	root.SetErr(&out)
	root.SetArgs(args)
	if err := root.ExecuteContext(t.Context()); err != nil {
		out.WriteString(err.Error())
	}
	return out.String()
}

func TestRWCommandsAgreeOnEachDatabase(t *testing.T) {
	databasetest.Each(t, func(t *testing.T, target string) {
		sql, plain, request := filepath.Join(t.TempDir(), "sql.xml"), filepath.Join(t.TempDir(), "plain.xml"), filepath.Join(t.TempDir(), "request.xml")
		require.Empty(t, rwRun(t, "rw", "compile", rwConference, "-o", sql))
		require.Empty(t, rwRun(t, "rw", "compile", rwConference, rwCommittee, "-o", plain))
		require.Empty(t, rwRun(t, "rw", "schema", rwConference, rwCommittee, "--db", target))
		for question, want := range map[string]string{
			"ann read reviewer(p1,bob)":         "Permit",
			"eve read reviewer(p1,bob)":         "Deny",
			"dan write subreviewer(p1,bob,dan)": "Permit",
			"bob write subreviewer(p1,bob,dan)": "Deny",
		} {
			assert.Regexp(t, "^"+want+":", rwRun(t, append([]string{"rw", "eval", rwConference, rwCommittee, "--request", request}, strings.Fields(question)...)...))
			assert.Regexp(t, "^"+want+"\n", rwRun(t, "eval", sql, request, "--db", target), question)
			assert.Regexp(t, "^"+want+"\n", rwRun(t, "eval", plain, request), question)
		}
	})
}

func TestRWNeverPrintsThePassword(t *testing.T) {
	target := databasetest.Fresh(t, database.PostgreSQL)
	u, err := url.Parse(target)
	require.NoError(t, err)
	password, given := u.User.Password()
	if !given {
		t.Skip("the server's URL has no password")
	}
	policy, request := filepath.Join(t.TempDir(), "sql.xml"), filepath.Join(t.TempDir(), "request.xml")
	rwRun(t, "rw", "compile", rwConference, "-o", policy)
	rwRun(t, "rw", "eval", rwConference, rwCommittee, "ann", "read", "reviewer(p1,bob)", "--request", request)
	u.User = url.UserPassword(u.User.Username(), password+"-wrong")

	outputs := map[string]string{
		"the query failed": rwRun(t, "eval", policy, request, "--db", target),
		"cannot open":      rwRun(t, "eval", policy, request, "--db", u.String()),
	}
	require.Empty(t, rwRun(t, "rw", "schema", rwConference, "--db", target))
	outputs["nothing was changed"] = rwRun(t, "rw", "schema", rwConference, "--db", target)
	for want, output := range outputs {
		assert.Contains(t, output, want)
		assert.NotContains(t, output, password)
	}
}
