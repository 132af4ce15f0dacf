package ci

// A comment for a pull request. It stands alone, since a reviewer may see nothing
// else. Where not all fits, the most urgent findings keep their details, the next
// get one line each, and the rest are counted.

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// CommentLimit is the length that GitHub refuses in a comment. A comment has fewer bytes, and so fewer characters.
const CommentLimit = 65536

// The shares of a comment, in bytes. What they leave is for its title and its last lines.
const (
	detailRoom  = 44000 // the findings in full
	findingRoom = 56000 // those, and the ones in one line
	contentRoom = 63000 // those, the summaries, and the policies with no finding
	// mostInFull is how many ordinary findings of one kind in one policy get their details.
	mostInFull = 25
)

type comment struct {
	used     int
	headings map[*finding.Section]string
	texts    map[*finding.Finding]string
}

// WriteMarkdown writes a comment. Its first line is a marker by which a CI job can find its earlier one.
func WriteMarkdown(ctx context.Context, w io.Writer, r *finding.Report) error {
	c, entries := comment{headings: map[*finding.Section]string{}, texts: map[*finding.Finding]string{}}, r.Entries()
	brief, dropped := c.choose(ctx, entries)
	var b strings.Builder
	fmt.Fprintf(&b, "<!-- reasoner %s -->\n## reasoner %[1]s: %s\n", r.Command, report.Headline(entries))
	unsaid := 0
	add := func(text string) {
		if c.fits(text, contentRoom) {
			b.WriteString(text)
		} else {
			unsaid++
		}
	}
	for _, sentence := range r.Summary {
		add("\n" + prose(sentence) + "\n")
	}
	for _, s := range r.Ordered() {
		own := s.Entries()
		heading, shown := c.headings[s]
		switch {
		case shown:
			b.WriteString(heading)
			for _, e := range own {
				b.WriteString(c.texts[e.Finding])
			}
			add(sectionEnd(s))
		case len(own) == 0:
			add(sectionHeading(s) + sectionEnd(s))
		}
	}
	b.WriteString(cutNote(brief, dropped, unsaid))
	_, err := io.WriteString(w, b.String())
	return err
}

// fits takes room for a text, if there is enough.
func (c *comment) fits(text string, room int) bool {
	if c.used+len(text) > room {
		return false
	}
	c.used += len(text)
	return true
}

// choose sets the text of each finding that fits.
func (c *comment) choose(ctx context.Context, entries []finding.Entry) (brief int, dropped []finding.Entry) {
	type group struct {
		*finding.Section
		*finding.Kind
	}
	inFull, glances := map[group]int{}, map[*finding.Section]string{}
	take := func(e finding.Entry, text string, room int) bool {
		heading, counted := c.headings[e.Section], true
		if heading == "" {
			heading, counted = sectionHeading(e.Section)+glances[e.Section], false
		}
		if counted && !c.fits(text, room) || !counted && !c.fits(heading+text, room) {
			return false
		}
		c.headings[e.Section], c.texts[e.Finding] = heading, text
		return true
	}
	told := map[*xacml.Element]bool{}
	takeInFull := func(e finding.Entry) bool {
		after := maps.Clone(told)
		if !take(e, findingInFull(e, after, glances[e.Section] != ""), detailRoom) {
			return false
		}
		told = after
		return true
	}
	for _, e := range entries {
		g := group{e.Section, e.Kind}
		inFull[g]++
		if _, tried := glances[e.Section]; !tried && c.used < detailRoom/2 {
			glances[e.Section] = glance(ctx, e.Section)
		}
		switch wanted := e.Kind.Rank > finding.Ordinary || inFull[g] <= mostInFull; {
		case len(dropped) > 0:
			dropped = append(dropped, e)
		case wanted && c.used < detailRoom && takeInFull(e):
		case take(e, findingInBrief(e), findingRoom):
			brief++
		default:
			dropped = append(dropped, e)
		}
	}
	return brief, dropped
}

func sectionHeading(s *finding.Section) string {
	heading := "\n### " + code(s.Name) + "\n"
	for _, sentence := range s.Summary {
		heading += "\n" + prose(sentence) + "\n"
	}
	return heading
}

// sectionEnd lists the properties that hold and the warnings about the inputs.
func sectionEnd(s *finding.Section) string {
	var passed, warnings []string
	for _, f := range s.Passed {
		passed = append(passed, code(f.Place.ID))
	}
	for _, d := range s.Warnings {
		warnings = append(warnings, prose(d.String()))
	}
	return folded(report.Count(len(passed), "property holds", "properties hold"), passed, 100) +
		folded(report.Count(len(warnings), "warning", "warnings")+" about the input", warnings, 10)
}

func folded(summary string, items []string, most int) string {
	if len(items) == 0 {
		return ""
	}
	if len(items) > most {
		items = append(items[:most], fmt.Sprintf("and %d more", len(items)-most))
	}
	return "\n<details><summary>" + summary + "</summary>\n\n- " + strings.Join(items, "\n- ") + "\n\n</details>\n"
}

func cutNote(brief int, dropped []finding.Entry, unsaid int) string {
	var parts []string
	if brief > 0 {
		parts = append(parts, "the details of "+report.Count(brief, "finding", "findings"))
	}
	if len(dropped) > 0 {
		parts = append(parts, fmt.Sprintf("%s (%s)", report.Count(len(dropped), "whole finding", "whole findings"), kindCounts(dropped)))
	}
	if unsaid > 0 {
		parts = append(parts, report.Count(unsaid, "summary", "summaries")+" of what passed")
	}
	if parts == nil {
		return ""
	}
	return "\n---\n\n**Left out to fit in a comment:** " + strings.Join(parts, "; ") + ". The formats `html` and `json` have room for more.\n"
}

func kindCounts(entries []finding.Entry) string {
	counts, codes := map[string]int{}, []string{}
	for _, e := range entries {
		if counts[e.Kind.Code]++; !slices.Contains(codes, e.Kind.Code) {
			codes = append(codes, e.Kind.Code)
		}
	}
	for i, c := range codes {
		codes[i] = fmt.Sprintf("%d %s", counts[c], code(c))
	}
	return strings.Join(codes, ", ")
}
