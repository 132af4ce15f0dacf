// Package ontology reads OWL 2 ontologies as description logic axioms.
//
// It reads RDF/XML, Turtle, N-Triples, OWL/XML and the functional syntax, and
// tells them apart by content. It follows owl:imports to local files, and never
// to the network. An axiom that the logic cannot hold is kept as
// dl.Unsupported, with a warning.
package ontology

import (
	"io/fs"
	"maps"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/owl"
	"github.com/xacml-reasoner/reasoner/internal/owlrdf"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A Diagnostic is a fault or a warning, with its place.
type Diagnostic = source.Diagnostic

// An Ontology is what some files and their imports say.
type Ontology struct {
	// Axioms are in the order of the text, and hold no repeats.
	Axioms []dl.Axiom
	// Classes, Roles and Individuals are the names that are declared or used,
	// in the order of their IRIs, which are their names in the store. OWL's own
	// top and bottom names are not among them.
	Classes     []dl.Concept
	Roles       []dl.Role
	Individuals []dl.Individual
	// Prefixes gives the namespace of each prefix, without its colon. Where
	// files differ, the first one read counts.
	Prefixes map[string]string
	// Files are those that were read, imports included.
	Files    []string
	Warnings []Diagnostic

	theory *owl.Theory
}

// Options change how Load reads.
type Options struct {
	// FS holds the files. If it is nil, they are on disk.
	FS fs.FS
	// Premise, if set, makes the files a conclusion to be drawn from it. They
	// are read with its declarations and datatypes. It must have been loaded
	// into the same store.
	Premise *Ontology
}

// Load reads files, and all that they import, as one ontology.
func Load(store *dl.Store, paths []string, opts Options) (*Ontology, error) {
	l := newLoader(opts.FS)
	if err := l.load(paths); err != nil {
		return nil, err
	}
	var premise *owl.Theory
	kinds := map[string]owl.Kinds{}
	if opts.Premise != nil && opts.Premise.theory != nil {
		premise = opts.Premise.theory
		maps.Copy(kinds, premise.Kinds)
	}
	var docs []*owl.Document
	var graphs []owlrdf.Document
	for _, f := range l.files {
		docs = append(docs, f.Document)
		if f.Declare(kinds); f.isRDF {
			graphs = append(graphs, f.graph)
		}
	}
	if err := owlrdf.Map(l.graph, graphs, kinds); err != nil {
		return nil, err
	}
	theory, err := owl.Translate(store, docs, premise)
	if err != nil {
		return nil, err
	}
	o := &Ontology{Axioms: theory.Axioms, Prefixes: owl.StandardPrefixes(), theory: theory}
	for _, doc := range slices.Backward(docs) {
		maps.Copy(o.Prefixes, doc.Prefixes)
	}
	for _, doc := range docs {
		o.Files = append(o.Files, doc.File.Name)
		o.Warnings = append(o.Warnings, doc.Warnings...)
	}
	o.Warnings = append(o.Warnings, theory.Warnings...)
	o.listNames(store)
	return o, nil
}

func (o *Ontology) listNames(store *dl.Store) {
	for _, iri := range slices.Sorted(maps.Keys(o.theory.Kinds)) {
		kinds := o.theory.Kinds[iri]
		if kinds.Has(owl.Class) {
			o.Classes = append(o.Classes, store.Class(iri))
		}
		if kinds.Has(owl.ObjectProperty) {
			o.Roles = append(o.Roles, store.ObjectRole(iri))
		}
		if kinds.Has(owl.DataProperty) {
			o.Roles = append(o.Roles, store.DataRole(iri))
		}
		if kinds.Has(owl.NamedIndividual) {
			o.Individuals = append(o.Individuals, store.Individual(iri))
		}
	}
}
