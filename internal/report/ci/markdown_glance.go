package ci

// Regions are exact, but many of them are hard to take in. The changed cells of
// the matrix then say first who gains and loses what.

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/matrix"
	"github.com/xacml-reasoner/reasoner/internal/words"
	"github.com/xacml-reasoner/reasoner/tableau"
)

const (
	// fewRegions is the most regions that are read at a glance.
	fewRegions = 3
	// glanceRoom is the most bytes in the rows of a glance.
	glanceRoom = 6000
)

// glance returns a table with a row for each subject and resource whose access changes, or "".
func glance(ctx context.Context, s *finding.Section) string {
	if s.Old == nil || !slices.ContainsFunc(s.Entries(), func(e finding.Entry) bool {
		return (e.Kind.Rank == finding.NewAccess || e.Kind.Rank == finding.LostAccess) && e.Regions != nil && len(e.Regions.Regions) > fewRegions
	}) {
		return ""
	}
	m, w := matrix.Of(ctx, s), findingWriter{Wording: words.In(s.World)}
	if m == nil {
		return ""
	}
	var gaining, losing [][]string
	for i, subject := range m.Subjects.Heads {
		for j, resource := range m.Resources.Heads {
			gains, loses := w.changes(m, i, j)
			row := []string{w.head(m.Subjects, subject, true), w.head(m.Resources, resource, true), gains, loses}
			if gains != "" {
				gaining = append(gaining, row)
			} else if loses != "" {
				losing = append(losing, row)
			}
		}
	}
	if len(gaining)+len(losing) > 0 {
		w.glance(m, append(gaining, losing...))
	}
	return w.String()
}

func (w *findingWriter) glance(m *matrix.Matrix, rows [][]string) {
	table, size := [][]string{{"Who", "On", "Gains", "Loses"}}, 0
	for _, row := range rows[:min(len(rows), mostRows)] {
		if size += len(strings.Join(row, "")); size <= glanceRoom {
			table = append(table, row)
		}
	}
	if len(m.Resources.Attributes) == 0 {
		for i, row := range table {
			table[i] = slices.Delete(row, 1, 2)
		}
	}
	w.table(table[0], table[1:])
	note := "An entry is about " + phrase(m.Meaning(w.Wording)) + ". It may hold for only some of them."
	if more := len(rows) - len(table[1:]); more > 0 {
		note += fmt.Sprintf(" The table has %d of %d rows.", len(rows)-more, len(rows))
	}
	if omitted := m.Omitted(w.Wording); omitted != "" {
		note += " It leaves out " + prose(omitted) + "."
	}
	w.block(note + " The findings below cover all other requests too.")
}

// changes lists the actions that a subject gains on a resource, and those that it loses.
func (w *findingWriter) changes(m *matrix.Matrix, subject, resource int) (gains, loses string) {
	var lists [2][]string
	for i, action := range m.Actions.Heads {
		cell := m.At(subject, i, resource)
		for side, answer := range [...]tableau.Answer{cell.Gains, cell.Loses} {
			if name := w.head(m.Actions, action, false); answer == tableau.Yes {
				lists[side] = append(lists[side], name)
			} else if answer == tableau.Unknown {
				lists[side] = append(lists[side], name+" (unknown)")
			}
		}
	}
	return strings.Join(lists[0], ", "), strings.Join(lists[1], ", ")
}

func (w *findingWriter) head(axis matrix.Axis, h matrix.Head, named bool) (text string) {
	switch {
	case len(axis.Attributes) == 0:
		return "*any*"
	case h.Absent:
		return "no " + prose(axis.Name(w.Wording))
	case named:
		text = cmp.Or(prose(w.Attribute(h.Attribute)), "an attribute") + " "
	}
	text += code(words.Show(h.Value))
	for _, other := range h.With {
		text += " with " + code(words.Show(other.Value))
	}
	return text
}
