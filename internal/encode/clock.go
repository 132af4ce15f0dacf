package encode

// The order of times is that of instants, so 23:00-10:00 comes after 17:00Z. But
// time-in-range goes round the clock, and finds it at 09:00Z. With bounds that
// have no zone it reads the clock in the time's own zone.

import (
	"math/big"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/xacml"
)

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
	if m.source.ranged = true; from.HasZone {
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
	for _, day := range [...]int64{0, -1, 1, -2} {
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

// onlyRanged returns the source of a if the policies test it with time-in-range and compare it with nothing.
func (v *Vocabulary) onlyRanged(a xacml.Attribute) *source {
	if s := v.designator(a).source; s.ranged && !s.ordered {
		return s
	}
	return nil
}

// Clock selects the clocks of a, each in its own zone. It is ok if that is how a
// question should compare a with c: the policies read a in no other way, and c has no zone.
func (v *Vocabulary) Clock(a xacml.Attribute, c xacml.Value) (_ dl.Selection, ok bool) {
	if s := v.onlyRanged(a); s == nil || s.view == nil || datumOf(c).HasZone {
		return dl.Selection{}, false
	}
	m, _ := v.viewed(v.designator(a))
	return m.selection(), true
}

// TimeOfDay takes a filler that compares the values of a with c, as Filler does.
// If the policies test a only with time-in-range, it returns the one that goes
// round the clock as they do, in the zone of c. Otherwise it returns the filler.
func (v *Vocabulary) TimeOfDay(a xacml.Attribute, c xacml.Value, filler dl.Concept) dl.Concept {
	if _, onClock := v.Clock(a, c); onClock || v.onlyRanged(a) == nil || v.store.Kind(filler) != dl.KindTest {
		return filler
	}
	op, midnight := v.store.TestOf(filler).Op, big.NewRat(-60*int64(datumOf(c).Zone), 1)
	var days []dl.Concept
	for _, day := range [...]int64{0, -1, 1, -2, 2} {
		test := v.numberTest(op, plus(numberOf(c), day*datum.Day))
		if filler.Negated() {
			test = test.Not()
		}
		start, end := v.numberTest(dl.OpLess, plus(midnight, day*datum.Day)), v.numberTest(dl.OpLess, plus(midnight, (day+1)*datum.Day))
		days = append(days, v.store.And(start.Not(), end, test))
	}
	return v.store.Or(days...)
}
