package dl

import "fmt"

// A Literal is a data value as an ontology writes it.
type Literal struct {
	Lexical  string
	Datatype string // an IRI
	Language string
}

// A Datatype is a datatype, narrowed by any facets.
type Datatype struct {
	IRI    string
	Facets []Facet
}

// A Facet is a constraint such as xsd:minInclusive.
type Facet struct {
	IRI   string
	Value Literal
}

// Literal returns the data range that holds only the value of l.
func (s *Store) Literal(l Literal) Concept { return s.leaf(KindLiteral, s.literals.intern(l), 0, 0) }

// LiteralOf returns the literal of a KindLiteral.
func (s *Store) LiteralOf(c Concept) Literal { return s.literals.items[s.nodes[c.Index()].a] }

// Datatype returns d as a data range.
func (s *Store) Datatype(d Datatype) Concept {
	i := s.datatypeIDs.intern(fmt.Sprintf("%q", d))
	if int(i) == len(s.datatypes) {
		s.datatypes = append(s.datatypes, d)
	}
	return s.leaf(KindDatatype, i, 0, 0)
}

// DatatypeOf returns the datatype of a KindDatatype.
func (s *Store) DatatypeOf(c Concept) Datatype { return s.datatypes[s.nodes[c.Index()].a] }
