package rw

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/scan"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// user is the keyword for the agent who asks.
const user = "user"

// rule parses a predicate's access pattern and its block of formulas.
func (p *parser) rule() {
	start := p.Peek()
	predicate := p.predicate()
	p.scope = []*Binder{{Name: user, Class: p.system.Agents(), Slot: UserSlot}}
	p.Expect("(")
	p.list(func() {
		t := p.binderName("a formal parameter")
		if len(p.scope) > MaxParameters {
			p.Failf(t, "this is past the limit of %d parameters", MaxParameters)
		}
		if t.Text != user && p.lookUp(t.Text) != nil {
			p.Errorf(t, "two formal parameters are named %s; to compare them, use two names and =", t.Text)
		}
		p.bind(t.Text, predicate.classAt(len(p.scope)-1))
	}, ")")
	pattern := oneLine(p.File.Text[start.Offset:p.Peek().Offset])
	p.checkArity(start, predicate, len(p.scope)-1)
	if predicate == nil {
		predicate = &Predicate{Name: start.Text}
	} else if earlier, ok := p.ruled[predicate]; ok {
		p.Errorf(start, "%s already has a rule on line %d; join the formulas with |", start.Text, p.File.Position(earlier.Offset).Line)
		predicate = &Predicate{Name: start.Text}
	}
	p.ruled[predicate] = start
	p.Expect("{")
	for !p.Accept("}") {
		p.statement(predicate, pattern)
	}
}

func (p *parser) statement(predicate *Predicate, pattern string) {
	label := p.Peek()
	action, ok := ParseAction(label.Text)
	if !ok || label.Kind != scan.Word {
		p.Expected(`"read", "write" or "}"`)
	}
	if predicate.permissions[action] != nil {
		p.Errorf(label, "%s already has a %s formula; join the two with |", predicate.Name, action)
	}
	p.Next()
	p.Expect(":")
	from := p.Peek().Offset
	formula := p.formula()
	to := p.closing(";").Offset
	predicate.permissions[action] = &Permission{
		Predicate: predicate, Action: action, Position: p.File.Position(label.Offset),
		Formula: formula, Pattern: pattern, Text: oneLine(p.File.Text[from:to]),
	}
}

// oneLine drops comments and line ends from a piece of source.
func oneLine(text string) string {
	var b strings.Builder
	end := 0
	for _, t := range syntax.Tokens(&source.File{Text: text}) {
		if t.Offset > end && t.Kind != scan.End {
			b.WriteByte(' ')
		}
		b.WriteString(text[t.Offset:t.Limit])
		end = t.Limit
	}
	return b.String()
}

func (p *parser) binderName(what string) scan.Token {
	t := p.identifier(what)
	if t.Text == user {
		p.Errorf(t, "user is the agent who asks, so it cannot be %s", what)
	}
	return t
}

func (p *parser) bind(name string, class *Class) *Binder {
	b := &Binder{Name: name, Class: class, Slot: len(p.scope)}
	p.scope = append(p.scope, b)
	return b
}

// lookUp returns the innermost binder of that name, or nil.
func (p *parser) lookUp(name string) *Binder {
	for _, b := range slices.Backward(p.scope) {
		if b.Name == name {
			return b
		}
	}
	return nil
}

func (p *parser) checkArity(at scan.Token, predicate *Predicate, got int) {
	if predicate != nil && got != len(predicate.Parameters) {
		p.Errorf(at, "%s takes %d argument(s), not %d", predicate.Signature(), len(predicate.Parameters), got)
	}
}

// classAt returns the class of a parameter, or nil if a fault hides it.
func (p *Predicate) classAt(i int) *Class {
	if p == nil || i >= len(p.Parameters) {
		return nil
	}
	return p.Parameters[i].Class
}

// Signature returns the predicate as it is declared.
func (p *Predicate) Signature() string {
	parts := make([]string, len(p.Parameters))
	for i, parameter := range p.Parameters {
		if parts[i] = parameter.Name; parameter.Class != nil {
			parts[i] += ": " + parameter.Class.Name
		}
	}
	return p.Name + "(" + strings.Join(parts, ", ") + ")"
}
