package encode

// The parts of Describe, for those who word several leaves together.

import "github.com/xacml-reasoner/reasoner/dl"

// Label returns what Describe calls the attribute or the term that a role holds.
func (v *Vocabulary) Label(r dl.Role) string {
	if s := v.sources[r]; s != nil {
		return s.label()
	}
	return v.store.RoleName(r)
}

// Argument returns what a test on the values of a role compares them with, as a policy writes it.
func (v *Vocabulary) Argument(r dl.Role, test dl.Test) string {
	if s := v.sources[r]; s != nil && test.Op <= dl.OpLessEqual {
		if value, err := v.decode(s.dataType, test.Arg); err == nil {
			return value.String()
		}
	}
	return test.Arg
}
