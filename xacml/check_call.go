package xacml

import (
	"fmt"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/datum"
)

// call checks the arguments of a first-order function. It returns the function
// with its operand settled, and the type of its result.
func (c *checker) call(f *Function, pos Position, args []argument) (*Function, Type) {
	if f.spec == nil {
		return f, Type{}
	}
	if !f.spec.Accepts(len(args)) {
		c.errorf(pos, "%s takes %s, but has %d", f, arity(f.spec), len(args))
		return f, f.typeOf(f.spec.Result)
	}
	if f.operand == "" {
		if f = c.settle(f, pos, args); f.spec == nil {
			return f, Type{}
		}
	}
	for i, a := range args {
		want := f.typeOf(f.spec.Param(i))
		if !fits(a.Type, want) && !c.tolerate(f, a, want) {
			c.errorf(a.position, "argument %d of %s must be %s, but this is %s%s%s",
				i+1, f, article(want), article(a.Type), advice(a.Type, want), sibling(f, i, a.Type))
		} else if i == 0 && a.constant != nil && f.spec.Family == builtin.RegexpMatch {
			c.pattern(a)
		}
	}
	return f, f.typeOf(f.spec.Result)
}

// settle gives a function that means a family the datatype of its arguments.
// Where they do not tell, the function stays a vendor's.
func (c *checker) settle(f *Function, pos Position, args []argument) *Function {
	for i, a := range args {
		if f.spec.Param(i).Kind != datum.Vendor || a.DataType == "" {
			continue
		}
		if spec := f.spec.For(datum.KindOf(a.DataType)); spec != nil {
			return &Function{id: f.id, spec: spec, operand: a.DataType}
		}
		c.errorf(pos, "%s is said to mean %s, which is not defined for %s", f.id, f.spec.Name, a.DataType.Name())
		break
	}
	return &Function{id: f.id}
}

// tolerate accepts the mistyped arguments that have one sensible reading.
func (c *checker) tolerate(f *Function, a argument, want Type) bool {
	switch {
	case a.Bag || want.Bag:
		return false
	case want.DataType == XPathExpression:
		return a.DataType == String
	case a.constant == nil || want.DataType != String || a.DataType != AnyURI:
		return false
	case f.spec.Family >= builtin.StartsWith && f.spec.Family <= builtin.RegexpMatch:
		c.warnOnce("anyURI "+f.id, a.position, "the pattern of %s should be a string, not an anyURI; it is read as a string, here and further on", f)
		*a.constant = StringValue(a.constant.text)
		return true
	}
	return false
}

// higherOrder checks any-of and its kin, and returns the type of the result.
func (c *checker) higherOrder(e *Expr, args []argument) Type {
	family := e.Function.Family()
	result := Type{DataType: Boolean}
	if family == builtin.Map {
		result = Type{Bag: true}
	}
	if len(args) < 2 || e.Args[0].Kind != ExprFunction {
		c.errorf(e.Position, "%s takes a Function, and then that function's arguments", e.Function)
		return result
	}
	inner, args := e.Args[0], args[1:]
	if inner.Function.Family().HigherOrder() {
		c.errorf(inner.Position, "%s cannot be given %s, which needs a function itself", e.Function, inner.Function)
		return result
	}
	bags, open := 0, 0
	for i := range args {
		if args[i].Bag {
			bags++
		} else if args[i].DataType == "" {
			open++
		}
		args[i].Bag = false
	}
	if fault := bagsFault(family, len(args), bags, open); fault != "" {
		c.errorf(e.Position, "%s %s", e.Function, fault)
	}
	var given Type
	inner.Function, given = c.call(inner.Function, inner.Position, args)
	switch {
	case family == builtin.Map && given.Bag:
		c.errorf(inner.Position, "the function of map must give a single value, but %s gives %s", inner.Function, article(given))
	case family == builtin.Map:
		result.DataType = given.DataType
	case !fits(given, result):
		c.errorf(inner.Position, "the function of %s must give a boolean, but %s gives %s", e.Function, inner.Function, article(given))
	}
	return result
}

// bagsFault says what is wrong with the n arguments after a Function, of which
// some are bags and some open ones may be.
func bagsFault(family builtin.Family, n, bags, open int) string {
	switch family {
	case builtin.AnyOf, builtin.AllOf, builtin.Map:
		if bags > 1 || bags+open == 0 {
			return fmt.Sprintf("takes exactly one bag among its arguments, but has %d", bags)
		}
	case builtin.AllOfAny, builtin.AnyOfAll, builtin.AllOfAll:
		if n != 2 || bags+open != 2 {
			return "takes a Function and two bags"
		}
	}
	return ""
}

func fits(got, want Type) bool {
	if got.DataType == "" {
		return !got.Bag || want.Bag
	}
	return got == want
}

func arity(spec *builtin.Spec) string {
	n, least := len(spec.Params), ""
	if spec.Variadic {
		n, least = n-1, "at least "
	}
	if n == 1 {
		return least + "1 argument"
	}
	return fmt.Sprintf("%s%d arguments", least, n)
}

func article(t Type) string {
	name := t.String()
	if strings.ContainsAny(name[:1], "aeiox") || t == (Type{DataType: RFC822Name}) {
		return "an " + name
	}
	return "a " + name
}

// advice says how to get from a bag to a value, or back.
func advice(got, want Type) string {
	name := got.DataType.Name()
	switch {
	case got.DataType != want.DataType || datum.KindOf(got.DataType) == datum.Vendor:
		return ""
	case got.Bag:
		return fmt.Sprintf(": use %s-is-in or %s-one-and-only", name, name)
	}
	return fmt.Sprintf(": wrap it in %s-bag", name)
}

// sibling names the function of the same family that takes got as argument i.
func sibling(f *Function, i int, got Type) string {
	if rest, ok := strings.CutPrefix(f.spec.Name, f.operand.Name()+"-"); ok {
		if other := FunctionNamed(got.DataType.Name() + "-" + rest); other != nil && other.Family() == f.Family() && other.typeOf(other.spec.Param(i)) == got {
			return fmt.Sprintf(": change the DataType, or use %s", other)
		}
	}
	return ""
}
