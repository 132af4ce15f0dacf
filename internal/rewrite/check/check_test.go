package check_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/xacml-reasoner/reasoner/internal/rewrite/check"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/rewritetest"
)

// answers returns the verdicts, and all that is said of them.
func answers(t *testing.T, text string) (verdicts, reasons string) {
	s := rewritetest.Load(t, strings.ReplaceAll(text, ";", "\n"))
	for _, r := range check.All(t.Context(), s, check.Options{MaxSteps: 20_000}) {
		verdicts += " " + string(r.Verdict)
		reasons += fmt.Sprintln(r.Reason, r.Details)
	}
	return verdicts[1:], reasons
}

func TestThePapersPropertiesHold(t *testing.T) {
	for name, count := range map[string]int{"append": 2, "acl": 4, "flat": 5, "hierarchy": 5, "purchasing": 6} {
		verdicts, _ := answers(t, rewritetest.Example(t, name))
		assert.Equal(t, strings.TrimSpace(strings.Repeat("holds ", count)), verdicts, name)
	}
}

func TestKnownSystems(t *testing.T) {
	flat, hierarchy, purchasing := rewritetest.Example(t, "flat"), rewritetest.Example(t, "hierarchy"), rewritetest.Example(t, "purchasing")
	const one = ";users u;actions r"
	for _, c := range []struct{ name, text, verdicts, reason string }{
		{"Ackermann", "a(z, N) -> s(N);a(s(M), z) -> a(M, s(z));a(s(M), s(N)) -> a(M, a(s(M), N))", "holds holds", "argument 2"},
		{"division", "m(X, z) -> X;m(s(X), s(Y)) -> m(X, Y);q(z, s(Y)) -> z;q(s(X), s(Y)) -> s(q(m(X, Y), s(Y)))", "holds holds", "shorter"},
		{"path order", "f(g(X, Y)) -> f(h(Y, X));f(h(X, Y)) -> k(f(X), f(Y))", "holds holds", "path order with g > f, g > h"},
		{"associativity", "f(f(X, Y), Z) -> f(X, f(Y, Z))", "holds holds", "common reduct (1 in all)"},
		{"Toyama: each part ends, the union does not", "f(0, 1, X) -> f(X, X, X);g(X, Y) -> X;g(X, Y) -> Y", "unknown fails", "g(X, Y) has two normal forms: X and Y"},
		{"Huet: no critical pair, not confluent", "f(X, X) -> a;f(X, g(X)) -> b;c -> g(c)", "fails unknown", "without termination"},
		{"locally confluent only", "b -> a;b -> c;c -> b;c -> d", "fails fails", "two normal forms"},
		{"orthogonal", "from(N) -> [N | from(s(N))]", "fails holds", "from(N) reduces to [N | from(s(N))]"},
		{"weakly orthogonal", "or(t, X) -> t;or(X, t) -> t;w -> w", "fails holds", "weak orthogonality"},
		{"commutativity", "f(X, Y) -> f(Y, X)", "fails holds", "loops"},
		{"a loop that evaluation passes by", "f(a) -> f(a);a -> b", "fails unknown", "f(a) reduces to f(a)"},
		{"a loop through rem", "f(1) -> f(rem(3, 2))", "fails holds", "f(1) needs f(1)"},
		{"a loop through union", "f([a | L]) -> f(L ∪ [a])", "unknown holds", "no loop"},
		{"a loop through equal", "f(True, X) -> f(equal(X, a), X)", "unknown holds", "no loop"},
		{"an inner overlap", "f(g(X)) -> a;g(b) -> c", "holds fails", "f(g(b)) has two normal forms: a and f(c)"},
		{"a catch-all rule", "access(u, r) -> grant;access(U, A) -> deny" + one, "holds fails fails holds", "both grant and deny"},
		{"three rules", "access(u, r) -> deny;access(u, A) -> grant;access(U, A) -> deny" + one, "holds fails fails holds", "both grant and deny"},
		{"divergence that no request meets", "access(U, A) -> grant;x -> a;x -> b" + one, "holds fails holds holds", "all searched"},
		{"no decision", "access(U, A) -> True" + one, "holds holds holds fails", "neither grant nor deny"},
		{"an endless request", "access(U, A) -> access(s(U), A)" + one, "fails holds holds unknown", "step limit"},
		{"nothing declared", "include acl", "holds holds holds unknown", "no users are declared"},
		{"an action that the ACL lacks", "include acl;users 1;actions d", "holds holds holds fails", "no rule applies to acl(1, d, 1)"},
		{"a user without a rule", flat + "users u3", "holds holds holds fails fails", "no rule applies to roles(u3)"},
		{"a user with two rules", flat + "roles(u1) -> [r1]", "holds fails fails holds holds", "access(u1, r, o1) reduces to both"},
		{"a role that is no list", flat + "priv(r3) -> (r, o1)", "holds holds holds holds fails", "no list"},
		{"a cycle", strings.Replace(hierarchy, "dsub(r2) -> []", "dsub(r2) -> [r1]", 1), "fails holds holds fails fails", "cycle: r1 > r2 > r1"},
		{"a cycle that nobody holds", hierarchy + "dsub(x) -> [r1, x];dp(x) -> []", "fails holds holds holds fails", "cycle: x > x"},
		{"a senior of both", purchasing + "users eve;roles(eve) -> [boss];dp(boss) -> [];dsub(boss) -> [buyer, cashier]",
			"holds holds holds holds holds fails", "eve has both buyer and cashier"},
		{"a misspelt exclusion", strings.Replace(purchasing, "(buyer, cashier)", "(byer, cashier)", 1), "holds holds holds holds holds fails", "not a pair of known roles"},
	} {
		verdicts, reasons := answers(t, c.text)
		assert.Equal(t, c.verdicts, verdicts, "%s\n%s", c.name, reasons)
		assert.Contains(t, reasons, c.reason, c.name)
	}
}

func TestRandomRBACPoliciesAreProved(t *testing.T) {
	for seed := range uint64(40) {
		verdicts, reasons := answers(t, rewritetest.NewRandomRBAC(seed).Text)
		assert.True(t, strings.HasPrefix(verdicts, "holds holds holds holds holds"), reasons)
	}
}

func TestALargePolicyIsProved(t *testing.T) {
	verdicts, reasons := answers(t, rewritetest.Company(10_000))
	assert.Equal(t, "holds holds holds holds holds", verdicts, reasons)
	assert.Contains(t, reasons, "(20000000 in all)")
}

func TestATimeOutIsNoVerdict(t *testing.T) {
	s := rewritetest.Load(t, rewritetest.Example(t, "hierarchy"))
	for _, r := range check.All(t.Context(), s, check.Options{MaxSteps: 100, Timeout: -time.Second}) {
		assert.Equal(t, check.Unknown, r.Verdict, r.Property)
		assert.Contains(t, r.Reason, "--timeout")
	}
}
