package matrix

// The choice of rows and columns: in each category, the attribute that is tested
// most. Subjects also get those that are alternatives to it, as a group is to a role.

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// The size of a matrix. A question costs about one pass over the rules, so a
// large policy gets fewer cells.
const (
	mostRows, mostColumns, mostActions = 60, 32, 8
	mostSubjectAttributes, mostGiven   = 4, 8
	cellsTimesRules, fewestCells       = 2_000_000, 24
)

type valueKey struct {
	attribute xacml.Attribute
	value     string
}

func valuesIn(requests []*xacml.Request) map[valueKey]bool {
	values := map[valueKey]bool{}
	for _, r := range requests {
		for _, bag := range r.Bags {
			bag.Attribute.Issuer = ""
			for _, v := range bag.Values {
				values[valueKey{bag.Attribute, v.Key()}] = true
			}
		}
	}
	return values
}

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

// keep cuts an axis short, and leaves the rest in their order.
func (b *builder) keep(axis *Axis, most int) {
	axis.Omitted = max(0, len(axis.Heads)-max(most, 1))
	excess := axis.Omitted
	slices.Reverse(axis.Heads)
	for _, evenEarly := range []bool{false, true} {
		axis.Heads = slices.DeleteFunc(axis.Heads, func(h Head) bool {
			if excess == 0 || !evenEarly && (h.Absent || b.early[valueKey{h.Attribute, h.Value.Key()}]) {
				return false
			}
			excess--
			return true
		})
	}
	slices.Reverse(axis.Heads)
}

// filler returns Bottom for a value that no request can have.
func (b *builder) filler(v xacml.Value) dl.Concept {
	filler, err := b.Vocabulary.Filler(dl.OpEqual, v)
	if err != nil {
		return dl.Bottom
	}
	return filler
}

func (b *builder) has(h Head) dl.Concept {
	selection := b.Vocabulary.Select(h.Attribute)
	return b.Store.Some(selection.Role, b.Store.And(selection.Filler, b.filler(h.Value)))
}

// exactly returns the requests that have each of some values once, and no other of some attributes.
func (b *builder) exactly(attributes []xacml.Attribute, heads ...Head) dl.Concept {
	var parts []dl.Concept
	for _, a := range attributes {
		selection, n := b.Vocabulary.Select(a), 0
		for _, h := range heads {
			if h.Attribute == a {
				parts, n = append(parts, b.has(h)), n+1
			}
		}
		parts = append(parts, b.Store.AtMost(n, selection.Role, selection.Filler))
	}
	return b.Store.And(parts...)
}

// define sets the concept of a head, with the values that cannot be left out beside its own.
func (b *builder) define(ctx context.Context, axis *Axis, h *Head) {
	h.concept = b.exactly(axis.Attributes, *h)
	if h.Absent || b.Possible(ctx, h.concept).Answer != tableau.No || b.Possible(ctx, b.has(*h)).Answer == tableau.No {
		return
	}
	for _, other := range axis.Heads {
		if !other.Absent && b.has(other) != b.has(*h) && b.Possible(ctx, b.has(*h), b.has(other).Not()).Answer == tableau.No {
			h.With = append(h.With, Head{Attribute: other.Attribute, Value: other.Value})
		}
	}
	h.concept = b.exactly(axis.Attributes, append(slices.Clip(h.With), *h)...)
}

// given returns the values that every permitted request has, such as the name of
// an application. Were they left free, no cell could be "always".
func (b *builder) given(ctx context.Context, used []xacml.Attribute) (given []Head) {
	permitted := dl.Bottom
	for _, s := range b.sides {
		permitted = b.Store.Or(permitted, s.permits)
	}
	if b.Possible(ctx, permitted).Answer == tableau.No {
		return nil
	}
	for _, a := range b.usage.order {
		if values := b.names(a); len(values) == 1 && len(given) < mostGiven && !slices.Contains(used, a) {
			h := Head{Attribute: a, Value: values[0]}
			if h.concept = b.has(h); b.Possible(ctx, permitted, b.Link.Own(h.concept).Not()).Answer == tableau.No {
				h.concept = b.Link.Own(h.concept)
				given = append(given, h)
			}
		}
	}
	return given
}
