package rewrite_test

import (
	"context"
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/rewritetest"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

func TestPaperAppend(t *testing.T) {
	assert.Equal(t, `["Z", S("Z")]`, rewritetest.Eval(t, rewritetest.Load(t, rewritetest.Example(t, "append")), `append(cons("Z", nil), cons(S("Z"), nil))`))
}

func TestPaperACL(t *testing.T) {
	s := rewritetest.Load(t, rewritetest.Example(t, "acl"))
	assert.Equal(t, "deny", rewritetest.Eval(t, s, "access(101, w)"))
	assert.Equal(t, "grant", rewritetest.Eval(t, s, "access(20, x)"))
	for user := range 50 { // Property 5
		for action, may := range map[string]bool{"r": true, "w": user%2 == 0, "x": user%4 == 0} {
			assert.Equal(t, may, rewritetest.Eval(t, s, fmt.Sprintf("access(%d, %s)", user, action)) == "grant")
		}
	}
}

func granted(t *testing.T, s *rewrite.System) (requests []string) {
	for _, user := range s.Users {
		for request := range s.RequestsOf(user) {
			answer := rewritetest.Eval(t, s, s.String(request))
			require.Contains(t, []string{"grant", "deny"}, answer)
			if answer == "grant" {
				requests = append(requests, strings.Trim(strings.TrimPrefix(s.String(request), "access"), "()"))
			}
		}
	}
	return requests
}

func TestPaperAuthorisations(t *testing.T) {
	assert.ElementsMatch(t, []string{"u2, w, o1", "u2, r, o1", "u1, r, o1"}, granted(t, rewritetest.Load(t, rewritetest.Example(t, "hierarchy"))))
	assert.ElementsMatch(t, []string{"u2, w, o1", "u1, r, o1"}, granted(t, rewritetest.Load(t, rewritetest.Example(t, "flat"))))
}

func TestLibraryGivesTheSetOfAuthorisations(t *testing.T) {
	for seed := range uint64(200) {
		policy := rewritetest.NewRandomRBAC(seed)
		got := map[string]bool{}
		for _, request := range granted(t, rewritetest.Load(t, policy.Text)) {
			got[request] = true
		}
		require.Equal(t, policy.Authorised, got, policy.Text)
	}
}

func TestReviewsAndBuiltIns(t *testing.T) {
	s := rewritetest.Load(t, rewritetest.Example(t, "purchasing"))
	for query, want := range map[string]string{
		"RolesDefined?(ann)":          `"OK"`,
		"RolesDefined?(dee)":          `"error: user without a role"`,
		"clean(roles(cyd))":           "[cashier]",
		"conflicts(cyd)":              "[(buyer, cashier)]",
		"conflicts(bob)":              "[]",
		"permissions(cyd)":            "[(read, invoice), (pay, invoice), (read, catalogue)]",
		"holders(buyer)":              "[ann, cyd]",
		"who_can(order, catalogue)":   "[ann]",
		"users_without_roles":         "[dee]",
		"authorised_roles(ann)":       "[buyer, staff]",
		"senior_to(buyer, staff)":     "True",
		"senior_to(staff, buyer)":     "False",
		"[a, b, a] ∪ [c, b]":          "[a, b, c]",
		"(less(1, 2), less(2, 2))":    "(True, False)",
		"rem(7, 0)":                   "rem(7, 0)",
		"rem(a, 2)":                   "rem(a, 2)",
		"member(a, [a | b])":          "member(a, [a | b])",
		"equal(roles(x), roles(ann))": "equal(roles(x), [buyer])",
	} {
		assert.Equal(t, want, rewritetest.Eval(t, s, query), query)
	}
}

func reduce(ctx context.Context, t *testing.T, e *rewrite.Evaluator, text string) (term.Term, error) {
	start, err := e.ParseTerm("term", text)
	require.NoError(t, err)
	return e.Reduce(ctx, start)
}

func TestDeepTermsNeedNoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	s := rewritetest.Load(t, "double(z) -> z\ndouble(s(X)) -> s(s(double(X)))")
	normal, err := reduce(t.Context(), t, s.NewEvaluator(rewrite.DefaultMaxSteps), strings.Repeat("double(", 17)+"s(z)"+strings.Repeat(")", 17))
	require.NoError(t, err)
	text, whole := s.Format(normal, 1<<20)
	assert.True(t, whole)
	assert.Equal(t, 1<<17, strings.Count(text, "s("))
}

func TestSharedJuniorsAreWorkedOutOnce(t *testing.T) {
	text := "include hierarchy\nroles(u) -> [a60]\ndsub(a0) -> []\ndsub(b0) -> []\ndp(R) -> [(use, R)]\n"
	for i := range 60 {
		text += fmt.Sprintf("dsub(a%d) -> [a%d, b%[2]d]\ndsub(b%[1]d) -> [b%[2]d, a%[2]d]\n", i+1, i)
	}
	assert.Equal(t, "grant", rewritetest.Eval(t, rewritetest.Load(t, text), "access(u, use, b0)"))
}

func TestLimitsAndLoopsLeaveTheEvaluatorSound(t *testing.T) {
	s := rewritetest.Load(t, "up(X) -> up(s(X))\nspin(a) -> c(spin(b))\nspin(b) -> spin(a)\nthree -> two\ntwo -> one\none -> zero")
	e := s.NewEvaluator(2)
	for _, text := range []string{"up(z)", "three", "three"} {
		_, err := reduce(t.Context(), t, e, text)
		require.ErrorContains(t, err, "step limit of 2")
	}
	_, err := reduce(t.Context(), t, e, "spin(a)")
	require.EqualError(t, err, "the evaluation loops: spin(a) needs spin(b) needs spin(a)")
	normal, err := reduce(t.Context(), t, e, "two")
	require.NoError(t, err)
	assert.Equal(t, "zero", s.String(normal))

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = reduce(ctx, t, e, "up(z)")
	assert.ErrorIs(t, err, context.Canceled)
}

// BenchmarkRequest starts each request with an evaluator that remembers nothing.
func BenchmarkRequest(b *testing.B) {
	for _, users := range []int{1000, 10_000} {
		b.Run(fmt.Sprint("users=", users), func(b *testing.B) {
			s := rewritetest.Load(b, rewritetest.Company(users))
			for i := 0; b.Loop(); i++ {
				user := i * 7919 % users
				request := s.Call("access", s.Users[user], s.Actions[0], s.Objects[user/40*4])
				normal, err := s.NewEvaluator(rewrite.DefaultMaxSteps).Reduce(b.Context(), request)
				if err != nil || s.Root(normal) != term.Grant {
					b.Fatal(s.String(request), " is not granted: ", err)
				}
			}
		})
	}
}
