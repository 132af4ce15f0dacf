package kbtest

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/sat"
)

// concept returns the literal that says that x is in c.
func (e *encoder) concept(x int, c dl.Concept) sat.Lit {
	if c.Negated() {
		return e.concept(x, c.Not()).Not()
	}
	l, ok := e.members[[2]int{x, int(c)}]
	if !ok {
		l = e.define(x, c)
		e.members[[2]int{x, int(c)}] = l
	}
	return l
}

func (e *encoder) define(x int, c dl.Concept) sat.Lit {
	var parts []sat.Lit
	switch s := e.store; s.Kind(c) {
	case dl.KindTop:
		return e.truth
	case dl.KindAnd:
		for _, operand := range s.Operands(c) {
			parts = append(parts, e.concept(x, operand))
		}
		return e.and(parts...)
	case dl.KindAtLeast:
		n, r, filler := s.Restriction(c)
		for y := range e.targets(r) {
			if s.RoleKind(r) == dl.ObjectRole {
				parts = append(parts, e.and(e.pair(x, r, y), e.concept(y, filler)))
			} else if inRange(s, e.values[y], filler) {
				parts = append(parts, e.pair(x, r, y))
			}
		}
		return e.atLeast(n, parts)
	case dl.KindSelf:
		_, r, _ := s.Restriction(c)
		return e.pair(x, r, x)
	default:
		return e.NewVar()
	}
}

// axiom returns the literal that says that a holds.
func (e *encoder) axiom(a dl.Axiom) sat.Lit {
	var breaches []sat.Lit
	for x := range e.size {
		for _, c := range clauses(a) {
			breaches = append(breaches, e.and(e.concept(x, c[0].Not()), e.concept(x, c[1].Not())))
		}
		for _, roles := range inclusions([]dl.Axiom{a}) {
			chain, super := roles[:len(roles)-1], roles[len(roles)-1]
			for y := range e.targets(super) {
				breaches = append(breaches, e.and(e.path(x, chain, y), e.pair(x, super, y).Not()))
			}
		}
		switch a.Kind {
		case dl.DisjointRoles:
			for y := range e.targets(a.Roles[0]) {
				breaches = append(breaches, e.and(e.pair(x, a.Roles[0], y), e.pair(x, a.Roles[1], y)))
			}
		case dl.HasKey:
			for y := range x {
				breaches = append(breaches, e.shareKey(x, y, a))
			}
		default:
		}
	}
	return e.or(breaches...).Not()
}

func (e *encoder) path(x int, chain []dl.Role, y int) sat.Lit {
	if len(chain) == 1 {
		return e.pair(x, chain[0], y)
	}
	var ways []sat.Lit
	for z := range e.size {
		ways = append(ways, e.and(e.pair(x, chain[0], z), e.path(z, chain[1:], y)))
	}
	return e.or(ways...)
}

func (e *encoder) shareKey(x, y int, key dl.Axiom) sat.Lit {
	all := []sat.Lit{e.or(e.named[x]...), e.or(e.named[y]...), e.concept(x, key.Concepts[0]), e.concept(y, key.Concepts[0])}
	for _, r := range key.Roles {
		var shared []sat.Lit
		for z := range e.targets(r) {
			counts := e.truth
			if e.store.RoleKind(r) == dl.ObjectRole {
				counts = e.or(e.named[z]...)
			}
			shared = append(shared, e.and(counts, e.pair(x, r, z), e.pair(y, r, z)))
		}
		all = append(all, e.or(shared...))
	}
	return e.and(all...)
}
