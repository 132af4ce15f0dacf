package graph

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/graph/kbtest"
	"github.com/xacml-reasoner/reasoner/internal/graph/rules"
)

// patience is how long a random question may take before it counts as unanswered.
const patience = 2 * time.Second

// A trial puts questions to one reasoner, which keeps what it learns, and checks
// each answer.
type trial struct {
	*testing.T
	seed     uint64
	store    *dl.Store
	axioms   []dl.Axiom
	reasoner *Reasoner
	tally    map[string]int
}

func TestRandomAnswersAgreeWithTheSemantics(t *testing.T) {
	tally := map[string]int{}
	for seed := range kbtest.Seeds(1000) {
		g := kbtest.NewGenerator(seed)
		axioms := g.Axioms()
		trial := trial{t, seed, g.Store, axioms, New(g.Store, axioms), tally}
		for i := range 4 {
			if !trial.ask([]dl.Concept{g.Classes[i%2], g.Concept(i), g.Concept(2)}[:min(i, 3)]) && i == 0 {
				break
			}
		}
	}
	t.Log(tally)
	assert.Less(t, 1000*tally["unanswered"], tally["model"])
	assert.Less(t, tally["model"], 10*tally["refuted"])
	assert.Less(t, tally["searched"], 2*tally["found by the search"], "the search for small models must be able to find them")
}

// ask reports whether the concepts may be satisfiable.
func (t trial) ask(concepts []dl.Concept) bool {
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	question := kbtest.Describe(t.store, t.axioms, concepts...)
	switch result := t.reasoner.Satisfiable(ctx, concepts); result.Status {
	case Unsatisfiable:
		t.tally["refuted"]++
		var core []dl.Concept
		for _, i := range result.Core {
			core = append(core, concepts[i])
		}
		require.False(t, kbtest.HasSmallModel(t.store, t.axioms, core...), "seed %d: core %v has a model\n%s", t.seed, result.Core, question)
		require.NotEqual(t, Satisfiable, New(t.store, t.axioms).Satisfiable(ctx, core).Status, "seed %d\n%s", t.seed, question)
		return false
	case Satisfiable:
		t.checkModel(ctx, concepts, question)
	case Doubtful:
		t.tally["beyond OWL 2 DL"]++
		require.Contains(t, result.Reason.Message, "only partly honoured", "seed %d\n%s", t.seed, question)
	default:
		t.unanswered(question)
		return false
	}
	return true
}

func (t trial) unanswered(question string) {
	t.tally["unanswered"]++
	t.Logf("seed %d: no answer\n%s", t.seed, question)
}

// checkModel finds a model afresh, since one that draws on the cache cannot be read.
func (t trial) checkModel(ctx context.Context, concepts []dl.Concept, description string) {
	r := New(t.store, t.axioms)
	q := question{terms: r.terms(concepts), noCache: true}
	decideEverywhere(r.program)
	r.consistent(ctx)
	o := r.solve(ctx, q)
	switch o.status {
	case Stopped:
		t.unanswered(description)
		return
	case Doubtful: // to decide each class of each element can take more than the question did
		t.tally["beyond OWL 2 DL"]++
		return
	default:
	}
	require.Equal(t, Satisfiable, o.status, "seed %d\n%s", t.seed, description)
	m := &kbtest.Interpretation{Store: t.store, Individuals: map[dl.Individual]int{}}
	whole := o.graph
	roots := unravel(whole, m)
	root := roots[o.root]
	if whole.detached {
		whole = r.finished
		roots = unravel(whole, m)
	}
	for c := dl.Concept(0); c.Index() < t.store.Len(); c += 2 {
		if t.store.Kind(c) == dl.KindNominal {
			if i := int(whole.rule(r.program.Term(c)).N); i < len(whole.owners) {
				m.Individuals[t.store.IndividualOf(c)] = roots[whole.current(whole.owners[i])]
			}
		}
	}
	require.NoError(t, m.Check(t.axioms, root, concepts), "seed %d\n%s", t.seed, description)
	t.tally["model"]++
	if slices.ContainsFunc(m.Elements, func(e kbtest.Element) bool { return e.Frontier }) {
		t.tally["model cut short"]++
	}
	if t.seed%16 == 0 {
		t.tally["searched"]++
		if kbtest.HasSmallModel(t.store, t.axioms, concepts...) {
			t.tally["found by the search"]++
		}
	}
}

// decideEverywhere has each label tell all its classes. To put Decide itself on
// each node would keep them from being blocked early.
func decideEverywhere(p *rules.Program) {
	p.Rules[rules.Top].Implies = append(p.Rules[rules.Top].Implies, p.Rules[p.Decide].Implies...)
	for _, j := range p.Rules[p.Decide].Joins {
		p.Rules[j.With].Implies = append(p.Rules[j.With].Implies, j.Result)
	}
}
