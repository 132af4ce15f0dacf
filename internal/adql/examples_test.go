package adql_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/adql"
	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

const examples = "../../testdata/adql"

func try(tb testing.TB, m *adql.Model, text string) (*adql.Outcome, error) {
	script, err := syntax.Parse(&source.File{Name: "t.adql", Text: text})
	if err != nil {
		return nil, err
	}
	return m.Run(tb.Context(), nil, script)
}

func run(tb testing.TB, m *adql.Model, text string) []adql.Result {
	tb.Helper()
	outcome, err := try(tb, m, text)
	require.NoError(tb, err)
	return outcome.Results
}

func model(tb testing.TB, text string) *adql.Model {
	tb.Helper()
	m := adql.New()
	run(tb, m, text)
	return m
}

func example(tb testing.TB, name string) string {
	tb.Helper()
	text, err := os.ReadFile(filepath.Join(examples, name+".adql"))
	require.NoError(tb, err)
	return string(text)
}

// granting returns the policy that grants a scope, or "".
func granting(tb testing.TB, m *adql.Model, scope string, args ...any) string {
	tb.Helper()
	return run(tb, m, "CHECK ACCESS: {"+fmt.Sprintf(scope, args...)+"};")[0].Policy
}

func TestOwnersAndProxies(t *testing.T) {
	m := adql.New()
	results := run(t, m, example(t, "files"))
	assert.Equal(t, []string{"Ann", "Jim", "Liz"}, results[0].Members)
	assert.Equal(t, []string{"usersA", "usersB"}, results[1].Members)
	assert.Equal(t, []string{"f1"}, results[2].Members)
	assert.False(t, results[3].Granted)
	assert.Equal(t, "proxy_can_write", results[4].Policy)
	assert.False(t, results[5].Granted)

	run(t, m, "CREATE POLICIES ann: {user_is_Ann}, owns: {user_is_owner};")
	for user, want := range map[string]string{"Ann": "ann", "Jim": "owns", "Liz": ""} {
		assert.Equal(t, want, granting(t, m, "[users]=%s, [files]=f1", user))
	}
}

func TestBellLaPadula(t *testing.T) {
	m := model(t, example(t, "bell-lapadula"))
	for clearance, principal := range []string{"private", "captain", "general"} {
		for level, object := range []string{"menu", "roster", "warplan"} {
			const scope = "[principals]=%s, [objects]=%s, [permissions]=%s"
			assert.Equal(t, clearance >= level, granting(t, m, scope, principal, object, "read") == "read_down")
			assert.Equal(t, clearance <= level, granting(t, m, scope, principal, object, "write") == "write_up")
		}
	}
}

func TestSAP(t *testing.T) {
	m := model(t, example(t, "sap-r3"))
	for user, want := range map[string][]string{
		"clerk": {"INFTY", "SUBTY"}, "buyer": {"EKORG"}, "manager": {"INFTY", "SUBTY", "EKORG"}, "visitor": nil,
	} {
		var fields []string
		for _, field := range []string{"INFTY", "SUBTY", "EKORG"} {
			if granting(t, m, "[users]=%s, [authfields]=%s", user, field) == "access" {
				fields = append(fields, field)
			}
		}
		assert.Equal(t, want, fields, user)
	}
}

func TestEScience(t *testing.T) {
	m := adql.New()
	results := run(t, m, example(t, "e-science")+"LIST MEMBERS pjrole(Tom, CRM1, .); LIST MEMBERS docgroup(B, .);")
	assert.Equal(t, "read_if_pjrole", results[0].Policy)
	assert.Empty(t, results[0].Warnings)
	assert.Equal(t, []string{"univ_staff"}, results[1].Members)
	assert.Equal(t, []string{"company_employees", "students", "univ_staff"}, results[2].Members)

	const during, end, late = 1300700213, 1301529600, 1303948800
	for _, c := range []struct {
		user, project, doc, permission string
		time                           int
		want                           string
	}{
		{"Tom", "CRM1", "A", "read", during, ""},
		{"Mark", "CRM1", "A", "read", during, "owner_assign"},
		{"Jim", "EM1", "C", "read", during, "read_if_pjrole"},
		{"Ulrick", "EM1", "C", "read", during, ""},
		{"Herb", "CRM1", "B", "read", during, ""},
		{"Ben", "CRM1", "B", "upload", during, "upload"},
		{"Ben", "CRM1", "B", "upload", end, ""},
		{"Tom", "CRM1", "B", "upload", end, "univ_gracetime"},
		{"Ann", "EM1", "C", "changedocgrp", end, "owner_assign"},
		{"Ben", "CRM1", "B", "read", late, ""},
	} {
		assert.Equal(t, c.want, granting(t, m, "[users]=%s, [pjs]=%s, [docs]=%s, [permissions]=%s, [time]=%d", c.user, c.project, c.doc, c.permission, c.time), c)
	}
}

// The paper's facts have no grace time, and the least of no numbers is +∞.
func TestEScienceWithoutDates(t *testing.T) {
	m := model(t, example(t, "e-science")+"DELETE LINKS gracetime: {(CRM1, 1303948800)};")
	const scope = "[users]=Tom, [pjs]=CRM1, [docs]=B, [permissions]=read"
	results := run(t, m, "CHECK ACCESS {"+scope+", [time]=1300700213}; CHECK ACCESS {"+scope+"};")
	assert.Equal(t, "read_if_pjrole", results[0].Policy)
	assert.Equal(t, []string{"ingrace is true only because gracetime([pjs], .) holds no number"}, results[0].Warnings)
	assert.False(t, results[1].Granted)
	assert.Equal(t, adql.Refusal{Policy: "read_if_pjrole", Test: "ingrace", Unbound: "time"}, results[1].Refusals[0])
}
