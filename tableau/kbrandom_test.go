package tableau_test

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/graph/kbtest"
	"github.com/xacml-reasoner/reasoner/internal/minimal"
	"github.com/xacml-reasoner/reasoner/tableau"
)

// A randomBase is a random knowledge base with a limit on its time.
type randomBase struct {
	*kbtest.Generator
	*tableau.KnowledgeBase
	ctx    context.Context
	axioms []dl.Axiom
	seed   uint64
}

func eachRandomBase(t *testing.T, count uint64, test func(randomBase)) {
	for seed := range kbtest.Seeds(count) {
		g := kbtest.NewGenerator(seed)
		axioms := g.Axioms()
		ctx, cancel := context.WithTimeout(t.Context(), 2*time.Second)
		test(randomBase{g, tableau.NewKnowledgeBase(g.Store, axioms), ctx, axioms, seed})
		cancel()
	}
}

// afresh asks a knowledge base that has learned nothing.
func (b randomBase) afresh(axioms []dl.Axiom, concepts ...dl.Concept) tableau.Answer {
	return tableau.NewKnowledgeBase(b.Store, axioms).Satisfiable(b.ctx, concepts...).Answer
}

func (b randomBase) about(concepts ...dl.Concept) []any {
	return []any{"seed %d\n%s", b.seed, kbtest.Describe(b.Store, b.axioms, concepts...)}
}

func TestRandomEntailmentsHaveNoSmallCounterExample(t *testing.T) {
	var proved, refuted, confirmed int
	eachRandomBase(t, 400, func(b randomBase) {
		conclusion := b.Axiom()
		about := []any{"seed %d: the last is not entailed\n%s", b.seed, kbtest.Describe(b.Store, append(slices.Clone(b.axioms), conclusion))}
		switch b.Entails(b.ctx, []dl.Axiom{conclusion}).Answer {
		case tableau.Yes:
			proved++
			require.False(t, kbtest.HasSmallCounterExample(b.Store, b.axioms, conclusion), about...)
		case tableau.No:
			refuted++
			if kbtest.HasSmallCounterExample(b.Store, b.axioms, conclusion) {
				confirmed++
			}
		case tableau.Unknown:
		}
		require.NotEqual(t, tableau.No, b.Entails(b.ctx, b.axioms).Answer, b.about()...)
	})
	assert.Greater(t, 4*proved, refuted)
	assert.Greater(t, 5*confirmed, 4*refuted)
}

func TestRandomClassificationsAgreeWithSingleQuestions(t *testing.T) {
	eachRandomBase(t, 400, func(b randomBase) {
		for _, p := range b.Classify(b.ctx, b.Classes) {
			if want := b.afresh(b.axioms, p.Class); want != tableau.Unknown && p.Satisfiable != tableau.Unknown {
				require.Equal(t, want, p.Satisfiable, b.about(p.Class)...)
			}
			for _, other := range b.Classes {
				outside := b.afresh(b.axioms, p.Class, other.Not())
				if slices.Contains(p.Subsumers, other) {
					require.NotEqual(t, tableau.Yes, outside, b.about(p.Class, other.Not())...)
				} else if p.Satisfiable == tableau.Yes && other != p.Class && !slices.Contains(p.Undecided, other) {
					require.NotEqual(t, tableau.No, outside, b.about(p.Class, other.Not())...)
				}
			}
		}
	})
}

func TestRandomModulesKeepAnswers(t *testing.T) {
	eachRandomBase(t, 600, func(b randomBase) {
		c := b.Concept(2)
		module := minimal.Pick(b.axioms, tableau.Module(b.Store, b.axioms, []dl.Concept{c}))
		if whole, part := b.afresh(b.axioms, c), b.afresh(module, c); whole != tableau.Unknown && part != tableau.Unknown {
			require.Equal(t, whole, part, b.about(c)...)
		}
	})
}

func TestRandomExplanationsAreMinimalProofs(t *testing.T) {
	eachRandomBase(t, 300, func(b randomBase) {
		c := b.Concept(2)
		indexes := b.Explain(b.ctx, c)
		if indexes == nil {
			require.NotEqual(t, tableau.No, b.Satisfiable(b.ctx, c).Answer, b.about(c)...)
			return
		}
		needed := minimal.Pick(b.axioms, indexes)
		require.False(t, kbtest.HasSmallModel(b.Store, needed, c), b.about(c)...)
		for i := range needed {
			require.NotEqual(t, tableau.No, b.afresh(slices.Delete(slices.Clone(needed), i, i+1), c), b.about(c)...)
		}
	})
}

// What a model shows, said as a concept, must be satisfiable with the question.
func TestRandomModelsShowWhatCanBe(t *testing.T) {
	eachRandomBase(t, 600, func(b randomBase) {
		s, role := b.Store, b.Store.ObjectRole("r0")
		exactly := func(classes []dl.Concept) dl.Concept {
			signed := slices.Clone(b.Classes)
			for i, c := range signed {
				if !slices.Contains(classes, c) {
					signed[i] = c.Not()
				}
			}
			return s.And(signed...)
		}
		asked := []dl.Concept{b.Concept(2), s.Some(role, b.Concept(1))}
		model := b.Satisfiable(b.ctx, asked...).Model
		if model == nil {
			return
		}
		var kinds []dl.Concept
		for _, successor := range model.Successors(role) {
			kinds = append(kinds, exactly(successor.Classes))
			asked = append(asked, s.Some(role, exactly(successor.Classes)))
		}
		asked = append(asked, exactly(model.Classes()), s.Only(role, s.Or(kinds...)))
		for _, successor := range model.Successors(s.DataRole("d0")) {
			asked = append(asked, s.Some(s.DataRole("d0"), s.Literal(successor.Literal)))
		}
		require.NotEqual(t, tableau.No, b.afresh(b.axioms, asked...), b.about(asked...)...)
	})
}
