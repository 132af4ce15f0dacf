package compare

// Which child stands for which. Ids repeat and change, so what counts first is
// what a child does: concepts are shared by structure, and equal behaviours are twins.

import (
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A numbering numbers distinct values from 0.
type numbering[T comparable] map[T]int

func (n numbering[T]) of(value T) int {
	number, known := n[value]
	if !known {
		number = len(n)
		n[value] = number
	}
	return number
}

// onBoth tells which of the keys, which lie below a limit, both sides have.
func onBoth(keys [2][]int, limit int) []bool {
	old, both := make([]bool, limit), make([]bool, limit)
	for _, key := range keys[before] {
		old[key] = true
	}
	for _, key := range keys[after] {
		both[key] = old[key]
	}
	return both
}

// childKeys are equal for twins. A policy that has no twin may stand for another
// that has none: for the one with its id or, failing that, for any.
func childKeys(pair [2]*xacml.Policy, children [2][]behaviour) (keys [2][]int) {
	outcomes := make(numbering[behaviour], len(children[before]))
	for side := range keys {
		for _, o := range children[side] {
			keys[side] = append(keys[side], outcomes.of(o))
		}
	}
	if !pair[before].IsSet || !pair[after].IsSet {
		return keys
	}
	twinned := onBoth(keys, len(outcomes))
	ids := numbering[string]{}
	var edited, names [2][]int
	for side := range keys {
		for i, key := range keys[side] {
			if !twinned[key] {
				edited[side], names[side] = append(edited[side], i), append(names[side], ids.of(pair[side].Policies[i].ID))
			}
		}
	}
	named := onBoth(names, len(ids))
	for side := range keys {
		for k, i := range edited[side] {
			if keys[side][i] = len(outcomes); named[names[side][k]] {
				keys[side][i] += 1 + names[side][k]
			}
		}
	}
	return keys
}
