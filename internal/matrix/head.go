package matrix

// The requests of a row or a column, as a concept about the values that they give.

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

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
