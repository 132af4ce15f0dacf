package owldata

// Each ordered space lies on the line of rational numbers, which the bounds in
// a range cut into points and the open stretches between them.

import (
	"iter"
	"math/big"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

type bound struct {
	place            *big.Rat
	lower, inclusive bool
}

func (b bound) admits(place *big.Rat) bool {
	order := place.Cmp(b.place)
	return order == 0 && b.inclusive || order != 0 && (order > 0) == b.lower
}

// limit keeps only the values that b admits, among those that it applies to.
func (a *atom) limit(b bound, applies func(*value) bool) {
	a.places = append(a.places, cut{a.space, b.place})
	a.require(func(v *value) bool { return v.place != nil && (applies != nil && !applies(v) || b.admits(v.place)) })
}

func (s *Solver) restrictOrder(a *atom, b bound, l dl.Literal) error {
	if !slices.Contains([]space{reals, floats, doubles, dateTimes, dates, times}, a.space) {
		return errNoFacet
	}
	v, err := s.parse(l)
	if err != nil {
		return err
	}
	// Editors write xsd:float[>= 0] with an integer. XML Schema reads a bound's text in the datatype that it narrows.
	if v.space != a.space {
		if v, err = parseIn(a.space, l.Lexical); err != nil {
			return err
		}
	}
	switch b.place = v.place; a.space {
	case reals:
		a.limit(b, nil)
	case floats, doubles:
		a.limitFloat(b)
	default:
		a.limitInstant(b, v.zoned)
	}
	return nil
}

// A stretch is one point, if its ends are the same pointer, or else what lies
// between them. At most one end is nil, for no end.
type stretch struct{ from, to *big.Rat }

func (s stretch) isPoint() bool { return s.from == s.to }

// stretches returns the cells of a space's line from least up to but without
// beyond, where nil is no end. Those from zero up come first.
func (q *search) stretches(s space, least, beyond *big.Rat) []stretch {
	if !q.reaches(s) {
		return nil
	}
	places := []*big.Rat{new(big.Rat)}
	if least != nil {
		places = append(places, least, beyond)
	}
	for _, c := range q.places {
		if c.space == s && (least == nil || c.place.Cmp(least) > 0 && c.place.Cmp(beyond) < 0) {
			places = append(places, c.place)
		}
	}
	slices.SortFunc(places, (*big.Rat).Cmp)
	places = slices.CompactFunc(places, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
	if least == nil {
		places = slices.Concat([]*big.Rat{nil}, places, []*big.Rat{nil})
	}
	var upward, downward []stretch
	for i, from := range places[:len(places)-1] {
		switch open := (stretch{from, places[i+1]}); {
		case from == nil:
			downward = append(downward, open)
		case from.Sign() < 0:
			downward = append(downward, stretch{from, from}, open)
		default:
			upward = append(upward, stretch{from, from}, open)
		}
	}
	slices.Reverse(downward)
	return append(upward, downward...)
}

// multiples yields those of step in s, from the end that is nearer to zero.
func (s stretch) multiples(step *big.Rat) iter.Seq[*big.Rat] {
	return func(yield func(*big.Rat) bool) {
		if s.isPoint() {
			if new(big.Rat).Quo(s.from, step).IsInt() {
				yield(s.from)
			}
			return
		}
		near, far, step := s.from, s.to, step
		if near == nil || near.Sign() < 0 {
			near, far, step = far, near, new(big.Rat).Neg(step)
		}
		at := new(big.Rat).SetInt(floor(new(big.Rat).Quo(near, step)))
		at.Mul(at, step)
		for {
			at = new(big.Rat).Add(at, step)
			if far != nil && at.Cmp(far) != -step.Sign() || !yield(at) {
				return
			}
		}
	}
}

// fractions yields, without end, the numbers in an open stretch that are not
// whole and whose denominator divides a power of base.
func (s stretch) fractions(base int64) iter.Seq[*big.Rat] {
	return func(yield func(*big.Rat) bool) {
		for coarse := whole(1); ; {
			fine := new(big.Rat).Quo(coarse, whole(base))
			for at := range s.multiples(fine) {
				if !new(big.Rat).Quo(at, coarse).IsInt() && !yield(at) {
					return
				}
			}
			coarse = fine
		}
	}
}

func floor(r *big.Rat) *big.Int { return new(big.Int).Div(r.Num(), r.Denom()) }

func whole(n int64) *big.Rat { return big.NewRat(n, 1) }

func plus(r *big.Rat, n int64) *big.Rat { return new(big.Rat).Add(r, whole(n)) }
