package datum

// Times and dates are compared as XPath's Functions and Operators says: as
// instants, a date by its start, and two times on one and the same day.

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
)

const (
	// Day is the length of a day in seconds.
	Day = 24 * 60 * 60
	// MaxZone is how many minutes a time zone can be from UTC.
	MaxZone = 14 * 60
	// maxYear keeps a year within what package time counts.
	maxYear = 999_999_999
)

var instantForm = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:(-?\d{4,9})-(\d\d)-(\d\d))?(T?)(?:(\d\d):(\d\d):(\d\d(?:\.\d+)?))?(Z|[+-]\d\d:\d\d)?$`)
})

func atoi(s string) int {
	n, _ := strconv.Atoi(s) // the form has been checked
	return n
}

func (d *Datum) parseInstant() error {
	m := instantForm().FindStringSubmatch(d.Text)
	if m == nil || (m[1] != "") != (d.Kind != Time) || (m[4] != "") != (d.Kind == DateTime) || (m[5] != "") != (d.Kind != Date) {
		example := map[Kind]string{Time: "09:30:00", Date: "2024-12-31", DateTime: "2024-12-31T09:30:00"}[d.Kind]
		return fmt.Errorf("write it as %s, with Z or a zone such as +01:00 or without", example)
	}
	if zone := m[8]; len(zone) > 1 {
		d.Zone = atoi(zone[1:3])*60 + atoi(zone[4:])
		if d.Zone > MaxZone || atoi(zone[4:]) > 59 {
			return errors.New("a time zone lies from -14:00 to +14:00")
		}
		if zone[0] == '-' {
			d.Zone = -d.Zone
		}
	}
	d.HasZone = m[8] != ""
	d.Number = new(big.Rat)
	if d.Kind != Date {
		seconds, _ := new(big.Rat).SetString(m[7])
		hour, minute := atoi(m[5]), atoi(m[6])
		endOfDay := hour == 24 && minute == 0 && seconds.Sign() == 0
		if hour > 23 && !endOfDay || minute > 59 || atoi(m[7][:2]) > 59 {
			return errors.New("a day has no such time")
		}
		if !endOfDay || d.Kind == DateTime {
			d.Number = plus(seconds, int64(hour*3600+minute*60))
		}
	}
	if d.Kind != Time {
		month, day := time.Month(atoi(m[2])), atoi(m[3])
		start := time.Date(atoi(m[1]), month, day, 0, 0, 0, 0, time.UTC)
		if start.Month() != month || start.Day() != day {
			return errors.New("the calendar has no such day")
		}
		d.Number = plus(d.Number, start.Unix())
	}
	d.Number = plus(d.Number, -60*int64(d.Zone))
	return nil
}

// calendar splits the instant n, as seen in a zone, into its day and the seconds since midnight.
func calendar(n *big.Rat, zone int) (day time.Time, seconds *big.Rat, ok bool) {
	days, seconds := divide(plus(n, 60*int64(zone)), Day)
	if days.CmpAbs(big.NewInt(366*maxYear)) > 0 {
		return day, seconds, false
	}
	return time.Unix(days.Int64()*Day, 0).UTC(), seconds, true
}

func formatInstant(k Kind, n *big.Rat, zone int, hasZone bool) string {
	day, seconds, ok := calendar(n, zone)
	if !ok {
		return "a year of more than nine digits"
	}
	var parts []string
	if k != Time {
		parts = append(parts, fmt.Sprintf("%.4d-%02d-%02d", day.Year(), day.Month(), day.Day()))
	}
	if k != Date {
		minutes, rest := divide(seconds, 60)
		pad := ""
		if rest.Cmp(big.NewRat(10, 1)) < 0 {
			pad = "0"
		}
		parts = append(parts, fmt.Sprintf("%02d:%02d:%s%s", minutes.Int64()/60, minutes.Int64()%60, pad, decimal(rest)))
	}
	text := strings.Join(parts, "T")
	switch {
	case !hasZone:
		return text
	case zone == 0:
		return text + "Z"
	case zone < 0:
		return fmt.Sprintf("%s-%02d:%02d", text, -zone/60, -zone%60)
	}
	return fmt.Sprintf("%s+%02d:%02d", text, zone/60, zone%60)
}

// zoneFor returns a zone, UTC if it will do, in which the instant n is a Time
// within the day or the start of a Date.
func zoneFor(k Kind, n *big.Rat) int {
	days, seconds := divide(n, Day)
	minutes, _ := divide(seconds, 60)
	past := int(minutes.Int64())
	switch {
	case k == Date && past <= 12*60:
		return -past
	case k == Date:
		return 24*60 - past
	case days.Sign() < 0:
		return 24*60 - past/60*60
	case days.Sign() > 0:
		return -(past/60 + 1) * 60
	}
	return 0
}

// Shift adds a duration to a Date or DateTime, or with back subtracts it. A day
// that the new month lacks becomes that month's last.
func Shift(d, duration *Datum, back bool) (Datum, error) {
	by := duration.Number
	if back {
		by = new(big.Rat).Neg(by)
	}
	var moved *big.Rat
	if duration.Kind == DayTimeDuration {
		moved = new(big.Rat).Add(d.Number, by)
	} else {
		if by.Num().CmpAbs(big.NewInt(12*maxYear)) > 0 {
			return Datum{}, errors.New("the year has more than nine digits")
		}
		day, _, _ := calendar(d.Number, d.Zone)
		months := by.Num().Int64()
		last := time.Date(day.Year()+int(months/12), day.Month()+time.Month(months%12)+1, 0, 0, 0, 0, 0, time.UTC)
		target := last.AddDate(0, 0, min(day.Day()-last.Day(), 0))
		moved = plus(d.Number, target.Unix()-day.Unix())
	}
	return Parse(d.Kind, formatInstant(d.Kind, moved, d.Zone, d.HasZone))
}

// TimeInRange tells whether t lies from one time to another, both included, on
// a clock that goes round. A bound with no zone is in the zone of t.
func TimeInRange(t, from, to *Datum) bool {
	instant := func(bound *Datum) *big.Rat {
		if bound.HasZone {
			return bound.Number
		}
		return plus(bound.Number, -60*int64(t.Zone))
	}
	start := instant(from)
	_, elapsed := divide(new(big.Rat).Sub(t.Number, start), Day)
	_, length := divide(new(big.Rat).Sub(instant(to), start), Day)
	return elapsed.Cmp(length) <= 0
}
