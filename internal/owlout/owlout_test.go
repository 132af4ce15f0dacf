package owlout_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/internal/owlout"
	"github.com/xacml-reasoner/reasoner/ontology"
	"github.com/xacml-reasoner/reasoner/tableau"
)

func readBack(t *testing.T, store *dl.Store, data []byte) *ontology.Ontology {
	t.Helper()
	o, err := ontology.Load(store, []string{"out"}, ontology.Options{FS: fstest.MapFS{"out": {Data: data}}})
	require.NoError(t, err)
	require.Empty(t, o.Warnings)
	return o
}

func subClass(sub, super dl.Concept) dl.Axiom {
	return dl.Axiom{Kind: dl.SubClass, Concepts: []dl.Concept{sub, super}}
}

func roundTrip(t *testing.T, path string) {
	store := dl.NewStore()
	want, err := ontology.Load(store, []string{path}, ontology.Options{})
	require.NoError(t, err)
	data, lost, err := owlout.Write(store, owlout.Document{IRI: "urn:out", Axioms: want.Axioms})
	require.NoError(t, err)
	assert.Empty(t, lost)
	got := readBack(t, store, data)
	require.Len(t, got.Axioms, len(want.Axioms))
	for i, a := range got.Axioms {
		a.Position = want.Axioms[i].Position
		require.Equal(t, want.Axioms[i], a, store.FormatAxiom(a))
	}
}

func TestEachKindOfAxiomReadsBack(t *testing.T) { roundTrip(t, "../../testdata/owl/office.ofn") }

func TestPublishedOntologiesReadBack(t *testing.T) {
	for _, name := range []string{"koala.owl", "univ-bench.owl", "wine.owl"} {
		roundTrip(t, corpus.Path(t, "owl", "ontologies", name))
	}
}

func TestSharedPartsAreWrittenOnce(t *testing.T) {
	store := dl.NewStore()
	r, s, top := store.ObjectRole("urn:r"), store.ObjectRole("urn:s"), store.Class("urn:Top")
	c := store.Class("urn:Base")
	const levels = 5000
	for i := range levels {
		if c = store.Or(store.Some(r, c), store.Only(s, c.Not())); i == 5 {
			axioms := []dl.Axiom{subClass(top, c)}
			data, _, err := owlout.Write(store, owlout.Document{IRI: "urn:out", Axioms: axioms})
			require.NoError(t, err)
			require.Contains(t, string(data), "#part1")
			assert.Equal(t, tableau.Yes, tableau.NewKnowledgeBase(store, readBack(t, store, data).Axioms).Entails(t.Context(), axioms).Answer)
		}
	}
	data, _, err := owlout.Write(store, owlout.Document{IRI: "urn:out", Axioms: []dl.Axiom{subClass(top, c)}})
	require.NoError(t, err)
	assert.Less(t, len(data), 1000*levels)
	readBack(t, store, data)
}

func TestNamesStayApart(t *testing.T) {
	store := dl.NewStore()
	var classes []dl.Concept
	for _, name := range []string{
		"a b", "a_b", "a_b_2", "", "<&>\x01", "é", "urn:out#x", "x", "urn:100%", "http://www.w3.org/2002/07/owl#Nothing",
		strings.Repeat("long", 50), strings.Repeat("long", 51),
	} {
		classes = append(classes, store.Class(name))
	}
	both := store.And(store.Some(store.ObjectRole("urn:p"), dl.Top), store.Some(store.DataRole("urn:p"), dl.Top))
	data, _, err := owlout.Write(store, owlout.Document{IRI: "urn:out", Axioms: []dl.Axiom{subClass(both, store.And(classes...))}})
	require.NoError(t, err)
	got := readBack(t, store, data)
	assert.Len(t, got.Classes, len(classes))
	require.Len(t, got.Roles, 2)
	assert.NotEqual(t, store.RoleName(got.Roles[0]), store.RoleName(got.Roles[1]))
}

func TestWhatOWLLacksIsListed(t *testing.T) {
	store := dl.NewStore()
	_, lost, err := owlout.Write(store, owlout.Document{IRI: "urn:out", Axioms: []dl.Axiom{
		{Kind: dl.Unsupported, Note: "a SWRL rule", Position: dl.Position{File: "a.owl", Line: 3, Column: 1}},
		subClass(store.Class("A"), store.Proposition("it rains").Not()),
	}})
	require.NoError(t, err)
	require.Len(t, lost, 2)
	assert.Equal(t, "a.owl:3:1: a SWRL rule is beyond the logic, and is left out", lost[0].String())
	assert.Contains(t, lost[1].Message, "it rains")
}
