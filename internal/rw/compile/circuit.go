package compile

// A circuit becomes XACML expressions. A part that is used twice becomes a
// VariableDefinition, so the policy is no larger than the circuit.

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A test says that an attribute has a value or, if that is "", that it has exactly one.
type test struct {
	attribute xacml.Attribute
	value     string
}

func (t test) expression() *xacml.Expr {
	bag := build.Designator(t.attribute)
	if t.value == "" {
		return build.Apply("integer-equal", build.Apply("string-bag-size", bag), build.Integer(1))
	}
	return build.Apply("string-is-in", build.String(t.value), bag)
}

type circuit struct {
	store    *dl.Store
	tests    map[dl.Concept]test
	tooLarge func() // is called once the store is past MaxParts

	uses        []int // by index
	defined     map[dl.Concept]*xacml.Variable
	definitions []*xacml.Variable
	named       map[string]bool
}

func newCircuit(tooLarge func()) *circuit {
	return &circuit{
		store: dl.NewStore(), tests: map[dl.Concept]test{}, tooLarge: tooLarge,
		defined: map[dl.Concept]*xacml.Variable{}, named: map[string]bool{},
	}
}

func (c *circuit) has(a xacml.Attribute, value string) dl.Concept {
	if c.store.Len() > MaxParts {
		c.tooLarge()
	}
	leaf := c.store.Proposition(a.ID + " " + value)
	c.tests[leaf] = test{a, value}
	return leaf
}

func (c *circuit) single(a xacml.Attribute) dl.Concept { return c.has(a, "") }

// expressions returns an expression for each root, and fills c.definitions.
func (c *circuit) expressions(roots []dl.Concept) []*xacml.Expr {
	c.uses = make([]int, c.store.Len())
	for _, root := range roots {
		c.count(root)
	}
	all := make([]*xacml.Expr, len(roots))
	for i, root := range roots {
		all[i] = c.expression(root)
	}
	return all
}

func (c *circuit) count(part dl.Concept) {
	if c.uses[part.Index()]++; c.uses[part.Index()] == 1 && c.store.Kind(part) == dl.KindAnd {
		for _, operand := range c.store.Operands(part.Positive()) {
			c.count(operand)
		}
	}
}

func (c *circuit) expression(part dl.Concept) *xacml.Expr {
	switch {
	case part.Positive() == dl.Top:
		return build.Boolean(part == dl.Top)
	case c.uses[part.Index()] == 1:
		return c.spell(part)
	case c.defined[part.Not()] != nil, c.defined[part] == nil && part.Negated() && c.store.Kind(part) != dl.KindAnd:
		return build.Not(c.expression(part.Not()))
	case c.defined[part] == nil:
		v := &xacml.Variable{Expr: c.spell(part)}
		v.ID = c.name(part)
		c.defined[part], c.definitions = v, append(c.definitions, v)
	}
	return build.Use(c.defined[part])
}

// name returns a new VariableId. That of a test says what it tests, unless it
// would hold a space, which an engine might trim.
func (c *circuit) name(part dl.Concept) string {
	t := c.tests[part]
	name := t.attribute.ID[strings.LastIndexByte(t.attribute.ID, ':')+1:] + "=" + t.value
	if t.value == "" || c.named[name] || strings.ContainsFunc(name, unicode.IsSpace) {
		return fmt.Sprintf("part-%d", len(c.definitions)+1)
	}
	c.named[name] = true
	return name
}

// spell writes out the top of a part, with negation moved inwards.
func (c *circuit) spell(part dl.Concept) *xacml.Expr {
	if t, isTest := c.tests[part.Positive()]; isTest {
		if part.Negated() {
			return build.Not(t.expression())
		}
		return t.expression()
	}
	var operands []*xacml.Expr
	for _, operand := range c.store.Operands(part.Positive()) {
		if part.Negated() {
			operand = operand.Not()
		}
		operands = append(operands, c.expression(operand))
	}
	if part.Negated() {
		return build.Or(operands...)
	}
	return build.And(operands...)
}
