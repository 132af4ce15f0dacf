package ontology_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/ontology"
)

func loadCorpus(tb testing.TB, store *dl.Store, premise *ontology.Ontology, elem ...string) *ontology.Ontology {
	tb.Helper()
	o, err := ontology.Load(store, []string{corpus.Path(tb, append([]string{"owl"}, elem...)...)}, ontology.Options{Premise: premise})
	require.NoError(tb, err)
	return o
}

func TestConformanceCasesLoadWhole(t *testing.T) {
	for _, row := range corpus.Rows(t, "owl", "w3c", "manifest.tsv")[1:] {
		store := dl.NewStore()
		premise := loadCorpus(t, store, nil, "w3c", row[2])
		assert.NotContains(t, messages(premise), "beyond the logic")
		if row[3] != "-" {
			assert.NotContains(t, messages(loadCorpus(t, store, premise, "w3c", row[3])), "beyond the logic")
		}
	}
}

func TestSyntaxesAgree(t *testing.T) {
	for name, others := range map[string][]string{
		"pizza": {".owx", ".ttl", ".ofn"}, "galen": {".owx"}, "koala": {".owx"}, "sio": {".owx"}, "univ-bench": {".owx"}, "wine": {".owx"},
	} {
		store := dl.NewStore()
		want := loadCorpus(t, store, nil, "ontologies", name+".owl")
		for _, extension := range others {
			got := loadCorpus(t, store, nil, "ontologies", name+extension)
			assert.Equal(t, want.Classes, got.Classes, name+extension)
			assert.Equal(t, want.Roles, got.Roles, name+extension)
			assert.Equal(t, want.Individuals, got.Individuals, name+extension)
			assert.Equal(t, meanings(store, want.Axioms), meanings(store, got.Axioms), name+extension)
		}
	}
}

func TestTambisLoadsWithWarnings(t *testing.T) {
	for name, want := range map[string]string{"tambis.owl": "is read as a data property", "tambis.owx": "which is transitive"} {
		o := loadCorpus(t, dl.NewStore(), nil, "ontologies", name)
		assert.Contains(t, messages(o), want)
		assert.NotContains(t, messages(o), "beyond the logic")
	}
}

func BenchmarkLoad(b *testing.B) {
	for _, name := range []string{"galen.owl", "galen.owx", "pizza.ttl", "pizza.ofn"} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				loadCorpus(b, dl.NewStore(), nil, "ontologies", name)
			}
		})
	}
}
