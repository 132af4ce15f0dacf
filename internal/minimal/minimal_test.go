package minimal

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestSubsetIsEnoughAndMinimal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const n = 12
		reasons := rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(0, n-1), 0, 4), 1, 4).Draw(t, "reasons")
		enough := func(set []int) bool {
			return slices.ContainsFunc(reasons, func(reason []int) bool {
				return !slices.ContainsFunc(reason, func(i int) bool { return !slices.Contains(set, i) })
			})
		}
		set := Subset(n, enough)
		require.True(t, enough(set))
		require.True(t, slices.IsSorted(set))
		for i := range set {
			require.False(t, enough(slices.Delete(slices.Clone(set), i, i+1)))
		}
	})
}
