package reach

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/rw"
	"github.com/xacml-reasoner/reasoner/internal/rw/rwtest"
)

func ask(tb testing.TB, in *rw.Instance, coalition, goal string) Question {
	tb.Helper()
	formula, err := in.ParseGoal(rwtest.Text(goal))
	require.NoError(tb, err)
	return Question{Instance: in, Coalition: strings.Fields(coalition), Goal: formula}
}

func conference(tb testing.TB, agents, papers int) *rw.Instance {
	tb.Helper()
	names := func(prefix string, n int) string {
		var all []string
		for i := range n {
			all = append(all, fmt.Sprint(prefix, i))
		}
		return strings.Join(all, ",")
	}
	return rwtest.Instance(tb, rwtest.Read(tb, "../../../testdata/rw/conference.rw"),
		fmt.Sprintf("Agent = {%s}; Paper = {%s}; chair(a0); author(p0, a1);", names("a", agents), names("p", papers)))
}

// distances lists every reachable state with its distance, on the evaluator alone.
func distances(t *testing.T, q Question) (states []rw.State, steps []int) {
	states, steps = []rw.State{q.Instance.State}, []int{0}
	flipped, seen, variables := []int{0}, map[int]bool{0: true}, rwtest.Variables(q.Instance)
	for i := 0; i < len(states); i++ {
		for bit, v := range variables {
			key := flipped[i] ^ 1<<bit
			if seen[key] {
				continue
			}
			if step, err := q.step(t.Context(), states[i], rw.Write, v); err == nil {
				next := maps.Clone(states[i])
				next.Set(v, !step.Value)
				seen[key], flipped, states, steps = true, append(flipped, key), append(states, next), append(steps, steps[i]+1)
			}
		}
	}
	return states, steps
}

func randomGoal(random *rand.Rand, variables []rw.Variable) string {
	goal := "true"
	for range 1 + random.IntN(6) {
		connective := []string{" & ", " & ~", " & ", " & ~", " | ", " | ~"}[random.IntN(6)]
		goal = "(" + goal + connective + variables[random.IntN(len(variables))].String() + ")"
	}
	return goal
}

// switches returns a system whose guards are tight, so that plans are long and proofs need lemmas.
func switches(t *testing.T, random *rand.Rand) *rw.Instance {
	const n = 8
	literal := func() string { return fmt.Sprintf("%sv%d(a)", []string{"", "~"}[random.IntN(2)], random.IntN(n)) }
	var declarations []string
	rules := ""
	for i := range n {
		declarations = append(declarations, fmt.Sprintf("v%d(a: Agent)", i))
		rules += fmt.Sprintf("v%d(a) { read: %s; write: %s & %s | %s & %s & %s; }", i, literal(), literal(), literal(), literal(), literal(), literal())
	}
	in := rwtest.Instance(t, "AccessControlSystem S Predicate "+strings.Join(declarations, ",")+";"+rules+"End", "Agent = {me};")
	rwtest.Shuffle(random, in)
	return in
}

func TestBothSearchesAgreeWithListingAllStates(t *testing.T) {
	random, ctx := rand.New(rand.NewPCG(8, 1)), t.Context()
	var long, invariants int
	for round := range 160 {
		in := switches(t, random)
		if round%8 == 0 {
			in = rwtest.Random(t, random)
		}
		agents, variables := in.Members(in.System.Agents()), rwtest.Variables(in)
		coalition := agents[:1+random.IntN(len(agents))]
		states, steps := distances(t, Question{Instance: in, Coalition: coalition})
		for range 15 {
			q := ask(t, in, "", randomGoal(random, variables))
			if q.Coalition = coalition; random.IntN(3) == 0 {
				q.Read = []rw.Variable{variables[random.IntN(len(variables))]}
			}
			nearest := slices.IndexFunc(states, func(s rw.State) bool {
				there, moved := q, *in
				there.Instance, moved.State = &moved, s
				return there.replay(ctx, nil, nil, &Answer{}) == nil
			})

			p, err := newProblem(ctx, q)
			require.NoError(t, err)
			backward := newInvariantSearch(p)
			for backward.plan == nil && !backward.proved {
				backward.advance(ctx)
			}
			answer := Search(ctx, q)
			if nearest < 0 {
				require.Equal(t, Unreachable, answer.Verdict)
				require.True(t, backward.proved)
				require.Equal(t, Unreachable, p.certify(ctx, backward.invariant()).Verdict)
				invariants += checkInvariant(t, in, p.certify(ctx, backward.invariant()).Invariant, states)
				continue
			}
			require.Equal(t, Reachable, answer.Verdict)
			require.Len(t, answer.Writes, steps[nearest])
			require.Equal(t, steps[nearest], answer.AtLeast)
			require.NoError(t, q.replay(ctx, p, p.trim(ctx, backward.plan), &Answer{}))
			if steps[nearest] >= 3 {
				long++
			}
		}
	}
	t.Logf("%d plans of three steps or more, %d lemmas", long, invariants)
	assert.Greater(t, long, 100)
	assert.Greater(t, invariants, 50)
}

func checkInvariant(t *testing.T, in *rw.Instance, lemmas []string, states []rw.State) int {
	for _, lemma := range lemmas {
		formula := ask(t, in, "", lemma).Goal
		for _, s := range states {
			holds, err := in.Satisfies(t.Context(), s, formula)
			require.NoError(t, err)
			require.True(t, holds, lemma)
		}
	}
	return len(lemmas)
}

func TestLongPlanIsShortest(t *testing.T) {
	answer := Search(t.Context(), ask(t, conference(t, 20, 2), "a0", "A a: Agent [author(p0, a) | reviewer(p0, a)]"))
	require.Equal(t, Reachable, answer.Verdict)
	assert.Len(t, answer.Writes, 2*19)
	assert.Equal(t, 2*19, answer.AtLeast)
}

// The rings of the Chinese puzzle need 2ⁿ-1 steps, most of them away from the goal.
func TestPlanThatUndoesItself(t *testing.T) {
	in := rwtest.Instance(t, `AccessControlSystem Rings Class Ring;
		Predicate on(r: Ring), next(r: Ring, s: Ring), below(r: Ring, s: Ring);
		on(r) { write: A s: Ring [(next(s, r) -> on(s)) & (below(s, r) -> ~on(s))]; } End`,
		`Agent = {me}; Ring = {1, 2, 3, 4, 5}; next(1,2); next(2,3); next(3,4); next(4,5);
		below(1,3); below(1,4); below(2,4); below(1,5); below(2,5); below(3,5);`)
	answer := Search(t.Context(), ask(t, in, "me", "A r: Ring [(on(r) -> r = 5) & on(5)]"))
	assert.Len(t, answer.Writes, 31)
}

const twoAppointers = "E a, b, c: Agent [~a = b & subreviewer(p0, a, c) & subreviewer(p0, b, c)]"

func TestRuleFiveIsProvedByInvariant(t *testing.T) {
	in := conference(t, 6, 1)
	answer := Search(t.Context(), ask(t, in, "a0 a1 a2 a3 a4 a5", twoAppointers))
	require.Equal(t, Unreachable, answer.Verdict)
	assert.Contains(t, answer.Invariant, "~subreviewer(p0,a2,a4) | ~subreviewer(p0,a3,a4)")
}

func TestFalseInvariantIsRefused(t *testing.T) {
	p, err := newProblem(t.Context(), ask(t, conference(t, 3, 1), "a0", "pcmember(a2)"))
	require.NoError(t, err)
	for _, forbidden := range [][]cube{nil, {{p.goal}}, {{}}} {
		assert.Equal(t, Unknown, p.certify(t.Context(), forbidden).Verdict)
	}
}

func TestNoTimeIsUnknown(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	q := ask(t, conference(t, 3, 1), "a0", "pcmember(a2)")
	assert.Equal(t, Answer{Verdict: Unknown, Reason: "the time ran out"}, Search(ctx, q))

	p, err := newProblem(t.Context(), q)
	require.NoError(t, err)
	assert.Equal(t, Unknown, q.solve(ctx, p).Verdict)
}

func BenchmarkSearch(b *testing.B) {
	for _, c := range []struct {
		name, goal     string
		agents, papers int
		want           Verdict
	}{
		{"plan", "A p: Paper [E a, b: Agent [~a = b & subreviewer(p, a, b)]]", 20, 5, Reachable},
		{"crowd", "subreviewer(p0, a2, a3)", 100, 10, Reachable},
		{"proof", twoAppointers, 12, 5, Unreachable},
	} {
		b.Run(c.name, func(b *testing.B) {
			in := conference(b, c.agents, c.papers)
			q := ask(b, in, strings.Join(in.Members(in.System.Agents()), " "), c.goal)
			for b.Loop() {
				require.Equal(b, c.want, Search(b.Context(), q).Verdict)
			}
		})
	}
}
