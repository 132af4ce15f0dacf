package tableau_test

import (
	"testing"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/minimal"
	"github.com/xacml-reasoner/reasoner/tableau"
)

func BenchmarkClassify(b *testing.B) {
	for _, name := range corpusOntologies {
		b.Run(name, func(b *testing.B) {
			store := dl.NewStore()
			o := loadOntology(b, store, nil, "ontologies", name+".owl")
			b.ReportAllocs()
			for b.Loop() {
				tableau.NewKnowledgeBase(store, o.Axioms).Classify(b.Context(), o.Classes)
			}
		})
	}
}

// BenchmarkGalen times what a policy that is linked to fifty classes asks for.
func BenchmarkGalen(b *testing.B) {
	store := dl.NewStore()
	o := loadOntology(b, store, nil, "ontologies", "galen.owl")
	var linked []dl.Concept
	for i := range 50 {
		linked = append(linked, o.Classes[i*len(o.Classes)/50])
	}
	module := minimal.Pick(o.Axioms, tableau.Module(store, o.Axioms, linked))
	for _, stage := range []struct {
		name string
		run  func()
	}{
		{"consistency", func() { tableau.NewKnowledgeBase(store, o.Axioms).Consistent(b.Context()) }},
		{"module", func() { tableau.Module(store, o.Axioms, linked) }},
		{"classify-module", func() { tableau.NewKnowledgeBase(store, module).Classify(b.Context(), linked) }},
	} {
		b.Run(stage.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				stage.run()
			}
		})
	}
}
