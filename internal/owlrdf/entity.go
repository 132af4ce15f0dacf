package owlrdf

// Individuals, literals and properties.

import (
	"strconv"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/owl"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
)

// member returns t as an individual, or as a literal for the kind data.
func (m *mapper) member(kind traits, t rdf.Term) *owl.Node {
	switch n := m.Node(t); {
	case kind == data && n.Kind == rdf.Literal:
		return &owl.Node{Op: owl.Literal, Value: &dl.Literal{Lexical: n.Value, Datatype: m.Node(n.Datatype).Value, Language: n.Language}}
	case kind == data:
		return m.unsupported("an individual where a literal belongs", t)
	case n.Kind == rdf.IRI:
		return m.entity(owl.NamedIndividual, t)
	case n.Kind == rdf.Blank:
		return &owl.Node{Op: owl.AnonymousIndividual, Text: strconv.Itoa(int(t - vocabularySize))}
	}
	return m.unsupported("a literal, or nothing, where an individual belongs")
}

func (m *mapper) individual(t rdf.Term) *owl.Node { return m.member(object, t) }

// property returns p as a property expression of one kind.
func (m *mapper) property(kind traits, p rdf.Term) *owl.Node {
	have := m.traits[p] & eitherKind
	switch {
	case m.Kind(p) == rdf.Blank:
		if named := m.value(p, owlInverseOf); kind == object && m.Kind(named) == rdf.IRI {
			return node(owl.ObjectInverseOf, m.property(object, named))
		}
		fallthrough
	case m.Kind(p) != rdf.IRI:
		return m.unsupported("a property that is neither named nor the inverse of one that is", p)
	case m.isMisspelt(p):
		return m.misspelt(p)
	case isSyntax(p):
		return m.unsupported("an axiom about " + m.show(p) + ", which is part of the language")
	case have == 0 && m.isAnnotation(p):
		return m.unsupported("the annotation property "+m.show(p)+" in a logical axiom", p)
	case have == object && kind == data:
		return m.unsupported("the object property "+m.show(p)+" used as a data property", p)
	case have == data && kind == object:
		return m.unsupported("the data property "+m.show(p)+" used as an object property", p)
	case have == eitherKind:
		m.warnOnce(p, m.at, "not OWL 2 DL: %s is both an object and a data property, and is read as two properties", m.show(p))
	case m.traits[p]&misdeclared != 0:
		m.warnOnce(p, m.at, "not OWL 2 DL: %s is declared as an object property but only ever given datatypes, and is read as a data property", m.show(p))
	case m.traits[p]&annotation != 0:
		m.warnOnce(p, m.at, "not OWL 2 DL: the annotation property %s is used in logical axioms, and is read as a logical property", m.show(p))
	}
	return m.entity(pick(kind, owl.ObjectProperty, owl.DataProperty), p)
}

// kindFor returns the kind as which to read p, where its use needs the kind wanted, or 0 for either.
func (m *mapper) kindFor(p rdf.Term, wanted traits) traits {
	if have := m.traits[p] & eitherKind; have == object || have == data {
		return have
	}
	return max(wanted, object)
}
