package engine

// A model becomes a request, and the evaluator decides whether it is a witness.
// If it is not, the model rests on an uninterpreted term. Then a witness may lie
// near it, or a lemma may rule it out. Failing both, other models are tried, and
// the answer can no longer be "no".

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
	// maxLessons is how many models of one question give lemmas.
	maxLessons = 24
	// maxPassed is how many models are passed over after that.
	maxPassed = 32
	// maxSearches is how many of those have a witness sought near them.
	maxSearches = 4
	// maxOpaque is how many literals about opaque terms those models may have between
	// them. Passing over one choice of thousands of such terms gets nowhere.
	maxOpaque = 1 << 12
)

// An attempt is a model, and what came of its request.
type attempt struct {
	tableau.Solution
	given     *xacml.Request // nil if the model stands for none
	confirmed bool
	// doubt is set if there is no request, or if the evaluator cannot decide it.
	doubt *source.Diagnostic
}

func (a attempt) model() concrete.Model { return concrete.Model{Bags: a.Bags, Literals: a.Literals} }

func (p *Prover) attempt(ctx context.Context, goal Goal, concepts ...dl.Concept) attempt {
	a := attempt{Solution: p.solve(ctx, nil, append([]dl.Concept{goal.When}, concepts...)...)}
	if a.Answer != tableau.Yes {
		return a
	}
	var err error
	if a.given, err = p.Vocabulary.Request(a.Bags); err != nil {
		a.doubt = &source.Diagnostics(err)[0]
		return a
	}
	a.confirmed, a.doubt = p.Confirm(ctx, goal, a.given)
	return a
}

// A refinement is the search for a goal whose first model was no witness.
type refinement struct {
	*Prover
	goal    Goal
	refiner *concrete.Refiner
}

func (p *Prover) search(ctx context.Context, goal Goal) (*xacml.Request, Finding) {
	first := p.attempt(ctx, goal, goal.Where)
	if first.Answer != tableau.Yes || first.confirmed {
		return first.given, Finding{Answer: first.Answer, Reason: first.Reason}
	}
	r := refinement{Prover: p, goal: goal, refiner: concrete.New(p.Store, p.Vocabulary)}
	last := r.learn(ctx, r.mend(ctx, first))
	if last.Answer == tableau.No || last.confirmed {
		return last.given, Finding{Answer: last.Answer}
	}
	if witness := r.avoid(ctx, last); witness != nil {
		return witness, Finding{Answer: tableau.Yes}
	}
	if witness := r.passOver(ctx, first); witness != nil {
		return witness, Finding{Answer: tableau.Yes}
	}
	return nil, Finding{Reason: r.blame(ctx, last)}
}

// mend returns the attempt with a witness, if there is one near its request.
func (r refinement) mend(ctx context.Context, a attempt) attempt {
	if a.confirmed || a.given == nil {
		return a
	}
	witness := r.refiner.Search(ctx, a.model(), a.given, func(near *xacml.Request) bool {
		confirmed, _ := r.Confirm(ctx, r.goal, near)
		return confirmed
	})
	a.given, a.confirmed = cmp.Or(witness, a.given), witness != nil
	return a
}

// learn solves again with the lemmas of each model, for as long as there are new ones.
// It takes none about an attribute that may have implied values, which its role does not hold.
func (r refinement) learn(ctx context.Context, a attempt) attempt {
	asGiven := func(a xacml.Attribute) bool { return !r.Link.HasHierarchy() || !link.IsText(a.DataType) }
	known := []dl.Concept{r.goal.Where}
	for lesson := 0; lesson < maxLessons && a.given != nil && !a.confirmed; lesson++ {
		before := len(known)
		known = append(known, r.refiner.Lemmas(ctx, a.model(), a.given, asGiven)...)
		slices.Sort(known)
		if known = slices.Compact(known); len(known) == before {
			break
		}
		next := r.attempt(ctx, r.goal, known...)
		if next.Answer == tableau.Unknown {
			break
		}
		if a = next; lesson == 0 || lesson == maxLessons-1 {
			a = r.mend(ctx, a)
		}
	}
	return a
}

// passOver looks for a witness among other models. At first each need only differ
// from those before in some literal, and later in what it says about terms.
func (r refinement) passOver(ctx context.Context, a attempt) *xacml.Request {
	concepts, opaque := []dl.Concept{r.goal.Where}, 0
	for round := 0; round < maxPassed && a.Answer == tableau.Yes && !a.confirmed; round++ {
		var claim []dl.Concept
		if round < maxSearches/2 && a.given != nil {
			claim = r.refiner.Involved(a.model(), a.given)
		}
		if len(claim) == 0 {
			claim = r.suspects(a.Literals)
		}
		concepts = append(concepts, r.Store.And(claim...).Not())
		if opaque += len(r.opaque(claim)); opaque > maxOpaque {
			break
		}
		if a = r.attempt(ctx, r.goal, concepts...); round < maxSearches {
			a = r.mend(ctx, a)
		}
	}
	if !a.confirmed {
		return nil
	}
	return a.given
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

// blame says why a model is no witness.
func (r refinement) blame(ctx context.Context, a attempt) source.Diagnostic {
	if ctx.Err() != nil {
		return r.solve(ctx, nil).Reason
	}
	if a.doubt != nil {
		return *a.doubt
	}
	for _, l := range slices.Concat(r.refiner.Involved(a.model(), a.given), r.opaque(a.Literals), a.Literals) {
		if term, ok := r.Vocabulary.Term(l); ok {
			return source.Errorf(term.Position, "the answer depends on %s, which is not reasoned about exactly", term.Function)
		}
	}
	return source.Errorf(source.Position{}, "the logic allows a request, but none was found that could be confirmed")
}
