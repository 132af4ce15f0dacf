package compare

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// longest is the textbook length of a longest common subsequence.
func longest(a, b []int) int {
	row := make([]int, len(b)+1)
	for _, x := range a {
		diagonal := 0
		for j, y := range b {
			best := max(row[j], row[j+1])
			if x == y {
				best = diagonal + 1
			}
			diagonal, row[j+1] = row[j+1], best
		}
	}
	return row[len(b)]
}

func TestAlignKeepsEveryItemInOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 400 {
		var keys [2][]int
		size := []int{maxDrift, 10 * maxDrift}[round%2]
		for side := range keys {
			for range random.IntN(size) {
				keys[side] = append(keys[side], random.IntN(4))
			}
		}
		var next [2]int
		matched := 0
		for _, item := range align(keys, true) {
			for side, i := range item {
				if i != absent {
					require.Equal(t, next[side], i)
					next[side]++
				}
			}
			if item[before] != absent && item[after] != absent {
				require.Equal(t, keys[before][item[before]], keys[after][item[after]])
				matched++
			}
		}
		require.Equal(t, [2]int{len(keys[before]), len(keys[after])}, next)
		if size == maxDrift {
			require.Equal(t, longest(keys[before], keys[after]), matched)
		}
	}
}
