package htmlreport

// The findings, by kind, each with its regions, witnesses and traces.

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/regions"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/words"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// How many findings of a kind are unfolded, are in sight, and are on the page; and how many regions of each.
const (
	mostUnfolded, mostInSight, mostOfAKind = 3, 8, 5000
	mostRegions                            = 200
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
	s.put(`><summary><span class="badge §">§</span> §</summary>`, f.Level.String(), f.Level.String(), report.Heading(f.Finding))
	s.regions(f.Regions)
	for _, w := range f.Witnesses {
		s.witness(w)
	}
	s.details(f.Details)
	s.put(`<ul class="places">`)
	if f.Place.File != "" {
		s.place("At ", f.Place, "", len(f.Witnesses) == 0)
	}
	for _, r := range f.Related {
		s.place("", r.Place, r.Role, len(f.Witnesses) == 0)
	}
	s.put("</ul></details>\n")
}

func (s *section) place(before string, p finding.Place, role string, inWords bool) {
	s.put("<li>§", before)
	if p.Step.Rule == nil && p.Step.Policy == nil {
		s.put("§ §</li>", report.FindingPlace(p), role)
		return
	}
	s.link(p.Step)
	if s.put(` <span class="at">§</span> §`, report.FileLine(p.Position), role); inWords {
		s.quote(p.Step)
	}
	s.put("</li>")
}

// link names a rule or a policy, as a link if it is in the tree.
func (s *section) link(step xacml.Step) {
	p := report.StepPlace(step)
	if id := s.tree.idOf(step); id != "" {
		s.put(`§ <a href="#§">§</a>`, p.Kind, id, cmp.Or(p.ID, `""`))
	} else {
		s.put("§ <b>§</b>", p.Kind, p.ID)
	}
}

func (s *section) quote(step xacml.Step) {
	if step.Rule != nil {
		s.put(`<div class="words">`)
		s.phrase(s.Rule(step.Rule))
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

func (s *section) regions(set *regions.Set) {
	g := report.GridOf(set, mostRegions, true)
	if g.Heading != "" {
		s.put("<p>§</p>", g.Heading)
	}
	if len(g.Shared) > 0 {
		s.put("<p>In every row, §.</p>", regions.Region{Conditions: g.Shared}.String())
	}
	if len(g.Rows) == 0 {
		return
	}
	s.put(`<div class="scroll"><table class="regions"><thead><tr>`)
	for _, name := range g.Columns {
		s.put(`<th scope="col">§</th>`, name)
	}
	s.put("</tr></thead><tbody>")
	for _, row := range g.Rows {
		s.put("<tr>")
		for _, cell := range row {
			if cell == "" {
				s.put(`<td class="muted">any</td>`)
			} else {
				s.put("<td>§</td>", cell)
			}
		}
		s.put("</tr>\n")
	}
	s.put("</tbody></table></div>")
	s.details(g.Notes)
}

func (s *section) witness(w finding.Witness) {
	if w.Old == nil {
		s.put("<p>§ §:</p>", w.Opening, report.Outcome(w.Result.Decision))
	} else {
		s.put("<p>§:</p>", w.Opening)
	}
	s.put(`<div class="witness"><div><h5>Request</h5>`)
	s.request(w.Example)
	s.put("</div>")
	if w.Old == nil {
		s.trace("Decision", w.Result)
	} else {
		s.trace("Before", w.Old.Result)
		s.trace("After", w.Result)
	}
	s.put("</div>")
}

func (s *section) request(e *engine.Example) {
	if len(e.Attributes) == 0 {
		s.put("No attributes at all.")
	}
	s.put("<dl>")
	for _, a := range e.Attributes {
		s.put(`<dt title="§">§</dt><dd>`, a.ID, a.Name)
		for _, v := range a.Values {
			if s.put("<code>§</code> ", words.Quote(v)); slices.Contains(a.Implied, v) {
				s.put(`<span class="muted">(implied)</span> `)
			}
		}
		s.put("</dd>")
	}
	s.put("</dl>")
}

// trace writes the way from the root to what decided.
func (s *section) trace(title string, r xacml.Result) {
	s.put(`<div><h5>§ <span class="badge §">§</span></h5>`, title, r.Decision.String(), r.Decision.String())
	if len(r.Trace) == 0 {
		s.put("No rule applies.")
	}
	s.put(`<ol class="trace">`)
	for _, step := range r.Trace {
		s.put("<li>")
		s.link(step)
		if s.put(` <span class="at">§</span>`, report.FileLine(step.Element().Position)); step.Rule == nil {
			s.put(` <span class="muted">§</span>`, words.Algorithm(step.Policy))
		}
		s.quote(step)
		s.put("</li>")
	}
	if s.put("</ol>"); r.Cause != nil {
		s.put("<p>The error: §</p>", r.Cause.String())
	}
	s.put("</div>")
}
