package sat

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// enumerate tries every assignment.
func enumerate(vars int, clauses [][]Lit, units []Lit) bool {
	for bits := range 1 << vars {
		isFalse := func(l Lit) bool { return bits>>l.Var()&1 == int(l&1) }
		broken := func(c []Lit) bool { return !slices.ContainsFunc(c, func(l Lit) bool { return !isFalse(l) }) }
		if !slices.ContainsFunc(units, isFalse) && !slices.ContainsFunc(clauses, broken) {
			return true
		}
	}
	return false
}

func TestIncrementalSolvingAgreesWithEnumeration(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var s Solver
	for range 400 {
		s.Reset()
		vars := 3 + rng.IntN(8)
		for range vars {
			s.NewVar()
		}
		some := func(n int) (lits []Lit) {
			for range n {
				lits = append(lits, Lit(rng.IntN(2*vars)))
			}
			return lits
		}
		var clauses [][]Lit
		for range 8 {
			for range vars {
				clauses = append(clauses, some(2+rng.IntN(4)))
				s.AddClause(clauses[len(clauses)-1]...)
			}
			assumed := some(rng.IntN(4))
			if s.Solve(t.Context(), assumed...) == Unsatisfiable {
				require.Subset(t, assumed, s.Core())
				require.False(t, enumerate(vars, clauses, s.Core()))
				continue
			}
			for _, c := range clauses {
				require.True(t, slices.ContainsFunc(c, s.Value))
			}
			for _, l := range assumed {
				require.True(t, s.Value(l))
			}
		}
	}
}

// pigeons seats n pigeons in some holes, one in each at most.
func pigeons(n, holes int) *Solver {
	var s Solver
	seats := make([][]Lit, n)
	for p := range seats {
		for h := range holes {
			seats[p] = append(seats[p], s.NewVar())
			for _, other := range seats[:p] {
				s.AddClause(seats[p][h].Not(), other[h].Not())
			}
		}
		s.AddClause(seats[p]...)
	}
	return &s
}

func TestLongSearchesSurviveClauseReduction(t *testing.T) {
	s := pigeons(9, 8)
	require.Equal(t, Unsatisfiable, s.Solve(t.Context()))
	require.Positive(t, s.maxLearned)
	require.Equal(t, Satisfiable, pigeons(9, 9).Solve(t.Context()))
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.Equal(t, Interrupted, pigeons(20, 19).Solve(ctx))
}
