package owl

// OWL 2 DL counts only over simple properties: those with no transitive
// property or chain at or below them. Without that rule the logic is
// undecidable (Horrocks, Sattler and Tobies, "Practical Reasoning for
// Expressive Description Logics").

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// checkSimpleRoles warns of the first place that counts over each composite role.
func (t *translator) checkSimpleRoles() {
	composite := compositeRoles(t.Axioms)
	if len(composite) == 0 {
		return
	}
	seen := make([]bool, t.store.Len())
	for _, a := range t.Axioms {
		walk(t.store, a.Concepts, seen, func(c dl.Concept) {
			if t.store.Kind(c) != dl.KindAtLeast {
				return
			}
			if n, r, _ := t.store.Restriction(c); n > 1 && composite[r|1] {
				delete(composite, r|1)
				t.Warnings = append(t.Warnings, source.Errorf(a.Position,
					"not OWL 2 DL: this counts over <%s>, which is transitive or implied by a chain", t.store.RoleName(r)))
			}
		})
	}
}

// compositeRoles holds r|1 for each role r that is not simple.
func compositeRoles(axioms []dl.Axiom) map[dl.Role]bool {
	above := map[dl.Role][]dl.Role{}
	var queue []dl.Role
	for _, a := range axioms {
		switch {
		case a.Kind == dl.SubRole && len(a.Roles) > 2:
			queue = append(queue, a.Roles[len(a.Roles)-1]|1)
		case a.Kind == dl.SubRole:
			above[a.Roles[0]|1] = append(above[a.Roles[0]|1], a.Roles[1]|1)
		case a.Kind == dl.EquivalentRoles:
			for i, r := range a.Roles {
				above[r|1] = append(above[r|1], a.Roles[(i+1)%len(a.Roles)]|1)
			}
		}
	}
	composite := map[dl.Role]bool{}
	for i := 0; i < len(queue); i++ {
		if r := queue[i]; !composite[r] {
			composite[r] = true
			queue = append(queue, above[r]...)
		}
	}
	return composite
}

// walk visits the concepts and their parts, except those already seen.
func walk(store *dl.Store, concepts []dl.Concept, seen []bool, visit func(dl.Concept)) {
	for _, c := range concepts {
		if !seen[c.Index()] {
			seen[c.Index()] = true
			visit(c)
			walk(store, parts(store, c), seen, visit)
		}
	}
}

// parts returns the operands or the filler of c.Positive().
func parts(store *dl.Store, c dl.Concept) []dl.Concept {
	switch store.Kind(c) {
	case dl.KindAnd:
		return store.Operands(c)
	case dl.KindAtLeast:
		_, _, filler := store.Restriction(c)
		return []dl.Concept{filler}
	}
	return nil
}
