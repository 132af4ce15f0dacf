package owldata

// The spaces whose values are only told apart, and not put in order.

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

func parseBoolean(text string) (*value, error) {
	d, err := datum.Parse(datum.Boolean, text)
	if err != nil {
		return nil, err
	}
	return newValue(booleans, d.Canonical()), nil
}

func (q *search) booleans() {
	q.offer(newValue(booleans, "false"))
	q.offer(newValue(booleans, "true"))
}

func parseMarkup(text string) (*value, error) {
	doc, err := xmlin.Parse("", []byte("<a>"+text+"</a>"))
	if err != nil {
		return nil, err
	}
	return newValue(markup, rdf.CanonicalXML(doc.Root)), nil
}

func (q *search) others() {
	for _, s := range append(q.customs, markup, unnamed) {
		q.cell(each(naturals, func(i int) *value { return newValue(s, "value"+strconv.Itoa(i)) }))
	}
}

func parseDuration(text string) (*value, error) {
	body, negative := strings.CutPrefix(text, "-")
	date, _, _ := strings.Cut(body, "T")
	split := max(strings.LastIndexAny(date, "YM")+1, len("P"))
	if !strings.HasPrefix(body, "P") || body == "P" {
		return nil, errForm
	}
	amounts := [2]*big.Rat{whole(0), whole(0)}
	for i, part := range [...]string{body[:split], "P" + body[split:]} {
		if part == "P" {
			continue
		}
		d, err := datum.Parse([...]datum.Kind{datum.YearMonthDuration, datum.DayTimeDuration}[i], part)
		if err != nil {
			return nil, err
		}
		amounts[i] = d.Number
	}
	return durationValue(negative, amounts[0], amounts[1]), nil
}

func durationValue(negative bool, months, seconds *big.Rat) *value {
	v := newValue(durations, fmt.Sprintf("P%sMT%sS", months.RatString(), numberValue(seconds).Lexical))
	v.hasMonths, v.hasSeconds = months.Sign() != 0, seconds.Sign() != 0
	if negative && (v.hasMonths || v.hasSeconds) {
		v.Lexical = "-" + v.Lexical
	}
	return v
}

func (q *search) durations() {
	q.offer(durationValue(false, whole(0), whole(0)))
	for _, unit := range [...][2]int{{0, 1}, {1, 0}, {1, 1}} {
		q.cell(each(naturals, func(i int) *value {
			return durationValue(false, whole(int64(unit[0]*(i+1))), whole(int64(unit[1]*(i+1))))
		}))
	}
}

// A calendar is a datatype for a part of a date.
type calendar struct {
	space  space
	layout string // for package time
	// Its members are count steps of so many years, months and days.
	step  [3]int
	count int
}

// Years are listed only up to 9999, which with the zones is more than any search wants.
var calendars = [...]calendar{
	{rdf.XSD + "gYear", "2006", [3]int{1, 0, 0}, 8000},
	{rdf.XSD + "gYearMonth", "2006-01", [3]int{0, 1, 0}, 8000},
	{rdf.XSD + "gMonthDay", "--01-02", [3]int{0, 0, 1}, 366},
	{rdf.XSD + "gMonth", "--01", [3]int{0, 1, 0}, 12},
	{rdf.XSD + "gDay", "---02", [3]int{0, 0, 1}, 31},
}

func calendarLayout(s space) string {
	if i := slices.IndexFunc(calendars[:], func(c calendar) bool { return c.space == s }); i >= 0 {
		return calendars[i].layout
	}
	return ""
}

func parseCalendar(s space, text string) (*value, error) {
	layout := calendarLayout(s)
	split := min(len(layout), len(text))
	if _, err := time.Parse(layout, text[:split]); err != nil {
		return nil, err
	}
	d, err := datum.Parse(datum.Date, "2000-01-01"+text[split:])
	if err != nil {
		return nil, err
	}
	return newValue(s, text[:split]+zone{d.Zone, d.HasZone}.String()), nil
}

func (q *search) calendars() {
	for _, c := range calendars {
		q.cell(c.members)
	}
}

func (c calendar) members(yield func(*value) bool) {
	leapYear := time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)
	for _, zoned := range [...]bool{false, true} {
		for z := range zones(zoned) {
			for i := range c.count {
				if !yield(newValue(c.space, leapYear.AddDate(i*c.step[0], i*c.step[1], i*c.step[2]).Format(c.layout)+z.String())) {
					return
				}
			}
		}
	}
}
