package report

// A finding in plain text. Every line is safe to print on a terminal.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/words"
)

// longestRequest is how many characters of a request go into a message.
const longestRequest = 300

// requestWords returns such as "role = A, B; action = read".
func requestWords(e *engine.Example) string {
	var parts []string
	for _, a := range Rows(e) {
		parts = append(parts, a.Name+" = "+Values(a))
	}
	return cmp.Or(words.Clip(strings.Join(parts, "; "), longestRequest), "no attributes")
}

// Capital returns our own words with a capital first letter.
func Capital(s string) string {
	if s == "" {
		return s
	}
	return strings.ToUpper(s[:1]) + s[1:]
}

// Heading returns what stands above the rest of a finding. It is not yet safe to print.
func Heading(f *finding.Finding) string { return cmp.Or(f.Title, f.Message) }

// FindingLines returns what follows the Heading of a finding.
func FindingLines(f *finding.Finding) []string {
	lines := RegionLines(f.Regions, false)
	for _, w := range f.Witnesses {
		if w.Old == nil {
			lines = append(lines, WitnessLines(w.Opening, w.Witness)...)
		} else {
			lines = slices.Concat(lines, []string{w.Opening + ":"}, ExampleLines(w.Example), sideLines(w.Old, w.Witness))
		}
	}
	lines = append(lines, f.Details...)
	for i := range lines {
		lines[i] = source.Printable(lines[i])
	}
	return lines
}

// FindingPlace returns such as `rule "edit" (policy.xml:18)`, or the file and line alone.
func FindingPlace(p finding.Place) string {
	if p.Element == "" {
		return FileLine(p.Position)
	}
	return fmt.Sprintf("%s %q (%s)", p.Element, p.ID, FileLine(p.Position))
}

// LevelCounts returns such as "1 error, 2 warnings", or "no findings".
func LevelCounts(entries []finding.Entry) string {
	var counts [finding.Error + 1]int
	for _, e := range entries {
		counts[e.Level]++
	}
	var parts []string
	for level := finding.Error; level > finding.Off; level-- {
		if counts[level] > 0 {
			parts = append(parts, Count(counts[level], level.String(), level.String()+"s"))
		}
	}
	return cmp.Or(strings.Join(parts, ", "), "no findings")
}

// Headline is LevelCounts, after a word on new access if the entries start with that.
func Headline(entries []finding.Entry) string {
	if len(entries) > 0 && entries[0].Kind == KindNewAccess {
		return "new access (" + LevelCounts(entries) + ")"
	}
	return LevelCounts(entries)
}
