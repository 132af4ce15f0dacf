package rdf

// The grammar of "RDF 1.1 Turtle", which includes N-Triples, by recursive
// descent. The first fault moves the parser to the end of the text, so that
// every loop stops.

import (
	"maps"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

type turtle struct {
	builder
	Scanner
	base  string
	depth int
}

// ParseTurtle reads Turtle or N-Triples, with relative IRIs beside base.
func (g *Graph) ParseTurtle(file *source.File, base string) (*Document, error) {
	p := &turtle{builder: newBuilder(g), Scanner: Scanner{File: file}, base: base}
	for p.More() {
		p.statement()
	}
	if p.Err != nil {
		return nil, p.Err
	}
	return &p.Document, nil
}

func (p *turtle) statement() {
	switch {
	case p.keyword("@prefix", false):
		p.prefix()
	case p.keyword("@base", false):
		p.base = p.reference()
	case p.keyword("prefix", true):
		p.prefix()
		return
	case p.keyword("base", true):
		p.base = p.reference()
		return
	default:
		p.triples()
	}
	p.Expect('.')
}

// keyword consumes word, unless it only starts a longer name.
func (p *turtle) keyword(word string, anyCase bool) bool {
	rest := p.File.Text[p.At:]
	if len(rest) < len(word) || rest[:len(word)] != word && (!anyCase || !strings.EqualFold(rest[:len(word)], word)) {
		return false
	}
	start := p.At
	directive := p.Accept('@')
	p.word()
	if p.At == start+len(word) && (directive || p.byteAt(p.At) != ':') {
		return true
	}
	p.At = start
	return false
}

func (p *turtle) prefix() {
	p.More()
	name := p.prefixName()
	p.Prefixes[name] = p.reference()
}

func (p *turtle) reference() string { return Resolve(p.base, p.Reference()) }

func (p *turtle) triples() {
	start := p.At
	if p.Peek() == '[' {
		before := len(p.Triples)
		subject := p.bracket()
		if len(p.Triples) == before || p.Peek() != '.' {
			p.predicates(subject)
		}
		return
	}
	subject := p.object()
	if p.Err == nil && p.Kind(subject) == Literal {
		p.Fail(start, "a literal cannot be the subject of a statement")
	}
	p.predicates(subject)
}

func (p *turtle) predicates(subject Term) {
	for p.Err == nil {
		p.More()
		offset, predicate := p.At, p.typeOf
		if !p.keyword("a", false) {
			predicate = p.iri()
		}
		p.state(subject, predicate, p.object(), offset)
		for p.Accept(',') {
			p.More()
			offset = p.At
			p.state(subject, predicate, p.object(), offset)
		}
		if !p.Accept(';') {
			return
		}
		for p.Accept(';') {
			continue
		}
		if c := p.Peek(); c == '.' || c == ']' {
			return
		}
	}
}

func (p *turtle) object() Term {
	switch c := p.Peek(); {
	case c == '[':
		return p.bracket()
	case c == '(':
		return p.collection()
	case c == '_':
		return p.labelled(p.label())
	case c == '"' || c == '\'':
		return p.literal()
	case isDigit(c) || c == '+' || c == '-' || c == '.' && isDigit(p.byteAt(p.At+1)):
		lexical, datatype := p.number()
		return p.typed(lexical, p.joined(XSD, datatype))
	}
	for _, word := range [...]string{"true", "false"} {
		if p.keyword(word, false) {
			return p.typed(word, p.IRI(XSD+"boolean"))
		}
	}
	return p.iri()
}

func (p *turtle) iri() Term {
	if p.Peek() == '<' {
		return p.IRI(p.reference())
	}
	start := p.At
	prefix := p.prefixName()
	namespace, ok := p.Prefixes[prefix]
	if !ok && p.Err == nil {
		p.Fail(start, "the prefix %q is not declared%s", prefix+":", source.Suggest(prefix, slices.Collect(maps.Keys(p.Prefixes))))
	}
	return p.joined(namespace, p.localName())
}

func (p *turtle) literal() Term {
	lexical := p.quoted()
	switch p.Peek() {
	case '@':
		return p.text(lexical, p.Language())
	case '^':
		p.Expect('^')
		p.Expect('^')
		return p.typed(lexical, p.iri())
	}
	return p.text(lexical, "")
}

func (p *turtle) enter() {
	p.At++
	if p.depth++; p.depth > MaxNesting {
		p.Fail(p.At-1, "brackets are nested past the limit of %d; name the inner node", MaxNesting)
	}
}

func (p *turtle) bracket() Term {
	p.enter()
	node := p.blank()
	if p.Peek() != ']' {
		p.predicates(node)
	}
	p.Expect(']')
	p.depth--
	return node
}

func (p *turtle) collection() Term {
	start := p.At
	p.enter()
	var items []Term
	for p.More() && p.Peek() != ')' {
		items = append(items, p.object())
	}
	p.Expect(')')
	p.depth--
	return p.list(items, start)
}
