package tableau_test

import (
	"context"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/ontology"
	"github.com/xacml-reasoner/reasoner/tableau"
)

func loadOntology(tb testing.TB, store *dl.Store, premise *ontology.Ontology, folder, name string) *ontology.Ontology {
	tb.Helper()
	o, err := ontology.Load(store, []string{corpus.Path(tb, "owl", folder, name)}, ontology.Options{Premise: premise})
	require.NoError(tb, err)
	return o
}

// impatient keeps a search that has gone astray from holding up the other tests.
func impatient(tb testing.TB) context.Context {
	ctx, cancel := context.WithTimeout(tb.Context(), time.Minute)
	tb.Cleanup(cancel)
	return ctx
}

func TestW3CQuestions(t *testing.T) {
	for _, row := range corpus.Rows(t, "owl", "w3c", "manifest.tsv")[1:] {
		id, kind := row[0], row[1]
		t.Run(id+"/"+kind, func(t *testing.T) {
			store := dl.NewStore()
			premise := loadOntology(t, store, nil, "w3c", row[2])
			kb := tableau.NewKnowledgeBase(store, premise.Axioms)
			var verdict tableau.Verdict
			if row[3] == "-" {
				verdict = kb.Consistent(impatient(t))
			} else {
				verdict = kb.Entails(impatient(t), loadOntology(t, store, premise, "w3c", row[3]).Axioms)
			}
			want := tableau.No
			if kind == "consistent" || kind == "entailed" {
				want = tableau.Yes
			}
			assert.Equal(t, want.String(), verdict.Answer.String(), verdict.Reason.Message)
		})
	}
}

var corpusOntologies = []string{"galen", "koala", "pizza", "sio", "tambis", "univ-bench", "wine"}

func TestCorpusClassifications(t *testing.T) {
	for _, name := range corpusOntologies {
		t.Run(name, func(t *testing.T) {
			store := dl.NewStore()
			o := loadOntology(t, store, nil, "ontologies", name+".owl")
			missing := map[[2]string]bool{}
			for _, row := range corpus.Rows(t, "owl", "ontologies", name+".subsumptions.tsv") {
				missing[[2]string(row)] = true
			}
			var extra, open []string
			for _, p := range tableau.NewKnowledgeBase(store, o.Axioms).Classify(impatient(t), o.Classes) {
				if p.Satisfiable == tableau.Unknown || len(p.Undecided) > 0 {
					open = append(open, store.Format(p.Class)+": "+p.Reason.Message)
				}
				supers := slices.Clone(p.Subsumers)
				if p.Satisfiable == tableau.No {
					supers = append(supers, store.Class("http://www.w3.org/2002/07/owl#Nothing"))
				}
				for _, super := range supers {
					pair := [2]string{store.Name(p.Class), store.Name(super)}
					if !missing[pair] {
						extra = append(extra, pair[0]+" "+pair[1])
					}
					delete(missing, pair)
				}
			}
			assert.Empty(t, open[:min(len(open), 10)], "%d in all", len(open))
			assert.Empty(t, extra[:min(len(extra), 10)], "%d in all", len(extra))
			assert.Zero(t, len(missing), "missing: %.1000s", fmt.Sprint(missing))
		})
	}
}
