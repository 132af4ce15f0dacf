package owlask

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/tableau"
)

// A Check tells whether an ontology has a model, and which classes can have no members.
type Check struct {
	Outcome
	// The explanation is that of an inconsistency.
	Explanation
	Classes       int          `json:"classes"`
	Axioms        int          `json:"axioms"`
	Unsatisfiable []EmptyClass `json:"unsatisfiable"`
	// Undecided lists the classes that may or may not have members.
	Undecided []string `json:"undecided"`
}

// An Explanation is some axioms that are enough for a clash.
type Explanation struct {
	Because []Axiom `json:"because"`
	// Minimal tells that there was time to try leaving each of them out.
	Minimal bool `json:"minimal"`
}

// An EmptyClass can have no members.
type EmptyClass struct {
	IRI string `json:"iri"`
	Explanation
}

// Check explains an inconsistency, and with explainClasses each unsatisfiable class.
func (a *Asker) Check(ctx context.Context, explainClasses bool) Check {
	c := Check{
		Explanation: Explanation{Because: []Axiom{}}, Classes: len(a.ontology.Classes), Axioms: len(a.ontology.Axioms),
		Unsatisfiable: []EmptyClass{}, Undecided: []string{},
	}
	c.Outcome, _ = a.consistency(ctx)
	ctx, cancel := within(ctx, a.limits.Details)
	defer cancel()
	if c.Verdict == Inconsistent {
		c.Explanation = a.explain(ctx)
		return c
	}
	// The first round is quick, so that one hard class does not use up the time of all.
	const quickShare = 20
	empty, undecided := a.findEmpty(ctx, a.ontology.Classes, a.limits.Details/quickShare)
	more, undecided := a.findEmpty(ctx, undecided, 0)
	empty = append(empty, more...)
	slices.SortFunc(empty, func(c, d dl.Concept) int { return strings.Compare(a.store.Name(c), a.store.Name(d)) })
	for _, class := range undecided {
		c.Undecided = append(c.Undecided, a.store.Name(class))
	}
	for _, class := range empty {
		e := EmptyClass{a.store.Name(class), Explanation{Because: []Axiom{}}}
		if explainClasses {
			e.Explanation = a.explain(ctx, class)
		}
		c.Unsatisfiable = append(c.Unsatisfiable, e)
	}
	return c
}

// findEmpty spends up to limit on each class.
func (a *Asker) findEmpty(ctx context.Context, classes []dl.Concept, limit time.Duration) (empty, undecided []dl.Concept) {
	for _, class := range classes {
		question, cancel := within(ctx, limit)
		// Satisfiable would also place its model under every class, which is slower.
		switch a.kb.Entails(question, []dl.Axiom{{Kind: dl.SubClass, Concepts: []dl.Concept{class, dl.Bottom}}}).Answer {
		case tableau.Yes:
			empty = append(empty, class)
		case tableau.Unknown:
			undecided = append(undecided, class)
		case tableau.No:
		}
		cancel()
	}
	return empty, undecided
}

func (a *Asker) explain(ctx context.Context, concepts ...dl.Concept) Explanation {
	e := Explanation{Because: []Axiom{}}
	for _, i := range a.kb.Explain(ctx, concepts...) {
		e.Because = append(e.Because, a.show(a.ontology.Axioms[i]))
	}
	e.Minimal = ctx.Err() == nil && len(e.Because) > 0
	return e
}
