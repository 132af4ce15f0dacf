package ci

// One finding in Markdown. Each block starts with the blank line that sets it apart.

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/regions"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/words"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// How much of a finding is shown.
const (
	mostRows        = 25
	mostRelated     = 5
	mostDescription = 300
)

type findingWriter struct {
	strings.Builder
	words.Wording
	// told are the elements that have been put in words.
	told map[*xacml.Element]bool
}

func tag(e finding.Entry) string {
	place := ""
	if e.Place.File != "" {
		place = " at " + code(report.FileLine(e.Place.Position))
	}
	return fmt.Sprintf("%s %s%s", e.Level, code(e.Kind.Code), place)
}

func findingInBrief(e finding.Entry) string {
	return fmt.Sprintf("\n- %s (%s)\n", prose(words.Clip(e.Message, mostDescription)), tag(e))
}

// findingInFull puts in words only the elements that are not yet told, and adds them.
// After a glance, a long table of regions is folded away.
func findingInFull(e finding.Entry, told map[*xacml.Element]bool, afterGlance bool) string {
	head, w := findingWriter{}, findingWriter{Wording: words.In(e.Section.World), told: told}
	if e.Kind.Rank > finding.Ordinary && e.Title != "" {
		head.block("#### " + prose(e.Title))
		head.block(report.Capital(tag(e)))
	} else {
		head.block("#### " + report.Capital(tag(e)))
		head.block(prose(report.Heading(e.Finding)))
	}
	w.regions(e.Regions, afterGlance || e.Kind.Rank == finding.OtherChange)
	for _, witness := range e.Witnesses {
		w.witness(witness)
	}
	w.details(e.Details)
	w.elements(e.Finding)
	if w.Len() == 0 || e.Kind.Rank > finding.Ordinary || e.Kind == report.KindRedundantRule || e.Kind == report.KindRedundantPolicy {
		return head.String() + w.String()
	}
	return head.String() + "\n<details><summary>Details</summary>\n" + w.String() + "\n</details>\n"
}

func (w *findingWriter) block(text string) { w.WriteString("\n" + text + "\n") }

func (w *findingWriter) table(head []string, rows [][]string) {
	lines := []string{"| " + strings.Join(head, " | ") + " |", "|" + strings.Repeat(" --- |", len(head))}
	for _, row := range rows {
		lines = append(lines, "| "+strings.Join(row, " | ")+" |")
	}
	w.block(strings.Join(lines, "\n"))
}

func (w *findingWriter) regions(s *regions.Set, fold bool) {
	g := report.GridOf(s, mostRows, false)
	if g.Heading == "" {
		return
	}
	if fold && len(g.Rows) > fewRegions {
		w.block("<details><summary>" + strings.TrimSuffix(g.Heading, ":") + "</summary>")
		defer w.block("</details>")
	} else {
		w.block(prose(g.Heading))
	}
	if len(g.Rows) == 0 {
		return
	}
	if len(g.Shared) > 0 {
		w.block("In every row, " + prose(regions.Region{Conditions: g.Shared}.String()) + ".")
	}
	for _, row := range append(g.Rows, g.Columns) {
		for i := range row {
			row[i] = cmp.Or(prose(row[i]), "*any*")
		}
	}
	w.table(g.Columns, g.Rows)
	for _, note := range g.Notes {
		w.block(note)
	}
}

func (w *findingWriter) witness(witness finding.Witness) {
	var request []string
	rows := report.Rows(witness.Example)
	for _, a := range rows[:min(len(rows), mostRows)] {
		request = append(request, prose(a.Name)+" = "+valueList(a))
	}
	if more := len(rows) - mostRows; more > 0 {
		request = append(request, fmt.Sprintf("and %d more", more))
	}
	text := cmp.Or(strings.Join(request, "; "), "no attributes at all")
	if witness.Old == nil {
		w.block(fmt.Sprintf("%s %s: %s", prose(witness.Opening), report.Outcome(witness.Result.Decision), text))
		w.block("- " + w.decision(witness.Result))
		return
	}
	w.block(prose(witness.Opening) + ": " + text)
	w.block("- Before: " + w.decision(witness.Old.Result) + "\n- After: " + w.decision(witness.Result))
}

func valueList(a engine.Attribute) string {
	var values []string
	for i, v := range a.Values[:min(len(a.Values), mostRows)] {
		if values = append(values, code(words.Quote(v))); i >= len(a.Values)-len(a.Implied) {
			values[i] += " (implied)"
		}
	}
	if more := len(a.Values) - mostRows; more > 0 {
		values = append(values, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(values, ", ")
}

// decision returns the text of a list's item.
func (w *findingWriter) decision(r xacml.Result) string {
	text := "**" + r.Decision.String() + "**, " + prose(strings.Join(report.DeciderLines(r), " "))
	if step, ok := report.Decider(r); ok && step.Rule != nil && !w.told[step.Element()] {
		text += w.quote(step)
	}
	return text
}

// quote returns a rule or a policy in words, to go below a list's item.
func (w *findingWriter) quote(s xacml.Step) string {
	w.told[s.Element()] = true
	text := phrase(w.Step(s))
	if description := words.Description(s.Element()); description != "" {
		text += ".<br>Described as: " + prose(words.Clip(description, mostDescription))
	} else {
		text += "."
	}
	return "\n  > " + text
}

func (w *findingWriter) details(lines []string) {
	for i, line := range lines {
		switch isItem := strings.HasPrefix(line, " "); {
		case i == 2*mostRows:
			w.block(fmt.Sprintf("And %d more lines.", len(lines)-i))
			return
		case isItem && i > 0 && strings.HasPrefix(lines[i-1], " "):
			w.WriteString("- " + prose(line) + "\n")
		case isItem:
			w.block("- " + prose(line))
		default:
			w.block(prose(line))
		}
	}
}

// elements puts in words the rules that a finding is about, unless that has been done.
func (w *findingWriter) elements(f *finding.Finding) {
	var items []string
	for _, r := range append([]finding.Related{{Place: f.Place}}, f.Related[:min(len(f.Related), mostRelated)]...) {
		step := r.Place.Step
		switch name := prose(report.Capital(report.FindingPlace(r.Place) + " " + r.Role)); {
		case step.Rule == nil && step.Policy == nil:
			if r.Role != "" {
				items = append(items, name)
			}
		case !w.told[step.Element()] && (step.Rule != nil || r.Role != "" || f.Kind == report.KindRedundantPolicy):
			items = append(items, name+w.quote(step))
		}
	}
	if len(items) > 0 {
		w.block("In plain words:\n\n- " + strings.Join(items, "\n- "))
	}
}
