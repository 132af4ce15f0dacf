package xacml

// A Request is what a policy decides on.
type Request struct {
	// Bags may name an attribute more than once; the values then add up.
	Bags []Bag
}

// A Bag is values of one attribute. A value may occur more than once.
type Bag struct {
	Attribute Attribute
	Values    []Value
}
