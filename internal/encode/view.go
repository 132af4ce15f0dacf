package encode

// Some functions see more of a value than equality does: a regular expression
// sees how a name is spelt, and time-in-range sees the clock in the time's own
// zone. Such a source has a second role, its view, with what they see.

import (
	"math/big"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// spelledOneWay tells whether no function can tell equal values of type t apart.
func spelledOneWay(t xacml.DataType) bool {
	switch t {
	case xacml.String, xacml.AnyURI, xacml.Boolean, xacml.Integer, xacml.DayTimeDuration, xacml.YearMonthDuration:
		return true
	}
	return false
}

// SeesSpelling tells whether a standard function can give different results for equal arguments.
func SeesSpelling(f *xacml.Function) bool {
	switch f.Family() {
	case builtin.TimeInRange, builtin.RegexpMatch, builtin.ToString:
		return !spelledOneWay(f.Operand())
	case builtin.AddDuration, builtin.SubtractDuration: // months are counted in the date's own zone
		return strings.HasSuffix(f.Name(), xacml.YearMonthDuration.Name())
	}
	return false
}

// spelled returns the values of m as text, if it is text or a name.
func (v *Vocabulary) spelled(m member) (_ member, ok bool) {
	t := m.source.dataType
	switch {
	case t == xacml.String || t == xacml.AnyURI:
		return m, true
	case nameForm(t) == "":
		return m, false
	}
	return v.viewed(m)
}

func (v *Vocabulary) viewed(m member) (_ member, ok bool) {
	base := m.source
	if m.loose {
		return m, false
	}
	if base.view == nil {
		name := v.store.RoleName(base.role)
		if base.dataType == xacml.Time {
			base.view = v.newSource(name+"#clock", xacml.Time, dl.Domain{Sort: dl.SortDense, Range: v.span(0, datum.Day)})
		} else {
			form := v.store.And(v.trimmed(), v.textTest(dl.OpMatches, nameForm(base.dataType)))
			base.view = v.newSource(name+"#text", xacml.String, dl.Domain{Range: form})
		}
		base.view.base = base
		v.views = append(v.views, base.view)
		v.use(base)
	}
	m.source = base.view
	return m, true
}

// timeInRange is filler for time-in-range with constant bounds.
func (v *Vocabulary) timeInRange(tuple []member, i int) (tested member, filler dl.Concept, ok bool) {
	m := tuple[i]
	if i != 0 || tuple[1].loose || tuple[2].loose {
		return m, dl.Bottom, false
	}
	from, to := datumOf(tuple[1].value), datumOf(tuple[2].value)
	if from.HasZone != to.HasZone {
		return m, dl.Bottom, false
	}
	m.source.note(tuple[1].value)
	m.source.note(tuple[2].value)
	if from.HasZone {
		return m, v.everyDay(from.Number, to.Number), true
	}
	if m, ok = v.viewed(m); !ok {
		return m, dl.Bottom, false
	}
	m.source.constants = append(m.source.constants, tuple[1].value, tuple[2].value)
	after, before := v.numberTest(dl.OpLess, from.Number).Not(), v.numberTest(dl.OpLessEqual, to.Number)
	if from.Number.Cmp(to.Number) > 0 {
		return m, v.store.Or(after, before), true
	}
	return m, v.store.And(after, before), true
}

// everyDay returns the instants that lie from one time to the next, on any day that a zone reaches.
func (v *Vocabulary) everyDay(from, to *big.Rat) dl.Concept {
	start := withinDay(from)
	end := new(big.Rat).Add(start, withinDay(new(big.Rat).Sub(to, from)))
	var spans []dl.Concept
	for day := int64(-2); day <= 1; day++ {
		first, last := plus(start, day*datum.Day), plus(end, day*datum.Day)
		var bounds []dl.Concept
		if first.Cmp(big.NewRat(-maxShift, 1)) > 0 {
			bounds = append(bounds, v.numberTest(dl.OpLess, first).Not())
		}
		if last.Cmp(big.NewRat(datum.Day+maxShift, 1)) < 0 {
			bounds = append(bounds, v.numberTest(dl.OpLessEqual, last))
		}
		if last.Cmp(big.NewRat(-maxShift, 1)) >= 0 && first.Cmp(big.NewRat(datum.Day+maxShift, 1)) < 0 {
			spans = append(spans, v.store.And(bounds...))
		}
	}
	return v.store.Or(spans...)
}

func plus(n *big.Rat, whole int64) *big.Rat { return new(big.Rat).Add(n, big.NewRat(whole, 1)) }

func withinDay(n *big.Rat) *big.Rat {
	days := new(big.Int).Div(n.Num(), new(big.Int).Mul(n.Denom(), big.NewInt(datum.Day)))
	return plus(n, -days.Int64()*datum.Day)
}
