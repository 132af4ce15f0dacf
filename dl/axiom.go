package dl

import "github.com/xacml-reasoner/reasoner/internal/source"

// A Position is a place in a file.
type Position = source.Position

// An AxiomKind tells how to read an Axiom. Below, C and D are its Concepts,
// and R and S its Roles.
type AxiomKind uint8

// The kinds of axiom. The rest of OWL is written with these:
//
//	a : C             {a} ⊑ C            R(a, b)        {a} ⊑ ∃R.{b}
//	a = b             {a} ⊑ {b}          a ≠ b          {a} and {b} are disjoint
//	domain of R is C  ∃R.⊤ ⊑ C           range of R     ⊤ ⊑ ∀R.C
//	R is functional   ⊤ ⊑ ≤1 R           R transitive   R∘R ⊑ R
//	R is symmetric    R ⊑ R⁻             R asymmetric   R and R⁻ are disjoint
//	R is reflexive    ⊤ ⊑ ∃R.Self        R irreflexive  ⊤ ⊑ ¬∃R.Self
const (
	SubClass          AxiomKind = iota // C ⊑ D
	EquivalentClasses                  // the Concepts are equal
	DisjointClasses                    // no two of the Concepts overlap
	SubRole                            // the chain of all Roles but the last implies the last
	EquivalentRoles                    // the Roles are equal
	DisjointRoles                      // no two of the Roles overlap
	HasKey                             // named members of C that agree on all Roles are the same
	// Unsupported is an axiom beyond the logic, which Note names. A proof that
	// does without it stands, but a model may break it. Concepts and Roles hold
	// the names that it mentions.
	Unsupported
)

// An Axiom is a statement about every individual, with the place that makes it.
type Axiom struct {
	Kind     AxiomKind
	Concepts []Concept
	Roles    []Role
	Position Position
	Note     string
	// Needs may be set for an Unsupported axiom, which then holds wherever one of them is empty.
	Needs []Concept
}
