package engine

// The same policies under two ontologies. Their concepts are in one store and are
// about a request's given values, so one question can speak of both.

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/minimal"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// Twins returns a world for each of two options, with its library.
func Twins(ctx context.Context, opts [2]Options, libraries [2]*dlang.Library, documents ...*xacml.Document) (worlds [2]*World, err error) {
	common := translated(opts[0], documents)
	for i := range worlds {
		w := *common
		w.Policies, w.warnings, w.everyClass = slices.Clone(w.Policies), slices.Clone(w.warnings), true
		if worlds[i], err = w.knowing(ctx, opts[i], libraries[i]); err != nil {
			return worlds, err
		}
	}
	return worlds, nil
}

// ImpliesAlike tells whether each value implies the same others as in a twin.
func (w *World) ImpliesAlike(twin *World) bool {
	for _, role := range slices.Concat(w.Link.Roles(), twin.Link.Roles()) {
		for _, name := range slices.Concat(w.Link.Names(role), twin.Link.Names(role)) {
			here, there := w.Link.Implied(role, name), twin.Link.Implied(role, name)
			if !slices.Equal(slices.Sorted(slices.Values(here)), slices.Sorted(slices.Values(there))) {
				return false
			}
		}
	}
	return true
}

// AttributeAxioms returns the axioms that bear on requests and mention an attribute.
func (w *World) AttributeAxioms() []dl.Axiom {
	return slices.DeleteFunc(minimal.Pick(w.Axioms(), w.Link.Module), func(a dl.Axiom) bool { return !w.Link.MentionsAttribute(a) })
}
