package kbtest

import (
	"slices"
	"strconv"

	"github.com/xacml-reasoner/reasoner/dl"
)

const xsd = "http://www.w3.org/2001/XMLSchema#"

// smallValues are the data values of a small model: all that a Generator's
// ranges tell apart, and some that are in none of them.
func smallValues() []dl.Literal {
	return []dl.Literal{
		integer(0), integer(1), integer(2), integer(3), integer(4),
		{Lexical: "true", Datatype: xsd + "boolean"}, {Lexical: "false", Datatype: xsd + "boolean"},
	}
}

// inRange tells whether a canonical literal is in one of a Generator's ranges.
func inRange(s *dl.Store, v dl.Literal, c dl.Concept) bool {
	if c.Negated() {
		return !inRange(s, v, c.Not())
	}
	switch s.Kind(c) {
	case dl.KindAnd:
		return !slices.ContainsFunc(s.Operands(c), func(operand dl.Concept) bool { return !inRange(s, v, operand) })
	case dl.KindLiteral:
		return v == s.LiteralOf(c)
	case dl.KindDatatype:
		d := s.DatatypeOf(c)
		if v.Datatype != d.IRI || len(d.Facets) == 0 {
			return v.Datatype == d.IRI
		}
		number := func(l dl.Literal) int { n, _ := strconv.Atoi(l.Lexical); return n }
		return number(d.Facets[0].Value) <= number(v) && number(v) <= number(d.Facets[1].Value)
	default:
		return true
	}
}
