package policytest

// Random well-typed expressions over every function of the standard, and random
// requests for them. Unlike a Case, they have no complete universe.

import (
	"fmt"
	"hash/fnv"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// vendorPrefix and the name of a datatype make the id of a function that Vendor computes.
const vendorPrefix = "urn:example:function:some-"

// Expressions is a source of random conditions.
type Expressions struct {
	*generator
	functions []*builtin.Spec
	// Vendors lets in the functions of Vendor.
	Vendors bool
}

// NewExpressions returns the source of a seed.
func NewExpressions(seed int) *Expressions {
	x := &Expressions{generator: newGenerator(seed, Options{MustBePresent: true}, "")}
	for _, name := range builtin.Names() {
		if spec := builtin.Named(name); spec.Family < builtin.XPathNodeCount && !spec.Family.HigherOrder() {
			x.functions = append(x.functions, spec)
		}
	}
	return x
}

// Condition returns a Boolean expression with calls nested up to depth. It has no types yet.
func (x *Expressions) Condition(depth int) *xacml.Expr {
	return x.call(builtin.Type{Kind: datum.Boolean}, depth)
}

// Match returns a Match.
func (x *Expressions) Match() xacml.Match {
	f := x.function(func(f *builtin.Spec) bool {
		return f.Result.Kind == datum.Boolean && onValues(f) && f.Accepts(2) && f.Family != builtin.NOf
	})
	return build.Match(f.Name, x.literal(f, 0).Value, x.designator(f.Param(1).Kind))
}

// function gives each family of those that fit the same chance.
func (x *Expressions) function(fits func(*builtin.Spec) bool) *builtin.Spec {
	var families [][]*builtin.Spec
	for _, f := range x.functions {
		switch last := len(families) - 1; {
		case !fits(f):
		case last >= 0 && families[last][0].Family == f.Family:
			families[last] = append(families[last], f)
		default:
			families = append(families, []*builtin.Spec{f})
		}
	}
	if len(families) == 0 {
		return nil
	}
	return pick(x.generator, pick(x.generator, families...)...)
}

func onValues(f *builtin.Spec) bool {
	return !f.Result.Bag && !slices.ContainsFunc(f.Params, func(t builtin.Type) bool { return t.Bag })
}

func (x *Expressions) expr(t builtin.Type, depth int) *xacml.Expr {
	switch {
	case x.Vendors && !t.Bag && x.oneIn(12):
		return build.Call(xacml.LookupFunction(vendorPrefix+t.Kind.String()), x.designator(datum.String))
	case depth > 0 && x.oneIn(2):
		return x.call(t, depth)
	case t.Bag && x.oneIn(4):
		return x.apply(builtin.Named(t.Kind.String()+"-bag"), 1)
	case t.Bag:
		return x.designator(t.Kind)
	case x.oneIn(2):
		return build.Apply(t.Kind.String()+"-one-and-only", x.designator(t.Kind))
	}
	return build.Literal(x.sample(xacml.DataType(t.Kind.ID())))
}

func (x *Expressions) call(t builtin.Type, depth int) *xacml.Expr {
	if (t.Bag || t.Kind == datum.Boolean) && x.oneIn(3) {
		f := x.function(func(f *builtin.Spec) bool { return f.Result.Kind == t.Kind && onValues(f) })
		if f != nil {
			return x.higherOrder(f, t, depth)
		}
	}
	return x.apply(x.function(func(f *builtin.Spec) bool { return f.Result == t }), depth)
}

func (x *Expressions) arity(f *builtin.Spec) int {
	if f.Variadic {
		return len(f.Params) - 1 + x.IntN(4-min(len(f.Params), 2))
	}
	return len(f.Params)
}

func (x *Expressions) apply(f *builtin.Spec, depth int) *xacml.Expr {
	args := make([]*xacml.Expr, x.arity(f))
	for i := range args {
		args[i] = x.argument(f, i, depth-1)
	}
	return build.Apply(f.Name, args...)
}

func (x *Expressions) argument(f *builtin.Spec, i, depth int) *xacml.Expr {
	e := x.expr(f.Param(i), depth)
	if e.Kind == xacml.ExprValue {
		return x.literal(f, i)
	}
	return e
}

func (x *Expressions) literal(f *builtin.Spec, i int) *xacml.Expr {
	if f.Family == builtin.RegexpMatch && i == 0 {
		return build.String(pick(x.generator, patterns()...))
	}
	return build.Literal(x.sample(xacml.DataType(f.Param(i).Kind.ID())))
}

func (x *Expressions) higherOrder(f *builtin.Spec, t builtin.Type, depth int) *xacml.Expr {
	n := max(x.arity(f), 1)
	name, bag := pick(x.generator, "any-of", "all-of", "any-of-any"), x.IntN(n)
	if t.Bag {
		name = "map"
	} else if n == 2 && x.oneIn(2) {
		name, bag = pick(x.generator, "all-of-any", "any-of-all", "all-of-all"), -1
	}
	args := []*xacml.Expr{build.Passed(f.Name)}
	for i := range n {
		if i == bag || bag < 0 || name == "any-of-any" && x.oneIn(2) {
			args = append(args, x.expr(builtin.Type{Kind: f.Param(i).Kind, Bag: true}, depth-1))
		} else {
			args = append(args, x.argument(f, i, depth-1))
		}
	}
	return build.Apply(name, args...)
}

func (x *Expressions) designator(k datum.Kind) *xacml.Expr {
	a := Sample(xacml.DataType(k.ID()), pick(x.generator, "1", "2"))
	if x.oneIn(8) {
		a.Issuer = pick(x.generator, "here", "there")
	}
	return x.bag(a)
}

// Literal returns a constant of the datatype with a name such as "dateTime".
func (x *Expressions) Literal(name string) *xacml.Expr {
	return build.Literal(x.sample(typeNamed(name)))
}

func typeNamed(name string) xacml.DataType { return xacml.DataType(datum.KindNamed(name).ID()) }

func (x *Expressions) sample(t xacml.DataType) xacml.Value {
	return build.Value(t, pick(x.generator, samples(t)...))
}

// Request returns random bags for some attributes. They take many values from near, if that has any of their type.
func (x *Expressions) Request(attributes []xacml.Attribute, near []xacml.Value) *xacml.Request {
	r := &xacml.Request{}
	near = slices.Clip(near)
	for _, a := range attributes {
		for range pick(x.generator, 0, 1, 1, 1, 1, 2, 2, 3) {
			value := x.sample(a.DataType)
			if len(near) > 0 {
				if other := pick(x.generator, near...); other.DataType() == a.DataType {
					value = other
				}
			}
			a.Issuer, near = pick(x.generator, "", "here", "here", "there"), append(near, value)
			r.Bags = append(r.Bags, xacml.Bag{Attribute: a, Values: []xacml.Value{value}})
		}
	}
	return r
}

// Vendor gives a meaning, at random but always the same, to the vendors' functions in Expressions.
func Vendor(id string, args []xacml.Operand) (xacml.Operand, error) {
	t := typeNamed(strings.TrimPrefix(id, vendorPrefix))
	hash := fnv.New32a()
	for _, value := range args[0].Values {
		_, _ = hash.Write([]byte(value.String() + "\x00"))
	}
	texts := samples(t)
	if i := int(hash.Sum32()>>1) % (len(texts) + 1); i < len(texts) {
		return xacml.Operand{Value: build.Value(t, texts[i])}, nil
	}
	return xacml.Operand{}, fmt.Errorf("%s has no value here", id)
}
