package engine

// A model becomes a request, and the evaluator decides whether it is a witness.
// If it is not, the model rests on an uninterpreted term, and the search goes on.

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// maxRounds is how many models that the evaluator does not confirm are passed over.
const maxRounds = 32

func (p *Prover) search(ctx context.Context, goal Goal) (*xacml.Request, Finding) {
	concepts := []dl.Concept{goal.When, goal.Where}
	var doubt *source.Diagnostic
	for range maxRounds {
		model := p.solve(ctx, nil, concepts...)
		if model.Answer != tableau.Yes {
			if doubt != nil {
				break
			}
			return nil, Finding{Answer: model.Answer, Reason: model.Reason}
		}
		given, err := p.Vocabulary.Request(model.Bags)
		reason := source.Diagnostics(err)
		if err == nil {
			ok, why := p.Confirm(ctx, goal, given)
			if ok {
				return given, Finding{Answer: tableau.Yes}
			}
			if why != nil {
				reason = source.List{*why}
			}
		}
		suspects := p.suspects(model.Literals)
		if doubt == nil {
			doubt = &append(reason, p.blame(suspects))[0]
		}
		concepts = append(concepts, p.Store.And(suspects...).Not())
	}
	return nil, Finding{Reason: *doubt}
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

func (p *Prover) blame(suspects []dl.Concept) source.Diagnostic {
	for _, l := range suspects {
		if term, ok := p.Vocabulary.Term(l); ok {
			return source.Errorf(term.Position, "the answer depends on %s, which is not reasoned about exactly", term.Function)
		}
	}
	return source.Errorf(source.Position{}, "the logic allows a request, but none was found that could be confirmed")
}
