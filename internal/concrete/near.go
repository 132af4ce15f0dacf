package concrete

// Values that are near another: equal to it in another spelling, or just beside it.

import (
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/xregexp"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// near returns values of type t that are like v. If v has that type, it is the first.
func near(v xacml.Value, t xacml.DataType) []xacml.Value {
	text := v.String()
	values := parsed(t, text)
	n, numeric := number(v)
	switch {
	case t == xacml.Boolean:
		return append(values, examples(t)...)
	case t == xacml.Time && v.DataType() == t:
		return append(append(values, around(t, n)...), inOtherZones(v)...)
	case numeric && isNumeric(t):
		return append(values, around(t, n)...)
	}
	letters, domain := []rune(text), text[strings.LastIndexByte(text, '@')+1:]
	_, tail, _ := strings.Cut(text, ",")
	return append(values, parsed(t,
		text+"x", "x"+text, strings.ToUpper(text), strings.ToLower(text), " "+text, string(letters[:len(letters)/2]), string(letters[len(letters)/2:]),
		xregexp.Quote(text), domain, "x@"+strings.TrimPrefix(domain, "."), "cn=x,"+text, tail,
		text[:len(text)-len(domain)]+strings.ToUpper(domain), strings.ReplaceAll(text, ",", ", "), text+":")...)
}

// examples returns a few values of a type: plain ones, and some that make functions fail.
func examples(t xacml.DataType) []xacml.Value {
	values := parsed(t, "1", "0", "2", "-1", "100", "x", "", "(", "true", "false", "NaN", "INF", "00", "01", "AA==", "12:00:00", "00:00:00",
		"2024-01-01", "2024-01-01T00:00:00Z", "P1D", "PT0S", "P1M", "P0M", "x@example.org", "y@example.com", "cn=x", "cn=y", "10.0.0.1", "10.0.0.2")
	if t == xacml.Boolean {
		return values[len(values)-2:]
	}
	return values
}

// parsed returns the values of those texts that are valid.
func parsed(t xacml.DataType, texts ...string) (values []xacml.Value) {
	for _, text := range texts {
		if v, err := xacml.ParseValue(t, text); err == nil {
			values = append(values, v)
		}
	}
	return values
}

func isNumeric(t xacml.DataType) bool {
	k := datum.KindOf(t)
	return k >= datum.Integer && k <= datum.YearMonthDuration
}

func datumOf(v xacml.Value) datum.Datum {
	d, _ := datum.Parse(datum.KindOf(v.DataType()), v.String()) // it has been parsed before
	return d
}

// number returns the place of a value on the number line, if it has one.
func number(v xacml.Value) (_ *big.Rat, ok bool) {
	if !isNumeric(v.DataType()) {
		return nil, false
	}
	d := datumOf(v)
	if d.Kind == datum.Double {
		d.Number = new(big.Rat).SetFloat64(d.Float)
	}
	return d.Number, d.Number != nil
}

func floor(n *big.Rat) *big.Int { return new(big.Int).Div(n.Num(), n.Denom()) }

// at returns the value of a numeric type that is at n, if there is one.
func at(t xacml.DataType, n *big.Rat) []xacml.Value {
	if t == xacml.Double {
		f, _ := n.Float64()
		return parsed(t, datum.FromFloat(f).Text)
	}
	d, err := datum.FromNumber(datum.KindOf(t), n)
	if err != nil {
		return nil
	}
	return parsed(t, d.Text)
}

// around returns the value at n, and those a step to each side.
func around(t xacml.DataType, n *big.Rat) []xacml.Value {
	values, unit := at(t, n), int64(1)
	if t == xacml.Date {
		unit = datum.Day
	}
	below := floor(new(big.Rat).Quo(n, big.NewRat(unit, 1)))
	for _, steps := range [...]int64{1, 0, -1} {
		whole := new(big.Int).Add(below, big.NewInt(steps))
		values = append(values, at(t, new(big.Rat).SetInt(whole.Mul(whole, big.NewInt(unit))))...)
	}
	if f, _ := n.Float64(); t == xacml.Double {
		values = append(values, parsed(t, datum.FromFloat(math.Nextafter(f, math.Inf(1))).Text, datum.FromFloat(math.Nextafter(f, math.Inf(-1))).Text)...)
	}
	return values
}

// inOtherZones returns the times with the clock of v, and those at its instant, in each zone of whole hours.
func inOtherZones(v xacml.Value) (times []xacml.Value) {
	d := datumOf(v)
	for hours := -datum.MaxZone / 60; hours <= datum.MaxZone/60; hours++ {
		for _, minutes := range [...]int{d.Zone, 60 * hours} {
			clock := datum.Datum{Kind: datum.Time, Number: new(big.Rat).Add(d.Number, big.NewRat(60*int64(minutes), 1))}
			times = append(times, parsed(xacml.Time, fmt.Sprintf("%s%+03d:00", clock.Canonical(), hours))...)
		}
	}
	return times
}
