package xacml

import "fmt"

// A fault is a Cause that has not been put into words: most are never shown.
type fault struct {
	position Position
	function *Function
	// bag is an expression that gave size values, which is too few or too many.
	bag  *Expr
	size int
	err  error
	// unknown tells that the standard has an answer here, but we do not.
	unknown bool
}

func failure(f *Function, pos Position, format string, args ...any) *fault {
	return &fault{position: pos, function: f, err: fmt.Errorf(format, args...)}
}

func unknown(f *Function, pos Position, format string, args ...any) *fault {
	return &fault{position: pos, function: f, err: fmt.Errorf(format, args...), unknown: true}
}

// graver returns the first of two faults, unless only the second is unknown.
func graver(first, second *fault) *fault {
	if first == nil || second != nil && second.unknown && !first.unknown {
		return second
	}
	return first
}

func (f *fault) cause() *Cause {
	if f == nil {
		return nil
	}
	c := &Cause{Position: f.position, Unknown: f.unknown}
	if f.function != nil {
		c.Function = f.function.id
	}
	if f.err != nil {
		c.Message = f.err.Error()
		return c
	}
	bag := f.bag
	for bag != nil && bag.Kind == ExprVariable {
		bag = bag.Variable.Expr
	}
	subject := "its bag"
	switch {
	case bag == nil:
	case bag.Kind == ExprSelector:
		subject = fmt.Sprintf("the path %q", bag.Selector.Path)
	case bag.Kind == ExprDesignator:
		subject = fmt.Sprintf("the %s attribute %q", bag.Attribute.DataType.Name(), bag.Attribute.ID)
		if missing := bag.Attribute; f.size == 0 {
			c.Missing = &missing
		}
	}
	switch {
	case f.function == nil:
		c.Message = subject + " must be present, but has no value in the request"
	case f.size == 0:
		c.Message = fmt.Sprintf("%s needs exactly one value, but %s has none", f.function, subject)
	default:
		c.Message = fmt.Sprintf("%s needs exactly one value, but %s has %d", f.function, subject, f.size)
	}
	return c
}
