package rdf

import (
	"fmt"
	"hash/fnv"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// parse reads data as RDF/XML if name says so, and otherwise as Turtle.
func parse(g *Graph, name, base string, data []byte) (*Document, error) {
	if strings.HasSuffix(name, ".rdf") {
		r, err := xmlin.NewReader(name, data)
		if err != nil {
			return nil, err
		}
		return g.ParseXML(r, base)
	}
	file, err := source.Decode(name, data)
	if err != nil {
		return nil, err
	}
	return g.ParseTurtle(file, base)
}

// statements lists the triples, with each blank node named by a hash of its
// surroundings, so that isomorphic graphs give the same list.
func statements(g *Graph, doc *Document) []string {
	colours := map[Term]string{}
	show := func(t Term) string {
		if n := g.Node(t); n.Kind != Blank {
			return fmt.Sprintf("%q^%s@%s", n.Value, g.Node(n.Datatype).Value, n.Language)
		}
		return "_:" + colours[t]
	}
	for range 8 {
		around := map[Term][]string{}
		for _, t := range doc.Triples {
			around[t.Subject] = append(around[t.Subject], ">"+show(t.Predicate)+show(t.Object))
			around[t.Object] = append(around[t.Object], "<"+show(t.Predicate)+show(t.Subject))
		}
		for t, edges := range around {
			slices.Sort(edges)
			h := fnv.New64()
			fmt.Fprint(h, slices.Compact(edges))
			colours[t] = fmt.Sprint(h.Sum64())
		}
	}
	var lines []string
	for _, t := range doc.Triples {
		lines = append(lines, show(t.Subject)+" "+show(t.Predicate)+" "+show(t.Object))
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

// TestSuites runs the W3C's tests. A negative one passes with an error or, for
// the rules of rdf:ID and rdf:nodeID that published ontologies break, a warning.
func TestSuites(t *testing.T) {
	const manifest = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#"
	for suite, want := range map[string]map[string]int{
		"rdf-turtle": {"TestTurtleEval": 145, "TestTurtlePositiveSyntax": 74, "TestTurtleNegativeSyntax": 94},
		"rdf-xml":    {"TestXMLEval": 126, "TestXMLNegativeSyntax": 40},
	} {
		g, base := &Graph{}, "https://w3c.github.io/rdf-tests/rdf/rdf11/"+suite+"/"
		read := func(iri string) (*Document, error) {
			name := strings.TrimPrefix(iri, base)
			data, err := os.ReadFile(corpus.Path(t, "rdf", suite, name))
			require.NoError(t, err)
			return parse(g, name, iri, data)
		}
		index, err := read(base + "manifest.ttl")
		require.NoError(t, err)
		values := map[[2]Term]string{}
		for _, triple := range index.Triples {
			values[[2]Term{triple.Subject, triple.Predicate}] = g.Node(triple.Object).Value
		}
		ran := map[string]int{}
		for _, triple := range index.Triples {
			kind, ok := strings.CutPrefix(g.Node(triple.Object).Value, "http://www.w3.org/ns/rdftest#")
			if !ok || triple.Predicate != g.IRI(RDF+"type") {
				continue
			}
			ran[kind]++
			action := values[[2]Term{triple.Subject, g.IRI(manifest + "action")}]
			doc, err := read(action)
			if strings.Contains(kind, "Negative") {
				assert.True(t, err != nil || len(doc.Warnings) > 0, action)
			} else if assert.NoError(t, err) && strings.HasSuffix(kind, "Eval") {
				expected, err := read(values[[2]Term{triple.Subject, g.IRI(manifest + "result")}])
				require.NoError(t, err)
				assert.Equal(t, statements(g, expected), statements(g, doc), action)
				assert.Empty(t, doc.Warnings, action)
			}
		}
		assert.Equal(t, want, ran)
	}
}
