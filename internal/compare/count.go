package compare

// Does a directive come as often under both policies? Its occurrences are paired,
// and only those that come on one side of a pair are counted, in unary, as in Sinz,
// "Towards an Optimal CNF Encoding of Boolean Cardinality Constraints".

import "github.com/xacml-reasoner/reasoner/dl"

// maxCount is how far they are counted. If both sides get further, the counts are
// taken to differ, and the evaluator has the last word.
const maxCount = 8

// miscounted returns where the sides return different numbers of their occurrences.
func miscounted(s *dl.Store, occurrences [2][]occurrence) dl.Concept {
	var keys [2][]int
	for side := range keys {
		for _, o := range occurrences[side] {
			keys[side] = append(keys[side], int(o.gives))
		}
	}
	var surplus [2][]dl.Concept
	for _, item := range align(keys, false) {
		returned := [2]dl.Concept{dl.Bottom, dl.Bottom}
		for side, i := range item {
			if i != absent {
				returned[side] = occurrences[side][i].returned
			}
		}
		for side := range surplus {
			if c := s.And(returned[side], returned[1-side].Not()); c != dl.Bottom {
				surplus[side] = append(surplus[side], c)
			}
		}
	}
	limit := min(len(surplus[before]), len(surplus[after]), maxCount) + 1
	a, b := atLeast(s, surplus[before], limit), atLeast(s, surplus[after], limit)
	var differences []dl.Concept
	for n := range a {
		differences = append(differences, s.Iff(a[n], b[n]).Not())
	}
	return s.And(s.Or(s.Or(surplus[before]...), s.Or(surplus[after]...)), s.Or(append(differences, a[limit])...))
}

// atLeast returns, for each n up to a limit, where at least n of the concepts are true.
func atLeast(s *dl.Store, concepts []dl.Concept, limit int) []dl.Concept {
	reached := make([]dl.Concept, limit+1)
	for n := 1; n <= limit; n++ {
		reached[n] = dl.Bottom
	}
	for _, c := range concepts {
		for n := limit; n > 0; n-- {
			reached[n] = s.Or(reached[n], s.And(reached[n-1], c))
		}
	}
	return reached
}
