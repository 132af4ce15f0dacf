package tableau

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/circuit"
	"github.com/xacml-reasoner/reasoner/internal/minimal"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// maxRemembered bounds the verdicts of the knowledge base that a Solver keeps.
const maxRemembered = 1 << 14

// A Solver decides concepts that are large Boolean circuits and may restrict
// attribute roles, as a policy's are. It learns clauses at the Boolean level,
// and checks the restrictions that it chooses in the completion graph of a
// knowledge base. It is for one goroutine at a time, and only reads its Store.
type Solver struct {
	circuit  *circuit.Solver
	kb       *KnowledgeBase
	verdicts map[string]Verdict // by the literals that were asked about
}

// NewSolver returns a solver for concepts in the store of kb.
func NewSolver(kb *KnowledgeBase) *Solver {
	s := &Solver{kb: kb, verdicts: map[string]Verdict{}}
	s.circuit = circuit.New(kb.store, s.modal)
	return s
}

// A Solution is the answer of a Solver.
type Solution struct {
	Answer Answer
	// Reason says why the answer is Unknown.
	Reason Diagnostic
	// Bags holds, with Yes, the values of the attribute roles that are not fixed.
	Bags map[dl.Role][]dl.Value
	// Literals holds, with Yes, restrictions, classes and propositions, or their
	// complements, that are true in the model and together imply the question.
	Literals []dl.Concept
}

// Satisfiable tells whether one individual can be in all the concepts.
func (s *Solver) Satisfiable(ctx context.Context, concepts ...dl.Concept) Solution {
	return s.Admits(ctx, nil, concepts...)
}

// Admits is Satisfiable for an individual that has exactly the fixed values for
// the attribute roles in that map.
func (s *Solver) Admits(ctx context.Context, fixed map[dl.Role][]dl.Value, concepts ...dl.Concept) Solution {
	switch model, err := s.circuit.Solve(ctx, fixed, concepts...); {
	case err != nil:
		return Solution{Reason: source.Diagnostics(err)[0]}
	case model == nil:
		return Solution{Answer: No}
	default:
		return Solution{Answer: Yes, Bags: model.Bags, Literals: model.Literals}
	}
}

// Core returns, in order, the indexes of a minimal set of the candidates that is
// unsatisfiable together with the given concepts. All of them together must be.
// If time runs out, the set may not be minimal.
func (s *Solver) Core(ctx context.Context, given, candidates []dl.Concept) []int {
	return minimal.Subset(len(candidates), func(indexes []int) bool {
		concepts := slices.Clone(given)
		for _, i := range indexes {
			concepts = append(concepts, candidates[i])
		}
		return s.Satisfiable(ctx, concepts...).Answer == No
	})
}

func (s *Solver) modal(ctx context.Context, literals []dl.Concept) (satisfiable bool, clash []dl.Concept, err error) {
	if len(literals) == 0 && len(s.kb.axioms) == 0 {
		return true, nil, nil
	}
	var key []byte
	for _, l := range literals {
		key = binary.AppendUvarint(key, uint64(l))
	}
	verdict, known := s.verdicts[string(key)]
	if !known {
		verdict = s.kb.Satisfiable(ctx, literals...)
		if verdict.Model = nil; ctx.Err() == nil && len(s.verdicts) < maxRemembered {
			s.verdicts[string(key)] = verdict
		}
	}
	if verdict.Answer == Unknown {
		return false, nil, verdict.Reason
	}
	return verdict.Answer == Yes, verdict.Clash, nil
}
