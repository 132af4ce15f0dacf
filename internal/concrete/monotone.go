package concrete

// If a term only rises or only falls with each of its attributes, then its value
// at one point bounds it on all of one side of that point. These are the
// monotonicity lemmas of Cimatti and others, "Incremental Linearization for
// Satisfiability and Verification Modulo Nonlinear Arithmetic and Transcendental Functions".

import (
	"context"
	"math/big"
	"slices"
	"sort"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// monthSlack is how far, in seconds, adding months can turn the order of two
// dates round. It is months of different lengths, and zones a day apart.
const monthSlack = 10 * datum.Day

// A slope tells whether a term rises or falls with the one value of an attribute.
type slope struct {
	attribute xacml.Attribute
	rises     bool
}

// A slant is the slopes of one term.
type slant struct {
	slopes []slope
	slack  int64
	seen   map[*xacml.Expr]bool // whether the term rises with each expression
}

// bounds returns lemmas that bound a term from above and from below: at the
// request, and as far out as the goals let its attributes go.
func (r *Refiner) bounds(ctx context.Context, term encode.Subject, goals []goal, request *xacml.Request) (lemmas []dl.Concept) {
	s, e := slant{seen: map[*xacml.Expr]bool{}}, term.Expr
	if term.Type.Bag || term.Role == dl.TopRole {
		return nil
	}
	if shifts(e) && resolved(e.Args[1]).Value.DataType() == xacml.YearMonthDuration {
		s.slack, e = monthSlack, e.Args[0]
	}
	if !s.add(e, true) {
		return nil
	}
	for _, above := range [...]bool{true, false} {
		here, far := &xacml.Request{}, &xacml.Request{}
		for _, slope := range s.slopes {
			values, _ := r.values(request, &xacml.Expr{Kind: xacml.ExprDesignator, Attribute: slope.attribute})
			if len(values) != 1 {
				return nil
			}
			here.Bags = append(here.Bags, xacml.Bag{Attribute: slope.attribute, Values: values})
			limit := r.limit(ctx, goals, slope.attribute, values[0], slope.rises == above)
			far.Bags = append(far.Bags, xacml.Bag{Attribute: slope.attribute, Values: []xacml.Value{limit}})
		}
		lemmas = append(lemmas, r.bound(term, s, here, above), r.bound(term, s, far, above))
	}
	return lemmas
}

func shifts(e *xacml.Expr) bool {
	return e.Kind == xacml.ExprApply && (e.Function.Family() == builtin.AddDuration || e.Function.Family() == builtin.SubtractDuration)
}

// add notes the slopes of e, with which the term rises or else falls. It is false if e has none.
func (s *slant) add(e *xacml.Expr, rises bool) bool {
	e = resolved(e)
	if before, seen := s.seen[e]; seen || e.Kind != xacml.ExprApply {
		return e.Kind == xacml.ExprValue || seen && before == rises
	}
	s.seen[e] = rises
	switch family := e.Function.Family(); {
	case family == builtin.OneAndOnly:
		bag := resolved(e.Args[0])
		return bag.Kind == xacml.ExprDesignator && s.note(slope{bag.Attribute, rises})
	case family == builtin.Multiply || family == builtin.Divide:
		return s.addScaled(e, rises)
	case shifts(e) && encode.SeesSpelling(e.Function), family < builtin.Add, family > builtin.SubtractDuration, family == builtin.Mod, family == builtin.Abs:
		return false
	}
	for i, arg := range e.Args {
		subtracted := i == 1 && (e.Function.Family() == builtin.Subtract || e.Function.Family() == builtin.SubtractDuration)
		if !s.add(arg, rises != subtracted) {
			return false
		}
	}
	return true
}

// addScaled is add for one expression times, or over, constants that are not zero.
func (s *slant) addScaled(e *xacml.Expr, rises bool) bool {
	if len(e.Args) > 2 && e.Type.DataType == xacml.Double {
		return false // the product of the constants may be rounded to zero
	}
	var scaled *xacml.Expr
	for i, arg := range e.Args {
		switch n, constant := number(resolved(arg).Value); {
		case constant && n.Sign() != 0:
			rises = rises != (n.Sign() < 0)
		case scaled != nil || i > 0 && e.Function.Family() == builtin.Divide:
			return false
		default:
			scaled = arg
		}
	}
	return scaled == nil || s.add(scaled, rises)
}

func (s *slant) note(next slope) bool {
	if i := slices.IndexFunc(s.slopes, func(old slope) bool { return anyIssuer(old.attribute) == anyIssuer(next.attribute) }); i >= 0 {
		return s.slopes[i] == next
	}
	s.slopes = append(s.slopes, next)
	return true
}

// bound says that a term is at most, if above, or else at least its value at a
// point, where each attribute is on the side of the point that makes it so.
func (r *Refiner) bound(term encode.Subject, s slant, point *xacml.Request, above bool) dl.Concept {
	for _, part := range parts(term.Expr) {
		// From an infinity, a step further can lead to NaN.
		if values, ok := r.values(point, part); !ok || !slices.ContainsFunc(values, isFinite) {
			return dl.Top
		}
	}
	var premises []dl.Concept
	for i, slope := range s.slopes {
		selection := r.vocabulary.Select(slope.attribute)
		side := r.upTo(point.Bags[i].Values[0], slope.rises == above)
		premises = append(premises, r.store.Some(selection.Role, r.store.And(selection.Filler, side)))
	}
	limit, _ := r.values(point, term.Expr)
	if s.slack != 0 {
		n, _ := number(limit[0])
		if !above {
			s.slack = -s.slack
		}
		if limit = at(term.Type.DataType, new(big.Rat).Add(n, big.NewRat(s.slack, 1))); len(limit) == 0 {
			return dl.Top
		}
	}
	return r.store.Implies(r.store.And(premises...), r.store.Only(term.Role, r.upTo(limit[0], above)))
}

func isFinite(v xacml.Value) bool {
	_, ok := number(v)
	return ok
}

// upTo returns the values that are at most c, if it bounds them above, or else at least c.
func (r *Refiner) upTo(c xacml.Value, above bool) dl.Concept {
	filler, _ := r.vocabulary.AtLeastFiller(c) // numbers have an order
	if above {
		filler, _ = r.vocabulary.Filler(dl.OpLessEqual, c)
	}
	return filler
}

// limit returns the greatest value, if above, or else the least that the goals
// on an attribute let it have. If they set no limit it returns value.
func (r *Refiner) limit(ctx context.Context, goals []goal, a xacml.Attribute, value xacml.Value, above bool) xacml.Value {
	selection := r.vocabulary.Select(a)
	var literals []dl.Concept
	var candidates []xacml.Value
	for _, g := range goals {
		if len(g.subjects) == 1 && g.subjects[0].Role == selection.Role {
			literals = append(literals, g.literal)
			for _, c := range g.subjects[0].Constants {
				candidates = append(candidates, near(c, a.DataType)...)
			}
		}
	}
	candidates = slices.DeleteFunc(candidates, func(c xacml.Value) bool { return !isFinite(c) })
	slices.SortStableFunc(candidates, func(a, b xacml.Value) int {
		x, _ := number(a)
		y, _ := number(b)
		return x.Cmp(y)
	})
	if !above {
		slices.Reverse(candidates)
	}
	i := sort.Search(len(candidates), func(i int) bool {
		beyond := r.store.Some(selection.Role, r.store.And(selection.Filler, r.upTo(candidates[i], above).Not()))
		result, _ := r.theory.Check(ctx, append(slices.Clip(literals), beyond))
		return result.Conflicts != nil
	})
	if i == len(candidates) {
		return value
	}
	return candidates[i]
}
