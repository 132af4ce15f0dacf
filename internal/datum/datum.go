// Package datum is the value spaces of XACML's datatypes: it parses a value,
// orders it, and gives it a key that equal values share. Every ordered kind but
// the strings and Double lies on one line of exact rational numbers.
package datum

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"
)

// MaxNumeral bounds the text of a number, time or duration. It is far past any
// identifier or amount, and keeps arithmetic on one instant.
const MaxNumeral = 20_000

// A Datum is a parsed value. It is not changed once made.
type Datum struct {
	Kind Kind
	// Text is what Parse read, without the whitespace that it drops.
	Text string
	// Key is the same for two data of one kind exactly when they are equal.
	// For a kind that has no Number or Float, Parse reads it back.
	Key string
	// Number is an Integer; 0 or 1 for a Boolean; the months of a
	// YearMonthDuration; the seconds of a DayTimeDuration; the seconds from
	// 1970-01-01T00:00:00Z to a DateTime or to the start of a Date; and the
	// seconds from midnight UTC to a Time, which its zone can take outside the day.
	Number *big.Rat
	Float  float64
	// Zone is the minutes east of UTC of a Time, Date or DateTime. Without
	// HasZone it is 0: the implicit time zone is UTC.
	Zone    int
	HasZone bool
	// Markup tells that a Vendor value's Text is XML elements.
	Markup bool
}

// Trim drops XML's whitespace from both ends of s.
func Trim(s string) string { return strings.Trim(s, " \t\r\n") }

// Parse reads text as a value of kind k. Whitespace round it is dropped,
// except from a String.
func Parse(k Kind, text string) (Datum, error) {
	if k != String {
		text = Trim(text)
	}
	d := Datum{Kind: k, Text: text, Key: text}
	if err := d.parse(); err != nil {
		return Datum{}, fmt.Errorf("%s is not a valid %s: %w", Quote(text), k, err)
	}
	if d.Number != nil {
		d.Key = d.Number.RatString()
	}
	return d, nil
}

func (d *Datum) parse() (err error) {
	if d.Kind >= Integer && d.Kind <= YearMonthDuration && len(d.Text) > MaxNumeral {
		return fmt.Errorf("it is past the limit of %d characters", MaxNumeral)
	}
	switch d.Kind {
	case Boolean:
		d.Number, err = parseBoolean(d.Text)
	case Integer:
		d.Number, err = parseInteger(d.Text)
	case Double:
		d.Float, err = parseDouble(d.Text)
		d.Key = formatDouble(d.Float + 0) // adding 0 turns -0 into 0
	case Time, Date, DateTime:
		err = d.parseInstant()
	case DayTimeDuration, YearMonthDuration:
		d.Number, err = parseDuration(d.Kind, d.Text)
	case HexBinary:
		d.Key, err = hexKey(d.Text)
	case Base64Binary:
		d.Key, err = base64Key(d.Text)
	case RFC822Name:
		d.Key, err = mailboxKey(d.Text)
	case X500Name:
		d.Key, err = x500Key(d.Text)
	case IPAddress:
		d.Key, err = ipKey(d.Text)
	case DNSName:
		d.Key, err = dnsKey(d.Text)
	case Vendor:
		if markup, ok := canonicalMarkup(d.Text); ok {
			d.Text, d.Key, d.Markup = markup, markup, true
		}
	}
	return err
}

// Compare orders two data of one ordered kind. It is not ok when one is NaN.
func Compare(a, b *Datum) (order int, ok bool) {
	switch {
	case a.Kind == Double:
		return cmp.Compare(a.Float, b.Float), !math.IsNaN(a.Float) && !math.IsNaN(b.Float)
	case a.Number == nil:
		return strings.Compare(a.Key, b.Key), true
	case a.Number.IsInt() && b.Number.IsInt():
		return a.Number.Num().Cmp(b.Number.Num()), true // Rat.Cmp allocates
	}
	return a.Number.Cmp(b.Number), true
}

// Canonical returns XML Schema's canonical form of a number, boolean, time or
// duration, and the Text of anything else.
func (d *Datum) Canonical() string {
	switch d.Kind {
	case Boolean:
		return fmt.Sprint(d.Key == "1")
	case Integer:
		return d.Key
	case Double:
		return formatDouble(d.Float)
	case Time, DateTime:
		return formatInstant(d.Kind, d.Number, 0, d.HasZone)
	case Date:
		return formatInstant(Date, d.Number, d.Zone, d.HasZone)
	case DayTimeDuration, YearMonthDuration:
		return formatDuration(d.Kind, d.Number)
	}
	return d.Text
}

// FromNumber returns a datum with that Number. There is none for a fraction
// that the kind cannot hold or that has no end in decimal, for a Date off a
// whole minute, and for a Time that no zone reaches.
func FromNumber(k Kind, n *big.Rat) (Datum, error) {
	d := Datum{Kind: k, Number: n, Key: n.RatString()}
	text := d.Canonical()
	if k == Time || k == Date {
		zone := zoneFor(k, n)
		text = formatInstant(k, n, zone, zone != 0)
	}
	back, err := Parse(k, text)
	if err == nil && back.Key != d.Key {
		return Datum{}, errors.New("no " + k.String() + " is " + d.Key)
	}
	return back, err
}

// FromFloat returns f as a Double.
func FromFloat(f float64) Datum {
	return Datum{Kind: Double, Text: plainDouble(f), Key: formatDouble(f + 0), Float: f}
}

// Quote quotes text for a message, and cuts it short if it is long.
func Quote(text string) string {
	const most = 100
	quoted := fmt.Sprintf("%.*q", most, text)
	if len(text) > most && len([]rune(text)) > most {
		quoted += "…"
	}
	return quoted
}
