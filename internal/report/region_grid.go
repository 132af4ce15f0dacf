package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/regions"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A RegionGrid is regions as a table, for Markdown and HTML. Its text is not escaped.
type RegionGrid struct {
	// Shared are the conditions that every row has besides.
	Shared []regions.Condition
	// Columns are attributes. A cell is "" where its region does not ask for anything.
	Columns []string
	Rows    [][]string
	// Heading goes above the table, and Notes below.
	Heading string
	Notes   []string
}

// mostColumns is the widest table. The conditions on any more attributes share the last column.
const mostColumns = 6

// GridOf returns at most so many regions of s, with long lists of values whole or cut short.
func GridOf(s *regions.Set, most int, whole bool) RegionGrid {
	lines := RegionLines(s, false)
	if len(lines) == 0 {
		return RegionGrid{}
	}
	g, shown := RegionGrid{Heading: lines[0]}, s.Regions[:min(most, len(s.Regions))]
	if g.Columns = columnsOf(shown, nil); len(g.Columns) > mostColumns {
		g.Shared = sharedConditions(s.Regions)
		g.Columns = columnsOf(shown, g.Shared)
	}
	const other = "other conditions"
	if len(g.Columns) > mostColumns || len(g.Columns) == 0 || slices.Contains(g.Columns, "") {
		g.Columns = slices.DeleteFunc(g.Columns, func(name string) bool { return name == "" })
		g.Columns = append(g.Columns[:min(len(g.Columns), mostColumns-1)], other)
	}
	for _, r := range shown {
		g.Rows = append(g.Rows, g.row(r, whole))
	}
	if more := len(s.Regions) - len(shown); more > 0 {
		g.Notes = append(g.Notes, fmt.Sprintf("And %s, which --format json lists.", Count(more, "more row", "more rows")))
	}
	if slices.ContainsFunc(shown, func(r regions.Region) bool { return r.Uninterpreted }) {
		g.Notes = append(g.Notes, "A row marked ? rests on a function that is not reasoned about, and may be empty.")
	}
	return g
}

// columnsOf returns the names in some regions: who, the action, the resource and
// the rest, or if not all fit the most used first.
func columnsOf(shown []regions.Region, shared []regions.Condition) (names []string) {
	uses, order := map[string]int{}, map[string]int{}
	for _, r := range shown {
		for _, c := range r.Conditions {
			if !hasCondition(shared, c) {
				if uses[c.Name]++; uses[c.Name] == 1 {
					names = append(names, c.Name)
					order[c.Name] = slices.Index([]string{xacml.CategoryResource, xacml.CategoryAction, xacml.CategorySubject}, c.Attribute.Category)
				}
			}
		}
	}
	if len(names) > mostColumns {
		clear(order)
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Or(cmp.Compare(order[b], order[a]), cmp.Compare(uses[b], uses[a])) })
	return names
}

func (g *RegionGrid) row(r regions.Region, whole bool) []string {
	row := make([]string, len(g.Columns))
	for _, c := range r.Conditions {
		if hasCondition(g.Shared, c) {
			continue
		}
		if !whole {
			c.Text = c.Brief
		}
		i, text := slices.Index(g.Columns, c.Name), c.Text
		if i < 0 {
			i, text = len(row)-1, c.String()
		}
		if row[i] != "" {
			row[i] += "; "
		}
		row[i] += text
	}
	if r.Uninterpreted {
		row[0] = "? " + cmp.Or(row[0], "any")
	}
	return row
}
