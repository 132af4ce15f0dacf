package htmlreport

// Who can do what, as a table.

import (
	"context"
	"slices"
	"strconv"

	"github.com/xacml-reasoner/reasoner/internal/matrix"
	"github.com/xacml-reasoner/reasoner/internal/words"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const (
	// longestHead is how many characters of a value head a row or a column.
	longestHead = 60
	// mostWithEmptyRows is the most rows among which those that say only "never" are drawn.
	mostWithEmptyRows = 12
)

func (s *section) matrix(ctx context.Context) {
	s.put("\n"+`<h3 id="§-matrix">Who can do what</h3>`, s.id)
	m := matrix.Of(ctx, s.Section)
	if m == nil {
		s.put("<p>There is no table: the policy names no subject, action or resource.</p>")
		return
	}
	s.meaning(m)
	rows, groups, at := m.Subjects, m.Resources, m.At
	if m.ByResource() {
		rows, groups, at = groups, rows, func(row, action, group int) matrix.Cell { return m.At(group, action, row) }
	}
	s.put(`<div class="scroll" tabindex="0" role="region" aria-label="Who can do what"><table class="matrix"><thead>`)
	s.columns(rows, groups, m.Actions)
	s.put("</thead><tbody>\n")
	var empty []matrix.Head
	for i, h := range rows.Heads {
		var cells []matrix.Cell
		for group := range groups.Heads {
			for action := range m.Actions.Heads {
				cells = append(cells, at(i, action, group))
			}
		}
		if len(rows.Heads) > mostWithEmptyRows && !slices.ContainsFunc(cells, isTelling) {
			empty = append(empty, h)
			continue
		}
		s.put(`<tr><th scope="row">`)
		s.head(rows, h)
		s.put("</th>")
		for column, c := range cells {
			s.cell(c, column%len(m.Actions.Heads) == 0)
		}
		s.put("</tr>\n")
	}
	s.put("</tbody></table></div>")
	for i, h := range empty {
		s.put([...]markup{"<p>Never permitted in any of these columns: ", ", "}[min(i, 1)])
		if s.head(rows, h); i == len(empty)-1 {
			s.put(".</p>")
		}
	}
}

func isTelling(c matrix.Cell) bool {
	return c.Access != matrix.Never || c.Gains != tableau.No || c.Loses != tableau.No
}

func (s *section) meaning(m *matrix.Matrix) {
	s.put("<p>A cell is ")
	s.phrase(m.Meaning(s.Wording))
	s.put(". A request with several of these values, or with others, is in no cell.")
	if omitted := m.Omitted(s.Wording); omitted != "" {
		s.put(" <b>Left out for room: §.</b> <code>reasoner query</code> answers for those.", omitted)
	}
	s.put(`</p><ul class="legend">`)
	for _, a := range []matrix.Access{matrix.Always, matrix.Sometimes, matrix.Never, matrix.Impossible, matrix.Unknown} {
		look := lookOf(a)
		s.put(`<li><span class="§">§</span> §</li>`, look.class, look.sign, look.words)
	}
	if s.Old != nil {
		s.put(`<li><span class="gains">+</span> new access</li><li><span class="loses">−</span> lost access</li><li><span class="both">±</span> both</li>`)
	}
	s.put("</ul>")
}

func (s *section) columns(rows, groups, actions matrix.Axis) {
	if len(groups.Attributes) > 0 {
		s.put(`<tr><th class="axis" scope="row">§ →</th>`, groups.Name(s.Wording))
		for _, h := range groups.Heads {
			s.put(`<th scope="colgroup" class="first" colspan="§">`, strconv.Itoa(len(actions.Heads)))
			s.head(groups, h)
			s.put("</th>")
		}
		s.put("</tr>")
	}
	s.put(`<tr><th class="axis" scope="col">`)
	if len(rows.Attributes) > 0 {
		s.put("§ ↓", rows.Name(s.Wording))
	}
	s.put("</th>")
	class := "action"
	if len(groups.Heads)*len(actions.Heads) > 12 {
		class = "action upright"
	}
	for range groups.Heads {
		for i, h := range actions.Heads {
			s.put(`<th scope="col" class="§"><span>`, class+firstClass(i == 0))
			s.head(actions, h)
			s.put("</span></th>")
		}
	}
	s.put("</tr>")
}

func firstClass(first bool) string {
	if first {
		return " first"
	}
	return ""
}

func (s *section) head(axis matrix.Axis, h matrix.Head) {
	switch {
	case len(axis.Attributes) == 0:
		s.put("<i>any</i>")
	case h.Absent:
		s.put("<i>none</i>")
	default:
		if len(axis.Attributes) > 1 {
			s.put(`<span class="muted">§</span> `, s.Attribute(h.Attribute))
		}
		s.put(`<span title="§">§</span>`, h.Value.String(), shortValue(h.Value))
	}
	for _, other := range h.With {
		s.put(` <span class="muted">+ §</span>`, shortValue(other.Value))
	}
}

// shortValue keeps the end of a long value, where URNs and paths differ.
func shortValue(v xacml.Value) string {
	switch text := []rune(words.Show(v)); {
	case len(text) <= longestHead || text[0] == '<':
		return words.Clip(string(text), longestHead)
	default:
		text = []rune(v.String())
		return "…" + string(text[max(0, len(text)-longestHead):])
	}
}
