// Package rdf reads RDF 1.1 graphs from RDF/XML, Turtle and N-Triples. Each
// triple keeps the place that states it.
package rdf

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

// The namespaces of the standard vocabularies.
const (
	RDF  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	RDFS = "http://www.w3.org/2000/01/rdf-schema#"
	OWL  = "http://www.w3.org/2002/07/owl#"
	XSD  = "http://www.w3.org/2001/XMLSchema#"
)

// MaxNesting bounds the depth of brackets and expressions, which are read by
// recursion. Published ontologies nest a few dozen deep.
const MaxNesting = 2000

// A Term numbers a node of a Graph from 1. Equal IRIs are the same Term.
type Term int32

// A Kind tells what a Term is.
type Kind uint8

// The kinds of term.
const (
	IRI Kind = iota + 1
	Blank
	Literal
)

// A Node is what a Term stands for.
type Node struct {
	// Value is an IRI or a literal's lexical form.
	Value string
	// Language is in lower case.
	Language string
	Datatype Term
	Kind     Kind
}

// A Triple is a statement, with its byte offset in the text of its Document.
type Triple struct {
	Subject, Predicate, Object Term
	Offset                     int32
}

// A Graph holds the terms of any number of documents. The zero value is empty.
type Graph struct {
	nodes []Node
	iris  map[string]Term
}

// A Document is what one file says. It shares no blank node with another.
type Document struct {
	Triples  []Triple
	Prefixes map[string]string
	// Warnings are about forms that the standard forbids but that have one reading.
	Warnings []source.Diagnostic
}

// Len returns a bound above every Term.
func (g *Graph) Len() int { return len(g.nodes) }

// Node returns what t stands for.
func (g *Graph) Node(t Term) Node { return g.nodes[t] }

// Kind returns the kind of t.
func (g *Graph) Kind(t Term) Kind { return g.nodes[t].Kind }

// IRI returns the term for an absolute IRI.
func (g *Graph) IRI(iri string) Term {
	t, ok := g.iris[iri]
	if !ok {
		if g.iris == nil {
			g.iris = map[string]Term{}
		}
		t = g.add(Node{Kind: IRI, Value: iri})
		g.iris[iri] = t
	}
	return t
}

func (g *Graph) add(n Node) Term {
	if g.nodes == nil {
		g.nodes = make([]Node, 1, 256)
	}
	g.nodes = append(g.nodes, n)
	return Term(len(g.nodes) - 1)
}

// A builder is what the parsers share: it adds to one document.
type builder struct {
	*Graph
	Document
	labels                     map[string]Term
	scratch                    []byte
	typeOf, first, rest, empty Term
}

func newBuilder(g *Graph) builder {
	return builder{
		Graph:    g,
		Document: Document{Prefixes: map[string]string{}},
		labels:   map[string]Term{},
		typeOf:   g.IRI(RDF + "type"),
		first:    g.IRI(RDF + "first"),
		rest:     g.IRI(RDF + "rest"),
		empty:    g.IRI(RDF + "nil"),
	}
}

func (b *builder) state(subject, predicate, object Term, offset int) {
	b.Triples = append(b.Triples, Triple{subject, predicate, object, int32(offset)})
}

// joined returns the term for an IRI in two parts, without a copy if it is known.
func (b *builder) joined(namespace, local string) Term {
	b.scratch = append(append(b.scratch[:0], namespace...), local...)
	if t, ok := b.iris[string(b.scratch)]; ok {
		return t
	}
	return b.IRI(string(b.scratch))
}

func (b *builder) blank() Term { return b.add(Node{Kind: Blank}) }

func (b *builder) labelled(label string) Term {
	t, ok := b.labels[label]
	if !ok {
		t = b.blank()
		b.labels[label] = t
	}
	return t
}

func (b *builder) typed(lexical string, datatype Term) Term {
	return b.add(Node{Kind: Literal, Value: lexical, Datatype: datatype})
}

func (b *builder) text(lexical, language string) Term {
	if language == "" {
		return b.typed(lexical, b.IRI(XSD+"string"))
	}
	return b.add(Node{Kind: Literal, Value: lexical, Language: strings.ToLower(language), Datatype: b.IRI(RDF + "langString")})
}

// list returns the head of a new collection.
func (b *builder) list(items []Term, offset int) Term {
	head := b.empty
	for i := len(items) - 1; i >= 0; i-- {
		cell := b.blank()
		b.state(cell, b.first, items[i], offset)
		b.state(cell, b.rest, head, offset)
		head = cell
	}
	return head
}
