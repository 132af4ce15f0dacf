package owlrdf

import (
	"slices"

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
