package adql

// A container's variable is an XACML attribute: a bag of strings or, where any
// number may be bound to it, of doubles.

import (
	"fmt"
	"net/url"
	"strconv"
	"strings"
	"unicode"

	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// Category is that of every attribute: ADQL has no subjects, resources or actions of its own.
const Category = "urn:xacml-reasoner:adql:scope"

type variable struct {
	xacml.Attribute
	open   bool
	domain []string // unless open
}

func (c *compiler) variable(name string) *variable {
	if c.variables[name] == nil {
		v := &variable{Attribute: c.attribute(name)}
		if v.open = v.DataType == xacml.Double; !v.open {
			v.domain = sorted(contents{c.Model, name}.all())
		}
		c.variables[name] = v
	}
	return c.variables[name]
}

func (m *Model) attribute(container string) xacml.Attribute {
	var id strings.Builder // a URI
	for _, r := range container {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			id.WriteRune(r)
		} else {
			id.WriteString(strings.ReplaceAll(url.PathEscape(string(r)), ":", "%3A"))
		}
	}
	if (contents{m, container}).isOpen() {
		return build.Attribute(Category, id.String(), xacml.Double)
	}
	return build.Attribute(Category, id.String(), xacml.String)
}

func (v *variable) has(entity string) *formula {
	return &formula{kind: membership, variable: v, values: []string{entity}}
}

func (v *variable) bag() *xacml.Expr { return build.Designator(v.Attribute) }

// typed names a function of the variable's datatype.
func (v *variable) typed(family string) string { return v.DataType.Name() + "-" + family }

func call(function string, args ...*xacml.Expr) *formula {
	return &formula{kind: primitive, expr: build.Apply(function, args...)}
}

func (v *variable) bound() *formula {
	return call("integer-greater-than", build.Apply(v.typed("bag-size"), v.bag()), build.Integer(0))
}

func (v *variable) meets(w *variable) *formula {
	return call(v.typed("at-least-one-member-of"), v.bag(), w.bag())
}

// relates is true when the function is, of some value of v and some value of w.
func (v *variable) relates(function string, w *variable) *formula {
	return call("any-of-any", build.Passed(function), v.bag(), w.bag())
}

// some is true when the function is, of the number and some value of v.
func (c *compiler) some(function, number string, v *variable) *formula {
	return call("any-of", build.Passed(function), build.Literal(c.value(v, number)), v.bag())
}

// valid is true when the variable has only values that a scope may give it.
func (c *compiler) valid(v *variable) *formula {
	if !v.open {
		return call("string-subset", v.bag(), c.bagOf(v, v.domain))
	}
	all := func(function, bound string) *formula {
		return call("all-of", build.Passed(function), build.Literal(build.Value(xacml.Double, bound)), v.bag())
	}
	return and(all("double-less-than", "-INF"), all("double-greater-than", "INF"))
}

func (c *compiler) bagOf(v *variable, entities []string) *xacml.Expr {
	literals := make([]*xacml.Expr, len(entities))
	for i, entity := range entities {
		literals[i] = build.Literal(c.value(v, entity))
	}
	return build.Apply(v.typed("bag"), literals...)
}

// value refuses a number that a double would round, since that could change a decision.
func (c *compiler) value(v *variable, entity string) xacml.Value {
	if !v.open {
		return xacml.StringValue(entity)
	}
	if x, err := strconv.ParseFloat(entity, 64); err != nil || syntax.Canonical(strconv.FormatFloat(x, 'f', -1, 64)) != entity {
		c.fail(fmt.Errorf("the number %s is compared with [%s], and has more digits than an XACML double keeps", entity, v.ID))
		entity = "0"
	}
	return build.Value(xacml.Double, entity)
}
