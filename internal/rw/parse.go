package rw

// The grammar is the paper's Appendix A, with the colons of its Figure 2.
// Everything is declared before it is used, so one pass parses and checks types.

import (
	"fmt"
	"maps"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/xacml-reasoner/reasoner/internal/scan"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// MaxParameters is far more than any predicate needs, and is what PostgreSQL allows in a key.
const MaxParameters = 32

var syntax = scan.Syntax{
	Symbols:      []string{"(", ")", "{", "}", "[", "]", ",", ";", ":", "=", "~", "&", "|", "->", "→", "...", "…"},
	LineComments: []string{"#", "//"},
	BlockComment: [2]string{"/*", "*/"},
	WordRunes:    "-.",
	Quotes:       `"`,
}

type parser struct {
	*scan.Cursor
	system   *System
	instance *Instance // whose members may be named; nil within a system's own file
	scope    []*Binder // by slot
	group    *Formula  // what the last closed parenthesis held
	ruled    map[*Predicate]scan.Token
	warnings []source.Diagnostic
}

func newParser(f *source.File, system *System, instance *Instance) *parser {
	return &parser{Cursor: scan.NewCursor(f, syntax.Tokens(f)), system: system, instance: instance}
}

// Parse reads a description, and reports every fault that it can.
func Parse(f *source.File) (*System, error) {
	agents := &Class{Name: "Agent"}
	system := &System{Classes: []*Class{agents}, classes: map[string]*Class{agents.Name: agents}, predicates: map[string]*Predicate{}}
	p := newParser(f, system, nil)
	p.ruled = map[*Predicate]scan.Token{}
	p.Try(p.program)
	if err := p.Faults.Err(); err != nil {
		return nil, err
	}
	system.Warnings = slices.Concat(f.Warnings, p.warnings)
	return system, nil
}

func (p *parser) program() {
	p.system.Position = p.File.Position(p.Expect("AccessControlSystem").Offset)
	p.system.Name = p.identifier("the system's name").Text
	if p.Accept("Class") {
		p.list(p.classDeclaration, ";")
	}
	p.Expect("Predicate")
	p.list(p.predicateDeclaration, ";")
	for !p.atEnd() {
		if t := p.Peek(); p.Accept("...", "…") {
			p.warnf(t, "%s stands for no rules: what has no formula is denied", t)
		} else if !p.Try(p.rule) {
			p.skipPast("}")
		}
	}
	if len(p.Faults) > 0 && p.Peek().Kind == scan.End {
		return // the fault may have swallowed "End"
	}
	p.Expect("End")
	p.finish()
}

func (p *parser) atEnd() bool {
	return p.Peek().Kind == scan.End || p.At("End") && !p.Ahead(1).Is("(")
}

func (p *parser) finish() {
	if p.Peek().Kind != scan.End {
		p.Expected("nothing more")
	}
}

func (p *parser) skipPast(symbol string) {
	for p.Peek().Kind != scan.End && !p.Accept(symbol) {
		p.Next()
	}
}

func (p *parser) warnf(t scan.Token, format string, args ...any) {
	p.warnings = append(p.warnings, p.File.Errorf(t.Offset, format, args...))
}

// list parses one item or more with commas between, and then the closing symbol.
func (p *parser) list(item func(), closing string) {
	for item(); p.Accept(","); {
		item()
	}
	if !p.Accept(closing) {
		p.Expected(fmt.Sprintf(`"," or %q`, closing))
	}
}

// name takes a word, whose first character has to be of some sort.
func (p *parser) name(what, sort string, is func(rune) bool) scan.Token {
	t := p.Take(scan.Word, what)
	if first, _ := utf8.DecodeRuneInString(t.Text); !is(first) {
		p.Errorf(t, "%s must start with %s", what, sort)
	}
	return t
}

func (p *parser) identifier(what string) scan.Token {
	return p.name(what, "a letter", unicode.IsLetter)
}

func (p *parser) classDeclaration() {
	t := p.name("a class's name", "a capital letter", unicode.IsUpper)
	switch earlier := p.system.classes[t.Text]; earlier {
	case nil:
		class := &Class{Name: t.Text}
		p.system.Classes, p.system.classes[t.Text] = append(p.system.Classes, class), class
	case p.system.Agents():
		p.warnf(t, "the class Agent is predefined")
	default:
		p.Errorf(t, "the class %s is declared twice", t.Text)
	}
}

func (p *parser) predicateDeclaration() {
	t := p.identifier("a predicate's name")
	predicate := &Predicate{Name: t.Text, Position: p.File.Position(t.Offset)}
	p.Expect("(")
	p.list(func() {
		name := p.name("a parameter's name", "a lower-case letter", unicode.IsLower)
		if len(predicate.Parameters) == MaxParameters {
			p.Failf(name, "this is past the limit of %d parameters; split the predicate", MaxParameters)
		}
		if slices.ContainsFunc(predicate.Parameters, func(q Parameter) bool { return q.Name == name.Text }) {
			p.Errorf(name, "%s has two parameters named %s", t.Text, name.Text)
		}
		p.Expect(":")
		predicate.Parameters = append(predicate.Parameters, Parameter{name.Text, p.class()})
	}, ")")
	if earlier := p.system.predicates[t.Text]; earlier != nil {
		p.Errorf(t, "the predicate %s is already declared on line %d", t.Text, earlier.Position.Line)
		return
	}
	p.system.Predicates, p.system.predicates[t.Text] = append(p.system.Predicates, predicate), predicate
}

// class takes the name of a class. After a fault it returns nil, which fits every type.
func (p *parser) class() *Class { return declared(p, "class", p.system.classes) }

// predicate is to predicates what class is to classes.
func (p *parser) predicate() *Predicate { return declared(p, "predicate", p.system.predicates) }

func declared[T any](p *parser, what string, known map[string]*T) *T {
	t := p.Take(scan.Word, "a "+what)
	if known[t.Text] == nil {
		p.Errorf(t, "unknown %s %q%s", what, t.Text, p.suggest(t.Text, func() []string { return slices.Collect(maps.Keys(known)) }))
	}
	return known[t.Text]
}

// suggest is source.Suggest, for the first faults only: it compares with every name.
func (p *parser) suggest(name string, known func() []string) string {
	const maxSuggestions = 50
	if len(p.Faults) >= maxSuggestions {
		return ""
	}
	return source.Suggest(name, known())
}
