package compare

// An edit to a child changes its parent's result only where no sibling masks it.
// A parent can have many thousands of children, of which one or two mask an edit.
// So they are brought in one at a time, as the evaluator names them, after Clarke,
// Grumberg, Jha, Lu and Veith, "Counterexample-Guided Abstraction Refinement".
//
// Each difference is blamed on one item that differs. A mask says what is true of
// a sibling wherever an item has the blame.

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// maxMasks is how many requests are tried before the whole policy is brought in.
const maxMasks = 24

// matters is false if it is proved that the other edits account for every difference.
func (s *sifter) matters(ctx context.Context, e edit) bool {
	known := []dl.Concept{e.site}
	for range maxMasks {
		solution := s.Possible(ctx, known...)
		if solution.Answer == tableau.No {
			return false
		}
		request, err := s.Vocabulary.Request(solution.Bags)
		if solution.Answer == tableau.Unknown || err != nil {
			break
		}
		results := s.evaluate(s.pair, s.Complete(request))
		size := len(known)
		if known = s.addMasks(known, e.item, results); len(known) > size {
			continue
		}
		if dropped, added := s.directives.changed(results); results[before].Decision != results[after].Decision || len(dropped)+len(added) > 0 {
			s.samples = append(s.samples, request)
			return true
		}
		break
	}
	return s.possible(ctx, append(known, s.reached(e), s.differs)...)
}

// addMasks appends those of the children that gave the results, if they are new.
func (s *sifter) addMasks(known []dl.Concept, item int, results [2]xacml.Result) []dl.Concept {
	for _, result := range results {
		if len(result.Trace) < 2 {
			continue
		}
		if mask := s.mask(item, s.item(result.Trace[1].Element()), result.Trace[1].Decision); mask != dl.Top && !slices.Contains(known, mask) {
			known = append(known, mask)
		}
	}
	return known
}

// item returns the first that has a child.
func (s *sifter) item(child *xacml.Element) int {
	if s.itemOf == nil {
		s.itemOf = make(map[*xacml.Element]int, 2*len(s.items))
		for i, item := range slices.Backward(s.items) {
			for side, index := range item {
				if index != absent {
					s.itemOf[childOf(s.pair[side], index)] = i
				}
			}
		}
	}
	return s.itemOf[child]
}

// mask blames, under first-applicable, the first item to apply on either side.
func (s *sifter) mask(item, sibling int, given xacml.Decision) dl.Concept {
	algorithm, other := s.pair[after].Algorithm, s.sides(sibling)
	if algorithm == xacml.FirstApplicable && sibling < item {
		return s.applies(other).Not()
	} else if algorithm == xacml.FirstApplicable {
		return s.coverMask(item, sibling, given)
	}
	if winner, overrides := winnerOf(algorithm); overrides && other[before].Effects == other[after].Effects {
		return s.overridesMask(item, sibling, winner)
	}
	return dl.Top
}

// overridesMask is for a sibling with the same effects on both sides. The result
// depends on the set of the children's effects, so if it differs, an item has one
// that the other side lacks altogether. If only the directives differ, the blame
// is with the first item to settle the result, or else with one that has directives.
func (s *sifter) overridesMask(item, sibling int, winner xacml.Decision) dl.Concept {
	other := s.sides(sibling)[after]
	unbeaten := other.Decision(winner).Not()
	var cases []dl.Concept
	for _, child := range s.sides(item) {
		for e, given := range other.Effects {
			cases = append(cases, s.Store.And(child.Effects[e], given.Not(), unbeaten))
		}
		if child.mark != 0 {
			cases = append(cases, s.Store.And(child.NotApplicable.Not(), unbeaten))
		}
		if first := settles(s.Store, s.pair[after], &child, winner); s.marked && sibling < item {
			cases = append(cases, s.Store.And(first, unbeaten))
		} else if s.marked {
			cases = append(cases, first)
		}
	}
	return s.Store.Or(cases...)
}
