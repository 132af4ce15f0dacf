package report

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/verify"
)

// A Property is the JSON form of a verdict.
type Property struct {
	Name         string         `json:"name"`
	File         string         `json:"file"`
	Line         int            `json:"line"`
	Verdict      verify.Verdict `json:"verdict"`
	Vacuous      bool           `json:"vacuous"`
	Witness      *Witness       `json:"witness,omitempty"`
	OtherWitness *Witness       `json:"other_witness,omitempty"`
	OldWitness   *Witness       `json:"old_witness,omitempty"`
	Reason       string         `json:"reason,omitempty"`
	Explanation  []Premise      `json:"explanation,omitzero"`
	*Regions
}

// A Premise is the JSON form of an assumption or an axiom.
type Premise struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Text   string `json:"text"`
}

// Properties returns the JSON form of results. It is never nil.
func Properties(results []verify.Result) []Property {
	properties := make([]Property, len(results))
	for i, r := range results {
		p := Property{
			Name: r.Name, File: r.Position.File, Line: r.Position.Line, Verdict: r.Verdict, Vacuous: r.Vacuous,
			Witness: WitnessOf(r.Witness), OtherWitness: WitnessOf(r.OtherWitness), OldWitness: WitnessOf(r.OldWitness),
		}
		if r.Verdict == verify.Unknown {
			p.Reason = r.Reason.String()
		}
		if r.Regions != nil {
			all := RegionsOf(r.Regions)
			p.Regions = &all
		}
		if r.Premises != nil {
			p.Explanation = []Premise{}
		}
		for _, premise := range r.Premises {
			p.Explanation = append(p.Explanation, Premise{premise.Position.File, premise.Position.Line, premise.Position.Column, premise.Text})
		}
		properties[i] = p
	}
	return properties
}

// Verification is the JSON form of the verify command's result.
type Verification struct {
	Properties []Property `json:"properties"`
	Linked     *Linked    `json:"linked,omitempty"`
}

// PropertyLines explains a verdict. There are none for a plain proof.
func PropertyLines(r verify.Result) (lines []string) {
	switch {
	case r.Verdict == verify.Unknown:
		return []string{"No answer: " + r.Reason.String() + "."}
	case r.Vacuous:
		lines = []string{"It is vacuous: no request satisfies its condition, so it says nothing of the policy."}
	case r.OldWitness != nil:
		lines = slices.Concat([]string{"This request breaks it:"}, ExampleLines(r.Witness.Example), sideLines(r.OldWitness, r.Witness))
	case r.Witness != nil && r.Verdict == verify.Holds:
		lines = WitnessLines("For example, this request", r.Witness)
	case r.Witness != nil:
		lines = WitnessLines("This request", r.Witness)
	case r.Verdict == verify.Fails:
		lines = []string{"There is no such request."}
	}
	lines = append(lines, SuggestionLines(r.Suggestions)...)
	if r.OtherWitness != nil {
		lines = append(lines, WitnessLines("And this one", r.OtherWitness)...)
	}
	switch {
	case len(r.Premises) > 0:
		lines = append(lines, "The proof rests on:")
	case r.Premises != nil:
		lines = append(lines, "The proof rests on no assumption or axiom.")
	}
	for _, p := range r.Premises {
		lines = append(lines, fmt.Sprintf("  %s  (%s)", source.Printable(p.Text), FileLine(p.Position)))
	}
	return lines
}

// nameWidth is the column in which a short name's place starts.
const nameWidth = 40

// WriteProperties writes verdicts for people, and then counts them.
func WriteProperties(w io.Writer, results []verify.Result) error {
	return WritePropertiesWith(w, results, false)
}

// WritePropertiesWith is WriteProperties that can leave out no region.
func WritePropertiesWith(w io.Writer, results []verify.Result, allRegions bool) error {
	var b strings.Builder
	width := nameWidth
	for _, r := range results {
		width = max(width, min(utf8.RuneCountInString(r.Name), 2*nameWidth))
	}
	for _, r := range results {
		label := [...]string{verify.Unknown: "?", verify.Holds: "ok", verify.Fails: "FAIL"}[r.Verdict]
		fmt.Fprintf(&b, "%-4s  %-*s  %s\n", label, width, source.Printable(r.Name), FileLine(r.Position))
		for _, line := range append(PropertyLines(r), RegionLines(r.Regions, allRegions)...) {
			fmt.Fprintf(&b, "      %s\n", line)
		}
	}
	fmt.Fprintf(&b, "\n%s\n", PropertySummary(results))
	_, err := io.WriteString(w, b.String())
	return err
}

// PropertySummary returns such as "11 hold, 1 fails".
func PropertySummary(results []verify.Result) string {
	var counts [verify.Fails + 1]int
	vacuous := 0
	for _, r := range results {
		if counts[r.Verdict]++; r.Vacuous {
			vacuous++
		}
	}
	parts := []string{Count(counts[verify.Holds], "holds", "hold"), Count(counts[verify.Fails], "fails", "fail")}
	if vacuous > 0 {
		parts[0] += fmt.Sprintf(" (%d vacuously)", vacuous)
	}
	if counts[verify.Unknown] > 0 {
		parts = append(parts, Count(counts[verify.Unknown], "is unknown", "are unknown"))
	}
	return strings.Join(parts, ", ")
}
