package build

import (
	"strconv"

	"github.com/xacml-reasoner/reasoner/xacml"
)

// Function returns the standard function with a name such as "string-equal".
// It panics if there is none: names come from code, not from input.
func Function(name string) *xacml.Function {
	f := xacml.FunctionNamed(name)
	if f == nil {
		panic("build: the standard has no function " + name)
	}
	return f
}

// Value parses a constant of the program's own, and panics if it is not valid.
// Give text from a user to xacml.ParseValue.
func Value(t xacml.DataType, text string) xacml.Value {
	v, err := xacml.ParseValue(t, text)
	if err != nil {
		panic("build: " + err.Error())
	}
	return v
}

// Literal returns an AttributeValue.
func Literal(v xacml.Value) *xacml.Expr { return &xacml.Expr{Kind: xacml.ExprValue, Value: v} }

// String returns a literal string.
func String(s string) *xacml.Expr { return Literal(xacml.StringValue(s)) }

// Boolean returns a literal boolean.
func Boolean(b bool) *xacml.Expr { return Literal(xacml.BooleanValue(b)) }

// Integer returns a literal integer.
func Integer(n int64) *xacml.Expr { return Literal(Value(xacml.Integer, strconv.FormatInt(n, 10))) }

// Attribute returns an attribute of any issuer.
func Attribute(category, id string, t xacml.DataType) xacml.Attribute {
	return xacml.Attribute{Category: category, ID: id, DataType: t}
}

// Designator returns the bag of an attribute, which may be empty.
func Designator(a xacml.Attribute) *xacml.Expr {
	return &xacml.Expr{Kind: xacml.ExprDesignator, Attribute: a}
}

// Required returns the bag of an attribute that must be present.
func Required(a xacml.Attribute) *xacml.Expr {
	return &xacml.Expr{Kind: xacml.ExprDesignator, Attribute: a, MustBePresent: true}
}

// One returns the one and only value of an attribute of a standard datatype.
func One(a xacml.Attribute) *xacml.Expr {
	return Apply(a.DataType.Name()+"-one-and-only", Designator(a))
}

// Apply calls a standard function, by name.
func Apply(name string, args ...*xacml.Expr) *xacml.Expr { return Call(Function(name), args...) }

// Call calls any function, such as a vendor's from xacml.LookupFunction.
func Call(f *xacml.Function, args ...*xacml.Expr) *xacml.Expr {
	return &xacml.Expr{Kind: xacml.ExprApply, Function: f, Args: args}
}

// Passed returns a standard function as the first argument of a higher-order one.
func Passed(name string) *xacml.Expr {
	return &xacml.Expr{Kind: xacml.ExprFunction, Function: Function(name)}
}

// Use returns a reference to a variable, which must be among the policy's Variables.
func Use(v *xacml.Variable) *xacml.Expr { return &xacml.Expr{Kind: xacml.ExprVariable, Variable: v} }

// And returns the conjunction of its arguments, or the only one.
func And(args ...*xacml.Expr) *xacml.Expr { return connect("and", args) }

// Or returns the disjunction of its arguments, or the only one.
func Or(args ...*xacml.Expr) *xacml.Expr { return connect("or", args) }

// Not returns the negation of x.
func Not(x *xacml.Expr) *xacml.Expr { return Apply("not", x) }

func connect(name string, args []*xacml.Expr) *xacml.Expr {
	if len(args) == 1 {
		return args[0]
	}
	return Apply(name, args...)
}
