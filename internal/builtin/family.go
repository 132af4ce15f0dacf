// Package builtin is the one table of the functions of XACML 1.x, 2.0 and 3.0:
// their names, signatures and families.
package builtin

// A Family is what a function does, whatever the datatype it does it to.
type Family uint8

// The families. Arguments are a, b and c in order; f is a function.
const (
	Vendor Family = iota // not in the standard

	Equal
	EqualIgnoreCase
	Greater
	GreaterOrEqual
	Less
	LessOrEqual
	TimeInRange // a is from b to c
	StartsWith  // b starts with a
	EndsWith    // b ends with a
	Contains    // b contains a
	RegexpMatch // the pattern a is found in b
	X500Match   // b ends with the RDNs of a
	RFC822Match // the address b is in the domain a, or is a

	And
	Or
	NOf
	Not

	OneAndOnly
	BagSize
	IsIn
	Bag
	Intersection
	Union
	AtLeastOneMemberOf
	Subset
	SetEquals

	AnyOf    // f is true for some value of the one bag among the arguments
	AllOf    // f is true for every value of the one bag among the arguments
	AnyOfAny // f is true for some choice from all the bags among the arguments
	AllOfAny // for every x in a there is a y in b with f(x, y)
	AnyOfAll // for every y in b there is an x in a with f(x, y)
	AllOfAll // f(x, y) for every x in a and y in b
	Map

	Add
	Subtract
	Multiply
	Divide
	Mod
	Abs
	Round
	Floor
	ToInteger
	ToDouble
	AddDuration
	SubtractDuration

	NormalizeSpace
	LowerCase
	Concatenate
	Substring
	FromString // the operand is the result's datatype
	ToString

	XPathNodeCount
	XPathNodeEqual
	XPathNodeMatch
)

// HigherOrder tells whether the first argument is a function.
func (f Family) HigherOrder() bool { return f >= AnyOf && f <= Map }
