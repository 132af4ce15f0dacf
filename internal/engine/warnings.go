package engine

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/link"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// Warnings returns those of all the files, and one for each value that the
// ontology makes unsatisfiable.
func (w *World) Warnings() []source.Diagnostic {
	all := slices.Concat(w.warnings, w.Scope.Warnings)
	for _, v := range w.Link.Unsatisfiable {
		name, _ := w.Scope.Name(v.Attribute)
		all = append(all, source.Errorf(w.placeOf(v), "the ontology makes %q unsatisfiable, so no request has it as %s", v.Value, name))
	}
	seen := map[source.Diagnostic]bool{}
	return slices.DeleteFunc(all, func(d source.Diagnostic) bool {
		repeated := seen[d]
		seen[d] = true
		return repeated
	})
}

// placeOf returns the first Match on a value, or else the first policy.
func (w *World) placeOf(v link.Impossible) source.Position {
	var found []source.Position
	search := func(e *xacml.Element) {
		for _, anyOf := range e.Target {
			for _, m := range slices.Concat(anyOf...) {
				if m.Bag.Attribute.ID == v.Attribute.ID && m.Value.String() == v.Value {
					found = append(found, m.Position)
				}
			}
		}
	}
	for _, p := range w.Policies {
		p.Root.Walk(func(p *xacml.Policy) {
			search(&p.Element)
			for _, r := range p.Rules {
				search(&r.Element)
			}
		})
	}
	return append(found, w.Policies[0].Root.Position)[0]
}
