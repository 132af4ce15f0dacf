package kbtest

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// holds tells whether x is in c. Near the frontier, it may say so of both c and
// its complement.
func (m *Interpretation) holds(x int, c dl.Concept) bool {
	result, ok := m.known[[2]int{x, int(c)}]
	if !ok {
		result = m.evaluate(x, c)
		m.known[[2]int{x, int(c)}] = result
	}
	return result
}

func (m *Interpretation) evaluate(x int, c dl.Concept) bool {
	s, e := m.Store, m.Elements[x]
	switch s.Kind(c) {
	case dl.KindAnd:
		if c.Negated() {
			return slices.ContainsFunc(s.Operands(c), func(d dl.Concept) bool { return m.holds(x, d.Not()) })
		}
		return !slices.ContainsFunc(s.Operands(c), func(d dl.Concept) bool { return !m.holds(x, d) })
	case dl.KindAtLeast:
		n, r, filler := s.Restriction(c)
		surely, possibly := m.count(e, r, filler)
		if c.Negated() {
			return surely < n
		}
		return possibly >= n || e.Frontier && s.RoleKind(r) == dl.ObjectRole || r == dl.TopRole && m.partial()
	case dl.KindClass:
		return slices.Contains(e.Classes, c.Positive()) != c.Negated()
	case dl.KindNominal:
		return (m.Individuals[s.IndividualOf(c)] == x) != c.Negated()
	case dl.KindSelf:
		_, r, _ := s.Restriction(c)
		return e.successors[r][x] != c.Negated()
	default:
		return c == dl.Top
	}
}

// count bounds the number of successors of e by r that are in filler.
func (m *Interpretation) count(e Element, r dl.Role, filler dl.Concept) (surely, possibly int) {
	for v := range e.values[r] {
		if inRange(m.Store, v, filler) {
			surely, possibly = surely+1, possibly+1
		}
	}
	for y := range e.successors[r] {
		if !m.holds(y, filler.Not()) {
			surely++
		}
		if m.holds(y, filler) {
			possibly++
		}
	}
	return surely, possibly
}

func (m *Interpretation) partial() bool {
	return slices.ContainsFunc(m.Elements, func(e Element) bool { return e.Frontier })
}
