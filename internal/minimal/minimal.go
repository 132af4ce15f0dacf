// Package minimal shrinks a set that has some property to a minimal one, as in
// Junker, "QuickXplain: Preferred Explanations and Relaxations for
// Over-Constrained Problems".
package minimal

import "slices"

// Subset returns, in order, a minimal set of the indexes below n that is enough,
// with a preference for low ones. All n together must be enough, and so must any
// superset of a set that is. It asks about k log n sets to find one of size k.
func Subset(n int, enough func(indexes []int) bool) []int {
	var shrink func(kept, candidates []int, grown bool) []int
	shrink = func(kept, candidates []int, grown bool) []int {
		if grown && enough(slices.Sorted(slices.Values(kept))) {
			return nil
		}
		if len(candidates) <= 1 {
			return candidates
		}
		first, second := candidates[:len(candidates)/2], candidates[len(candidates)/2:]
		second = shrink(slices.Concat(kept, first), second, true)
		first = shrink(slices.Concat(kept, second), first, len(second) > 0)
		return slices.Concat(first, second)
	}
	return shrink(nil, indexes(n), true)
}

// Pick returns the items at the indexes.
func Pick[T any](items []T, indexes []int) []T {
	picked := make([]T, len(indexes))
	for i, index := range indexes {
		picked[i] = items[index]
	}
	return picked
}

// ByDeletion is Subset for a property that a superset may lack. The set is enough,
// and is not with any one index left out.
func ByDeletion(n int, enough func(indexes []int) bool) []int {
	kept := indexes(n)
	for shrunk := true; shrunk; {
		shrunk = false
		for i := len(kept) - 1; i >= 0; i-- {
			if fewer := slices.Delete(slices.Clone(kept), i, i+1); enough(fewer) {
				kept, shrunk = fewer, true
			}
		}
	}
	return kept
}

func indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}
