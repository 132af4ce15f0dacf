package htmlreport

// The requests of a finding: all of them as regions, and one with its trace.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/regions"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/words"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// shortCell is the longest text that is kept on one line.
const shortCell = 16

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
			switch {
			case cell == "":
				s.put(`<td class="muted">any</td>`)
			case len(cell) <= shortCell:
				s.put(`<td class="short">§</td>`, cell)
			default:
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
	rows := report.Rows(e)
	if len(rows) == 0 {
		s.put("No attributes at all.")
	}
	s.put("<dl>")
	for _, a := range rows {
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
		if step.Rule == nil && chooses(step.Policy) {
			s.put(` <span class="algorithm">§</span>`, words.Algorithm(step.Policy))
		}
		s.quote(step)
		s.put("</li>")
	}
	if s.put("</ol>"); r.Cause != nil {
		s.put("<p>The error: §</p>", r.Cause.String())
	}
	s.put("</div>")
}
