package mtbdd

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// A table is the truth table of a function of six variables. Bit i of a row is the variable at level i.
type table = uint64

const levels = 6

func tableOf(m *Manager, f Node) (rows table) {
	for row := range 1 << levels {
		if m.At(f, func(level int) bool { return row>>level&1 == 1 }) == True {
			rows |= 1 << row
		}
	}
	return rows
}

func members(rows table) (all []int) {
	for ; rows != 0; rows &= rows - 1 {
		all = append(all, bits.TrailingZeros64(rows))
	}
	return all
}

// randomSets returns diagrams made by random operations, each checked against its table.
func randomSets(t *testing.T, m *Manager, rng *rand.Rand) []Node {
	sets := []Node{False, True}
	for level := range levels {
		sets = append(sets, m.Var(level))
	}
	byTable := map[table]Node{}
	for range 400 {
		a, b := sets[rng.IntN(len(sets))], sets[rng.IntN(len(sets))]
		x, y, i := tableOf(m, a), tableOf(m, b), rng.IntN(4)
		f, want := []Node{m.And(a, b), m.Or(a, b), m.Without(a, b), m.Not(a)}[i], []table{x & y, x | y, x &^ y, ^x}[i]
		require.Equal(t, want, tableOf(m, f))
		require.Equal(t, x&y, tableOf(m, m.constrain(a, b))&y)
		if known, ok := byTable[want]; ok {
			require.Equal(t, known, f, "equal functions are one node")
			continue
		}
		byTable[want], sets = f, append(sets, f)
	}
	return sets
}

func TestDiagramsAgreeWithTruthTables(t *testing.T) {
	for seed := range uint64(10) {
		m, rng := NewManager(t.Context(), 1<<20), rand.New(rand.NewPCG(seed, 1))
		for _, f := range randomSets(t, m, rng) {
			fixed, values := rng.IntN(1<<levels), rng.IntN(1<<levels)
			settings, kept, canBeTrue := make([]Setting, levels), make([]bool, levels), make([]bool, levels)
			meets, fewest, projected := false, levels, map[int]bool{}
			for level := range levels {
				if kept[level] = fixed>>level&1 == 1; kept[level] {
					settings[level] = Off + Setting(values>>level&1)
				}
			}
			for _, row := range members(tableOf(m, f)) {
				meets, fewest, projected[row&fixed] = meets || row&fixed == values&fixed, min(fewest, bits.OnesCount(uint(row))), true
				for _, level := range members(table(row)) {
					canBeTrue[level] = true
				}
			}
			require.Equal(t, meets, m.Meets(f, settings))
			for level, pivot := range m.Pivots(f, settings) {
				require.True(t, meets || pivot == (kept[level] && projected[values&fixed^1<<level]))
			}
			require.Equal(t, canBeTrue, m.CanBeTrue(f, levels))
			require.EqualValues(t, len(projected), m.Count(m.Project(f, kept), kept).Int64())
			if f != False {
				row := 0
				for _, level := range m.Smallest(f) {
					row |= 1 << level
				}
				require.Contains(t, members(tableOf(m, f)), row)
				require.Equal(t, fewest, bits.OnesCount(uint(row)))
			}
		}
		require.NoError(t, m.Err())
	}
}

// pairs builds a diagram that is exponential in n, since the two variables of each pair are far apart.
func pairs(m *Manager, n int) {
	f := False
	for i := range n {
		f = m.Or(f, m.And(m.Var(i), m.Var(n+i)))
	}
}

func TestWorkStopsAtTheBudgetOrWithTheContext(t *testing.T) {
	m := NewManager(t.Context(), 1000)
	pairs(m, 60)
	require.ErrorIs(t, m.Err(), ErrBudget)
	require.Less(t, len(m.nodes), 1500)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m = NewManager(ctx, 1<<30)
	pairs(m, 60)
	require.ErrorIs(t, m.Err(), context.Canceled)
}

func TestCountsPassSixtyFourBits(t *testing.T) {
	m, kept := NewManager(t.Context(), 100), make([]bool, 101)
	for level := range kept {
		kept[level] = true
	}
	require.Equal(t, "1267650600228229401496703205376", m.Count(m.Var(7), kept).String())
}
