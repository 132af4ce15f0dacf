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

// fillerKind returns the kind of property that can lead into a filler, or 0 for either.
func (m *mapper) fillerKind(filler rdf.Term) traits {
	if m.traits[filler]&(class|datatype) == 0 && m.traits[m.value(filler, owlEquivalentClass)]&datatype != 0 {
		return data
	}
	switch {
	case m.traits[filler]&datatype != 0:
		return data
	case m.traits[filler]&class != 0:
		return object
	}
	return 0
}

func (m *mapper) valueKind(value rdf.Term) traits {
	if m.Kind(value) == rdf.Literal {
		return data
	}
	return object
}

// restrictionKind returns the kind of property that one part of a restriction needs, or 0 for either.
func (m *mapper) restrictionKind(t rdf.Triple) traits {
	switch t.Predicate {
	case owlSomeValuesFrom, owlAllValuesFrom, owlOnClass:
		return m.fillerKind(t.Object)
	case owlHasValue, owlTargetValue, owlTargetIndividual:
		return m.valueKind(t.Object)
	case owlHasSelf:
		return object
	case owlOnDataRange:
		return data
	}
	return 0
}

func (m *mapper) noteUse(t rdf.Triple, related map[rdf.Term][]rdf.Term) {
	use := func(p rdf.Term, kind traits) { m.traits[p] |= logical | kind<<usedShift }
	relate := func(p, q rdf.Term) {
		if m.isAnnotation(p) || m.isAnnotation(q) {
			m.traits[p] |= property
			return
		}
		use(p, 0)
		use(q, 0)
		related[p], related[q] = append(related[p], q), append(related[q], p)
	}
	switch t.Predicate {
	case owlOnProperty, owlAssertionProperty:
		for part := range m.about(t.Subject) {
			use(t.Object, m.restrictionKind(part))
		}
	case rdfsDomain, rdfsRange:
		if m.isAnnotation(t.Subject) {
			return
		}
		if use(t.Subject, 0); t.Predicate == rdfsRange {
			use(t.Subject, m.fillerKind(t.Object))
		}
	case rdfsSubPropertyOf, owlEquivalentProperty, owlPropertyDisjointWith:
		relate(t.Subject, t.Object)
	case owlInverseOf:
		use(t.Subject, object)
		use(t.Object, object)
	case owlPropertyChainAxiom:
		members, _ := m.list(t.Object)
		for _, p := range append(members, t.Subject) {
			use(p, object)
		}
	case owlHasKey:
		members, _ := m.list(t.Object)
		for _, p := range members {
			use(p, 0)
		}
	case owlMembers:
		if m.isA(t.Subject, owlAllDisjointProperties) {
			members, _ := m.list(t.Object)
			for _, p := range members {
				relate(members[0], p)
			}
		}
	default:
		if !isSyntax(t.Predicate) && m.traits[t.Subject]&metadata == 0 {
			m.traits[t.Predicate] |= m.valueKind(t.Object) << valuedShift
		}
	}
}

func (m *mapper) isA(subject, class rdf.Term) bool {
	for t := range m.about(subject) {
		if t.Predicate == rdfType && t.Object == class {
			return true
		}
	}
	return false
}

// isAnnotation reports whether p is declared to be an annotation property and no other.
func (m *mapper) isAnnotation(p rdf.Term) bool {
	return m.traits[p]&(annotation|eitherKind) == annotation
}

// settle gives each property that has a logical meaning its kind.
func (m *mapper) settle(related map[rdf.Term][]rdf.Term) {
	for _, evidence := range [...]int{usedShift, valuedShift} {
		var settled []rdf.Term
		for i := range m.traits {
			t := &m.traits[i]
			if *t&eitherKind == 0 && *t&logical != 0 {
				*t |= *t >> evidence & eitherKind
			}
			// Declared as an object property, but only ever given datatypes.
			if *t&(eitherKind|usedObject|usedData|objectValued) == object|usedData {
				*t ^= eitherKind | misdeclared
			}
			if *t&eitherKind != 0 {
				settled = append(settled, rdf.Term(i))
			}
		}
		for i := 0; i < len(settled); i++ {
			for _, other := range related[settled[i]] {
				if m.traits[other]&eitherKind == 0 {
					m.traits[other] |= m.traits[settled[i]] & eitherKind
					settled = append(settled, other)
				}
			}
		}
	}
	for i, t := range m.traits {
		if t&(logical|eitherKind) == logical {
			m.traits[i] |= object
		}
	}
}
