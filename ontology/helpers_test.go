package ontology_test

import (
	"fmt"
	"slices"
	"strings"
	"testing/fstest"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/ontology"
)

func messages(o *ontology.Ontology) string {
	var lines []string
	for _, w := range o.Warnings {
		lines = append(lines, w.String())
	}
	return strings.Join(lines, "\n")
}

// meanings lists what axioms of one store say, whatever their order and
// grouping: a statement about several things becomes one about each pair.
func meanings(store *dl.Store, axioms []dl.Axiom) []string {
	var lines []string
	for _, a := range axioms {
		if a.Kind == dl.SubClass && store.Kind(a.Concepts[0]) == dl.KindNominal && store.Kind(a.Concepts[1]) == dl.KindNominal {
			a.Kind = dl.EquivalentClasses
		}
		switch a.Kind {
		case dl.EquivalentClasses, dl.DisjointClasses:
			for i, c := range a.Concepts {
				for _, d := range a.Concepts[:i] {
					lines = append(lines, fmt.Sprint(a.Kind, min(c, d), max(c, d)))
				}
			}
		case dl.EquivalentRoles, dl.DisjointRoles:
			for i, r := range a.Roles {
				for _, s := range a.Roles[:i] {
					low, high := min(r, s), max(r, s)
					lines = append(lines, fmt.Sprint(a.Kind, low&^1, high^low&1))
				}
			}
		default:
			lines = append(lines, fmt.Sprint(a.Kind, a.Concepts, a.Roles, a.Note))
		}
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

const (
	turtleHead = `@prefix : <urn:x#> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . ` +
		`@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . `
	functionalHead = "Prefix(:=<urn:x#>) Ontology("
	owlXMLHead     = `<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="urn:x">`
	rdfXMLHead     = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#">`
)

// loadFiles loads the file "main" from among files, which are given by name.
func loadFiles(store *dl.Store, files map[string]string) (*ontology.Ontology, error) {
	fsys := fstest.MapFS{}
	for name, text := range files {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return ontology.Load(store, []string{"main"}, ontology.Options{FS: fsys})
}

func loadText(store *dl.Store, text string) (*ontology.Ontology, error) {
	return loadFiles(store, map[string]string{"main": text})
}

func formatted(store *dl.Store, o *ontology.Ontology) []string {
	var lines []string
	for _, a := range o.Axioms {
		if a.Kind == dl.Unsupported {
			lines = append(lines, "unsupported: "+a.Note)
		} else {
			lines = append(lines, store.FormatAxiom(a))
		}
	}
	return lines
}
