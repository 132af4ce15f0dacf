package adql_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/adql"
	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

const office = `
CREATE CONTAINERS staff: {Ann, Jim}, users: {(staff), Liz}, files: {f1}, time;
CREATE RELATIONS owner(files, users): {(f1, Ann)}, due(files, time): {(f1, 5)}, peer(users, users) SYMMETRIC: {(Jim, Liz)};
CREATE TESTS owns: ([users], owner([files], .));
CREATE POLICY p: {owns};`

func listing(tb testing.TB, m *adql.Model) string {
	tb.Helper()
	return strings.Join(run(tb, m, "LIST ALL;")[0].Statements, "\n")
}

// In each script, ^ marks where the caret must stand.
func TestFaultsHaveAPlaceAndChangeNothing(t *testing.T) {
	m := model(t, office)
	before := listing(t, m)
	for script, want := range map[string]string{
		"^GRANT x;":                                   "expected CREATE, DELETE, LIST or CHECK ACCESS",
		"DELETE POLICY p^":                            `expected ";"`,
		"CREATE ENTITIES {a ^b};":                     `expected "," or "}"`,
		`CREATE ENTITIES ^"";`:                        "cannot be empty",
		`CREATE ENTITIES ^"a\nb";`:                    "control character",
		"CREATE ENTITIES ^\"a\u202eb\";":              "control character",
		`CREATE ENTITIES ^a--b;`:                      "put a name that holds it in quotes",
		"LIST MEMBERS ^owner(., .);":                  `exactly one "."`,
		"LIST MEMBERS ^owner(.);":                     "has 2 column(s)",
		"LIST MEMBERS [^users];":                      "only in a check",
		"CREATE CONTAINERS ^Ann;":                     "already an entity",
		"CREATE ASSIGNMENTS users: {^Anne};":          `"Ann"`,
		"CREATE LINKS owner: {(f1, ^f1)};":            `"f1" is not in container "users"`,
		"CREATE LINKS owner: {(^f1)};":                "has 2 column(s)",
		"CREATE RELATION ^r(files, users) SYMMETRIC;": "a container and itself",
		"CREATE POLICY ^p: {};":                       "another definition",
		"CREATE POLICY q: {^own};":                    `no test "own"`,
		"CREATE TEST t: ([time], {^Ann}, <);":         "only numbers have an order",
		"CREATE ENTITIES ^time: {noon};":              `would leave "5" outside`,
		"CHECK ACCESS {[^user]=Ann};":                 `no container "user"`,
		"CHECK ACCESS {[users]=^f1};":                 "not in container",
		"CHECK ACCESS {[users]=^7};":                  "not in container",
		"CHECK ACCESS {[users]=Ann, [^users]=Jim};":   "bound twice",
		"DELETE ENTITIES ^Jim;":                       `while container "staff" uses it`,
		"DELETE ENTITIES ^5;":                         "a number cannot be deleted",
		"DELETE ENTITIES staff: {^Ann};":              `a link of relation "owner"`,
		"DELETE ASSIGNMENTS users: {(^staff)};":       `a link of relation "owner"`,
		"DELETE ASSIGNMENTS users: {^Ann};":           "not assigned",
		"DELETE CONTAINERS ^staff;":                   `while container "users" uses it`,
		"DELETE CONTAINERS ^time;":                    `while relation "due" uses it`,
		"DELETE RELATIONS ^owner;":                    `while test "owns" uses it`,
		"DELETE TESTS ^owns;":                         `while policy "p" uses it`,
		"DELETE LINKS owner: {(^f1, Jim)};":           "no link (f1, Jim)",
		"DELETE POLICY p, ^p;":                        `no policy "p"`,
	} {
		_, err := try(t, m, "CREATE ENTITIES users: {Tom}; DELETE RELATION peer;\n"+strings.Replace(script, "^", "", 1))
		require.Error(t, err, script)
		fault := source.Diagnostics(err)[0]
		assert.Equal(t, source.Position{File: "t.adql", Line: 2, Column: strings.Index(script, "^") + 1}, fault.Position, script)
		assert.Contains(t, fault.Message, want, script)
		require.Equal(t, before, listing(t, m), script)
	}
}

func TestLimits(t *testing.T) {
	for script, want := range map[string]string{
		"LIST MEMBERS " + strings.Repeat("r(", 10_000):                        "nesting limit",
		"CREATE ENTITIES " + strings.Repeat("a", syntax.MaxName+1) + ";":      "limit of 4096 bytes",
		"CREATE RELATION r(" + strings.Repeat("a, ", syntax.MaxArity) + "a);": "from 1 to 32",
	} {
		_, err := try(t, adql.New(), script)
		assert.ErrorContains(t, err, want)
	}
}

func TestEverythingCanBeDeleted(t *testing.T) {
	m := model(t, office+`DELETE LINKS peer: {(Liz, Jim)}; DELETE POLICY p; DELETE TEST owns; DELETE RELATIONS owner, due, peer;
		DELETE ENTITIES staff: {Ann}; DELETE CONTAINERS users, staff, files, time; DELETE ENTITIES {Jim, Liz, f1};`)
	assert.Empty(t, listing(t, m))
}

func TestCreatingTwiceChangesNothing(t *testing.T) {
	outcome, err := try(t, model(t, office), office)
	require.NoError(t, err)
	assert.Zero(t, outcome.Created)
}

func TestNumbersAreExactAndQuotedNamesAreKept(t *testing.T) {
	m := model(t, `CREATE CONTAINERS ids: {007, "007", "7", 1.50, "1.50", -0, 10}, n;
		CREATE POLICY p: {([n], 9007199254740993, <)};`)
	assert.Equal(t, []string{"0", "1.5", "7", "10", "007", "1.50"}, run(t, m, "LIST MEMBERS ids;")[0].Members)
	assert.Equal(t, listing(t, m), listing(t, model(t, listing(t, m))))
	assert.Equal(t, "p", granting(t, m, "[n]=9007199254740992"))
	assert.Empty(t, granting(t, m, "[n]=9007199254740993"))
	_, err := m.Compile(t.Context(), "id")
	assert.ErrorContains(t, err, "more digits than an XACML double keeps")
}

func TestAnEmptyContainersVariableCanBeProjected(t *testing.T) {
	m := model(t, office+"CREATE POLICY q: {(due(., [time]), [files])};")
	assert.Equal(t, "q", granting(t, m, "[time]=5, [files]=f1"))
	assert.Empty(t, granting(t, m, "[time]=6, [files]=f1"))
}

func TestAFailedCommitOrTimeOutUndoesTheScript(t *testing.T) {
	script, err := syntax.Parse(&source.File{Text: office})
	require.NoError(t, err)
	m, full := adql.New(), errors.New("the disk is full")
	_, err = m.Run(t.Context(), func(adql.Changes) error { return full }, script)
	require.ErrorIs(t, err, full)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = m.Run(ctx, nil, script)
	require.ErrorIs(t, err, context.Canceled)
	assert.Empty(t, listing(t, m))
}

// Whatever a script does, its listing and its records both give the same model again.
func FuzzRun(f *testing.F) {
	f.Add(office + `DELETE LINKS peer: {(Liz, Jim)}; CREATE ENTITIES {"a'\"\\", -1.0, "--", on}; DELETE RELATION due;`)
	for _, name := range []string{"files", "bell-lapadula", "sap-r3", "e-science"} {
		f.Add(example(f, name))
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := source.Decode("t.adql", []byte(text))
		if err != nil {
			return
		}
		m := adql.New()
		var records []adql.Record
		script, err := syntax.Parse(file)
		if err == nil {
			_, err = m.Run(t.Context(), func(c adql.Changes) error { records = c.Added; return nil }, script)
		}
		if err != nil {
			require.Positive(t, source.Diagnostics(err)[0].Line)
			require.Empty(t, listing(t, m))
			return
		}
		restored, err := adql.Restore(t.Context(), records)
		require.NoError(t, err)
		require.Equal(t, listing(t, m), listing(t, restored))
		require.Equal(t, listing(t, m), listing(t, model(t, listing(t, m))))
		if _, err := m.Compile(t.Context(), "id"); err != nil {
			require.ErrorContains(t, err, "more digits")
		}
	})
}
