package engine

// A model becomes a request, and the evaluator decides whether it is a witness.
// If it is not, the model rests on an uninterpreted term. Then a witness may lie
// near it, or a lemma may rule it out. Failing both it is passed over, after
// which the answer can no longer be "no".

import (
	"cmp"
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/concrete"
	"github.com/xacml-reasoner/reasoner/internal/link"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const (
	// maxRounds is how many models are tried for one question.
	maxRounds = 96
	// Of the models that say the same about terms, maxSearches have a witness
	// sought near them, and maxLessons give lemmas.
	maxSearches = 2
	maxLessons  = 24
)

// A refinement is the search for one goal.
type refinement struct {
	*Prover
	goal    Goal
	refiner *concrete.Refiner
	lemmas  []dl.Concept
	passed  []dl.Concept       // the complements of the models that were passed over
	met     map[dl.Concept]int // how often a model has said this about terms
	avoided bool
	doubt   *source.Diagnostic
}

func (p *Prover) search(ctx context.Context, goal Goal) (*xacml.Request, Finding) {
	r := refinement{Prover: p, goal: goal}
	var last *source.Diagnostic
	for range maxRounds {
		model := p.solve(ctx, nil, slices.Concat([]dl.Concept{goal.When, goal.Where}, r.lemmas, r.passed)...)
		if model.Answer != tableau.Yes && r.doubt == nil {
			return nil, Finding{Answer: model.Answer, Reason: model.Reason}
		} else if model.Answer != tableau.Yes {
			break
		}
		var witness *xacml.Request
		if witness, last = r.try(ctx, model); witness != nil {
			return witness, Finding{Answer: tableau.Yes}
		}
	}
	return nil, Finding{Reason: *cmp.Or(r.doubt, last)}
}

// try returns a witness, or else sees to it that the next model differs, and says what was wrong with this one.
func (r *refinement) try(ctx context.Context, solution tableau.Solution) (*xacml.Request, *source.Diagnostic) {
	given, confirmed, reason := r.replay(ctx, solution)
	if confirmed {
		return given, nil
	}
	if r.refiner == nil {
		r.refiner, r.met = concrete.New(r.Store, r.Vocabulary), map[dl.Concept]int{}
	}
	model, suspects := concrete.Model{Bags: solution.Bags, Literals: solution.Literals}, r.suspects(solution.Literals)
	claim := r.Store.And(suspects...)
	r.met[claim]++
	if given != nil && r.met[claim] <= maxSearches {
		if witness := r.searchNear(ctx, model, given); witness != nil {
			return witness, nil
		}
	}
	if witness := r.avoid(ctx, suspects); witness != nil {
		return witness, nil
	}
	if reason == nil {
		reason = r.blame(r.refiner.Broken(model, given), suspects)
	}
	if given == nil || r.met[claim] > maxLessons || !r.learn(ctx, model, given) {
		r.passed, r.doubt = append(r.passed, claim.Not()), cmp.Or(r.doubt, reason)
	}
	return nil, reason
}

// replay returns the request of a model. It has a reason if there is none, or if the evaluator cannot decide it.
func (r *refinement) replay(ctx context.Context, solution tableau.Solution) (given *xacml.Request, confirmed bool, reason *source.Diagnostic) {
	given, err := r.Vocabulary.Request(solution.Bags)
	if err != nil {
		return nil, false, &source.Diagnostics(err)[0]
	}
	confirmed, reason = r.Confirm(ctx, r.goal, given)
	return given, confirmed, reason
}

func (r *refinement) searchNear(ctx context.Context, model concrete.Model, given *xacml.Request) *xacml.Request {
	return r.refiner.Search(ctx, model, given, func(near *xacml.Request) bool {
		confirmed, _ := r.Confirm(ctx, r.goal, near)
		return confirmed
	})
}

// learn adds the lemmas of a model, and tells whether any is new. There are none
// about an attribute with implied values, which its role does not hold.
func (r *refinement) learn(ctx context.Context, model concrete.Model, given *xacml.Request) bool {
	before := len(r.lemmas)
	asGiven := func(a xacml.Attribute) bool { return !r.Link.HasHierarchy() || !link.IsText(a.DataType) }
	for _, lemma := range r.refiner.Lemmas(ctx, model, given, asGiven) {
		if !slices.Contains(r.lemmas, lemma) {
			r.lemmas = append(r.lemmas, lemma)
		}
	}
	return len(r.lemmas) > before
}

// suspects returns the literals that are about terms, or all if none is.
func (p *Prover) suspects(literals []dl.Concept) []dl.Concept {
	terms := slices.DeleteFunc(slices.Clone(literals), func(l dl.Concept) bool {
		_, isTerm := p.Vocabulary.Term(l)
		return !isTerm
	})
	if len(terms) == 0 {
		return literals
	}
	return terms
}

// blame names the first term among the literals that a request breaks, or else among the suspects.
func (p *Prover) blame(broken, suspects []dl.Concept) *source.Diagnostic {
	reason := source.Errorf(source.Position{}, "the logic allows a request, but none was found that could be confirmed")
	for _, l := range slices.Concat(broken, suspects) {
		if term, ok := p.Vocabulary.Term(l); ok {
			reason = source.Errorf(term.Position, "the answer depends on %s, which is not reasoned about exactly", term.Function)
			break
		}
	}
	return &reason
}
