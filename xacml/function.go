package xacml

import (
	"fmt"
	"sync"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A Function is one of the standard's functions, or a vendor's.
type Function struct {
	id      string
	spec    *builtin.Spec // nil for a vendor's function with no meaning
	operand DataType      // "" while a meaning's operand is open
}

// standardFunctions holds each standard function that has been asked for, by identifier.
var standardFunctions sync.Map

// LookupFunction returns the function with an identifier, which is a vendor's if
// the standard has none. The version in a standard identifier does not count.
func LookupFunction(id string) *Function {
	if f, ok := standardFunctions.Load(id); ok {
		return f.(*Function)
	}
	if _, name, ok := builtin.Split(id); ok {
		if spec := builtin.Named(name); spec != nil {
			f, _ := standardFunctions.LoadOrStore(id, newFunction(id, spec))
			return f.(*Function)
		}
	}
	return &Function{id: id}
}

func newFunction(id string, spec *builtin.Spec) *Function {
	return &Function{id: id, spec: spec, operand: DataType(spec.Operand.ID())}
}

// FunctionNamed returns the standard function with a name such as "string-equal", or nil.
func FunctionNamed(name string) *Function {
	if spec := builtin.Named(name); spec != nil {
		return LookupFunction(spec.ID())
	}
	return nil
}

// DefineFunction returns a vendor's function that behaves as a standard one, to
// load a policy with. The meaning is a name such as "string-equal", or a family
// such as "equal", which takes its datatype from the arguments at each use.
func DefineFunction(id, meaning string) (*Function, error) {
	if LookupFunction(id).spec != nil {
		return nil, fmt.Errorf("%s is a standard function, and keeps its meaning", id)
	}
	if _, name, ok := builtin.Split(meaning); ok {
		meaning = name
	}
	spec := builtin.Named(meaning)
	if spec == nil {
		spec = builtin.Open(meaning)
	}
	if spec == nil {
		known := append(builtin.OpenNames(), builtin.Names()...)
		return nil, fmt.Errorf("%s is no standard function or family of them%s", datum.Quote(meaning), source.Suggest(meaning, known))
	}
	return newFunction(id, spec), nil
}

// ID returns the function's identifier.
func (f *Function) ID() string { return f.id }

// Name returns the last segment of a standard function's identifier, such as
// "string-equal", and "" for a vendor's function. One that has been given a
// meaning has the name of that: of the family alone, on a vendor's datatype.
func (f *Function) Name() string {
	if f.spec == nil {
		return ""
	}
	return f.spec.Name
}

// Family returns what the function does, whatever its datatype.
func (f *Function) Family() builtin.Family {
	if f.spec == nil {
		return builtin.Vendor
	}
	return f.spec.Family
}

// Operand returns the datatype that sets the function apart in its family, such
// as AnyURI for anyURI-starts-with, and "" for a vendor's function.
func (f *Function) Operand() DataType { return f.operand }

// String returns the name of a standard function, and the identifier of any other.
func (f *Function) String() string {
	if _, name, ok := builtin.Split(f.id); ok && name == f.Name() {
		return name
	}
	return f.id
}

// typeOf returns a type in the function's signature.
func (f *Function) typeOf(t builtin.Type) Type {
	if t.Kind == datum.Vendor {
		return Type{DataType: f.operand, Bag: t.Bag}
	}
	return Type{DataType: DataType(t.Kind.ID()), Bag: t.Bag}
}
