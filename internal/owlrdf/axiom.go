package owlrdf

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/owl"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
)

// state adds an axiom, at the place of the triple in hand.
func (m *mapper) state(axiom *owl.Node) {
	axiom.Offset = m.at
	m.doc.Axioms = append(m.doc.Axioms, axiom)
}

// triple states the axioms whose main triple is t. A triple that only builds
// an expression or a list says nothing until an axiom uses it.
func (m *mapper) triple(t rdf.Triple) {
	m.at = t.Offset
	s, o := t.Subject, t.Object
	switch t.Predicate {
	case rdfType:
		m.typed(s, o)
	case rdfsSubClassOf:
		m.subClass(s, o)
	case owlEquivalentClass:
		m.equivalent(s, o)
	case owlDisjointWith:
		m.state(node(owl.DisjointClasses, m.class(s), m.class(o)))
	case owlDisjointUnionOf:
		m.state(m.members(node(owl.DisjointUnion, m.class(s)), o, m.class))
	case rdfsSubPropertyOf:
		if !m.isAnnotation(o) && (!m.isAnnotation(s) || m.traits[o]&eitherKind != 0) {
			m.relate(owl.SubObjectPropertyOf, owl.SubDataPropertyOf, s, o)
		}
	case owlEquivalentProperty:
		if (m.traits[s]|m.traits[o])&eitherKind != 0 {
			m.relate(owl.EquivalentObjectProperties, owl.EquivalentDataProperties, s, o)
		}
	case owlPropertyDisjointWith:
		m.relate(owl.DisjointObjectProperties, owl.DisjointDataProperties, s, o)
	case owlInverseOf:
		if m.Kind(s) != rdf.Blank || m.value(s, owlInverseOf) != o {
			m.state(node(owl.InverseObjectProperties, m.property(object, s), m.property(object, o)))
		}
	case owlPropertyChainAxiom:
		m.chain(s, o)
	case rdfsDomain:
		for _, kind := range m.kinds(s) {
			m.state(node(pick(kind, owl.ObjectPropertyDomain, owl.DataPropertyDomain), m.property(kind, s), m.class(o)))
		}
	case rdfsRange:
		if kind := m.kindFor(s, m.fillerKind(o)); !m.isAnnotation(s) {
			m.state(node(pick(kind, owl.ObjectPropertyRange, owl.DataPropertyRange), m.property(kind, s), m.filler(kind, o)))
		}
	case owlHasKey:
		m.state(m.members(node(owl.HasKey, m.class(s)), o, func(p rdf.Term) *owl.Node { return m.property(m.kindFor(p, 0), p) }))
	case owlSameAs:
		m.sameAs(s, o)
	case owlDifferentFrom:
		m.state(node(owl.DifferentIndividuals, m.individual(s), m.individual(o)))
	default:
		m.other(t)
	}
}

func (m *mapper) other(t rdf.Triple) {
	switch p := t.Predicate; {
	case defines(p):
		if m.Kind(t.Subject) == rdf.IRI {
			m.define(t.Subject, m.construct(max(m.fillerKind(t.Subject), object), t))
		}
	case p == owlMembers || p == owlDistinctMembers:
		m.group(t)
	case p == owlSourceIndividual:
		m.negativeAssertion(t.Subject, t.Object)
	case p > owlVersionIRI && isSyntax(p):
		m.state(m.unsupported("the class "+m.show(p)+" used as a property", t.Subject, t.Object))
	case isSyntax(p):
	case m.isMisspelt(p):
		m.state(m.misspelt(p, t.Subject, t.Object))
	case m.isAssertion(t):
		kind := m.valueKind(t.Object)
		m.state(node(pick(kind, owl.ObjectPropertyAssertion, owl.DataPropertyAssertion),
			m.property(kind, p), m.individual(t.Subject), m.member(kind, t.Object)))
	}
}

// isAssertion tells a fact about an individual from an annotation. A property
// of which nothing is known annotates classes and properties.
func (m *mapper) isAssertion(t rdf.Triple) bool {
	subject, name := m.traits[t.Subject], m.Node(t.Predicate).Value
	switch {
	case subject&(metadata|individual) == metadata || m.isAnnotation(t.Predicate):
		return false
	case m.traits[t.Predicate]&eitherKind != 0:
		return true
	case strings.HasPrefix(name, rdf.XSD) || strings.HasPrefix(name, SWRL):
		return false
	}
	return subject&individual != 0 || subject&(class|datatype|property|eitherKind|annotation) == 0
}

func (m *mapper) subClass(sub, super rdf.Term) {
	if m.traits[sub]&datatype == 0 || m.Node(super).Value != owl.AnyLiteral {
		m.state(node(owl.SubClassOf, m.class(sub), m.class(super)))
	}
}

func (m *mapper) equivalent(a, b rdf.Term) {
	if m.fillerKind(a) != data && m.fillerKind(b) != data {
		m.state(node(owl.EquivalentClasses, m.class(a), m.class(b)))
		return
	}
	if m.Kind(a) != rdf.IRI || owl.IsBuiltInDatatype(m.Node(a).Value) {
		a, b = b, a
	}
	if m.Kind(a) != rdf.IRI {
		m.state(m.unsupported("an equivalence between data ranges that have no name", a, b))
		return
	}
	m.state(node(owl.DatatypeDefinition, m.filler(data, a), m.filler(data, b)))
}

// define reads OWL 1's way to define a name: as the subject of the expression.
func (m *mapper) define(name rdf.Term, body *owl.Node) {
	kind := max(m.fillerKind(name), object)
	m.state(node(pick(kind, owl.EquivalentClasses, owl.DatatypeDefinition), m.filler(kind, name), body))
}

// sameAs between classes or properties does not equate them in OWL 2 DL,
// though its authors mostly mean it to.
func (m *mapper) sameAs(a, b rdf.Term) {
	for _, t := range [...]rdf.Term{a, b} {
		if m.traits[t]&(class|eitherKind) != 0 && m.traits[t]&individual == 0 {
			m.warnOnce(owlSameAs, m.at, "owl:sameAs equates only individuals; for %s, write owl:equivalentClass or owl:equivalentProperty", m.show(t))
		}
	}
	m.state(node(owl.SameIndividual, m.individual(a), m.individual(b)))
}

// kinds returns each kind that the properties all have.
func (m *mapper) kinds(properties ...rdf.Term) []traits {
	common := eitherKind
	for _, p := range properties {
		common &= m.traits[p]
	}
	switch common {
	case 0:
		return nil
	case eitherKind:
		return []traits{object, data}
	}
	return []traits{common}
}

func (m *mapper) relate(forObject, forData owl.Op, properties ...rdf.Term) {
	kinds := m.kinds(properties...)
	if kinds == nil {
		kinds = []traits{m.kindFor(properties[0], 0)}
	}
	for _, kind := range kinds {
		axiom := node(pick(kind, forObject, forData))
		for _, p := range properties {
			axiom.Args = append(axiom.Args, m.property(kind, p))
		}
		m.state(axiom)
	}
}

func (m *mapper) chain(super, list rdf.Term) {
	chain := m.members(node(owl.ObjectPropertyChain), list, func(p rdf.Term) *owl.Node { return m.property(object, p) })
	if len(chain.Args) == 0 {
		chain = m.unsupported("a chain of no properties")
	}
	m.state(node(owl.SubObjectPropertyOf, chain, m.property(object, super)))
}
