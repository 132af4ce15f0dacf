package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/redundant"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A RedundancyEntry is one thing to tell a reader: a redundant rule, or a whole
// policy or policy set in place of its several rules.
type RedundancyEntry struct {
	Place Place
	Rules []redundant.Rule
	// Lines say why, in sentences, and are safe to print on a terminal.
	Lines []string
}

// RedundancyEntries returns the entries of a result, in document order.
func RedundancyEntries(result *redundant.Result) (entries []RedundancyEntry) {
	startingAt, inPolicy := map[int][]RedundancyEntry{}, map[int]bool{}
	for _, p := range result.Policies {
		entry := RedundancyEntry{Place: PolicyPlace(p.Policy)}
		for _, i := range p.Rules {
			entry.Rules, inPolicy[i] = append(entry.Rules, result.Redundant[i]), true
		}
		if only := entry.Rules[0]; len(entry.Rules) == 1 {
			entry.Lines = append(RedundantRuleLines(only), fmt.Sprintf("It is the only rule in %s, which is redundant as a whole.", entry.Place))
			entry.Place = RulePlace(only.Rule)
		} else {
			entry.Lines = redundantPolicyLines(entry.Rules)
		}
		startingAt[p.Rules[0]] = append(startingAt[p.Rules[0]], entry)
	}
	for i, r := range result.Redundant {
		if entries = append(entries, startingAt[i]...); !inPolicy[i] {
			entries = append(entries, RedundancyEntry{RulePlace(r.Rule), result.Redundant[i : i+1], RedundantRuleLines(r)})
		}
	}
	return entries
}

// RedundantRuleLines says why a rule is redundant.
func RedundantRuleLines(r redundant.Rule) []string {
	lines := reasonLines(r)
	if !r.Removable {
		lines = append(lines, "It is not removable: it is needed for obligations or advice, or once the removable rules are gone.")
	}
	return lines
}

func reasonLines(r redundant.Rule) []string {
	var alone, blaming string
	switch r.Reason {
	case redundant.NeverApplies:
		alone = "never applies: no request meets its target and condition and the targets around it."
		blaming = "never applies, and the errors that it can raise make no difference beside"
	case redundant.Overridden:
		alone = "is overridden: the policies around it never pass its decision on."
		blaming = "is overridden: whenever it applies, precedence goes to"
	case redundant.Covered:
		alone = "is covered: without it, a combining algorithm gives the same decision by default."
		blaming = "is covered: without it, the same decision comes from"
	}
	if len(r.Because) == 0 {
		return []string{"It " + alone}
	}
	return blameLines("It "+blaming, r.Because)
}

// maxBlamed is how many places are listed under one entry.
const maxBlamed = 10

func blameLines(opening string, because []xacml.Step) []string {
	if len(because) == 1 {
		return []string{fmt.Sprintf("%s %s.", opening, StepPlace(because[0]))}
	}
	lines := []string{opening + " these, between them:"}
	for i, step := range because {
		if i == maxBlamed {
			return append(lines, fmt.Sprintf("  and %d more, which --format json lists", len(because)-i))
		}
		lines = append(lines, "  "+StepPlace(step).String())
	}
	return lines
}

func redundantPolicyLines(rules []redundant.Rule) []string {
	lines := []string{fmt.Sprintf("It is redundant as a whole. Of its %d rules, %s.", len(rules), reasonCounts(rules))}
	if because := blamedOutside(rules); len(because) > 0 {
		lines = append(lines, blameLines("That is because of", because)...)
	}
	if kept := len(rules) - removableCount(rules); kept > 0 {
		lines = append(lines, Count(kept, "rule in it is", "rules in it are")+" not removable: needed for obligations or advice, or once the removable rules are gone.")
	}
	return lines
}

// blamedOutside returns, once each, what some rules blame other than themselves.
func blamedOutside(rules []redundant.Rule) (because []xacml.Step) {
	seen := map[*xacml.Element]bool{}
	for _, r := range rules {
		seen[&r.Rule.Element] = true
	}
	for _, r := range rules {
		for _, step := range r.Because {
			if !seen[step.Element()] {
				seen[step.Element()], because = true, append(because, step)
			}
		}
	}
	return because
}

func reasonCounts(rules []redundant.Rule) string {
	var counts [redundant.Covered + 1]int
	for _, r := range rules {
		counts[r.Reason]++
	}
	parts := []string{
		Count(counts[redundant.NeverApplies], "never applies", "never apply"),
		Count(counts[redundant.Overridden], "is overridden", "are overridden"),
		Count(counts[redundant.Covered], "is covered", "are covered"),
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part[0] == '0' }), ", ")
}

func removableCount(rules []redundant.Rule) (n int) {
	for _, r := range rules {
		if r.Removable {
			n++
		}
	}
	return n
}

// RedundancySummary returns such as "4 of 58 rules are redundant, 3 removable together".
func RedundancySummary(result *redundant.Result) string {
	verb := "are"
	if len(result.Redundant) == 1 || result.Rules == 1 {
		verb = "is"
	}
	summary := fmt.Sprintf("%d of %s %s redundant", len(result.Redundant), Count(result.Rules, "rule", "rules"), verb)
	if len(result.Redundant) > 0 {
		summary += fmt.Sprintf(", %d removable", removableCount(result.Redundant))
	}
	if len(result.Unknown) > 0 {
		summary += ", " + Count(len(result.Unknown), "is unknown", "are unknown")
	}
	return summary
}

// WriteRedundancy writes the redundant and the unknown rules for people, and then counts them.
func WriteRedundancy(w io.Writer, result *redundant.Result) error {
	var b strings.Builder
	write := func(label string, p Place, lines ...string) {
		fmt.Fprintf(&b, "%-9s  %-*s  %s\n", label, nameWidth, fmt.Sprintf("%s %q", p.Kind, p.ID), FileLine(source.Position{File: p.File, Line: p.Line}))
		for _, line := range lines {
			fmt.Fprintf(&b, "      %s\n", line)
		}
	}
	for _, entry := range RedundancyEntries(result) {
		write("REDUNDANT", entry.Place, entry.Lines...)
	}
	for _, u := range result.Unknown {
		write("?", RulePlace(u.Rule), "No answer: "+u.Reason.String()+".")
	}
	if b.Len() > 0 {
		b.WriteByte('\n')
	}
	_, err := io.WriteString(w, b.String()+RedundancySummary(result)+"\n")
	return err
}

// FixSummary says what is deleted, or with dryRun what would be, and what is left.
func FixSummary(fix *redundant.Fix, dryRun bool) string {
	if len(fix.Deleted) == 0 {
		return "No rule is deleted."
	}
	verb := "Deleted"
	if dryRun {
		verb = "The patch deletes"
	}
	lines := []string{fmt.Sprintf("%s %s from %s. It is proved that no decision, obligation or advice changes.",
		verb, Count(len(fix.Deleted), "rule", "rules"), Count(len(fix.Edits), "file", "files"))}
	listed := map[*xacml.Rule]bool{}
	for _, r := range fix.Before.Redundant {
		listed[r.Rule] = true
	}
	for _, step := range fix.Deleted {
		if !listed[step.Rule] {
			lines = append(lines, fmt.Sprintf("Among them is %s, which the other deletions make redundant.", StepPlace(step)))
		}
	}
	if len(fix.After.Redundant)+len(fix.After.Unknown) > 0 {
		lines = append(lines, fmt.Sprintf("After that, %s.", RedundancySummary(fix.After)))
	}
	return strings.Join(lines, "\n")
}
