package xacml

// A Function is one of the standard's functions, or a vendor's.
type Function struct {
	id   string
	name string
}

// ID returns the function's identifier.
func (f *Function) ID() string { return f.id }

// Name returns the last segment of a standard function's identifier, such as
// "string-equal", and "" for a vendor's function.
func (f *Function) Name() string { return f.name }
