// Package concepts has the operations on concepts that several engines share,
// and that package dl does not promise.
package concepts

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// IsPoint tells whether a filler of an attribute role is one value.
func IsPoint(s *dl.Store, filler dl.Concept) bool {
	return !filler.Negated() && s.Kind(filler) == dl.KindTest && s.TestOf(filler).Op == dl.OpEqual
}

// Tally returns, for each k up to most, where k or more of the conditions hold.
// It is the sequential counter of Sinz, "Towards an Optimal CNF Encoding of
// Boolean Cardinality Constraints".
func Tally(s *dl.Store, conditions []dl.Concept, most int) []dl.Concept {
	counts := slices.Repeat([]dl.Concept{dl.Bottom}, most+1)
	counts[0] = dl.Top
	for i, c := range conditions {
		for k := min(i+1, most); k > 0; k-- {
			counts[k] = s.Or(counts[k], s.And(counts[k-1], c))
		}
	}
	return counts
}
