package tableau

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/graph"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A Diagnostic is a message, with the place of the axiom that it is about, if any.
type Diagnostic = source.Diagnostic

// A KnowledgeBase answers questions about a set of axioms. It keeps what it
// learns from one question for the next, so it is for one goroutine at a time.
// Only Entails adds to the Store. A question may use concepts and roles that
// were made after the knowledge base.
type KnowledgeBase struct {
	store    *dl.Store
	axioms   []dl.Axiom
	reasoner *graph.Reasoner
}

// NewKnowledgeBase prepares the axioms, which the caller must then leave as they are.
func NewKnowledgeBase(store *dl.Store, axioms []dl.Axiom) *KnowledgeBase {
	return &KnowledgeBase{store: store, axioms: axioms, reasoner: graph.New(store, axioms)}
}

// Warnings names the axioms that are outside OWL 2 DL. A proof stands in spite of
// them, but a question is Unknown if the only model found might break one.
func (kb *KnowledgeBase) Warnings() []Diagnostic { return slices.Clone(kb.reasoner.Warnings()) }

// A Verdict is the answer of a knowledge base to a question.
type Verdict struct {
	Answer Answer
	// Reason says why the answer is Unknown.
	Reason Diagnostic
	// Clash holds, when Satisfiable says No, some of the given concepts that are
	// unsatisfiable together. If it is empty, the knowledge base is inconsistent.
	Clash []dl.Concept
	// Model is set when Satisfiable says Yes.
	Model *Model
}

func answerOf(status graph.Status) Answer {
	switch status {
	case graph.Satisfiable:
		return Yes
	case graph.Unsatisfiable:
		return No
	default:
		return Unknown
	}
}

func verdictOf(r graph.Result) Verdict { return Verdict{Answer: answerOf(r.Status), Reason: r.Reason} }

// Consistent tells whether the axioms have a model.
func (kb *KnowledgeBase) Consistent(ctx context.Context) Verdict {
	return verdictOf(kb.reasoner.Consistent(ctx))
}

// Satisfiable tells whether some model has one individual in all the concepts.
func (kb *KnowledgeBase) Satisfiable(ctx context.Context, concepts ...dl.Concept) Verdict {
	result := kb.reasoner.Model(ctx, concepts)
	v := verdictOf(result)
	for _, i := range result.Core {
		v.Clash = append(v.Clash, concepts[i])
	}
	if result.Model != nil {
		v.Model = &Model{model: result.Model}
	}
	return v
}

// A Model shows the individual that Satisfiable found. Later questions leave it as it is.
type Model struct{ model *graph.Model }

// A Successor is an individual or a data value that a role leads to.
type Successor struct {
	// Classes holds, in order, all the named classes of an individual.
	Classes []dl.Concept
	// Literal is the value, if the role is a data role.
	Literal dl.Literal
}

// Classes returns, in order, all the named classes that the individual is in.
func (m *Model) Classes() []dl.Concept { return m.model.Classes }

// Successors returns the distinct successors of the individual by role or a role
// below it. Those that only transitivity or a chain gives are included if the
// question restricts that role, up to where the model starts to repeat itself.
func (m *Model) Successors(role dl.Role) []Successor {
	var successors []Successor
	seen := map[dl.Literal]bool{}
	for _, n := range m.model.Neighbours {
		switch {
		case !slices.Contains(n.Roles, role):
		case n.Literal == nil:
			successors = append(successors, Successor{Classes: n.Classes})
		case !seen[*n.Literal]:
			seen[*n.Literal] = true
			successors = append(successors, Successor{Literal: *n.Literal})
		}
	}
	return successors
}
