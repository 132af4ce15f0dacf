// Package dl holds the concepts, roles and axioms of the description logic
// SROIQ(D), which includes SHOIN(D).
//
// Concepts live in a Store and are shared by structure: two that are built
// alike are the same small integer. Negation is a bit of that integer, so each
// concept is also its own negation normal form: a negated KindAnd is a
// disjunction, and a negated KindAtLeast an at-most or universal restriction.
package dl

// A Concept is a class expression, a data range or a test on a value. It has
// meaning only with the Store that made it.
type Concept int32

// Top is true of everything, and Bottom of nothing.
const (
	Top    Concept = 0
	Bottom Concept = 1
)

// Not returns the complement of c.
func (c Concept) Not() Concept { return c ^ 1 }

// Negated reports whether c is the complement of what its Kind describes.
func (c Concept) Negated() bool { return c&1 == 1 }

// Positive returns c without its negation.
func (c Concept) Positive() Concept { return c &^ 1 }

// Index numbers c and its complement from 0, below Store.Len. A concept's
// parts have lower indexes than it has.
func (c Concept) Index() int { return int(c >> 1) }

// A Kind is the constructor of a concept, with any negation set aside.
type Kind uint8

// The kinds of concept, each with the Store methods that take it apart.
const (
	KindTop         Kind = iota
	KindAnd              // Operands
	KindAtLeast          // Restriction; ∃ is "at least 1"
	KindClass            // Name
	KindNominal          // IndividualOf
	KindSelf             // Restriction, for the role
	KindDatatype         // DatatypeOf: a data range
	KindLiteral          // LiteralOf: the data range of one value
	KindTest             // TestOf: a test on a value of an attribute
	KindRelation         // RelationOf: between the values of two attributes
	KindProposition      // Name: an uninterpreted fact, which no axiom mentions
)
