package owlout

// A name in the store may be any text. One that is a usable IRI is kept, and
// any other becomes a fragment of the ontology's IRI, with the text as its label.

import (
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/owl"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// An element is a kind of entity.
type element string

const (
	classElement      element = "Class"
	datatypeElement   element = "Datatype"
	individualElement element = "NamedIndividual"
	objectElement     element = "ObjectProperty"
	dataElement       element = "DataProperty"
)

type entity struct {
	element             element
	iri, label, comment string
}

type entityKey struct {
	element element
	name    string
}

type names struct {
	all   []*entity
	byKey map[entityKey]*entity
	parts int
}

var absoluteIRI = sync.OnceValue(func() *regexp.Regexp {
	const text = `([^\p{C}\p{Z}<>"{}|\\^` + "`" + `%#]|%[0-9A-Fa-f]{2})*`
	return regexp.MustCompile(`^[A-Za-z][A-Za-z0-9+.-]*:` + text + `(#` + text + `)?$`)
})

func isUsable(name string) bool {
	isReserved := func(namespace string) bool { return strings.HasPrefix(name, namespace) }
	return absoluteIRI().MatchString(name) && !slices.ContainsFunc([]string{rdf.OWL, rdf.RDF, rdf.RDFS, rdf.XSD}, isReserved)
}

func (n *names) fresh(e element, label string) *entity {
	n.all = append(n.all, &entity{element: e, label: label})
	return n.all[len(n.all)-1]
}

func (n *names) named(e element, name string) *entity {
	key := entityKey{e, name}
	if n.byKey == nil {
		n.byKey = map[entityKey]*entity{}
	}
	if n.byKey[key] == nil {
		n.byKey[key] = n.fresh(e, name)
		// OWL 2 DL forbids an object and a data property with one IRI.
		twin := map[element]element{objectElement: dataElement, dataElement: objectElement}[e]
		if e == datatypeElement || isUsable(name) && n.byKey[entityKey{twin, name}] == nil {
			n.byKey[key].iri, n.byKey[key].label = name, ""
		}
	}
	return n.byKey[key]
}

func (n *names) datatype(iri string) {
	if !owl.IsBuiltInDatatype(iri) {
		n.named(datatypeElement, iri)
	}
}

// assign gives each entity that has no IRI one that no other has.
func (n *names) assign(base string) {
	const maxFragment = 100
	taken := map[string]int{}
	for _, e := range n.all {
		taken[e.iri] = 1
	}
	for _, e := range n.all {
		if e.iri != "" {
			continue
		}
		fragment := strings.ReplaceAll(e.label[:min(len(e.label), maxFragment)], " ", "_")
		stem := base + "#" + url.QueryEscape(fragment)
		for e.iri = stem; taken[e.iri] > 0 || e.iri == base+"#"; e.iri = stem + "_" + strconv.Itoa(taken[stem]) {
			taken[stem]++
		}
		if taken[e.iri] = 1; e.iri == base+"#"+e.label {
			e.label = ""
		}
	}
}

func (w *writer) isData(r dl.Role) bool { return w.store.RoleKind(r) == dl.DataRole }

func (w *writer) roleEntity(r dl.Role) *entity {
	if r&^1 == dl.TopRole {
		return &entity{element: objectElement, iri: owl.TopObjectProperty}
	}
	kind := objectElement
	if w.isData(r) {
		kind = dataElement
	}
	e := w.names.named(kind, w.store.RoleName(r))
	e.comment = w.doc.RoleComments[r&^1]
	return e
}

// individual names an anonymous one too, since OWL 2 DL has none in expressions.
func (w *writer) individual(nominal dl.Concept) *entity {
	return w.names.named(individualElement, w.store.IndividualName(w.store.IndividualOf(nominal)))
}

func (w *writer) entity(e *entity) { w.Start(string(e.element)).Attr("IRI", e.iri).End() }

func (w *writer) declare() {
	for _, e := range w.names.all {
		w.Start("Declaration")
		w.entity(e)
		w.End()
	}
	for _, e := range w.names.all {
		w.annotate(e, "label", e.label)
		w.annotate(e, "comment", e.comment)
	}
}

func (w *writer) annotate(e *entity, property, text string) {
	if text != "" {
		w.Start("AnnotationAssertion").Start("AnnotationProperty").Attr("IRI", rdf.RDFS+property).End()
		w.Start("IRI").Text(e.iri).End().Start("Literal").Text(source.Printable(text)).End().End()
	}
}
