package service_test

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/adql/service"
	"github.com/xacml-reasoner/reasoner/internal/adql/store"
	"github.com/xacml-reasoner/reasoner/internal/database"
	"github.com/xacml-reasoner/reasoner/internal/database/databasetest"
)

const token = "a-token-for-the-tests"

type server struct {
	*service.Service
	t       *testing.T
	address string
}

func start(t *testing.T, target string, timeout time.Duration) server {
	t.Helper()
	facts, err := store.Open(t.Context(), target, database.ReadWrite)
	require.NoError(t, err)
	listener, err := service.Listen(t.Context(), "127.0.0.1:0")
	require.NoError(t, err)
	s := &service.Service{Store: facts, Token: token, MaxBytes: 1000, Timeout: timeout, Log: io.Discard}
	done := make(chan error)
	go func() { done <- s.Serve(t.Context(), listener) }()
	t.Cleanup(func() {
		assert.NoError(t, <-done)
		facts.Close()
	})
	return server{s, t, listener.Addr().String()}
}

// ask returns the status and the body, as one line.
func (s server) ask(method, path, authorization string, body io.Reader) string {
	s.t.Helper()
	request, err := http.NewRequest(method, "http://"+s.address+path, body)
	require.NoError(s.t, err)
	request.Header.Set("Authorization", authorization)
	request.Close = true
	response, err := http.DefaultClient.Do(request)
	require.NoError(s.t, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	require.NoError(s.t, err)
	return fmt.Sprint(response.StatusCode, " ", strings.TrimSpace(string(text)))
}

func (s server) post(path, body string) string {
	s.t.Helper()
	return s.ask(http.MethodPost, "/v1/"+path, "Bearer "+token, strings.NewReader(body))
}

func TestStatementsAndChecks(t *testing.T) {
	databasetest.Each(t, func(t *testing.T, target string) {
		s := start(t, target, time.Minute)
		assert.Equal(t, `200 {"created":7,"deleted":0,"results":[]}`,
			s.post("statements", `CREATE CONTAINERS users: {Ann, "x'}; --"}, time; CREATE POLICY p: {([users], "x'}; --"), ([time], 2.5, <=)};`))
		for _, c := range [][3]string{
			{"check", `{"scope": {"users": ["Ann", "x'}; --"], "time": 2.50}}`, `200 {"granted":true,"policy":"p",`},
			{"check", `{"scope": {"users": "Ann", "time": 1}}`, `200 {"granted":false,"refusals":[{"policy":"p",`},
			{"check", `{"scope": {"users": "Ann}; DELETE POLICY p;"}}`, `400 {"error":"\"Ann}; DELETE POLICY p;\" is not in container`},
			{"check", `{"scope": {"users": "Ann", "users": "Ann"}}`, "bound twice"},
			{"check", `{"scope": {"users": null}}`, "a variable's value is"},
			{"check", `{"scope": {"time": 1e3}}`, "no exponent"},
			{"check", `{"scope": []}`, "which is an object"},
			{"check", `{"scop": {}}`, "unknown field"},
			{"check", `{} {}`, "goes on after"},
			{"check", `{}`, `has no \"scope\"`},
			{"check", `[]`, "cannot be a JSON array"},
			{"statements", `{"script": "DELETE POLICY p;\nDELETE TEST t;"}`, `"faults":[{"line":2,"column":13,"message":"there is no test \"t\""}]`},
			{"statements", "CREATE ENTITIES Zo\xeb;", "not UTF-8"},
			{"statements", `{"script": "LIST POLICIES;"}`, `"statements":["CREATE POLICIES p:`},
			{"health", "", "405 "},
			{"other", "", "404 "},
		} {
			assert.Contains(t, s.post(c[0], c[1]), c[2])
		}
		assert.Equal(t, `200 {"status":"ok"}`, s.ask(http.MethodGet, "/v1/health", "bearer "+token, nil))
		require.NoError(t, s.Store.Close())
		assert.Contains(t, s.post("check", `{"scope": {}}`), `500 {"error":"the store failed`)
	})
}

func TestTokenAndSize(t *testing.T) {
	s := start(t, databasetest.Fresh(t, database.SQLite), time.Minute)
	const script = "CREATE CONTAINERS users;"
	for _, authorization := range []string{"", "Bearer", "Bearer " + token[1:], "Bearer " + token + "x", "Basic " + token, token} {
		assert.Regexp(t, "^401 ", s.ask(http.MethodPost, "/v1/statements", authorization, strings.NewReader(script)))
	}
	long := script + strings.Repeat(" ", 1000)
	assert.Regexp(t, "^413 .*limit of 1000 bytes", s.post("statements", long))
	chunked := io.MultiReader(strings.NewReader(long))
	assert.Regexp(t, "^413 ", s.ask(http.MethodPost, "/v1/statements", "Bearer "+token, chunked))
	assert.Contains(t, s.post("statements", "LIST ALL;"), `"statements":[]`)
}

func TestABodyThatStopsIsNotRun(t *testing.T) {
	s := start(t, databasetest.Fresh(t, database.SQLite), 500*time.Millisecond)
	conn, err := net.Dial("tcp", s.address)
	require.NoError(t, err)
	defer conn.Close()
	fmt.Fprintf(conn, "POST /v1/statements HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer %s\r\nContent-Length: 99\r\n\r\nCREATE CONTAINERS a;", token)
	line, err := bufio.NewReader(conn).ReadString('\n')
	require.NoError(t, err)
	assert.Contains(t, line, "408")
}

func TestAScriptPastItsTimeChangesNothing(t *testing.T) {
	databasetest.Each(t, func(t *testing.T, target string) {
		s := start(t, target, 500*time.Millisecond)
		other, err := databasetest.Open(t, target, database.ReadWrite).BeginTx(context.Background(), nil)
		require.NoError(t, err)
		_, err = other.Exec("UPDATE adql_store SET revision = revision")
		require.NoError(t, err)
		time.AfterFunc(1500*time.Millisecond, func() { assert.NoError(t, other.Rollback()) })
		assert.Regexp(t, "^503 .*time limit", s.post("statements", "CREATE CONTAINERS a;"))
		assert.Eventually(t, func() bool {
			return strings.Contains(s.post("statements", "CREATE CONTAINERS a;"), `"created":1`)
		}, time.Minute, 100*time.Millisecond)
	})
}
