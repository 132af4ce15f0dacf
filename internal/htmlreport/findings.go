package htmlreport

// The findings, by kind, each with its regions, witnesses and traces.

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// How many findings of a kind are unfolded, are in sight, and are on the page; and how many regions and related places of each.
const (
	mostUnfolded, mostInSight, mostOfAKind = 3, 8, 5000
	mostRegions, mostRelated               = 200, 20
)

func (s *section) findingID(i int) string { return s.id + "-f" + strconv.Itoa(i+1) }

func (s *section) findings() {
	s.put("\n"+`<h3 id="§-findings">Findings</h3>`, s.id)
	if len(s.entries) == 0 {
		s.put("<p>None.</p>")
	}
	var kinds []*finding.Kind
	byKind := map[*finding.Kind][]int{}
	for i, e := range s.entries {
		if byKind[e.Kind] = append(byKind[e.Kind], i); len(byKind[e.Kind]) == 1 {
			kinds = append(kinds, e.Kind)
		}
	}
	for _, kind := range kinds {
		s.kind(kind, byKind[kind])
	}
	if len(s.Passed) > 0 {
		s.put(`<details class="finding passed"><summary>§</summary><ul>`, report.Count(len(s.Passed), "property holds", "properties hold"))
		for _, f := range s.Passed {
			s.put(`<li><b>§</b> <span class="at">§</span>`, f.Place.ID, report.FileLine(f.Place.Position))
			s.details(f.Details)
			s.put("</li>")
		}
		s.put("</ul></details>\n")
	}
	if len(s.Warnings) > 0 {
		s.put(`<details class="finding note"><summary>§ about the input</summary><ul>`, report.Count(len(s.Warnings), "warning", "warnings"))
		for _, d := range s.Warnings {
			s.put("<li>§</li>", d.String())
		}
		s.put("</ul></details>\n")
	}
}

func (s *section) kind(kind *finding.Kind, indexes []int) {
	s.put(`<h4>§ <span class="count">§</span></h4><p class="muted">`, kind.Code, strconv.Itoa(len(indexes)))
	s.ticked(kind.Short + " " + kind.Help)
	s.put("</p>\n")
	for n, i := range indexes[:min(len(indexes), mostOfAKind)] {
		if n == mostInSight {
			s.put(`<details class="more"><summary>§ more</summary>`, strconv.Itoa(len(indexes)-n))
		}
		s.finding(i, len(indexes) <= mostUnfolded)
	}
	if len(indexes) > mostOfAKind {
		s.put("<p>And § more, which <code>--format json</code> lists.</p>", strconv.Itoa(len(indexes)-mostOfAKind))
	}
	if len(indexes) > mostInSight {
		s.put("</details>\n")
	}
}

func (s *section) finding(i int, unfolded bool) {
	f := s.entries[i]
	s.put(`<details class="finding §" id="§"`, f.Level.String(), s.findingID(i))
	if unfolded {
		s.put(" open")
	}
	s.put(`><summary><span class="badge §">§</span> <span class="at">§</span> §</summary>`, f.Level.String(), f.Level.String(), report.FileLine(f.Place.Position), report.Heading(f.Finding))
	s.regions(f.Regions)
	for _, w := range f.Witnesses {
		s.witness(w)
	}
	s.details(f.Details)
	s.put(`<ul class="places">`)
	traced := func(p finding.Place) bool {
		return slices.ContainsFunc(f.Witnesses, func(w finding.Witness) bool {
			step, ok := report.Decider(w.Result)
			return ok && step.Rule == p.Step.Rule && step.Policy == p.Step.Policy
		})
	}
	for _, r := range append([]finding.Related{{Place: f.Place}}, f.Related[:min(len(f.Related), mostRelated)]...) {
		if !traced(r.Place) {
			s.place(r.Place, r.Role)
		}
	}
	if more := len(f.Related) - mostRelated; more > 0 {
		s.put("<li>and § more</li>", strconv.Itoa(more))
	}
	s.put("</ul></details>\n")
}

func (s *section) place(p finding.Place, role string) {
	switch {
	case p.Step.Rule != nil || p.Step.Policy != nil:
		s.put("<li>")
		s.link(p.Step)
		s.put(" §", role)
		s.quote(p.Step)
		s.put("</li>")
	case role != "":
		s.put("<li>§ §</li>", report.FindingPlace(p), role)
	}
}

// link names a rule or a policy and its line, as a link if it is in the tree.
func (s *section) link(step xacml.Step) {
	p := report.StepPlace(step)
	if id := s.tree.idOf(step); id != "" {
		s.put(`§ <a href="#§">§</a>`, p.Kind, id, cmp.Or(p.ID, `""`))
	} else {
		s.put("§ <b>§</b>", p.Kind, p.ID)
	}
	s.put(` <span class="at">§</span>`, report.FileLine(step.Element().Position))
}

func (s *section) quote(step xacml.Step) {
	if step.Rule != nil {
		s.put(`<div class="words">`)
		s.phrase(s.Step(step))
		s.put("</div>")
	}
}

func (s *section) details(lines []string) {
	for _, line := range lines {
		if strings.HasPrefix(line, " ") {
			s.put(`<p class="item">`)
		} else {
			s.put("<p>")
		}
		s.line(strings.TrimLeft(line, " "))
		s.put("</p>")
	}
}
