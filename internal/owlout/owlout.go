// Package owlout writes description logic axioms as an ontology in OWL/XML, the
// syntax that both editors and reasoners read.
//
// OWL has no way to share an expression. So a large part that is used twice gets
// a name and a definition, and the file stays linear in the size of the store.
package owlout

import (
	"fmt"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmlout"
)

// A Document is what to write.
type Document struct {
	// IRI names the ontology. Names that are not IRIs become fragments of it.
	IRI string
	// Notes annotate the ontology, and the Comments its classes and properties.
	Notes         []string
	ClassComments map[dl.Concept]string
	RoleComments  map[dl.Role]string
	Axioms        []dl.Axiom
}

type writer struct {
	xmlout.Writer
	store *dl.Store
	doc   Document
	names names
	parts []part // by Concept.Index
	lost  []source.Diagnostic
}

// Write returns the file, and says what is missing from it. An unsupported axiom
// is left out, and a concept about attribute roles or propositions becomes a
// class with no definition.
func Write(store *dl.Store, doc Document) (data []byte, lost []source.Diagnostic, err error) {
	w := &writer{store: store, doc: doc}
	for _, a := range doc.Axioms {
		if a.Kind == dl.Unsupported {
			w.lost = append(w.lost, source.Errorf(a.Position, "%s is beyond the logic, and is left out", a.Note))
		}
	}
	w.survey()
	w.Start("Ontology").Attr("xmlns", rdf.OWL).Attr("ontologyIRI", doc.IRI)
	for _, note := range doc.Notes {
		w.note(note)
	}
	for _, loss := range w.lost {
		w.note(loss.String())
	}
	w.declare()
	for _, a := range doc.Axioms {
		w.axiom(a)
	}
	w.define()
	data, err = w.End().Bytes()
	return data, w.lost, err
}

func (w *writer) note(text string) {
	w.Start("Annotation").Start("AnnotationProperty").Attr("IRI", rdf.RDFS+"comment").End()
	w.Start("Literal").Text(source.Printable(text)).End().End()
}

func (w *writer) axiom(a dl.Axiom) {
	switch a.Kind {
	case dl.SubClass:
		if sub := a.Concepts[0]; w.isMember(sub) {
			w.Start("ClassAssertion")
			w.concept(a.Concepts[1], false)
			w.member(sub)
			w.End()
		} else {
			w.classAxiom("SubClassOf", a.Concepts)
		}
	case dl.EquivalentClasses:
		w.classAxiom("EquivalentClasses", a.Concepts)
	case dl.DisjointClasses:
		w.disjointClasses(a.Concepts)
	case dl.SubRole:
		w.subRole(a.Roles[:len(a.Roles)-1], a.Roles[len(a.Roles)-1])
	case dl.EquivalentRoles:
		w.roleAxiom("Equivalent%sProperties", a.Roles...)
	case dl.DisjointRoles:
		w.roleAxiom("Disjoint%sProperties", a.Roles...)
	case dl.HasKey:
		w.key(a.Concepts[0], a.Roles)
	case dl.Unsupported:
	}
}

func (w *writer) classAxiom(element string, concepts []dl.Concept) {
	if len(concepts) < 2 {
		return
	}
	w.Start(element)
	for _, c := range concepts {
		w.concept(c, false)
	}
	w.End()
}

// disjointClasses spells out a repeat, since OWL's libraries hold the operands as a set.
func (w *writer) disjointClasses(concepts []dl.Concept) {
	var different []dl.Concept
	seen := map[dl.Concept]bool{}
	for _, c := range concepts {
		if seen[c] {
			w.classAxiom("SubClassOf", []dl.Concept{c, dl.Bottom})
		} else {
			seen[c], different = true, append(different, c)
		}
	}
	w.classAxiom("DisjointClasses", different)
}

func (w *writer) roleAxiom(format string, roles ...dl.Role) {
	w.Start(fmt.Sprintf(format, sortName(w.isData(roles[0]))))
	for _, r := range roles {
		w.role(r)
	}
	w.End()
}

func (w *writer) subRole(chain []dl.Role, super dl.Role) {
	switch {
	case len(chain) == 1:
		w.roleAxiom("Sub%sPropertyOf", chain[0], super)
	case len(chain) == 2 && chain[0] == super && chain[1] == super:
		w.roleAxiom("Transitive%sProperty", super)
	default:
		w.Start("SubObjectPropertyOf")
		w.roleAxiom("%sPropertyChain", chain...)
		w.role(super)
		w.End()
	}
}

func (w *writer) key(class dl.Concept, roles []dl.Role) {
	w.Start("HasKey")
	w.concept(class, false)
	for _, data := range [...]bool{false, true} {
		for _, r := range roles {
			if w.isData(r) == data {
				w.role(r)
			}
		}
	}
	w.End()
}
