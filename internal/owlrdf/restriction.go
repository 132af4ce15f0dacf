package owlrdf

import (
	"strconv"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/owl"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
)

// restriction returns the restriction of which t gives the filler or the number.
func (m *mapper) restriction(t rdf.Triple) *owl.Node {
	p := m.value(t.Subject, owlOnProperty)
	switch {
	case m.has(t.Subject, owlOnProperties):
		return m.unsupported(owl.NoteNary, t.Subject, m.value(t.Subject, owlOnProperties))
	case p == none:
		return m.unsupported("a restriction that does not have exactly one owl:onProperty", t.Subject, t.Object)
	}
	kind := m.kindFor(p, m.restrictionKind(t))
	switch t.Predicate {
	case owlSomeValuesFrom:
		return node(pick(kind, owl.ObjectSomeValuesFrom, owl.DataSomeValuesFrom), m.property(kind, p), m.filler(kind, t.Object))
	case owlAllValuesFrom:
		return node(pick(kind, owl.ObjectAllValuesFrom, owl.DataAllValuesFrom), m.property(kind, p), m.filler(kind, t.Object))
	case owlHasValue:
		return node(pick(kind, owl.ObjectHasValue, owl.DataHasValue), m.property(kind, p), m.member(kind, t.Object))
	case owlHasSelf:
		if flag := strings.TrimSpace(m.Node(t.Object).Value); flag != "true" && flag != "1" {
			return m.unsupported("an owl:hasSelf that is not true", p)
		}
		return node(owl.ObjectHasSelf, m.property(object, p))
	}
	return m.cardinality(t, p)
}

func (m *mapper) cardinality(t rdf.Triple, p rdf.Term) *owl.Node {
	number := strings.TrimSpace(m.Node(t.Object).Value)
	if whole, fraction, ok := strings.Cut(number, "."); ok && strings.Trim(fraction, "0") == "" {
		number = whole
	}
	if n, err := strconv.ParseInt(number, 10, 0); n < 0 || err != nil && n == 0 {
		m.fail(t.Offset, "a cardinality must be a whole number from 0, but this is %s", m.show(t.Object))
	}
	onClass, onData := m.value(t.Subject, owlOnClass), m.value(t.Subject, owlOnDataRange)
	qualified := m.has(t.Subject, owlOnClass) || m.has(t.Subject, owlOnDataRange)
	wanted := m.fillerKind(onClass)
	switch {
	case (qualified || t.Predicate >= owlMinQualifiedCardinality) && (onClass == none) == (onData == none):
		return m.unsupported("a qualified cardinality that does not have exactly one owl:onClass or owl:onDataRange", t.Subject, p)
	case qualified && t.Predicate < owlMinQualifiedCardinality:
		// Drafts of OWL 2 read this as qualified, and its RDF semantics does not.
		return m.unsupported(m.show(t.Predicate)+" with a filler, where the qualified form is probably meant", t.Subject, p)
	case !qualified && m.traits[p]&eitherKind == eitherKind:
		return m.unsupported("a count of "+m.show(p)+", which is both an object and a data property", p)
	case onData != none:
		wanted = data
	}
	kind := m.kindFor(p, wanted)
	bound := owl.Op((t.Predicate - owlMinCardinality) % (owlMinQualifiedCardinality - owlMinCardinality))
	n := node(pick(kind, owl.ObjectMinCardinality, owl.DataMinCardinality)+bound, m.property(kind, p))
	if n.Text = number; qualified {
		n.Args = append(n.Args, m.filler(kind, max(onClass, onData)))
	}
	return n
}
