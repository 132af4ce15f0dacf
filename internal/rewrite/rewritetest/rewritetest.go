// Package rewritetest loads and generates rewrite systems for tests.
package rewritetest

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/rewrite"
)

// Parse reads text as the file p.trs.
func Parse(text string) (*rewrite.System, error) {
	return rewrite.Load(fstest.MapFS{"p.trs": {Data: []byte(text)}}, "p.trs")
}

// Load is Parse for text that has no fault.
func Load(tb testing.TB, text string) *rewrite.System {
	tb.Helper()
	s, err := Parse(text)
	require.NoError(tb, err, text)
	return s
}

// Example returns the text of a file in testdata/rewrite.
func Example(tb testing.TB, name string) string {
	tb.Helper()
	path := filepath.Join("..", "..", "testdata", "rewrite", name+".trs")
	data, err := os.ReadFile(path)
	if err != nil { // in a package below rewrite
		data, err = os.ReadFile(filepath.Join("..", path))
	}
	require.NoError(tb, err)
	return string(data)
}

// Eval returns the normal form of a term.
func Eval(tb testing.TB, s *rewrite.System, text string) string {
	tb.Helper()
	t, err := s.ParseTerm("term", text)
	require.NoError(tb, err)
	normal, err := s.NewEvaluator(rewrite.DefaultMaxSteps).Reduce(tb.Context(), t)
	require.NoError(tb, err)
	return s.String(normal)
}

// Company returns an RBAC policy in which ten users share a role, and the roles
// form chains of four.
func Company(users int) string {
	var b strings.Builder
	b.WriteString("include rbac, hierarchy\nactions read, write\n")
	for i := range users / 10 {
		junior := ""
		if i%4 > 0 {
			junior = fmt.Sprint("r", i-1)
		}
		fmt.Fprintf(&b, "objects o%d\ndp(r%[1]d) -> [(read, o%[1]d), (write, o%[1]d)]\ndsub(r%[1]d) -> [%s]\n", i, junior)
	}
	for i := range users {
		fmt.Fprintf(&b, "users u%d\nroles(u%[1]d) -> [r%d]\n", i, i/10)
	}
	return b.String()
}

// A RandomRBAC is a policy over users u0 to u3, actions a0 to a2 and objects o0 to o2.
type RandomRBAC struct {
	Text string
	// Authorised is the paper's set AUTH, worked out without rewriting, as "u0, a0, o0".
	Authorised map[string]bool
}

// NewRandomRBAC returns a policy that may have a hierarchy, and may separate duties.
func NewRandomRBAC(seed uint64) RandomRBAC {
	const roles = 6
	r := rand.New(rand.NewPCG(seed, 1))
	hierarchy, separation := r.IntN(3) > 0, r.IntN(2) > 0
	var b strings.Builder
	b.WriteString("include rbac\nusers u0, u1, u2, u3\nactions a0, a1, a2\nobjects o0, o1, o2\n")
	own, clash := "priv", map[[2]int]bool{}
	if hierarchy {
		own = "dp"
		b.WriteString("include hierarchy\n")
	}
	if separation {
		x, y, z := r.IntN(roles), r.IntN(roles), r.IntN(roles)
		clash = map[[2]int]bool{{x, y}: true, {y, x}: true, {z, y}: true, {y, z}: true}
		fmt.Fprintf(&b, "include separation\nexclusive -> [(r%d, r%d), (r%d, r%[2]d)]\n", x, y, z)
	}
	privileges := make([][]string, roles)
	for role := range roles {
		var pairs, juniors []string
		for range r.IntN(4) {
			privilege := fmt.Sprintf("a%d, o%d", r.IntN(3), r.IntN(3))
			pairs, privileges[role] = append(pairs, "("+privilege+")"), append(privileges[role], privilege)
		}
		fmt.Fprintf(&b, "%s(r%d) -> [%s]\n", own, role, strings.Join(pairs, ", "))
		if !hierarchy {
			continue
		}
		for _, junior := range r.Perm(role)[:min(role, r.IntN(3))] {
			juniors, privileges[role] = append(juniors, fmt.Sprint("r", junior)), append(privileges[role], privileges[junior]...)
		}
		fmt.Fprintf(&b, "dsub(r%d) -> [%s]\n", role, strings.Join(juniors, ", "))
	}
	authorised := map[string]bool{}
	for user := range 4 {
		var names []string
		erased := map[int]bool{}
		for _, role := range r.Perm(roles)[:r.IntN(4)] {
			if names = append(names, fmt.Sprint("r", role)); erased[role] {
				continue
			}
			for other := range roles {
				erased[other] = erased[other] || clash[[2]int{role, other}]
			}
			for _, privilege := range privileges[role] {
				authorised[fmt.Sprintf("u%d, %s", user, privilege)] = true
			}
		}
		fmt.Fprintf(&b, "roles(u%d) -> [%s]\n", user, strings.Join(names, ", "))
	}
	return RandomRBAC{b.String(), authorised}
}
