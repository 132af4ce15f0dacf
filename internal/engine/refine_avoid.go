package engine

// No search can steer a vendor's function, or a selector unless its path is plain.
// But there may be a witness that does not depend on them, or only on selectors
// that find nothing.

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func (p *Prover) isOpaque(leaf dl.Concept) bool {
	term, _ := p.Vocabulary.Term(leaf)
	return term.Opaque
}

// opaque returns the literals that are about opaque terms.
func (p *Prover) opaque(literals []dl.Concept) []dl.Concept {
	return slices.DeleteFunc(slices.Clone(literals), func(l dl.Concept) bool { return !p.isOpaque(l) })
}

// avoid looks for such a witness, if a model that failed has an opaque term.
func (r refinement) avoid(ctx context.Context, failed attempt) *xacml.Request {
	if !slices.ContainsFunc(failed.Literals, r.isOpaque) {
		return nil
	}
	never := func(dl.Concept) bool { return false }
	for _, granted := range [...]func(dl.Concept) bool{never, r.refiner.TrueOfNothing} {
		where := r.granting(granted, r.goal.Where, map[dl.Concept]dl.Concept{})
		if a := r.mend(ctx, r.attempt(ctx, r.goal, where)); a.confirmed {
			return a.given
		}
	}
	return nil
}

// granting returns where c holds if all opaque literals are false but those that are granted.
func (p *Prover) granting(granted func(dl.Concept) bool, c dl.Concept, known map[dl.Concept]dl.Concept) dl.Concept {
	result, done := known[c]
	switch {
	case done:
		return result
	case p.Store.Kind(c) == dl.KindAnd:
		operands, join := slices.Clone(p.Store.Operands(c)), p.Store.And
		for i, operand := range operands {
			if c.Negated() {
				operand, join = operand.Not(), p.Store.Or
			}
			operands[i] = p.granting(granted, operand, known)
		}
		result = join(operands...)
	case !p.isOpaque(c) || p.Vocabulary.Steerable(c):
		result = c
	case granted(c):
		result = dl.Top
	default:
		result = dl.Bottom
	}
	known[c] = result
	return result
}
