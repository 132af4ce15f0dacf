package tableau

// An axiom is entailed if no model has a counter-example to it. Most
// counter-examples are a concept. The others need a few axioms about fresh names.

import (
	"context"
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/graph"
	"github.com/xacml-reasoner/reasoner/internal/graph/rules"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A counterExample is an individual in concept, in a model of the knowledge
// base and of the extra axioms.
type counterExample struct {
	concept dl.Concept
	extra   []dl.Axiom
	// doubt, if it has a message, says why one that is found may not be real.
	doubt Diagnostic
}

// Entails tells whether every model satisfies all the axioms. An anonymous
// individual in them stands for some individual, and not for the one of that
// name in the knowledge base.
func (kb *KnowledgeBase) Entails(ctx context.Context, axioms []dl.Axiom) Verdict {
	examples, rest := rollUp(kb.store, axioms)
	for _, a := range rest {
		examples = append(examples, counterExamples(kb.store, a)...)
	}
	verdict := Verdict{Answer: Yes}
	for _, example := range examples {
		switch found := kb.search(ctx, example); found.Answer {
		case Yes:
			return Verdict{Answer: No}
		case Unknown:
			if verdict.Answer == Yes {
				verdict = found
			}
		case No:
		}
	}
	return verdict
}

func (kb *KnowledgeBase) search(ctx context.Context, example counterExample) Verdict {
	reasoner := kb.reasoner
	if len(example.extra) > 0 {
		reasoner = graph.New(kb.store, slices.Concat(kb.axioms, example.extra))
	}
	found := verdictOf(reasoner.Satisfiable(ctx, []dl.Concept{example.concept}))
	if found.Answer == Yes && example.doubt.Message != "" {
		return Verdict{Reason: example.doubt}
	}
	return found
}

// fresh returns a name that no ontology has: an IRI holds no NUL.
func fresh(n int) string { return fmt.Sprintf("\x00%d", n) }

func subClass(sub, super dl.Concept) dl.Axiom {
	return dl.Axiom{Kind: dl.SubClass, Concepts: []dl.Concept{sub, super}}
}

func counterExamples(s *dl.Store, a dl.Axiom) (examples []counterExample) {
	add := func(concept dl.Concept) { examples = append(examples, counterExample{concept: concept}) }
	switch a.Kind {
	case dl.SubClass:
		add(s.And(a.Concepts[0], a.Concepts[1].Not()))
	case dl.EquivalentClasses:
		for i, c := range a.Concepts {
			add(s.And(c, a.Concepts[(i+1)%len(a.Concepts)].Not()))
		}
	case dl.DisjointClasses:
		for i, c := range a.Concepts {
			add(s.And(c, s.Or(a.Concepts[:i]...)))
		}
	case dl.SubRole:
		examples = append(examples, notSubRole(s, a.Roles[:len(a.Roles)-1], a.Roles[len(a.Roles)-1]))
	case dl.EquivalentRoles:
		for i := range a.Roles {
			examples = append(examples, notSubRole(s, a.Roles[i:i+1], a.Roles[(i+1)%len(a.Roles)]))
		}
	case dl.DisjointRoles:
		for i, r := range a.Roles {
			for _, other := range a.Roles[:i] {
				both, below := freshSubRole(s, r)
				examples = append(examples, counterExample{
					concept: s.Some(both, dl.Top),
					extra:   []dl.Axiom{below, {Kind: dl.SubRole, Roles: []dl.Role{both, other}}},
				})
			}
		}
	case dl.HasKey:
		examples = append(examples, notKey(s, a))
	case dl.Unsupported:
		examples = append(examples, counterExample{doubt: source.Errorf(a.Position, "%s is beyond the logic", a.Note)})
	}
	return examples
}

func freshSubRole(s *dl.Store, r dl.Role) (dl.Role, dl.Axiom) {
	sub := s.ObjectRole(fresh(0))
	if s.RoleKind(r) == dl.DataRole {
		sub = s.DataRole(fresh(0))
	}
	return sub, dl.Axiom{Kind: dl.SubRole, Roles: []dl.Role{sub, r}}
}

// notSubRole describes the start of a path by chain whose end super does not lead to.
func notSubRole(s *dl.Store, chain []dl.Role, super dl.Role) counterExample {
	if s.RoleKind(super) == dl.DataRole {
		outside, below := freshSubRole(s, chain[0])
		return counterExample{
			concept: s.Some(outside, dl.Top),
			extra:   []dl.Axiom{below, {Kind: dl.DisjointRoles, Roles: []dl.Role{outside, super}}},
		}
	}
	end := s.Class(fresh(0))
	path := end
	for _, r := range slices.Backward(chain) {
		path = s.Some(r, path)
	}
	return counterExample{concept: s.And(path, s.Only(super, end.Not()))}
}

// notKey describes two named members of the class that agree on the key and differ.
func notKey(s *dl.Store, key dl.Axiom) counterExample {
	named := func(n int) dl.Concept { return s.Nominal(s.Individual(fresh(n))) }
	alike := []dl.Concept{key.Concepts[0]}
	for i, r := range key.Roles {
		value := s.Literal(dl.Literal{Lexical: fresh(i), Datatype: rules.VariableDatatype})
		if s.RoleKind(r) == dl.ObjectRole {
			value = named(2 + i)
		}
		alike = append(alike, s.Some(r, value))
	}
	return counterExample{extra: []dl.Axiom{
		subClass(named(0), s.And(alike...)), subClass(named(1), s.And(alike...)), subClass(named(0), named(1).Not()),
	}}
}
