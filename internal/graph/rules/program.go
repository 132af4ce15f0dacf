package rules

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A Program is a compiled knowledge base. Terms for questions are added to it
// later, but never change what follows from the terms that it already has.
type Program struct {
	Store *dl.Store
	Rules []Rule     // by Term
	Roles []RoleInfo // by Role
	// Individuals holds the Nominal terms.
	Individuals []Term
	Keys        []Key
	// Named is on each individual that keys apply to.
	Named Term
	// Decide makes a node's label tell whether it is in each named class.
	Decide Term
	// Classes gives the named classes that a term stands for.
	Classes map[Term][]dl.Concept
	// Doubts says what each Doubt term is about.
	Doubts []source.Diagnostic
	// Unsupported names the axioms that no model can be checked against.
	Unsupported []source.Diagnostic
	// Warnings names every axiom that is not honoured in full.
	Warnings []source.Diagnostic

	terms        map[dl.Concept]Term
	roles        map[dl.Role]Role
	conjunctions map[string]Term
	restrictions map[restrictionKey]Term
	triggers     map[Term]Term
	joins        map[[2]Term]Term
	reached      map[Role]Reach
	states       map[stateKey]Term
	definitions  map[dl.Concept]*definition
	places       map[dl.Concept]dl.Position
	chains       []chain
	sealed       bool
	// universal says that the top role has its meaning, and wantsUniversal
	// that some term needs it to.
	universal, wantsUniversal bool
}

// A Key says that two Named nodes with Class that agree on Roles are one.
type Key struct {
	Class Term
	Roles []Role
}

// Compile returns the rules for the axioms. With universal, the top role can be
// used in questions even if no axiom mentions it.
func Compile(store *dl.Store, axioms []dl.Axiom, universal bool) *Program {
	size := len(axioms)
	p := &Program{
		Store:        store,
		Rules:        make([]Rule, 0, 16+6*size),
		Classes:      make(map[Term][]dl.Concept, size),
		terms:        make(map[dl.Concept]Term, 2*size),
		roles:        map[dl.Role]Role{},
		conjunctions: map[string]Term{},
		restrictions: map[restrictionKey]Term{},
		triggers:     map[Term]Term{},
		joins:        map[[2]Term]Term{},
		states:       map[stateKey]Term{},
		reached:      map[Role]Reach{},
		universal:    universal,
	}
	p.pair(Rule{Kind: Atom, exact: true}, Rule{exact: true})
	p.Named, p.Decide = p.atom(), p.atom()
	p.compileRoles(axioms)
	p.findOverreach(axioms)
	lazy := p.unfoldLazily(axioms)
	for i, a := range axioms {
		if !lazy[i] {
			p.compileAxiom(a)
		}
	}
	if p.Stale() {
		return Compile(store, axioms, true)
	}
	p.closeRanges()
	p.sealed = true
	return p
}

// Stale reports whether a term uses the top role although the program was
// compiled without it. The program must then be compiled again.
func (p *Program) Stale() bool { return p.wantsUniversal && !p.universal }

func (p *Program) compileAxiom(a dl.Axiom) {
	switch a.Kind {
	case dl.SubClass:
		p.absorb(p.Term(a.Concepts[0]), p.Term(a.Concepts[1]))
	case dl.EquivalentClasses:
		p.absorbEquivalent(p.Terms(a.Concepts))
	case dl.DisjointClasses:
		p.absorbDisjoint(p.Terms(a.Concepts))
	case dl.HasKey:
		p.compileKey(a)
	case dl.DisjointRoles:
		p.compileDisjointRoles(a)
	case dl.Unsupported:
		p.Unsupported = append(p.Unsupported, p.warn(a.Position, "%s is beyond the logic", a.Note))
	case dl.SubRole, dl.EquivalentRoles: // compileRoles has seen to these
	}
}

func (p *Program) compileKey(a dl.Axiom) {
	class := p.Term(a.Concepts[0])
	key := Key{Class: p.trigger(class)}
	member := p.join(p.Named, key.Class)
	if !p.Rules[class].exact {
		key.Class = class
		p.imply(member, p.choice(class))
	}
	for _, r := range a.Roles {
		role := p.Role(r)
		key.Roles = append(key.Roles, role)
		if !p.Simple(role) {
			doubt := p.doubt(p.warn(a.Position, "a key on %s is only partly honoured", p.describeComposite(r)))
			p.imply(member, p.onLongPaths(role, p.or(p.Named.Not(), doubt)))
		}
	}
	p.Keys = append(p.Keys, key)
}

// A Reach finds the successors by a role that is not simple: if a node has
// Start, then each of them has Mark, and Decide.
type Reach struct{ Start, Mark Term }

// Reach returns the terms that find the successors by role.
func (p *Program) Reach(role Role) Reach {
	reach, ok := p.reached[role]
	if !ok {
		reach.Mark = p.atom()
		p.imply(reach.Mark, p.Decide)
		reach.Start = p.only(role, reach.Mark)
		p.reached[role] = reach
	}
	return reach
}

// DecideNeighbours returns a term that puts Decide on each neighbour.
func (p *Program) DecideNeighbours() Term { return p.only(anyRole, p.Decide) }
