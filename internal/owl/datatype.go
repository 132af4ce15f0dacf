package owl

// A defined datatype is an abbreviation, so each use is replaced by its
// definition and the logic needs no axiom for it.

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
)

type definition struct {
	doc  *Document
	body *Node
	open bool // it is being translated
}

// maxDefinitionDepth bounds a chain of datatypes, each defined by the next.
const maxDefinitionDepth = 100

// anyValue is a data property that no ontology mentions. Whatever is entailed
// about all of its values is true of all data values.
const anyValue = "urn:x-reasoner:any-value"

// IsBuiltInDatatype reports whether a standard names the datatype.
func IsBuiltInDatatype(iri string) bool {
	switch iri {
	case AnyLiteral, rdf.OWL + "real", rdf.OWL + "rational",
		rdf.RDF + "PlainLiteral", rdf.RDF + "langString", rdf.RDF + "XMLLiteral", rdf.RDF + "HTML", rdf.RDF + "JSON":
		return true
	}
	return strings.HasPrefix(iri, rdf.XSD)
}

func (t *translator) collectDefinitions(docs []*Document) {
	for _, doc := range docs {
		for _, n := range doc.Axioms {
			if n.Op != DatatypeDefinition || len(n.Args) != 2 {
				continue
			}
			if name := n.Args[0]; (name.Op == Name || name.Op == Datatype) && t.datatypes[name.Text] == nil && !IsBuiltInDatatype(name.Text) {
				t.datatypes[name.Text] = &definition{doc: doc, body: n.Args[1]}
			}
		}
	}
}

func (t *translator) datatype(iri string) dl.Concept {
	d := t.datatypes[iri]
	switch {
	case iri == AnyLiteral:
		return dl.Top
	case d == nil:
		return t.store.Datatype(dl.Datatype{IRI: iri})
	case d.open || t.openDefinitions == maxDefinitionDepth:
		t.giveUp("a datatype that is defined by itself, or through too many others")
		return dl.Top
	}
	t.Kinds[iri] |= KindOf(Datatype)
	user := t.doc
	t.doc, d.open = d.doc, true
	t.openDefinitions++
	meaning := dl.Top
	if t.fits(d.body, sortRange) {
		meaning = t.concept(d.body, sortRange)
	}
	t.openDefinitions--
	t.doc, d.open = user, false
	return meaning
}

func (t *translator) datatypeDefinition(n *Node, name, body dl.Concept) {
	switch {
	case n.Args[0].Op != Name && n.Args[0].Op != Datatype:
		t.fail(n, "DatatypeDefinition must start with the name of a datatype")
	case name == body:
	case t.conclusion:
		t.subClass(dl.Top, t.store.Only(t.store.DataRole(anyValue), t.store.Iff(name, body)))
	default:
		t.giveUp("a second definition of the datatype <" + n.Args[0].Text + ">")
	}
}

// restrict narrows base, the first argument of n, by the others.
func (t *translator) restrict(n *Node, base dl.Concept) dl.Concept {
	if len(n.Args) == 1 {
		return base
	}
	if base.Negated() || t.store.Kind(base) != dl.KindDatatype {
		t.giveUp("a facet on a data range that is not one datatype")
		return dl.Top
	}
	d := t.store.DatatypeOf(base)
	d.Facets = slices.Clone(d.Facets)
	for _, facet := range n.Args[1:] {
		if values, _, ok := t.operands(facet); ok {
			d.Facets = append(d.Facets, dl.Facet{IRI: facet.Text, Value: t.store.LiteralOf(values[0])})
		}
	}
	return t.store.Datatype(d)
}
