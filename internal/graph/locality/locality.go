// Package locality finds modules by syntactic ⊥-locality (Cuenca Grau, Horrocks,
// Kazakov and Sattler, "Modular Reuse of Ontologies: Theory and Practice").
//
// An axiom is local if it holds whenever the classes and roles outside a
// signature are empty. The module is the least set of axioms such that the rest
// are local for its names and the seeds'. Any model of it extends to a model of
// all the axioms, so it has their inconsistency too, if they have one.
//
// As the signature grows, concepts only ever go from empty to possibly not. So
// each concept and axiom counts down the parts that it waits for, in linear time.
package locality

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// A gate opens when enough of those that it waits for have. That of a concept
// opens when it may have members, and that of an axiom when it is not local.
type gate struct {
	missing int
	waiting []int
}

type extractor struct {
	store    *dl.Store
	axioms   []dl.Axiom
	gates    []gate // first the axioms'
	concepts map[dl.Concept]int
	roles    map[dl.Role]int
	opened   []int
	seen     map[dl.Concept]bool
}

// Module returns the indexes of the axioms in the module for the seeds' names, in order.
func Module(store *dl.Store, axioms []dl.Axiom, seeds []dl.Concept) []int {
	e := &extractor{
		store: store, axioms: axioms, gates: make([]gate, len(axioms), 4*len(axioms)),
		concepts: make(map[dl.Concept]int, 2*len(axioms)), roles: map[dl.Role]int{}, seen: map[dl.Concept]bool{},
	}
	for i, a := range axioms {
		need, inputs := e.condition(a)
		e.wire(i, need, inputs)
	}
	e.admit(seeds, []dl.Role{dl.TopRole})
	module := []int{}
	for len(e.opened) > 0 {
		i := e.opened[len(e.opened)-1]
		e.opened = e.opened[:len(e.opened)-1]
		if i < len(axioms) {
			module = append(module, i)
			e.admit(axioms[i].Concepts, axioms[i].Roles)
		}
		for _, w := range e.gates[i].waiting {
			e.signal(w)
		}
	}
	slices.Sort(module)
	return module
}

func (e *extractor) signal(i int) {
	if e.gates[i].missing--; e.gates[i].missing == 0 {
		e.opened = append(e.opened, i)
	}
}

func (e *extractor) wire(i, need int, inputs []int) {
	e.gates[i].missing = need + 1
	for _, input := range inputs {
		e.gates[input].waiting = append(e.gates[input].waiting, i)
	}
	e.signal(i)
}

func (e *extractor) newGate(need int, inputs ...int) int {
	e.gates = append(e.gates, gate{})
	e.wire(len(e.gates)-1, need, inputs)
	return len(e.gates) - 1
}

// condition returns gates of which need must open for the axiom not to be local.
func (e *extractor) condition(a dl.Axiom) (need int, inputs []int) {
	concepts, roles := a.Concepts, a.Roles
	switch a.Kind {
	case dl.SubClass:
		need, concepts = 2, []dl.Concept{concepts[0], concepts[1].Not()}
	case dl.SubRole:
		need, roles = len(roles)-1, roles[:len(roles)-1]
	case dl.EquivalentClasses, dl.EquivalentRoles:
		need = 1
	case dl.DisjointClasses, dl.DisjointRoles:
		need = 2
	case dl.HasKey:
		need = len(concepts) + len(roles)
	default:
		need, concepts, roles = len(a.Needs), a.Needs, nil
	}
	for _, c := range concepts {
		inputs = append(inputs, e.concept(c))
	}
	for _, r := range roles {
		inputs = append(inputs, e.role(r))
	}
	return need, inputs
}

func (e *extractor) role(r dl.Role) int {
	i, ok := e.roles[r&^1]
	if !ok {
		i = e.newGate(1)
		e.roles[r&^1] = i
	}
	return i
}

func (e *extractor) concept(c dl.Concept) int {
	i, ok := e.concepts[c]
	if !ok {
		i = e.newConcept(c)
		e.concepts[c] = i
	}
	return i
}

func (e *extractor) newConcept(c dl.Concept) int {
	switch kind := e.store.Kind(c); {
	case kind == dl.KindAnd:
		var inputs []int
		for _, operand := range e.store.Operands(c) {
			inputs = append(inputs, e.concept(operand^c&1))
		}
		if c.Negated() {
			return e.newGate(1, inputs...)
		}
		return e.newGate(len(inputs), inputs...)
	case c == dl.Bottom, kind == dl.KindClass && !c.Negated():
		return e.newGate(1)
	case (kind == dl.KindAtLeast || kind == dl.KindSelf) && !c.Negated():
		_, role, filler := e.store.Restriction(c)
		return e.newGate(2, e.role(role), e.concept(filler))
	}
	return e.newGate(0)
}

// admit adds names to the signature.
func (e *extractor) admit(concepts []dl.Concept, roles []dl.Role) {
	for _, r := range roles {
		e.signal(e.role(r))
	}
	for _, c := range concepts {
		c = c.Positive()
		if e.seen[c] {
			continue
		}
		e.seen[c] = true
		switch e.store.Kind(c) {
		case dl.KindClass:
			e.signal(e.concept(c))
		case dl.KindAnd:
			e.admit(e.store.Operands(c), nil)
		case dl.KindAtLeast, dl.KindSelf:
			_, role, filler := e.store.Restriction(c)
			e.admit([]dl.Concept{filler}, []dl.Role{role})
		default:
		}
	}
}
