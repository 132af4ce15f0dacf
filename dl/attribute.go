package dl

// A Sort is a totally ordered space of values. A value is held as its
// canonical text, so that two are equal exactly when their texts are.
type Sort uint8

// The sorts.
const (
	// SortText is the strings of XML characters, in code point order.
	SortText Sort = iota
	// SortWhole is the integers, as big.Int.String writes them.
	SortWhole
	// SortDense is the finite decimal fractions, as big.Rat.RatString writes them.
	SortDense
)

// A Domain is the values that an attribute role can have.
type Domain struct {
	Sort Sort
	// Range is a filler that every value satisfies. The zero value is Top.
	Range Concept
}

// A Value is one member of an attribute role's bag.
type Value struct {
	Text string
	// Tag says where the value comes from, and is "" by default. It is free
	// whatever Text is, and comparisons between values ignore it.
	Tag string
}

// An Op compares a value v with an argument.
type Op uint8

// The comparisons. Those from OpMatches to OpEqualFold are for SortText only.
const (
	OpEqual     Op = iota // v = arg
	OpLess                // v < arg
	OpLessEqual           // v ≤ arg
	OpMatches             // the XPath regular expression arg matches somewhere in v
	OpPrefix              // v starts with arg
	OpSuffix              // v ends with arg
	OpContains            // arg occurs in v
	OpEqualFold           // v and arg are equal after unicode.ToLower on each character
	OpTag                 // the Tag of v is arg, which is not ""
)

// A Test is a property of one value. Arg is in the sort of the role.
type Test struct {
	Op  Op
	Arg string
}

// A Selection is the values of an attribute role that satisfy a filler.
type Selection struct {
	Role   Role
	Filler Concept
}

// A Relation says that some value l of Left stands to some value r of Right
// as "l Op r", or, with Every, that some l so stands to every r (and so that
// there is an l). With Negate, the comparison is "not l Op r". Both roles have
// one sort, and Op is OpEqual, OpLess or OpLessEqual. The complement of a
// relation gives the two forms that start "every l".
type Relation struct {
	Left, Right Selection
	Op          Op
	Negate      bool
	Every       bool
}

// Test returns t as a filler for attribute roles.
func (s *Store) Test(t Test) Concept { return s.leaf(KindTest, s.tests.intern(t), 0, 0) }

// TestOf returns the test of a KindTest.
func (s *Store) TestOf(c Concept) Test { return s.tests.items[s.nodes[c.Index()].a] }

// Relation returns r as a concept.
func (s *Store) Relation(r Relation) Concept {
	return s.leaf(KindRelation, s.relations.intern(r), 0, 0)
}

// RelationOf returns the relation of a KindRelation.
func (s *Store) RelationOf(c Concept) Relation { return s.relations.items[s.nodes[c.Index()].a] }
