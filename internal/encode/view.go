package encode

// Some functions see more of a value than equality does: a regular expression
// sees how a name is spelt, and time-in-range sees the clock in the time's own
// zone. Such a source has a second role, its view, with what they see.

import (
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
