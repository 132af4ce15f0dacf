package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/link"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// Warnings returns those of all the files, and one for each value or set of
// attributes that the ontology makes unsatisfiable.
func (w *World) Warnings() []source.Diagnostic {
	all := slices.Concat(w.warnings, w.Scope.Warnings)
	for _, v := range w.Link.Unsatisfiable {
		name, _ := w.Scope.Name(v.Attribute)
		all = append(all, source.Errorf(w.placeOf(v), "the ontology makes %q unsatisfiable, so no request has it as %s", v.Value, name))
	}
	for _, attributes := range w.Link.Exclusive {
		all = append(all, source.Errorf(w.Policies[0].Root.Position, "%s", w.exclusion(attributes)))
	}
	if values := w.Scope.Individuals(); len(values) > 0 {
		all = append(all, source.Errorf(w.Policies[0].Root.Position,
			"a value is linked to a class, but the ontology has %q only as an individual, so what it says of that is not used (%d such in all)",
			values[0], len(values)))
	}
	seen := map[source.Diagnostic]bool{}
	return slices.DeleteFunc(all, func(d source.Diagnostic) bool {
		repeated := seen[d]
		seen[d] = true
		return repeated
	})
}

func (w *World) exclusion(attributes []xacml.Attribute) string {
	names := make([]string, len(attributes))
	for i, a := range attributes {
		names[i], _ = w.Scope.Name(a)
	}
	if len(names) == 1 {
		return fmt.Sprintf("the ontology allows %s no value of type %s, so no verdict covers a request that has one; check the property's range",
			names[0], attributes[0].DataType.Name())
	}
	return fmt.Sprintf("the ontology allows no one thing to have %s, so no verdict covers a request that has them together; check the properties' domains",
		strings.Join(names, " and "))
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
