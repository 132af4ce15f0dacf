package rw

import (
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/scan"
)

// formula parses an implication, which binds least and groups to the right.
func (p *parser) formula() *Formula {
	defer p.Nest()()
	left := p.chain(Or, func() *Formula { return p.chain(And, p.operand, "and", "&") }, "or", "|")
	if !p.Accept("implies", "→", "->") {
		return left
	}
	return junction(Or, []*Formula{negation(left), p.formula()})
}

func (p *parser) chain(kind Kind, operand func() *Formula, connectives ...string) *Formula {
	operands := []*Formula{operand()}
	for p.Accept(connectives...) {
		operands = append(operands, operand())
	}
	return junction(kind, operands)
}

// closing takes the symbol that has to follow a whole formula.
func (p *parser) closing(symbol string) scan.Token {
	if !p.At(symbol) {
		p.Expected(fmt.Sprintf("%q or a connective", symbol))
	}
	return p.Next()
}

// operand tells words apart by what follows, so that "E" or "true" can still
// name a predicate or a variable.
func (p *parser) operand() *Formula {
	switch t, after := p.Peek(), p.Ahead(1); {
	case p.Accept("~"):
		defer p.Nest()()
		return negation(p.operand())
	case p.At("("):
		return p.parenthesised()
	case t.Kind != scan.Word && t.Kind != scan.String:
		p.Expected("a formula")
	case after.Is("("):
		return p.atom()
	case after.Is("="):
		return p.equality()
	case p.atQuantifier():
		return p.quantified()
	case p.Accept("true"):
		return &Formula{Kind: True}
	case p.Accept("false"):
		return &Formula{Kind: False}
	case t.Is("not"):
		p.Failf(t, "negation is written ~")
	}
	p.Failf(p.Peek(), `expected a formula, but %s has neither "(" nor "=" after it`, p.Peek())
	return nil
}

// parenthesised forgives the slip in the paper's Figure 2: "((a & b & c);" means
// the same wherever the missing ")" goes.
func (p *parser) parenthesised() *Formula {
	open := p.Next()
	f := p.formula()
	switch {
	case p.At(";") && f == p.group && flat(f):
		p.warnf(open, `this "(" is never closed; it is dropped, since the formula has only one reading`)
	case p.At(";") || p.Peek().Kind == scan.End:
		p.Failf(open, `this "(" is never closed`)
	default:
		p.closing(")")
	}
	p.group = f
	return f
}

// flat reports whether f has no conjunction or disjunction below its top.
func flat(f *Formula) bool {
	return !slices.ContainsFunc(f.Operands, func(g *Formula) bool { return g.Kind == And || g.Kind == Or || !flat(g) })
}

func (p *parser) atQuantifier() bool { return p.At("E", "A") && p.Ahead(1).Kind == scan.Word }

// quantified parses "E a, b: Agent, A p: Paper [f]". A group of variables with
// no quantifier of its own has that of the group before.
func (p *parser) quantified() *Formula {
	outer := len(p.scope)
	var levels []*Formula
	var kind Kind
	p.list(func() {
		if p.atQuantifier() {
			if kind = ForAll; p.Next().Is("E") {
				kind = Exists
			}
		}
		first := len(p.scope)
		p.list(func() {
			t := p.binderName("a quantified variable")
			if len(p.scope) > scan.MaxDepth {
				p.Failf(t, "this is past the nesting limit of %d variables", scan.MaxDepth)
			}
			if b := p.lookUp(t.Text); b != nil && b.Slot >= outer {
				p.Errorf(t, "%s is quantified twice", t.Text)
			}
			levels = append(levels, &Formula{Kind: kind, Bound: p.bind(t.Text, nil)})
		}, ":")
		class := p.class()
		for _, b := range p.scope[first:] {
			b.Class = class
		}
	}, "[")
	f := p.formula()
	p.closing("]")
	p.scope = p.scope[:outer]
	for _, level := range slices.Backward(levels) {
		level.Operands, f = []*Formula{f}, level
	}
	return f
}

func (p *parser) atom() *Formula {
	start := p.Peek()
	f := &Formula{Kind: Atom, Predicate: p.predicate()}
	p.Expect("(")
	p.list(func() { f.Terms = append(f.Terms, p.term(p.termName(), f.Predicate.classAt(len(f.Terms)))) }, ")")
	p.checkArity(start, f.Predicate, len(f.Terms))
	return f
}

func (p *parser) equality() *Formula {
	left := p.termName()
	p.Expect("=")
	right := p.termName()
	class := p.classOf(left, right)
	return &Formula{Kind: Equal, Terms: []Term{p.term(left, class), p.term(right, class)}}
}

// classOf returns the class in which two terms are compared: that of the first
// variable, or else one that has both members, or else one that has the left.
func (p *parser) classOf(left, right scan.Token) *Class {
	for _, t := range []scan.Token{left, right} {
		if b := p.binderOf(t); b != nil {
			return b.Class
		}
	}
	var found *Class
	for _, class := range p.system.Classes {
		if p.instance != nil && p.instance.Has(class, left.Text) && (found == nil || p.instance.Has(class, right.Text)) {
			found = class
		}
	}
	return found
}

func (p *parser) termName() scan.Token {
	if p.instance != nil && p.Peek().Kind == scan.String {
		return p.Next()
	}
	return p.Take(scan.Word, "a name")
}

func (p *parser) binderOf(t scan.Token) *Binder {
	if t.Kind == scan.String {
		return nil
	}
	return p.lookUp(t.Text)
}

// term resolves a name that has to be of a class, unless that is nil.
func (p *parser) term(t scan.Token, class *Class) Term {
	b := p.binderOf(t)
	switch {
	case b != nil && class != nil && b.Class != nil && b.Class != class:
		p.Errorf(t, "%s is of class %s, where %s is needed", t.Text, b.Class.Name, class.Name)
	case b != nil:
	case p.instance == nil:
		p.Errorf(t, "%q is not user, a formal parameter or a quantified variable%s", t.Text, p.suggest(t.Text, p.namesInScope))
	default:
		p.checkMember(t, class)
	}
	return Term{Binder: b, Constant: t.Text}
}

func (p *parser) namesInScope() []string {
	var names []string
	for _, b := range p.scope {
		names = append(names, b.Name)
	}
	return names
}
