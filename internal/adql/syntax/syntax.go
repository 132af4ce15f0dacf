// Package syntax reads and writes the statements of ADQL.
package syntax

import "github.com/xacml-reasoner/reasoner/internal/source"

// A Script is the statements of one file.
type Script struct {
	File       *source.File
	Statements []Statement
}

// A Verb is what a statement does.
type Verb uint8

// The verbs.
const (
	Create  Verb = iota // Kind, Items
	Delete              // Kind, Items
	List                // Kind, and Items with only names
	ListAll             // nothing more
	Resolve             // Term; written LIST MEMBERS
	Check               // Scope
)

// A Kind is a kind of fact. A fact rests only on facts of earlier kinds.
type Kind uint8

// The kinds of fact.
const (
	Containers Kind = iota
	Entities
	Assignments
	Relations
	Links
	Tests
	Policies
)

var kindWords = [...]struct{ one, many string }{
	{"container", "CONTAINERS"}, {"entity", "ENTITIES"}, {"assignment", "ASSIGNMENTS"},
	{"relation", "RELATIONS"}, {"link", "LINKS"}, {"test", "TESTS"}, {"policy", "POLICIES"},
}

// String returns the word for one fact of the kind.
func (k Kind) String() string { return kindWords[k].one }

// A Statement has the fields that its Verb names.
type Statement struct {
	Offset int
	Verb   Verb
	Kind   Kind
	Items  []Item
	Term   *Term
	Scope  []Binding
}

// A Name is a name, or a number in its shortest form, at a byte offset.
type Name struct {
	Text   string
	Offset int
}

// An Item is one of the things, parted by commas, that a statement is about.
type Item struct {
	Name       Name // for Entities, their container if they have one
	Members    []Member
	Columns    []Name
	Properties Properties
	Links      [][]Name
	Tests      []Test
}

// A Member of a container is an entity or, if Indirect, all that another container holds.
type Member struct {
	Name
	Indirect bool
}

// Properties are what a binary relation is closed under.
type Properties struct{ Reflexive, Symmetric, Transitive bool }

// A Test is Left Operator Right or, where Left is nil, the test called Name.
type Test struct {
	Name        Name
	Left, Right *Term
	Operator    Operator
}

// An Operator compares two sets of entities.
type Operator uint8

// Theta asks for an entity in common. The others order the sets' numbers.
const (
	Theta Operator = iota
	Less
	AtMost
	Greater
	AtLeast
)

var operatorWords = [...][]string{{"theta", "θ"}, {"<"}, {"<=", "≤"}, {">"}, {">=", "≥"}}

// A TermKind tells which fields of a Term are set.
type TermKind uint8

// The kinds of term.
const (
	Named      TermKind = iota // users: what container Name holds, or else entity Name
	Fixed                      // {Ann, Jim}: Members
	Variable                   // [users]: Name
	Projection                 // owner([files], .): Name, and Args with nil at Target
)

// A Term stands for a set of entities.
type Term struct {
	Kind    TermKind
	Name    Name
	Members []Name
	Args    []*Term
	Target  int
}

// Walk visits t and the terms inside it, each with the projection whose argument it is, or nil.
func (t *Term) Walk(visit func(term, parent *Term)) { t.walk(nil, visit) }

func (t *Term) walk(parent *Term, visit func(term, parent *Term)) {
	if t == nil {
		return
	}
	visit(t, parent)
	for _, arg := range t.Args {
		arg.walk(t, visit)
	}
}

// Walk visits the terms on both sides, as Term.Walk does.
func (t Test) Walk(visit func(term, parent *Term)) {
	t.Left.Walk(visit)
	t.Right.Walk(visit)
}

// A Binding gives values to a container's variable.
type Binding struct {
	Variable Name
	Values   []Name
}

// Changes reports whether the script creates or deletes anything.
func (s *Script) Changes() bool {
	for _, statement := range s.Statements {
		if statement.Verb == Create || statement.Verb == Delete {
			return true
		}
	}
	return false
}
