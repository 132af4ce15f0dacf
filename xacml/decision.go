package xacml

// A Decision is what a policy answers.
type Decision uint8

// The four decisions.
const (
	NotApplicable Decision = iota
	Permit
	Deny
	Indeterminate
)

// String returns the decision as XACML spells it.
func (d Decision) String() string {
	return [...]string{"NotApplicable", "Permit", "Deny", "Indeterminate"}[d]
}

// MarshalText returns String.
func (d Decision) MarshalText() ([]byte, error) { return []byte(d.String()), nil }
