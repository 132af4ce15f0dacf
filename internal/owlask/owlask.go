// Package owlask puts the questions of the ontology commands to the tableau,
// and gathers answers that are ready to print.
package owlask

import (
	"context"
	"time"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/ontology"
	"github.com/xacml-reasoner/reasoner/tableau"
)

// A Verdict answers the main question of a command.
type Verdict string

// The verdicts.
const (
	Consistent   Verdict = "consistent"
	Inconsistent Verdict = "inconsistent"
	Entailed     Verdict = "entailed"
	NotEntailed  Verdict = "not-entailed"
	Unknown      Verdict = "unknown"
)

// An Outcome is a verdict, with the reason if it is Unknown.
type Outcome struct {
	Verdict Verdict `json:"verdict"`
	Reason  string  `json:"reason,omitempty"`
}

func outcomeOf(v tableau.Verdict, yes, no Verdict) Outcome {
	switch v.Answer {
	case tableau.Yes:
		return Outcome{Verdict: yes}
	case tableau.No:
		return Outcome{Verdict: no}
	default:
		return Outcome{Unknown, v.Reason.String()}
	}
}

// An Axiom is one in Manchester syntax, with its place.
type Axiom struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Text   string `json:"axiom"`
}

// Limits bound the time that is spent. Zero is no limit.
type Limits struct {
	// Question is for the verdict, and for placing each class.
	Question time.Duration
	// Details is for everything that is added to a verdict.
	Details time.Duration
}

// An Asker asks about one ontology.
type Asker struct {
	store    *dl.Store
	ontology *ontology.Ontology
	kb       *tableau.KnowledgeBase
	limits   Limits
}

// New returns an Asker for an ontology that was loaded into store.
func New(store *dl.Store, o *ontology.Ontology, limits Limits) *Asker {
	return &Asker{store, o, tableau.NewKnowledgeBase(store, o.Axioms), limits}
}

func within(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, limit)
}

// consistency also tells whether the verdict was reached in time.
func (a *Asker) consistency(ctx context.Context) (outcome Outcome, inTime bool) {
	ctx, cancel := within(ctx, a.limits.Question)
	defer cancel()
	outcome = outcomeOf(a.kb.Consistent(ctx), Consistent, Inconsistent)
	return outcome, outcome.Verdict != Unknown || ctx.Err() == nil
}

func (a *Asker) show(axiom dl.Axiom) Axiom {
	at := axiom.Position
	return Axiom{at.File, at.Line, at.Column, a.store.FormatAxiom(axiom)}
}

// An Entailment tells whether one ontology follows from another.
type Entailment struct {
	Outcome
	// Vacuous tells that the premise is inconsistent, and so entails anything.
	Vacuous bool `json:"vacuous"`
	// Missing lists axioms of the conclusion that do not follow even alone.
	Missing []Axiom `json:"not_entailed"`
}

// Entails tells whether the conclusion follows from the ontology.
func (a *Asker) Entails(ctx context.Context, conclusion *ontology.Ontology) Entailment {
	question, cancel := within(ctx, a.limits.Question)
	defer cancel()
	e := Entailment{Outcome: outcomeOf(a.kb.Entails(question, conclusion.Axioms), Entailed, NotEntailed), Missing: []Axiom{}}
	details, cancel := within(ctx, a.limits.Details)
	defer cancel()
	e.Vacuous = e.Verdict == Entailed && a.kb.Consistent(details).Answer == tableau.No
	for i, axiom := range conclusion.Axioms {
		if e.Verdict == NotEntailed && details.Err() == nil && a.kb.Entails(details, conclusion.Axioms[i:i+1]).Answer == tableau.No {
			e.Missing = append(e.Missing, a.show(axiom))
		}
	}
	return e
}
