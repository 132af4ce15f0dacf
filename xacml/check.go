package xacml

// The type check. The result of a vendor's function has no known type, and
// passes for any; the evaluator checks it when it has the value.

import (
	"errors"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xregexp"
)

// maxSuggestions bounds the searches for the nearest function name, which are slow.
const maxSuggestions = 20

// A checker sets the types of expressions, and puts in the functions that have
// been given a meaning. It gives each warning once.
type checker struct {
	meanings     []*Function // from DefineFunction
	errorf       func(pos Position, format string, args ...any)
	warnf        func(pos Position, format string, args ...any)
	seen         map[*Variable]bool
	warned       map[string]bool
	lastFunction *Function // needs no warning, or has had it
	patterns     map[string]*detail
}

// An argument is an expression, or the literal of a Match, as a function gets it.
type argument struct {
	Type
	position Position
	constant *Value
}

func argumentOf(e *Expr) argument {
	a := argument{Type: e.Type, position: e.Position}
	if e.Kind == ExprValue {
		a.constant = &e.Value
	}
	return a
}

func (c *checker) warnOnce(key string, pos Position, format string, args ...any) {
	if c.warned == nil {
		c.warned = map[string]bool{}
	}
	if !c.warned[key] {
		c.warned[key] = true
		c.warnf(pos, format, args...)
	}
}

// match checks a Match.
func (c *checker) match(m *Match) {
	c.expr(m.Bag)
	args := [...]argument{
		{Type{DataType: m.Value.dataType}, m.Position, &m.Value},
		{Type{DataType: m.Bag.Type.DataType}, m.Position, nil},
	}
	m.Function = c.resolve(m.Function, m.Position)
	if spec := m.Function.spec; spec != nil && (spec.Family.HigherOrder() || slices.ContainsFunc(spec.Params, isBag)) {
		c.errorf(m.Position, "a Match compares two single values, which %s does not; use it in a Condition", m.Function)
		return
	}
	var result Type
	if m.Function, result = c.call(m.Function, m.Position, args[:]); !fits(result, Type{DataType: Boolean}) {
		c.errorf(m.Position, "the function of a Match must give a boolean, but %s gives %s", m.Function, article(result))
	}
}

func isBag(t builtin.Type) bool { return t.Bag }

// condition checks a rule's condition.
func (c *checker) condition(e *Expr) {
	c.value(e)
	if want := (Type{DataType: Boolean}); !fits(e.Type, want) {
		c.errorf(e.Position, "a Condition must be a boolean, but this is %s%s", article(e.Type), advice(e.Type, want))
	}
}

// variable checks a definition, once. Variables must form no cycle.
func (c *checker) variable(v *Variable) {
	if c.seen == nil {
		c.seen = map[*Variable]bool{}
	}
	if !c.seen[v] && v.Expr != nil {
		c.seen[v] = true
		c.value(v.Expr)
	}
}

// value checks an expression that gives a value or a bag, such as an assignment's.
func (c *checker) value(e *Expr) {
	if e.Kind == ExprFunction {
		c.errorf(e.Position, "a Function can only be the first argument of a function such as any-of; to call it, use Apply")
		return
	}
	c.expr(e)
}

func (c *checker) expr(e *Expr) {
	switch e.Kind {
	case ExprValue:
		e.Type = Type{DataType: e.Value.dataType}
	case ExprDesignator:
		e.Type = Type{DataType: e.Attribute.DataType, Bag: true}
	case ExprSelector:
		e.Type = Type{DataType: e.Selector.DataType, Bag: true}
	case ExprVariable:
		if c.variable(e.Variable); e.Variable.Expr != nil {
			e.Type = e.Variable.Expr.Type
		}
	case ExprApply:
		c.apply(e)
	}
}

func (c *checker) apply(e *Expr) {
	e.Function = c.resolve(e.Function, e.Position)
	family := e.Function.Family()
	args := make([]argument, len(e.Args))
	for i, arg := range e.Args {
		if arg.Kind == ExprFunction && (family == builtin.Vendor || family.HigherOrder() && i == 0) {
			arg.Function = c.resolve(arg.Function, arg.Position)
		} else {
			c.value(arg)
		}
		args[i] = argumentOf(arg)
	}
	if family.HigherOrder() {
		e.Type = c.higherOrder(e, args)
	} else {
		e.Function, e.Type = c.call(e.Function, e.Position, args)
	}
}

// resolve gives a vendor's function its meaning, and warns of an identifier
// that is in the standard's namespace but not in the standard.
func (c *checker) resolve(f *Function, pos Position) *Function {
	if f == c.lastFunction {
		return f
	}
	for _, meaning := range c.meanings {
		if meaning.id == f.id {
			return meaning
		}
	}
	c.lastFunction = f
	switch version, name, standard := builtin.Split(f.id); {
	case !standard || f.spec != nil && slices.Contains(f.spec.Versions, version) || c.warned[f.id]:
	case f.spec == nil:
		var known []string
		if len(c.warned) < maxSuggestions {
			known = builtin.Names()
		}
		c.warnOnce(f.id, pos, "the standard has no function %s, so it is read as a vendor's, whose result is not known%s",
			datum.Quote(name), source.Suggest(name, known))
	case f.spec.Name == name:
		c.warnOnce(f.id, pos, "%s has the wrong version; it is read as %s", f.id, f.spec.ID())
	}
	return f
}

// pattern compiles a constant regular expression, and keeps that in the value.
func (c *checker) pattern(a argument) {
	v := a.constant
	if c.patterns == nil {
		c.patterns = map[string]*detail{}
	}
	if c.patterns[v.text] == nil {
		compiled, err := xregexp.Compile(v.text)
		if errors.Is(err, xregexp.ErrUnsupported) {
			c.warnOnce(v.text, a.position, "the result of the regular expression %s is not known: %v", datum.Quote(v.text), err)
			return
		}
		if err != nil {
			c.errorf(a.position, "the regular expression %s is not valid: %v", datum.Quote(v.text), err)
			return
		}
		c.patterns[v.text] = &detail{Datum: datum.Datum{Kind: datum.String, Text: v.text, Key: v.text}, pattern: compiled}
	}
	v.detail = c.patterns[v.text]
}
