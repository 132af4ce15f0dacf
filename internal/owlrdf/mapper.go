// Package owlrdf finds the axioms in an RDF graph, by the W3C's "OWL 2 Mapping
// to RDF Graphs". It also reads graphs that the mapping refuses, where they
// have one sensible reading, and marks the rest as unsupported.
package owlrdf

import (
	"fmt"
	"iter"
	"strconv"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/owl"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// MaxList bounds the members of one list. The longest in use enumerate some
// tens of thousands of individuals.
const MaxList = 1 << 20

// A Document is a file whose triples are yet to be read as axioms.
type Document struct {
	*owl.Document
	triples []rdf.Triple
}

// NewDocument reads the header of a file that was parsed into a NewGraph.
func NewDocument(g *rdf.Graph, file *source.File, parsed *rdf.Document) Document {
	doc := &owl.Document{File: file, Prefixes: parsed.Prefixes, Warnings: parsed.Warnings}
	mentioned := map[rdf.Term]bool{}
	for _, t := range parsed.Triples {
		switch t.Predicate {
		case owlImports:
			doc.Imports = append(doc.Imports, &owl.Node{Text: g.Node(t.Object).Value, Offset: t.Offset})
			fallthrough
		case owlPriorVersion, owlBackwardCompatibleWith, owlIncompatibleWith:
			mentioned[t.Object] = t.Object != t.Subject
		}
	}
	for _, t := range parsed.Triples {
		if t.Predicate == rdfType && t.Object == owlOntology && doc.IRI == "" && !mentioned[t.Subject] {
			doc.IRI = g.Node(t.Subject).Value
		} else if t.Predicate == owlVersionIRI && doc.Version == "" {
			doc.Version = g.Node(t.Object).Value
		}
	}
	return Document{doc, parsed.Triples}
}

type mapper struct {
	*rdf.Graph
	// These are by term.
	traits   []traits
	declared []owl.Kinds

	// The document in hand. Its triples are chained by subject, from 1.
	doc        Document
	head, next []int32
	// syntax has, for each subject, a bit for each of its properties up to owlVersionIRI.
	syntax []uint64
	built  map[builtKey]built
	// stated is made when it is first needed.
	stated map[statement]bool
	// at is the offset of the triple in hand. Depth counts the expressions that
	// are open, and height is that of the innermost one's tallest part.
	at            int32
	depth, height int

	warned map[rdf.Term]bool
	advice map[rdf.Term]string // about misspelt names
	err    error
}

// Map fills in the axioms of docs. Kinds has what is declared elsewhere.
func Map(g *rdf.Graph, docs []Document, kinds map[string]owl.Kinds) error {
	m := &mapper{
		Graph: g, traits: make([]traits, g.Len()), declared: make([]owl.Kinds, g.Len()),
		head: make([]int32, g.Len()), syntax: make([]uint64, g.Len()), warned: map[rdf.Term]bool{}, advice: map[rdf.Term]string{},
	}
	m.classify(docs, kinds)
	m.each(docs, func(t rdf.Triple) {
		if m.err == nil {
			m.triple(t)
		}
	})
	return m.err
}

// each visits every triple, with its document in hand.
func (m *mapper) each(docs []Document, visit func(rdf.Triple)) {
	for _, doc := range docs {
		if m.doc.Document != doc.Document {
			m.open(doc)
		}
		for _, t := range doc.triples {
			visit(t)
		}
	}
}

func (m *mapper) open(doc Document) {
	for _, t := range m.doc.triples {
		m.head[t.Subject], m.syntax[t.Subject] = 0, 0
	}
	m.doc, m.next, m.built, m.stated = doc, make([]int32, len(doc.triples)+1), map[builtKey]built{}, nil
	for i := len(doc.triples); i > 0; i-- {
		subject := doc.triples[i-1].Subject
		m.next[i], m.head[subject] = m.head[subject], int32(i)
		m.syntax[subject] |= 1 << doc.triples[i-1].Predicate
	}
}

// about yields the triples with a subject, in the order of the text.
func (m *mapper) about(subject rdf.Term) iter.Seq[rdf.Triple] {
	return func(yield func(rdf.Triple) bool) {
		for i := m.head[subject]; i != 0 && yield(m.doc.triples[i-1]); {
			i = m.next[i]
		}
	}
}

// value returns the object of a property, or none unless it has exactly one.
func (m *mapper) value(subject, predicate rdf.Term) rdf.Term {
	found := none
	if !m.has(subject, predicate) {
		return none
	}
	for t := range m.about(subject) {
		if t.Predicate != predicate {
			continue
		}
		if found != none && found != t.Object && (m.Kind(found) != rdf.Literal || m.Node(found) != m.Node(t.Object)) {
			return none
		}
		found = t.Object
	}
	return found
}

// This compiles only while mapper.syntax has a bit for each property.
const _ = uint64(1) << owlVersionIRI

// has, like value, is for the properties up to owlVersionIRI.
func (m *mapper) has(subject, predicate rdf.Term) bool { return m.syntax[subject]&(1<<predicate) != 0 }

// list returns the members of a collection, if it is well formed.
func (m *mapper) list(head rdf.Term) (members []rdf.Term, ok bool) {
	// Brent's method finds a cycle: mark moves up to the cell in hand at each power of two.
	mark := none
	// Some tools end a list with the bare namespace, for rdf:nil.
	for cell := head; cell != rdfNil && m.Node(cell).Value != rdf.RDF; cell = m.value(cell, rdfRest) {
		first := m.value(cell, rdfFirst)
		if first == none || cell == mark {
			return members, false
		}
		if len(members) == MaxList {
			m.fail(m.offsetOf(head), "this list is past the limit of %d members; split it", MaxList)
			return nil, false
		}
		if members = append(members, first); len(members)&(len(members)-1) == 0 {
			mark = cell
		}
	}
	return members, true
}

func (m *mapper) offsetOf(subject rdf.Term) int32 {
	for t := range m.about(subject) {
		return t.Offset
	}
	return 0
}

func (m *mapper) fail(offset int32, format string, args ...any) {
	if m.err == nil {
		m.err = m.doc.File.Errorf(int(offset), format, args...)
	}
}

// warnOnce gives at most one warning about a term.
func (m *mapper) warnOnce(about rdf.Term, offset int32, format string, args ...any) {
	if !m.warned[about] {
		m.warned[about] = true
		m.doc.Warnings = append(m.doc.Warnings, source.Errorf(m.doc.File.Position(int(offset)), format, args...))
	}
}

// unsupported returns a node for what cannot be read, with the names that the
// terms are or that their blank nodes lead to.
func (m *mapper) unsupported(note string, terms ...rdf.Term) *owl.Node {
	n := &owl.Node{Op: owl.Unsupported, Text: note}
	seen := map[rdf.Term]bool{}
	for len(terms) > 0 {
		term := terms[0]
		if terms = terms[1:]; seen[term] || term < vocabularySize {
			continue
		}
		seen[term] = true
		if m.Kind(term) == rdf.IRI {
			n.Args = append(n.Args, &owl.Node{Text: m.Node(term).Value})
		}
		if m.Kind(term) == rdf.Blank || m.has(term, rdfFirst) || m.traits[term]&ruleAtom != 0 {
			for t := range m.about(term) {
				terms = append(terms, t.Object)
			}
		}
	}
	return n
}

// show words a term for a message.
func (m *mapper) show(t rdf.Term) string {
	n := m.Node(t)
	switch n.Kind {
	case rdf.Literal:
		return strconv.Quote(n.Value)
	case rdf.Blank:
		return "a blank node"
	}
	for prefix, namespace := range owl.StandardPrefixes() {
		if local, ok := strings.CutPrefix(n.Value, namespace); ok {
			return prefix + ":" + local
		}
	}
	return fmt.Sprintf("<%s>", n.Value)
}
