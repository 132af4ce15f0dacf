package matrix

// The choice of rows and columns: in each category, the attribute that is tested
// most. Subjects also get those that are alternatives to it, as a group is to a role.

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// The size of a matrix. A question costs about one pass over the rules, so a
// large policy gets fewer cells.
const (
	mostRows, mostColumns, mostActions = 60, 32, 8
	mostSubjectAttributes, mostGiven   = 4, 8
	cellsTimesRules, fewestCells       = 5_000_000, 24
)

func (b *builder) layout(ctx context.Context) *Matrix {
	m := &Matrix{Subjects: b.axis(xacml.CategorySubject, 1), Actions: b.axis(xacml.CategoryAction, 1), Resources: b.axis(xacml.CategoryResource, 2)}
	used := slices.Concat(m.Subjects.Attributes, m.Actions.Attributes, m.Resources.Attributes)
	if len(used) == 0 {
		return nil
	}
	long, short := &m.Subjects, &m.Resources
	if m.ByResource() {
		long, short = short, long
	}
	cells := max(fewestCells, cellsTimesRules/max(b.usage.rules, 1))
	b.keep(&m.Actions, mostActions)
	b.keep(short, max(1, min(mostColumns, cells/(mostRows/6))/len(m.Actions.Heads)))
	b.keep(long, min(mostRows, cells/len(m.Actions.Heads)/len(short.Heads)))
	for _, axis := range []*Axis{&m.Subjects, &m.Actions, &m.Resources} {
		for i := range axis.Heads {
			b.define(ctx, axis, &axis.Heads[i])
		}
	}
	m.Given = b.given(ctx, used)
	return m
}

// ByResource tells whether the resources are best shown as rows, and the subjects as columns.
func (m *Matrix) ByResource() bool {
	return len(m.Resources.Heads)+m.Resources.Omitted > len(m.Subjects.Heads)+m.Subjects.Omitted
}

// names returns the values that tell things apart, which flags, numbers and times do not.
func (b *builder) names(a xacml.Attribute) []xacml.Value {
	values := b.Vocabulary.Values(a)
	k := datum.KindOf(a.DataType)
	if k >= datum.Boolean && k <= datum.YearMonthDuration || !slices.ContainsFunc(values, func(v xacml.Value) bool {
		return !strings.EqualFold(v.String(), "true") && !strings.EqualFold(v.String(), "false")
	}) {
		return nil
	}
	return values
}

// axis takes only an attribute with so many values.
func (b *builder) axis(category string, fewest int) (axis Axis) {
	candidates := slices.DeleteFunc(slices.Clone(b.usage.order), func(a xacml.Attribute) bool {
		return a.Category != category || len(b.names(a)) < fewest
	})
	slices.SortStableFunc(candidates, func(x, y xacml.Attribute) int { return cmp.Compare(b.usage.tests[y], b.usage.tests[x]) })
	for i, a := range candidates {
		isAlternative := category == xacml.CategorySubject && len(axis.Attributes) < mostSubjectAttributes &&
			!slices.ContainsFunc(axis.Attributes, func(other xacml.Attribute) bool { return b.usage.joined[[2]xacml.Attribute{a, other}] })
		if i == 0 || isAlternative {
			axis.Attributes = append(axis.Attributes, a)
			for _, v := range b.names(a) {
				axis.Heads = append(axis.Heads, Head{Attribute: a, Value: v})
			}
		}
	}
	if len(candidates) == 0 || category == xacml.CategorySubject {
		axis.Heads = append(axis.Heads, Head{Absent: true})
	}
	return axis
}

// mostUnsorted is the longest axis that is left in the policy's own order.
const mostUnsorted = 8

// keep cuts an axis short, and sorts it if it was long.
func (b *builder) keep(axis *Axis, most int) {
	if len(axis.Heads) <= min(most, mostUnsorted) {
		return
	}
	urgency := func(h Head) int {
		if h.Absent {
			return 0
		}
		return b.urgency[mention{h.Attribute, h.Value.String()}]
	}
	slices.SortStableFunc(axis.Heads, func(x, y Head) int { return cmp.Compare(urgency(y), urgency(x)) })
	axis.Omitted = max(0, len(axis.Heads)-max(most, 1))
	axis.Heads = axis.Heads[:len(axis.Heads)-axis.Omitted]
	slices.SortStableFunc(axis.Heads, func(x, y Head) int {
		return cmp.Or(
			cmp.Compare(uint(slices.Index(axis.Attributes, x.Attribute)), uint(slices.Index(axis.Attributes, y.Attribute))), // Absent is last
			compareNames(x.Value.String(), y.Value.String()))
	})
}

// compareNames puts role9 before role10.
func compareNames(x, y string) int {
	const digits = "0123456789"
	return cmp.Or(strings.Compare(strings.TrimRight(x, digits), strings.TrimRight(y, digits)), cmp.Compare(len(x), len(y)), strings.Compare(x, y))
}
