package bags

// A number is found by walking from a bound into the interval, past the points
// that are excluded: in steps of one, and for a dense sort then in ever finer ones.

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/xacml-reasoner/reasoner/dl"
)

// A bound is one end of an interval. With no reasons, there is none.
type bound struct {
	text   string
	strict bool
	why    reasons
}

// An interval is the values that some atoms allow.
type interval struct {
	sort      dl.Sort
	low, high bound
}

// within reports whether a number is on the right side of a lower bound, for
// direction 1, or of an upper one, for -1.
func (b bound) within(sort dl.Sort, text string, direction int) bool {
	if b.why == nil {
		return true
	}
	side := Compare(sort, text, b.text)
	return side == direction || side == 0 && !b.strict
}

func (in *interval) narrow(test *test, atom fact) {
	end, direction := &in.high, -1
	if atom.filler.Negated() {
		end, direction = &in.low, 1
	}
	next := bound{test.Arg, (test.Op == dl.OpLess) != atom.filler.Negated(), atom.why}
	if end.why == nil || !next.within(in.sort, end.text, direction) && (next.text != end.text || !end.strict) {
		*end = next
	}
}

func (in *interval) has(text string) bool {
	return in.low.within(in.sort, text, 1) && in.high.within(in.sort, text, -1)
}

// fitNumber is fit for a numeric sort.
func (s *search) fitNumber(atoms []fact, allowed func(string) bool) (text string, conflict reasons) {
	in := interval{sort: s.sort}
	for _, a := range atoms {
		test := s.test(a.filler)
		if test.Op != dl.OpLess && test.Op != dl.OpLessEqual {
			s.fail(fmt.Errorf("the test for %q is on text, but the values are numbers", test.Arg))
			return "", axiom
		}
		in.narrow(test, a)
	}
	if text, found := in.walk(allowed); found {
		return text, nil
	}
	return "", slices.Concat(in.low.why, in.high.why)
}

// walk returns the first number of the interval that is allowed.
func (in *interval) walk(allowed func(string) bool) (text string, found bool) {
	start, direction := in.low, 1
	if start.why == nil && in.high.why != nil {
		start, direction = in.high, -1
	}
	if start.why == nil {
		start.text = "0"
	}
	if !start.strict && in.has(start.text) && allowed(start.text) {
		return start.text, true
	}
	for text := nextWhole(start.text, direction); in.has(text); text = nextWhole(text, direction) {
		if allowed(text) {
			return text, true
		}
	}
	if in.sort == dl.SortDense && Compare(in.sort, in.low.text, in.high.text) < 0 {
		return in.fraction(allowed), true
	}
	return "", false
}

// fraction returns an allowed number with few decimals from between two different bounds.
func (in *interval) fraction(allowed func(string) bool) string {
	low, one, ten := rational(in.low.text), big.NewInt(1), big.NewInt(10)
	for scale := big.NewInt(10); ; scale.Mul(scale, ten) {
		n := new(big.Int).Mul(low.Num(), scale)
		for n.Div(n, low.Denom()); ; {
			text := new(big.Rat).SetFrac(n.Add(n, one), scale).RatString()
			if !in.has(text) {
				break
			}
			if allowed(text) {
				return text
			}
		}
	}
}

// nextWhole returns the nearest integer above a number, for direction 1, or below it, for -1.
func nextWhole(text string, direction int) string {
	if n, err := strconv.ParseInt(text, 10, 63); err == nil {
		return strconv.FormatInt(n+int64(direction), 10)
	}
	r := rational(text)
	floor := new(big.Int).Div(r.Num(), r.Denom())
	if direction > 0 || r.IsInt() {
		floor.Add(floor, big.NewInt(int64(direction)))
	}
	return floor.String()
}

func rational(text string) *big.Rat {
	if r, ok := new(big.Rat).SetString(text); ok {
		return r
	}
	panic("bags: " + strconv.Quote(text) + " is not in a numeric sort")
}
