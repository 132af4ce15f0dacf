package encode

import "github.com/xacml-reasoner/reasoner/xacml"

// An outcome is how the application of a function to constants ends.
type outcome uint8

const (
	unknown outcome = iota // it is left to a term
	computed
	failed // it is Indeterminate
)

// call leaves each function of constants to a term.
func call(*xacml.Function, []member) (xacml.Value, outcome) { return xacml.Value{}, unknown }
