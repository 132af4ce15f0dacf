package owlrdf

// The axioms that rdf:type states, and those that are a node of their own.

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/owl"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
)

func (m *mapper) typed(s, class rdf.Term) {
	switch class {
	case owlClass, rdfsClass, owlDeprecatedClass:
		if m.traits[s]&datatype == 0 {
			m.declare(owl.Class, s)
		}
	case rdfsDatatype, owlDataRange:
		m.declare(owl.Datatype, s)
	case owlObjectProperty, owlDatatypeProperty, rdfProperty, owlDeprecatedProperty:
		for _, kind := range m.kinds(s) {
			m.declare(pick(kind, owl.ObjectProperty, owl.DataProperty), s)
		}
	case owlAnnotationProperty, owlOntologyProperty:
		m.declare(owl.AnnotationProperty, s)
	case owlNamedIndividual:
		m.declare(owl.NamedIndividual, s)
	case owlFunctionalProperty:
		m.relate(owl.FunctionalObjectProperty, owl.FunctionalDataProperty, s)
	case owlInverseFunctionalProperty, owlReflexiveProperty, owlIrreflexiveProperty, owlSymmetricProperty, owlAsymmetricProperty, owlTransitiveProperty:
		m.state(node(owl.FunctionalObjectProperty+owl.Op(class-owlFunctionalProperty), m.property(object, s)))
		if class == owlInverseFunctionalProperty && m.traits[s]&data != 0 {
			m.state(node(owl.HasKey, m.class(owlThing), m.property(data, s)))
		}
	case owlAxiom:
		m.annotated(s)
	case swrlImp:
		var parts []rdf.Term
		for t := range m.about(s) {
			parts = append(parts, t.Object)
		}
		m.state(m.unsupported(owl.NoteRule, parts...))
	case owlAllDisjointClasses, owlAllDisjointProperties, owlAllDifferent, owlNegativePropertyAssertion:
		if !m.has(s, owlMembers) && !m.has(s, owlDistinctMembers) && !m.has(s, owlSourceIndividual) {
			m.state(m.unsupported("an incomplete "+m.show(class), s))
		}
	case owlRestriction, rdfList, owlOntology, owlAnnotation, rdfsResource:
	default:
		if !strings.HasPrefix(m.Node(class).Value, SWRL) {
			m.state(node(owl.ClassAssertion, m.class(class), m.individual(s)))
		}
	}
}

func (m *mapper) declare(entity owl.Op, t rdf.Term) {
	// RDF/XML often repeats a declaration wherever the name is used.
	if m.Kind(t) == rdf.IRI && !m.declared[t].Has(entity) && !isReserved(m.Node(t).Value) {
		m.declared[t] |= owl.KindOf(entity)
		m.state(node(owl.Declaration, m.entity(entity, t)))
	}
}

// annotated reads the axiom that a node annotates. Its triple should be in the
// graph as well, but editors show the axiom even where it is not.
func (m *mapper) annotated(s rdf.Term) {
	t := rdf.Triple{Subject: m.value(s, owlAnnotatedSource), Predicate: m.value(s, owlAnnotatedProperty), Object: m.value(s, owlAnnotatedTarget), Offset: m.at}
	if t.Subject == none || t.Object == none || m.Kind(t.Predicate) != rdf.IRI || t.Object == owlAxiom || m.isAnnotation(t.Predicate) {
		return
	}
	if m.stated == nil {
		m.stated = map[statement]bool{}
		for _, stated := range m.doc.triples {
			m.stated[m.statement(stated)] = true
		}
	}
	if !m.stated[m.statement(t)] {
		m.triple(t)
	}
}

// A statement is a triple in which all blank objects are alike, since editors
// write the object of an annotated axiom out twice.
type statement struct {
	subject, predicate rdf.Term
	object             rdf.Node
}

func (m *mapper) statement(t rdf.Triple) statement {
	return statement{t.Subject, t.Predicate, m.Node(t.Object)}
}

// group reads the members that are all disjoint, or all different.
func (m *mapper) group(t rdf.Triple) {
	members, ok := m.list(t.Object)
	switch {
	case ok && len(members) == 0:
	case m.isA(t.Subject, owlAllDisjointClasses):
		m.state(m.members(node(owl.DisjointClasses), t.Object, m.class))
	case m.isA(t.Subject, owlAllDifferent) || t.Predicate == owlDistinctMembers:
		m.state(m.members(node(owl.DifferentIndividuals), t.Object, m.individual))
	case m.isA(t.Subject, owlAllDisjointProperties) && ok:
		m.relate(owl.DisjointObjectProperties, owl.DisjointDataProperties, members...)
	default:
		m.state(m.unsupported("an owl:members with no list, or on no group that OWL has", t.Object))
	}
}

func (m *mapper) negativeAssertion(s, source rdf.Term) {
	target, value := m.value(s, owlTargetIndividual), m.value(s, owlTargetValue)
	if (target == none) == (value == none) {
		m.state(m.unsupported("a negative assertion that does not have exactly one target", s))
		return
	}
	target = max(target, value)
	kind := m.valueKind(target)
	m.state(node(pick(kind, owl.NegativeObjectPropertyAssertion, owl.NegativeDataPropertyAssertion),
		m.property(kind, m.value(s, owlAssertionProperty)), m.individual(source), m.member(kind, target)))
}
