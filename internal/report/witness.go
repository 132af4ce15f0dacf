package report

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A Witness is the JSON form of a confirmed request.
type Witness struct {
	Decision   xacml.Decision `json:"decision"`
	Attributes []Attribute    `json:"attributes"`
	// Content is the XML that selectors look at, by category.
	Content map[string]string `json:"content,omitempty"`
	Trace   []Place           `json:"trace"`
	// Cause is the error behind an Indeterminate.
	Cause string `json:"cause,omitempty"`
}

// An Attribute is the JSON form of a witness's values for one attribute.
type Attribute struct {
	Category string         `json:"category"`
	ID       string         `json:"id"`
	DataType xacml.DataType `json:"datatype"`
	Issuer   string         `json:"issuer,omitempty"`
	Values   []string       `json:"values"`
	Implied  []string       `json:"implied"`
}

// WitnessOf returns the JSON form of w, or nil.
func WitnessOf(w *engine.Witness) *Witness {
	if w == nil {
		return nil
	}
	result := &Witness{Decision: w.Result.Decision, Attributes: []Attribute{}, Content: w.Request.Content, Trace: TracePlaces(w.Result.Trace)}
	for _, a := range w.Attributes {
		result.Attributes = append(result.Attributes, Attribute{a.Category, a.ID, a.DataType, a.Issuer, a.Values, a.Implied})
	}
	if w.Result.Cause != nil {
		result.Cause = w.Result.Cause.String()
	}
	return result
}

// Value returns a value as it is, or in quotes if it could be misread in a list.
func Value(text string) string {
	if text == "" || text != strings.TrimSpace(text) || strings.ContainsFunc(text, func(r rune) bool {
		return r == ',' || r == '"' || !unicode.IsPrint(r)
	}) {
		return strconv.Quote(text)
	}
	return text
}

// Values returns the values of an attribute as a list, with the implied ones marked.
func Values(a engine.Attribute) string {
	values := make([]string, len(a.Values))
	for i, v := range a.Values {
		if values[i] = Value(v); i >= len(a.Values)-len(a.Implied) {
			values[i] += " (implied)"
		}
	}
	return strings.Join(values, ", ")
}

// Rows returns the attributes of a request, and then its XML content as if that were more of them.
func Rows(e *engine.Example) []engine.Attribute {
	rows := slices.Clip(e.Attributes)
	for _, category := range slices.Sorted(maps.Keys(e.Request.Content)) {
		name := category[strings.LastIndexAny(category, ":/#")+1:] + " content"
		rows = append(rows, engine.Attribute{Name: name, Values: []string{e.Request.Content[category]}})
	}
	return rows
}

// ExampleLines returns a request as a table of attributes, indented by two spaces.
func ExampleLines(e *engine.Example) []string {
	rows := Rows(e)
	if len(rows) == 0 {
		return []string{"  (no attributes at all)"}
	}
	width := 0
	for _, a := range rows {
		width = max(width, utf8.RuneCountInString(source.Printable(a.Name)))
	}
	lines := make([]string, len(rows))
	for i, a := range rows {
		lines[i] = fmt.Sprintf("  %-*s  %s", width, source.Printable(a.Name), Values(a))
	}
	return lines
}

// Outcome returns what happens to a request, to follow "This request".
func Outcome(d xacml.Decision) string {
	return [...]string{
		xacml.Permit:        "is permitted",
		xacml.Deny:          "is denied",
		xacml.NotApplicable: "gets no decision (NotApplicable)",
		xacml.Indeterminate: "ends in an error (Indeterminate)",
	}[d]
}

// DeciderLines says which rule gave a result, starting in lower case.
func DeciderLines(r xacml.Result) (lines []string) {
	steps := slices.Clone(r.Trace)
	slices.Reverse(steps)
	switch {
	case len(steps) == 0:
		lines = []string{"because no rule applies to it."}
	case steps[0].Rule != nil && len(steps) > 1:
		lines = []string{fmt.Sprintf("by %s, in %s.", StepPlace(steps[0]), StepPlace(steps[1]))}
	case r.Cause == nil && steps[0].Rule == nil:
		lines = []string{fmt.Sprintf("by the %s algorithm of %s.", steps[0].Policy.Algorithm, StepPlace(steps[0]))}
	default:
		lines = []string{fmt.Sprintf("by %s.", StepPlace(steps[0]))}
	}
	if r.Cause != nil {
		lines = append(lines, fmt.Sprintf("The error: %s (%s).", source.Printable(r.Cause.Message), FileLine(r.Cause.Position)))
	}
	return lines
}

// WitnessLines tells the story of a witness. The opening is such as "This request".
func WitnessLines(opening string, w *engine.Witness) []string {
	return slices.Concat([]string{opening + " " + Outcome(w.Result.Decision) + ":"}, ExampleLines(w.Example), DeciderLines(w.Result))
}

// SuggestionLines follows the story of a witness with the assumptions that would rule it out.
func SuggestionLines(suggestions []engine.Suggestion) (lines []string) {
	for _, s := range suggestions {
		lines = append(lines, source.Printable(fmt.Sprintf("It has more than one %s. If that cannot happen, add:  %s", s.Attribute, s.Statement)))
	}
	return lines
}

// Count returns such as "1 rule" or "2 rules".
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}
