package owlrdf

// One triple can mean several things: rdfs:range reads differently for an
// object, a data and an annotation property. So the kind of each name is
// settled first: by its declaration, or else by its use in axioms, or else by
// the properties that it is related to, or else by its values.

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/owl"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
)

// traits are what is known of a term.
type traits uint16

const (
	object traits = 1 << iota // a property that leads to individuals
	data                      // a property that leads to literals
	usedObject
	usedData
	objectValued
	dataValued
	annotation
	logical // a property that some axiom constrains
	property
	class
	datatype
	individual
	metadata // a header, a reified axiom or a rule: whatever else it has annotates it
	ruleAtom
	misdeclared // a data property that is declared as an object property

	eitherKind = object | data
)

// The evidence of use and of values is object and data, shifted.
const (
	usedShift   = 2
	valuedShift = 4
)

func (m *mapper) classify(docs []Document, kinds map[string]owl.Kinds) {
	for t := rdfType; int(t) < m.Len(); t++ {
		if m.Kind(t) == rdf.IRI {
			m.traits[t] = knownTraits(t, m.Node(t).Value, kinds)
		}
	}
	m.each(docs, m.noteDeclaration)
	m.each(docs, m.noteDefinition)
	related := map[rdf.Term][]rdf.Term{}
	m.each(docs, func(t rdf.Triple) { m.noteUse(t, related) })
	m.settle(related)
}

func knownTraits(t rdf.Term, iri string, kinds map[string]owl.Kinds) traits {
	switch {
	case annotates(t):
		return annotation
	case t == owlTopObjectProperty || t == owlBottomObjectProperty:
		return object | logical
	case t == owlTopDataProperty || t == owlBottomDataProperty:
		return data | logical
	case t == owlThing || t == owlNothing:
		return class
	case owl.IsBuiltInDatatype(iri):
		return datatype
	}
	var known traits
	declared := kinds[iri]
	for i, trait := range [...]traits{class, datatype, object, data, annotation, individual} {
		if declared.Has(owl.Class + owl.Op(i)) {
			known |= trait
		}
	}
	return known
}

func (m *mapper) noteDeclaration(t rdf.Triple) {
	if t.Predicate == owlImports {
		m.traits[t.Subject] |= metadata
	}
	if t.Predicate != rdfType {
		return
	}
	subject := &m.traits[t.Subject]
	switch t.Object {
	case owlClass, rdfsClass, owlDeprecatedClass, owlRestriction:
		*subject |= class
	case rdfsDatatype, owlDataRange:
		*subject |= datatype
	case owlObjectProperty:
		*subject |= object
	case owlDatatypeProperty:
		*subject |= data
	case owlAnnotationProperty, owlOntologyProperty:
		*subject |= annotation
	case rdfProperty, owlDeprecatedProperty:
		*subject |= property
	case owlFunctionalProperty, owlInverseFunctionalProperty:
		*subject |= logical
	case owlReflexiveProperty, owlIrreflexiveProperty, owlSymmetricProperty, owlAsymmetricProperty, owlTransitiveProperty:
		*subject |= logical | usedObject
	case owlOntology, owlAnnotation, owlAxiom, owlAllDisjointClasses, owlAllDisjointProperties, owlAllDifferent, owlNegativePropertyAssertion, swrlImp:
		*subject |= metadata
	case rdfList, rdfsResource:
	default:
		if strings.HasPrefix(m.Node(t.Object).Value, SWRL) {
			*subject |= metadata | ruleAtom
		} else {
			*subject |= individual
			m.noteClass(t.Object)
		}
	}
}

func (m *mapper) noteClass(t rdf.Term) {
	if m.traits[t]&datatype == 0 && t != rdfsResource {
		m.traits[t] |= class
	}
}

// noteDefinition finds the classes and datatypes that lack a declaration.
func (m *mapper) noteDefinition(t rdf.Triple) {
	switch t.Predicate {
	case owlOnDatatype, owlDatatypeComplementOf:
		m.traits[t.Subject] |= datatype
	case owlOneOf, owlUnionOf, owlIntersectionOf:
		if m.startsWithData(t.Object) {
			m.traits[t.Subject] |= datatype
		}
		m.noteClass(t.Subject)
	case rdfsSubClassOf, owlDisjointWith, owlComplementOf:
		m.noteClass(t.Subject)
		m.noteClass(t.Object)
	case owlOnProperty, owlHasKey, owlDisjointUnionOf:
		m.noteClass(t.Subject)
	}
}

// startsWithData reports whether the first member of a list is a literal or a data range.
func (m *mapper) startsWithData(list rdf.Term) bool {
	for range rdf.MaxNesting {
		first := m.value(list, rdfFirst)
		if m.Kind(first) == rdf.Literal || m.traits[first]&datatype != 0 || m.has(first, owlOnDatatype) || m.has(first, owlDatatypeComplementOf) {
			return true
		}
		if list = max(m.value(first, owlOneOf), m.value(first, owlUnionOf), m.value(first, owlIntersectionOf)); list == none {
			break
		}
	}
	return false
}
