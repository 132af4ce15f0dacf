package owlrdf

import (
	"slices"
	"strconv"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/owl"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A blank node is built once for each kind, however many axioms share it.
type builtKey struct {
	term rdf.Term
	kind traits
}

// A built has no node while its parts are being built.
type built struct {
	node   *owl.Node
	height int
}

// pick returns the first constructor for an object property, and the second for a data property.
func pick(kind traits, forObject, forData owl.Op) owl.Op {
	if kind == data {
		return forData
	}
	return forObject
}

func node(op owl.Op, args ...*owl.Node) *owl.Node { return &owl.Node{Op: op, Args: args} }

func (m *mapper) entity(op owl.Op, t rdf.Term) *owl.Node {
	return &owl.Node{Op: op, Text: m.Node(t).Value}
}

func (m *mapper) class(t rdf.Term) *owl.Node { return m.filler(object, t) }

// filler returns t as a class expression, or as a data range for the kind data.
func (m *mapper) filler(kind traits, t rdf.Term) *owl.Node {
	if m.Kind(t) != rdf.Blank {
		return m.namedFiller(kind, t)
	}
	key := builtKey{t, kind}
	b, ok := m.built[key]
	switch {
	case ok && b.node == nil:
		return m.unsupported("an expression that contains itself", t)
	case !ok && m.depth < rdf.MaxNesting:
		m.built[key] = built{}
		outer := m.height
		m.depth, m.height = m.depth+1, 0
		b.node = m.definition(kind, t)
		b.height = m.height + 1
		m.depth, m.height = m.depth-1, outer
		m.built[key] = b
	}
	if b.node == nil || b.height > rdf.MaxNesting {
		m.fail(m.offsetOf(t), "%s", owl.TooDeep())
		return node(owl.Unsupported)
	}
	m.height = max(m.height, b.height)
	return b.node
}

func (m *mapper) namedFiller(kind traits, t rdf.Term) *owl.Node {
	switch have := m.traits[t] & (class | datatype); {
	case t == rdfsResource && kind == data:
		return &owl.Node{Op: owl.Datatype, Text: owl.AnyLiteral}
	case t == rdfsResource:
		return m.entity(owl.Class, owlThing)
	case m.Kind(t) != rdf.IRI:
		return m.unsupported("a literal, or nothing, where a class or a datatype belongs")
	case kind == data && have == class:
		return m.unsupported("the class "+m.show(t)+" where a datatype belongs", t)
	case kind != data && have == datatype && owl.IsBuiltInDatatype(m.Node(t).Value):
		// In RDF's own semantics a datatype is a class, so what is proved this way is true there.
		m.warnOnce(t, m.at, "not OWL 2 DL: the datatype %s stands where a class belongs, and is read there as an ordinary class", m.show(t))
		return m.entity(owl.Class, t)
	case kind != data && have == datatype:
		return m.unsupported("the datatype "+m.show(t)+" where a class belongs", t)
	case m.isMisspelt(t):
		return m.misspelt(t)
	case isSyntax(t):
		m.warnOnce(t, m.at, "not OWL 2 DL: %s is read here as an ordinary class", m.show(t))
	}
	return m.entity(pick(kind, owl.Class, owl.Datatype), t)
}

func (m *mapper) isMisspelt(t rdf.Term) bool {
	return t >= vocabularySize && isReserved(m.Node(t).Value) && m.traits[t]&datatype == 0
}

func (m *mapper) misspelt(t rdf.Term, others ...rdf.Term) *owl.Node {
	if m.advice[t] == "" {
		var known []string
		for term := rdfType; term < vocabularySize; term++ {
			known = append(known, m.show(term))
		}
		m.advice[t] = m.show(t) + " (OWL has no such name" + source.Suggest(m.show(t), known) + ")"
	}
	return m.unsupported(m.advice[t], others...)
}

// definition returns what a blank node stands for. One with several
// definitions is all of them at once, so it is also their intersection.
func (m *mapper) definition(kind traits, t rdf.Term) *owl.Node {
	var parts []*owl.Node
	var read []rdf.Triple
	for triple := range m.about(t) {
		same := func(other rdf.Triple) bool {
			return other.Predicate == triple.Predicate && other.Object == triple.Object
		}
		if defines(triple.Predicate) && !slices.ContainsFunc(read, same) {
			parts, read = append(parts, m.construct(kind, triple)), append(read, triple)
		}
	}
	switch len(parts) {
	case 0:
		return m.unsupported("a blank node that stands for no class or data range", t)
	case 1:
		return parts[0]
	}
	m.warnOnce(none, read[0].Offset, "not OWL 2 DL: this node has several definitions, and is read as their intersection")
	return node(pick(kind, owl.ObjectIntersectionOf, owl.DataIntersectionOf), parts...)
}

// construct returns the expression that one triple defines.
func (m *mapper) construct(kind traits, t rdf.Triple) *owl.Node {
	filler := func(member rdf.Term) *owl.Node { return m.filler(kind, member) }
	switch {
	case t.Predicate == owlIntersectionOf:
		return m.members(node(pick(kind, owl.ObjectIntersectionOf, owl.DataIntersectionOf)), t.Object, filler)
	case t.Predicate == owlUnionOf:
		return m.members(node(pick(kind, owl.ObjectUnionOf, owl.DataUnionOf)), t.Object, filler)
	case t.Predicate == owlOneOf:
		return m.members(node(pick(kind, owl.ObjectOneOf, owl.DataOneOf)), t.Object, func(member rdf.Term) *owl.Node { return m.member(kind, member) })
	case t.Predicate == owlComplementOf && kind == object:
		return node(owl.ObjectComplementOf, filler(t.Object))
	case t.Predicate == owlDatatypeComplementOf && kind == data:
		return node(owl.DataComplementOf, filler(t.Object))
	case t.Predicate == owlOnDatatype && kind == data:
		return m.members(node(owl.DatatypeRestriction, filler(t.Object)), m.value(t.Subject, owlWithRestrictions), m.facet)
	case restricts(t.Predicate) && kind == object:
		return m.restriction(t)
	}
	return m.unsupported("a class where a data range belongs, or the reverse", t.Subject)
}

// members adds those of a list to the arguments of n.
func (m *mapper) members(n *owl.Node, list rdf.Term, read func(rdf.Term) *owl.Node) *owl.Node {
	members, ok := m.list(list)
	for _, member := range members {
		n.Args = append(n.Args, read(member))
	}
	if !ok {
		broken := m.unsupported("a list that forks, loops or has no end", list)
		broken.Args = append(broken.Args, n)
		return broken
	}
	return n
}

func (m *mapper) facet(t rdf.Term) *owl.Node {
	var facets []*owl.Node
	for triple := range m.about(t) {
		if triple.Predicate != rdfType && !m.isAnnotation(triple.Predicate) {
			facet := m.entity(owl.FacetRestriction, triple.Predicate)
			facet.Args = []*owl.Node{m.member(data, triple.Object)}
			facets = append(facets, facet)
		}
	}
	if len(facets) != 1 {
		return m.unsupported("a datatype restriction that does not give one facet to each member")
	}
	return facets[0]
}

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
