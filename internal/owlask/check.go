package owlask

import (
	"context"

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
	var empty []dl.Concept
	for _, class := range a.ontology.Classes {
		answer := tableau.Unknown
		if ctx.Err() == nil {
			answer = a.kb.Satisfiable(ctx, class).Answer
		}
		if answer == tableau.No {
			empty = append(empty, class)
		} else if answer == tableau.Unknown {
			c.Undecided = append(c.Undecided, a.store.Name(class))
		}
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

func (a *Asker) explain(ctx context.Context, concepts ...dl.Concept) Explanation {
	e := Explanation{Because: []Axiom{}}
	for _, i := range a.kb.Explain(ctx, concepts...) {
		e.Because = append(e.Because, a.show(a.ontology.Axioms[i]))
	}
	e.Minimal = ctx.Err() == nil && len(e.Because) > 0
	return e
}
