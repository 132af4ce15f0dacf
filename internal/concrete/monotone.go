package concrete

// If a term only rises or only falls with each of its attributes, then its value
// at one point bounds it on all of one side of that point. These are the
// monotonicity lemmas of Cimatti and others, "Incremental Linearization for
// Satisfiability and Verification Modulo Nonlinear Arithmetic and Transcendental Functions".

import (
	"slices"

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

// slantOf is not ok if e is not known to be monotone.
func slantOf(e *xacml.Expr) (_ slant, ok bool) {
	s := slant{seen: map[*xacml.Expr]bool{}}
	if shifts(e) && encode.Resolved(e.Args[1]).Value.DataType() == xacml.YearMonthDuration {
		s.slack, e = monthSlack, e.Args[0]
	}
	ok = s.add(e, true)
	return s, ok
}

func shifts(e *xacml.Expr) bool {
	return e.Kind == xacml.ExprApply && (e.Function.Family() == builtin.AddDuration || e.Function.Family() == builtin.SubtractDuration)
}

// add notes the slopes of e, with which the term rises or else falls. It is false if e has none.
func (s *slant) add(e *xacml.Expr, rises bool) bool {
	e = encode.Resolved(e)
	if before, seen := s.seen[e]; seen || e.Kind != xacml.ExprApply {
		return e.Kind == xacml.ExprValue || seen && before == rises
	}
	s.seen[e] = rises
	switch family := e.Function.Family(); {
	case family == builtin.OneAndOnly:
		bag := encode.Resolved(e.Args[0])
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
		switch n, constant := number(encode.Resolved(arg).Value); {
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
