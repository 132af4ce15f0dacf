package props

// Description logic writes ⊑ and ≡ between properties as it does between
// classes, so only the names tell which is meant.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/dlang"
)

// recogniseInclusions notes the assumptions of a file, with Roles in place of
// Concepts in those that are about properties. It must run before axioms bring in names.
func (s *Scope) recogniseInclusions() {
	assumptions := slices.Clone(s.file.Assumptions)
	for i, a := range assumptions {
		if a.Kind != dlang.SubClass && a.Kind != dlang.Equivalent || slices.ContainsFunc(a.Concepts, s.mayBeClass) ||
			!s.isProperty(a.Concepts[0].Name) && !s.isProperty(a.Concepts[1].Name) {
			continue
		}
		assumptions[i].Concepts, assumptions[i].Roles = nil, []dlang.Role{{Name: a.Concepts[0].Name}, {Name: a.Concepts[1].Name}}
	}
	s.assumed[s.file] = assumptions
}

// mayBeClass is false of a name that is no definition, value or class.
func (s *Scope) mayBeClass(e *dlang.Expr) bool {
	if e.Op != dlang.OpName || s.defined(e.Name) || s.operator(e) != dlang.OpName {
		return true
	}
	text, _ := s.iri(e.Name)
	_, isClass, ambiguous := s.names.Classes.Find(text)
	_, isValue := s.holder(text)
	return isClass || ambiguous != nil || isValue || isBuiltIn(text)
}

// isProperty tells whether a policy, the ontology or an attribute statement has the name.
func (s *Scope) isProperty(name dlang.Name) bool {
	text, _ := s.iri(name)
	_, found, ambiguous := s.names.Properties.Find(text)
	return found || ambiguous != nil || len(s.attributes.candidates(text)) > 0 ||
		slices.ContainsFunc(s.library.Files, func(f *dlang.File) bool {
			return slices.ContainsFunc(f.Attributes, func(a dlang.Attribute) bool { return a.Name.Text == text })
		})
}
