package rewrite_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/check"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/rewritetest"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"f(X) -> Y":                        "1:9: the variable Y is not bound",
		"f(_) -> _":                        "1:9: the variable _ is not bound",
		"X -> a":                           "1:1: the left side of a rule cannot be a variable",
		"grant -> deny":                    "1:1: grant is built in",
		"[a] -> b":                         "1:1: cons is built in",
		"3 -> b":                           "1:1: 3 is built in",
		"all_users -> []":                  "1:1: all_users is built in",
		"f(rem(X, 2)) -> a":                "1:3: rem is built in, so it cannot stand on the left",
		"a -> rem(1)":                      "1:6: rem is built in, and takes 2",
		"e(R, L) -> a\ne(R, b) -> e(R)":    "2:12: e has 1 argument(s) here, but 2 at p.trs:1:1",
		"include acl, rbac":                "access has 3 argument(s) here, but 2 at <acl>:",
		"include rbak":                     "1:9: there is no library",
		`include "gone.trs"`:               "1:9: cannot include gone.trs",
		"user ann":                         `1:1: unknown statement "user"`,
		"users Ann":                        `1:7: Ann is a variable; for a name, write "Ann"`,
		"users 5..1":                       "1:7: a range goes",
		"users 0..999999999999":            "1:7: the declared values are past the limit",
		"users a\na -> b":                  "1:7: a is a function",
		"a -> b c -> d":                    "1:8: expected the end of the line",
		"a -> b.":                          "1:6: a statement ends with its line",
		"a -> -1":                          "1:6: a number is whole",
		"a -> 99999999999999999999":        "1:6: this number is past the limit",
		"a -> (b, c, d)":                   "1:6: a pair has two parts",
		"a -> 'b'":                         "1:6: a name that starts with",
		"a -> \"b":                         "1:6: this string is not closed",
		"f(a) = b":                         "1:6: unexpected character",
		"redefine f(a) -> b":               "1:10: f has no rules to redefine",
		"a -> " + strings.Repeat("[", 999): "nest",
	} {
		_, err := rewritetest.Parse(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestEachFaultyStatementIsReported(t *testing.T) {
	_, err := rewritetest.Parse("a -> [b,\n  ]\nc -> d\nf(X) -> Y\ng(a -> b\nh -> i")
	var lines []int
	for _, fault := range source.Diagnostics(err) {
		lines = append(lines, fault.Line)
	}
	assert.Equal(t, []int{2, 4, 5}, lines)
}

func TestANameWithACapitalDrawsAWarning(t *testing.T) {
	s := rewritetest.Load(t, "roles(Alice) -> [admin]\nf(U, R1, _Any, User) -> User")
	require.Len(t, s.Warnings, 1)
	assert.Contains(t, s.Warnings[0].String(), "p.trs:1:7: Alice is a variable")
	for _, name := range rewrite.Libraries() {
		assert.Empty(t, rewritetest.Load(t, "include "+name).Warnings, name)
	}
}

func TestAnUndeclaredUserDrawsAWarning(t *testing.T) {
	s := rewritetest.Load(t, "include rbac\nusers ann\nroles(ann) -> []\nroles(bob) -> []")
	require.Len(t, s.Warnings, 1)
	assert.Contains(t, s.Warnings[0].String(), "p.trs:4:1: bob has roles")
}

func TestIncludesAreRelativeAndReadOnce(t *testing.T) {
	s, err := rewrite.Load(fstest.MapFS{
		"main.trs":  {Data: []byte("include \"sub/a.trs\", \"sub/b.trs\"\nredefine f(1) -> new\nf(2) -> newer")},
		"sub/a.trs": {Data: []byte("include \"b.trs\", \"../main.trs\"\nf(3) -> old")},
		"sub/b.trs": {Data: []byte("g → [f(1), f(2), f(3)]")},
	}, "main.trs")
	require.NoError(t, err)
	assert.Len(t, s.Files, 3)
	assert.Equal(t, "[new, newer, f(3)]", rewritetest.Eval(t, s, "g"))
}

func TestARuleForALibrarysFunctionIsNoLongerItsRBAC(t *testing.T) {
	for more, want := range map[string]bool{
		"": true, "include separation": true, "roles(member) -> [check]": true,
		"check(True) -> deny": false, "redefine enabled(U) -> []": false, "include hierarchy": false,
		"redefine access(U, A, O) -> grant\ninclude separation": false,
	} {
		assert.Equal(t, want, rewritetest.Load(t, rewritetest.Example(t, "flat")+more).IsRBAC(), more)
	}
}

func TestEncodingsAndLayoutsReadAlike(t *testing.T) {
	text := rewritetest.Example(t, "purchasing")
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	require.NoError(t, err)
	for _, variant := range []string{
		utf16, "\ufeff" + text, strings.TrimSpace(text), strings.ReplaceAll(text, "\n", "\r\n"), strings.ReplaceAll(text, "\n", "\r"),
		strings.ReplaceAll(text, "\n", " \n\t"), strings.ReplaceAll(text, " ", "\u00a0"), strings.ReplaceAll(text, " -> ", "->\n"),
	} {
		assert.Equal(t, granted(t, rewritetest.Load(t, text)), granted(t, rewritetest.Load(t, variant)))
	}
}

// FuzzLoad also checks what it can read, and reads back what it prints.
func FuzzLoad(f *testing.F) {
	for _, name := range []string{"append", "acl", "hierarchy", "purchasing"} {
		f.Add(rewritetest.Example(f, name))
	}
	f.Add("f(X, X, _) -> [\"A b\\\"\", (1, X) | g(X) ∪ f(a, X, b)]\ng(g(X)) -> \"2\"(X)\nusers 1..3")
	f.Fuzz(func(t *testing.T, text string) {
		s, err := rewritetest.Parse(text)
		if err != nil {
			require.NotEmpty(t, source.Diagnostics(err)[0].File)
			return
		}
		for _, rule := range s.Rules {
			if printed, whole := s.Format(rule.Right, 400); whole && s.IsGround(rule.Right) {
				again, err := s.ParseTerm("term", printed)
				require.NoError(t, err)
				require.Equal(t, rule.Right, again, printed)
			}
		}
		if s.RequestCount() < 1000 {
			require.NotEmpty(t, check.All(t.Context(), s, check.Options{MaxSteps: 200}))
		}
	})
}
