package owldata

// Dates and times. One instant in two time zones is two values, which a bound
// takes as equal. A value with no zone compares with one that has a zone only
// if it would do so in every zone.

import (
	"fmt"
	"iter"
	"math/big"

	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
)

const (
	minute = 60
	// widestZone is how many seconds a zone can be from UTC.
	widestZone = datum.MaxZone * minute
)

func timeType(iri string) *atom {
	switch s := space(iri); {
	case s == dateTimes || s == dates || s == times || s == durations || calendarLayout(s) != "":
		return &atom{space: s}
	case s == rdf.XSD+"dateTimeStamp":
		return (&atom{space: dateTimes}).require(func(v *value) bool { return v.zoned })
	case s == rdf.XSD+"dayTimeDuration":
		return (&atom{space: durations}).require(func(v *value) bool { return !v.hasMonths })
	case s == rdf.XSD+"yearMonthDuration":
		return (&atom{space: durations}).require(func(v *value) bool { return !v.hasSeconds })
	}
	return nil
}

// A zone is some minutes east of UTC, if it is known.
type zone struct {
	minutes int
	known   bool
}

func (z zone) String() string {
	switch {
	case !z.known:
		return ""
	case z.minutes == 0:
		return "Z"
	case z.minutes < 0:
		return fmt.Sprintf("-%02d:%02d", -z.minutes/60, -z.minutes%60)
	}
	return fmt.Sprintf("+%02d:%02d", z.minutes/60, z.minutes%60)
}

// zones yields every time zone, or else only the lack of one.
func zones(known bool) iter.Seq[zone] {
	return func(yield func(zone) bool) {
		if !yield(zone{0, known}) || !known {
			return
		}
		for m := 1; m <= datum.MaxZone && yield(zone{m, true}) && yield(zone{-m, true}); {
			m++
		}
	}
}

func parseInstant(s space, text string) (*value, error) {
	d, err := datum.Parse(datum.KindOf(s), text)
	if err != nil {
		return nil, err
	}
	return instantValue(s, d.Number, zone{d.Zone, d.HasZone}), nil
}

func instantValue(s space, place *big.Rat, z zone) *value {
	d := datum.Datum{Kind: datum.KindOf(s), Number: plus(place, int64(z.minutes)*minute)}
	v := newValue(s, d.Canonical()+z.String())
	v.place, v.zoned = place, z.known
	return v
}

func (a *atom) limitInstant(b bound, zoned bool) {
	a.limit(b, func(v *value) bool { return v.zoned == zoned })
	margin := int64(widestZone)
	if !b.lower {
		margin = -margin
	}
	a.limit(bound{place: plus(b.place, margin), lower: b.lower}, func(v *value) bool { return v.zoned != zoned })
}

func (q *search) instants() {
	for _, s := range [...]space{dateTimes, dates, times} {
		for _, zoned := range [...]bool{true, false} {
			var least, beyond *big.Rat
			if s == times && zoned {
				least, beyond = whole(-widestZone), whole(datum.Day+widestZone)
			} else if s == times {
				least, beyond = whole(0), whole(datum.Day)
			}
			for _, cell := range q.stretches(s, least, beyond) {
				q.cell(instantsIn(s, cell, zoned))
			}
		}
	}
}

func instantsIn(s space, cell stretch, zoned bool) iter.Seq[*value] {
	return func(yield func(*value) bool) {
		at := func(place *big.Rat) bool {
			second := floor(place).Int64()
			for z := range zones(zoned) {
				local := second + int64(z.minutes)*minute
				exists := s == dateTimes || s == times && 0 <= local && local < datum.Day || s == dates && local%datum.Day == 0
				if exists && !yield(instantValue(s, place, z)) {
					return false
				}
			}
			return true
		}
		step := int64(1)
		switch {
		case s == dates && zoned:
			step = minute
		case s == dates:
			step = datum.Day
		case cell.isPoint():
			at(cell.from)
			return
		}
		for place := range cell.multiples(whole(step)) {
			if !at(place) {
				return
			}
		}
		if s != dates {
			cell.fractions(10)(at)
		}
	}
}
