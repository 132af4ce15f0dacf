package encode

// The parts of Describe, for those who word several leaves together.

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
)

// Label returns what Describe calls the attribute or the term that a role holds.
func (v *Vocabulary) Label(r dl.Role) string {
	if s := v.sources[r]; s != nil {
		return s.label()
	}
	return v.store.RoleName(r)
}

// Argument returns what a test on the values of a role compares them with, as a policy writes it.
func (v *Vocabulary) Argument(r dl.Role, test dl.Test) string {
	switch s := v.sources[r]; {
	case s == nil:
	case test.Op == dl.OpEqualFold:
		for _, c := range s.origin().constants {
			if strings.ToLower(c.String()) == test.Arg {
				return c.String()
			}
		}
	case test.Op <= dl.OpLessEqual:
		if value, err := v.decode(s.dataType, test.Arg); err == nil {
			return value.String()
		}
	}
	return test.Arg
}
