package htmlreport

// Who can do what, as a table. No meaning rests on colour alone.

import (
	"context"
	"strconv"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/matrix"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/words"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// longestHead is how many characters of a value head a row or a column.
const longestHead = 60

func (s *section) matrix(ctx context.Context) {
	var examples []*xacml.Request
	for _, e := range s.entries {
		for _, w := range e.Witnesses {
			examples = append(examples, w.Request)
		}
	}
	if s.World.Timeout > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, s.World.Timeout)
		defer cancel()
	}
	s.put("\n"+`<h3 id="§-matrix">Who can do what</h3>`, s.id)
	m := matrix.Of(ctx, s.World, s.Policy, s.Old, examples)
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
	for i, h := range rows.Heads {
		s.put(`<tr><th scope="row">`)
		s.head(rows, h)
		s.put("</th>")
		for group := range groups.Heads {
			for action := range m.Actions.Heads {
				s.cell(at(i, action, group), action == 0)
			}
		}
		s.put("</tr>\n")
	}
	s.put("</tbody></table></div>")
}

func (s *section) names(axis matrix.Axis) string {
	names := make([]string, len(axis.Attributes))
	for i, a := range axis.Attributes {
		names[i] = s.Attribute(a)
	}
	return strings.Join(names, " / ")
}

func (s *section) meaning(m *matrix.Matrix) {
	var fixed, omitted []string
	for _, axis := range []matrix.Axis{m.Subjects, m.Actions, m.Resources} {
		if len(axis.Attributes) > 0 {
			fixed = append(fixed, s.names(axis))
		}
		if axis.Omitted > 0 {
			omitted = append(omitted, report.Count(axis.Omitted, "value", "values")+" of "+s.names(axis))
		}
	}
	s.put("<p>A cell is all the requests with just the values shown for §", strings.Join(fixed, ", "))
	for _, h := range m.Given {
		s.put(", with <var>§</var> <code>§</code>", s.Attribute(h.Attribute), words.Quote(h.Value.String()))
	}
	s.put(", and with any other attributes that the assumptions allow. Requests with several of these values, or with others, are in no cell.")
	if len(omitted) > 0 {
		s.put(" <b>Left out for room: §.</b> <code>reasoner query</code> answers for those.", strings.Join(omitted, ", "))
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
		s.put(`<tr><th class="axis" scope="row">§ →</th>`, s.names(groups))
		for _, h := range groups.Heads {
			s.put(`<th scope="colgroup" class="first" colspan="§">`, strconv.Itoa(len(actions.Heads)))
			s.head(groups, h)
			s.put("</th>")
		}
		s.put("</tr>")
	}
	s.put(`<tr><th class="axis" scope="col">`)
	if len(rows.Attributes) > 0 {
		s.put("§ ↓", s.names(rows))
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
	text := []rune(v.String())
	if len(text) > longestHead {
		return "…" + string(text[len(text)-longestHead:])
	}
	return words.Quote(v.String())
}

type look struct{ class, sign, words string }

func lookOf(a matrix.Access) look {
	return [...]look{
		matrix.Always:     {"always", "●", "always permitted"},
		matrix.Sometimes:  {"sometimes", "◐", "sometimes permitted"},
		matrix.Never:      {"never", "·", "never permitted"},
		matrix.Impossible: {"impossible", "∅", "no such request"},
		matrix.Unknown:    {"unknown", "?", "no answer"},
	}[a]
}

func (s *section) cell(c matrix.Cell, first bool) {
	l := lookOf(c.Access)
	permitted := c.Access == matrix.Always || c.Access == matrix.Sometimes
	if permitted {
		l.words += ", as by " + report.StepPlace(c.By).String()
	}
	var change look
	switch gains, loses := c.Gains == tableau.Yes, c.Loses == tableau.Yes; {
	case gains && loses:
		change = look{" both", "±", "new and lost access"}
	case gains:
		change = look{" gains", "+", "new access"}
	case loses:
		change = look{" loses", "−", "lost access"}
	}
	if c.Gains == tableau.Unknown || c.Loses == tableau.Unknown {
		change.sign, change.words = change.sign+"?", strings.TrimPrefix(change.words+", perhaps a change with no answer", ", ")
	}
	if change.words != "" {
		l.words = change.words + "; before: " + lookOf(c.Before).words + "; now: " + l.words
	}
	s.put(`<td class="§" title="§">`, l.class+change.class+firstClass(first), l.words)
	if permitted && s.tree.idOf(c.By) != "" {
		s.put(`<a href="#§" aria-label="§">§</a></td>`, s.tree.idOf(c.By), l.words, change.sign+l.sign)
	} else {
		s.put("§</td>", change.sign+l.sign)
	}
}
