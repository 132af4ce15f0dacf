// Package dlang parses the .dl language of assumptions and properties. It knows
// no policy: names are given their meaning by package props.
package dlang

import (
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A File is the statements of one .dl file, by kind and in order.
type File struct {
	*source.File
	Imports     []Name
	Prefixes    []Prefix
	Attributes  []Attribute
	Functions   []Function
	Definitions []Definition
	Assumptions []Assumption
	Properties  []Property
}

// A Form is how a Name is written.
type Form uint8

// The forms of a name.
const (
	Bare     Form = iota // Manager
	Quoted               // "urn:altinn:org"
	Prefixed             // co:Employee
	IRI                  // <http://example.org/company#Employee>
)

// A Name is an attribute, a class, a value or a file.
type Name struct {
	Form   Form
	Prefix string
	Text   string
	Offset int
}

// A Prefix abbreviates a namespace.
type Prefix struct {
	Name      Name
	Namespace string
}

// An Attribute statement gives a short name. DataType and Issuer may be empty.
type Attribute struct{ Name, Category, ID, DataType, Issuer Name }

// A Function statement gives a vendor's function the meaning of a standard one.
type Function struct{ ID, Means Name }

// A Definition names a concept.
type Definition struct {
	Name    Name
	Concept *Expr
}

// A Span is where a statement stands in its file, in bytes.
type Span struct{ Offset, Limit int }

// An AssumptionKind tells how to read an Assumption.
type AssumptionKind uint8

// The kinds of assumption.
const (
	Fact        AssumptionKind = iota // every request is in Concepts[0]
	Disjoint                          // no two of the Concepts overlap
	SubClass                          // Concepts[0] ⊑ Concepts[1]
	Equivalent                        // Concepts[0] ≡ Concepts[1]
	SubProperty                       // Roles[0] ⊑ Roles[1]
)

// An Assumption is an assume statement.
type Assumption struct {
	Span
	Kind     AssumptionKind
	Concepts []*Expr
	Roles    []Role
}

// A Mode is what a property claims about the requests in its When.
type Mode uint8

// The modes.
const (
	Never        Mode = iota // none gets one of the decisions
	Always                   // each gets one of them
	Sometimes                // some gets one of them
	NeverChanges             // none gets one of them before a change, and another from To after it
)

// A Clause is decisions and a class of requests. When is nil for all requests.
type Clause struct {
	Decisions []xacml.Decision
	When      *Expr
}

// A Property is a claim about a policy.
type Property struct {
	Span
	Name Name
	Mode Mode
	Clause
	To []xacml.Decision
	// Together is a second request, which has the values of the first for Same.
	Together *Clause
	Same     []Name
}

// An Op tells which fields of an Expr are set.
type Op uint8

// The operators.
const (
	OpTop     Op = iota
	OpBottom     //
	OpName       // Name: a definition, a class or, in a filler, a value
	OpValue      // Name: a value, as after "=" or in braces
	OpCompare    // Comparison, Name: a filler such as "< 18"
	OpNot        // Args[0]
	OpAnd        // Args
	OpOr         // Args
	OpAtLeast    // Count, Role, and the filler Args[0]
)

// A Comparison is a test on a value.
type Comparison uint8

// The comparisons.
const (
	Less Comparison = iota
	LessOrEqual
	Greater
	GreaterOrEqual
	Matches
)

// An Expr is a concept or a filler, with the abbreviations written out.
type Expr struct {
	Op         Op
	Comparison Comparison
	Offset     int
	Name       Name
	Role       Role
	Count      int
	Args       []*Expr
}

// A Role is an attribute or a property of an ontology.
type Role struct {
	Name
	Inverse bool
}

// Concepts returns the concepts of all the file's statements.
func (f *File) Concepts() (concepts []*Expr) {
	for _, d := range f.Definitions {
		concepts = append(concepts, d.Concept)
	}
	for _, a := range f.Assumptions {
		concepts = append(concepts, a.Concepts...)
	}
	for _, p := range f.Properties {
		for _, c := range [...]*Clause{&p.Clause, p.Together} {
			if c != nil && c.When != nil {
				concepts = append(concepts, c.When)
			}
		}
	}
	return concepts
}
