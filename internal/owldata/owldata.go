// Package owldata decides data ranges over OWL 2's datatype map ("Structural
// Specification", section 4), and XML Schema's other dates and durations.
//
// The facets of a range cut each space of values into cells, on each of which
// the range is true throughout or false throughout. Listing a few members of
// each cell finds the range's values, or all of them if they are few. Values
// that must differ are then a colouring problem. See Motik and Horrocks, "OWL
// Datatypes: Design and Implementation".
package owldata

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// A Solver finds values in the data ranges of one store, to which it adds
// nothing. It is for one goroutine at a time.
type Solver struct {
	store *dl.Store
	atoms map[dl.Concept]*atom
	named map[string]*atom
}

// New returns a solver for the ranges in store.
func New(store *dl.Store) *Solver {
	return &Solver{store: store, atoms: map[dl.Concept]*atom{}, named: map[string]*atom{}}
}

// Solve finds a value in each intersection of ranges, such that the pairs in
// distinct differ. It is not ok if there are no such values. An error means
// that it cannot tell, and says why.
func (s *Solver) Solve(ctx context.Context, ranges [][]dl.Concept, distinct [][2]int) (values []dl.Literal, ok bool, err error) {
	neighbours := make([][]int, len(ranges))
	for _, pair := range distinct {
		if pair[0] == pair[1] {
			return nil, false, nil
		}
		neighbours[pair[0]] = append(neighbours[pair[0]], pair[1])
		neighbours[pair[1]] = append(neighbours[pair[1]], pair[0])
	}
	// With one value more than it has neighbours, a variable always has one left.
	enough := 1
	for i := range neighbours {
		slices.Sort(neighbours[i])
		neighbours[i] = slices.Compact(neighbours[i])
		enough = max(enough, len(neighbours[i])+1)
	}
	sure, possible := make([][]dl.Literal, len(ranges)), make([][]dl.Literal, len(ranges))
	var doubt error
	searches := map[string]*search{}
	for i, conjuncts := range ranges {
		key := fmt.Sprint(conjuncts)
		if searches[key] == nil {
			searches[key] = s.search(ctx, conjuncts, enough)
		}
		found := searches[key]
		sure[i], possible[i], doubt = found.sure, slices.Concat(found.sure, found.maybe), cmp.Or(doubt, found.doubt)
	}
	if values, ok, err = colour(ctx, sure, neighbours); ok || err != nil || doubt == nil {
		return values, ok, err
	}
	if _, ok, err = colour(ctx, possible, neighbours); ok {
		err = doubt
	}
	return nil, false, err
}

// Fault says what is not understood in a KindDatatype or a KindLiteral. It is
// nil for a datatype that is only a name outside the standards.
func (s *Solver) Fault(c dl.Concept) error {
	if a := s.atom(c); !a.free {
		return a.doubt
	}
	return nil
}
