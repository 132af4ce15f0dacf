// Package words puts rules, targets and conditions in plain words.
//
// An attribute holds a bag. "role is Manager" says that some value is, as a Match
// does; where a condition insists on one value, the words say "the only role".
// The result holds users' text as it is, for whatever writes it to escape.
package words

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/xacml-reasoner/reasoner/xacml"
)

// A Kind tells our words from those of a policy.
type Kind uint8

// The kinds of span.
const (
	Plain Kind = iota
	Name       // of an attribute, a variable or a function
	Value
)

// A Span is a run of text of one kind.
type Span struct {
	Kind Kind
	Text string
}

// A Text is a phrase.
type Text []Span

// String returns the phrase without its markings.
func (t Text) String() string {
	var b strings.Builder
	for _, s := range t {
		b.WriteString(s.Text)
	}
	return b.String()
}

// Join returns phrases with plain words between them.
func Join(texts []Text, between string) (joined Text) {
	for i, t := range texts {
		if i > 0 {
			joined = append(joined, Span{Plain, between})
		}
		joined = append(joined, t...)
	}
	return joined
}

// longestValue is how many characters of a value are shown.
const longestValue = 200

// Quote returns a value as it is, or in quotes if it could be misread in a sentence.
func Quote(value string) string {
	value = Clip(value, longestValue)
	if value == "" || value == "or" || value == "and" || value == "not" || strings.ContainsFunc(value, func(r rune) bool {
		return strings.ContainsRune(` ,;"()`, r) || !unicode.IsPrint(r)
	}) {
		return strconv.Quote(value)
	}
	return value
}

// Show is Quote for a value of any datatype. One that is an XML element, as in
// HL7, is shown without its namespace and needs no quotes.
func Show(v xacml.Value) string {
	text := v.String()
	if v.DataType() == xacml.String || !strings.HasPrefix(text, "<") {
		return Quote(text)
	}
	if before, rest, found := strings.Cut(text, ` xmlns="`); found {
		_, after, _ := strings.Cut(rest, `"`)
		text = before + after
	}
	return Clip(text, longestValue)
}

// Clip returns at most so many characters of s, and an ellipsis for any more.
func Clip(s string, most int) string {
	for i := range s {
		if most--; most < 0 {
			return s[:i] + "…"
		}
	}
	return s
}

// A phrase is a Text that is being written. It takes a bounded number of spans,
// since variables can make an expression exponentially large.
type phrase struct {
	Wording
	text  Text
	steps int
}

// mostSteps bounds the spans and the expressions in a phrase.
const mostSteps = 600

func (p *phrase) full() bool {
	if p.steps++; p.steps == mostSteps {
		p.text = append(p.text, Span{Plain, "… (cut short)"})
	}
	return p.steps >= mostSteps
}

func (p *phrase) add(kind Kind, text string) {
	if text != "" && !p.full() {
		p.text = append(p.text, Span{kind, text})
	}
}

func (p *phrase) say(text string) { p.add(Plain, text) }

// list writes n items with a joint such as " or " before the last, and another between the rest.
func (p *phrase) list(n int, between, last string, item func(int)) {
	for i := 0; i < n && p.steps < mostSteps; i++ {
		switch i {
		case 0:
		case n - 1:
			p.say(last)
		default:
			p.say(between)
		}
		item(i)
	}
}
