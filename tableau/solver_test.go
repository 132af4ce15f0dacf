package tableau_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/tableau"
)

// circuits makes random concepts over two attributes whose values are 0 to 2, and two propositions.
type circuits struct {
	*rand.Rand
	*dl.Store
	roles [2]dl.Role
}

const valueCount, maxCount = 3, 3

func newCircuits(seed uint64) *circuits {
	g := &circuits{Rand: rand.New(rand.NewPCG(seed, 0)), Store: dl.NewStore()}
	within := g.And(g.Test(dl.Test{Op: dl.OpLess, Arg: "0"}).Not(), g.Test(dl.Test{Op: dl.OpLess, Arg: strconv.Itoa(valueCount)}))
	for i, name := range []string{"a", "b"} {
		g.roles[i] = g.AttributeRole(name, dl.Domain{Sort: dl.SortWhole, Range: within})
	}
	return g
}

func (g *circuits) combine(depth int, leaf func() dl.Concept) dl.Concept {
	if depth == 0 || g.IntN(4) == 0 {
		return leaf() ^ dl.Concept(g.IntN(2))
	}
	return g.And(g.combine(depth-1, leaf), g.combine(depth-1, leaf)) ^ dl.Concept(g.IntN(2))
}

func (g *circuits) test() dl.Concept {
	return g.Test(dl.Test{Op: []dl.Op{dl.OpEqual, dl.OpEqual, dl.OpLess, dl.OpLessEqual}[g.IntN(4)], Arg: strconv.Itoa(g.IntN(valueCount))})
}

func (g *circuits) leaf() dl.Concept {
	switch r := g.roles[g.IntN(2)]; g.IntN(8) {
	case 0:
		return g.Proposition(strconv.Itoa(g.IntN(2)))
	case 1, 2:
		return g.AtLeast(1+g.IntN(maxCount), r, dl.Top)
	case 3:
		return g.AtLeast(1+g.IntN(2), r, g.combine(1, g.test))
	default:
		return g.Some(r, g.test())
	}
}

// An individual has a count of each value for each role, and a bit for each proposition.
type individual struct {
	counts       [2][valueCount]int
	propositions int
}

func (g *circuits) holds(c dl.Concept, x *individual, value int) (holds bool) {
	switch g.Kind(c) {
	case dl.KindAnd:
		holds = !slices.ContainsFunc(g.Operands(c), func(part dl.Concept) bool { return !g.holds(part, x, value) })
	case dl.KindProposition:
		holds = x.propositions>>(g.Name(c)[0]-'0')&1 == 1
	case dl.KindTest:
		arg := int(g.TestOf(c).Arg[0] - '0')
		holds = [...]bool{dl.OpEqual: value == arg, dl.OpLess: value < arg, dl.OpLessEqual: value <= arg}[g.TestOf(c).Op]
	case dl.KindAtLeast:
		n, r, filler := g.Restriction(c)
		for v, count := range x.counts[slices.Index(g.roles[:], r)] {
			if count > 0 && g.holds(filler, x, v) {
				n -= count
			}
		}
		holds = n <= 0
	default:
		holds = true
	}
	return holds != c.Negated()
}

func (g *circuits) bruteForce(c dl.Concept) bool {
	for code := range 4 << (2 * 2 * valueCount) {
		x := individual{propositions: code & 3}
		for i := range 2 * valueCount {
			x.counts[i/valueCount][i%valueCount] = code >> (2 + 2*i) & maxCount
		}
		if g.holds(c, &x, 0) {
			return true
		}
	}
	return false
}

func TestSolverAgreesWithBruteForce(t *testing.T) {
	answers := map[tableau.Answer]int{}
	for seed := range uint64(60) {
		g := newCircuits(seed)
		solver := tableau.NewSolver(tableau.NewKnowledgeBase(g.Store, nil))
		for range 12 {
			parts := make([]dl.Concept, 4+g.IntN(8))
			for i := range parts {
				parts[i] = g.combine(g.IntN(4), g.leaf)
			}
			solution := solver.Satisfiable(t.Context(), parts...)
			answers[solution.Answer]++
			whole := g.And(parts...)
			if solution.Answer != tableau.Yes {
				require.False(t, g.bruteForce(whole), "seed %d: %s", seed, g.Format(whole))
				continue
			}
			var x individual
			fixed := map[dl.Role][]dl.Value{}
			for i, r := range g.roles {
				fixed[r] = solution.Bags[r]
				for _, v := range solution.Bags[r] {
					x.counts[i][v.Text[0]-'0']++
				}
			}
			for bit := range 2 {
				if slices.Contains(solution.Literals, g.Proposition(strconv.Itoa(bit))) {
					x.propositions |= 1 << bit
				}
			}
			require.True(t, g.holds(whole, &x, 0), "seed %d: %s", seed, g.Format(whole))
			require.Equal(t, tableau.Yes, solver.Admits(t.Context(), fixed, parts...).Answer)
			require.Equal(t, tableau.No, solver.Admits(t.Context(), fixed, g.And(solution.Literals...), whole.Not()).Answer)
		}
	}
	require.Zero(t, answers[tableau.Unknown])
	require.Greater(t, min(answers[tableau.Yes], answers[tableau.No]), 100)
}

func TestSolverLearnsFromTheCompletionGraph(t *testing.T) {
	s := dl.NewStore()
	role, lead, developer, manager := s.ObjectRole("role"), s.Class("Lead"), s.Class("Developer"), s.Class("Manager")
	solver := tableau.NewSolver(tableau.NewKnowledgeBase(s, []dl.Axiom{{Kind: dl.SubClass, Concepts: []dl.Concept{lead, developer}}}))
	either, noDeveloper, noManager := s.Or(s.Some(role, lead), s.Some(role, manager)), s.Only(role, developer.Not()), s.Only(role, manager.Not())

	solution := solver.Satisfiable(t.Context(), either, noDeveloper)
	require.Equal(t, tableau.Yes, solution.Answer)
	require.Contains(t, solution.Literals, s.Some(role, manager))
	require.Equal(t, tableau.No, solver.Satisfiable(t.Context(), either, noDeveloper, noManager).Answer)
	require.Equal(t, []int{0, 2}, solver.Core(t.Context(), []dl.Concept{either}, []dl.Concept{noDeveloper, s.Proposition("p"), noManager}))
}

func TestSolverSaysUnknownWhenTimeIsUp(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	solution := tableau.NewSolver(tableau.NewKnowledgeBase(dl.NewStore(), nil)).Satisfiable(ctx, dl.Bottom)
	require.Equal(t, tableau.Unknown, solution.Answer)
	require.Contains(t, solution.Reason.Message, "time limit")
}
