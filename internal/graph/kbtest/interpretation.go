package kbtest

// The direct semantics of OWL 2. Some knowledge bases have only infinite models,
// so an interpretation may be the first part of one: an element at its frontier
// is taken to have the successors that it needs, and all else is checked.

import (
	"fmt"
	"maps"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// An Element is a member of the domain.
type Element struct {
	Classes  []dl.Concept
	Frontier bool

	successors map[dl.Role]map[int]bool
	values     map[dl.Role]map[dl.Literal]bool
}

// An Interpretation gives meaning to names. Elements are known by their indexes.
type Interpretation struct {
	Store       *dl.Store
	Elements    []Element
	Individuals map[dl.Individual]int

	known map[[2]int]bool
}

func insert[T comparable](sets *map[dl.Role]map[T]bool, r dl.Role, member T) (added bool) {
	if *sets == nil {
		*sets = map[dl.Role]map[T]bool{}
	}
	if (*sets)[r] == nil {
		(*sets)[r] = map[T]bool{}
	}
	added = !(*sets)[r][member]
	(*sets)[r][member] = true
	return added
}

// Relate puts a pair in an object role, and reports whether it is new.
func (m *Interpretation) Relate(x int, r dl.Role, y int) bool {
	insert(&m.Elements[y].successors, r.Inverse(), x)
	return insert(&m.Elements[x].successors, r, y)
}

// Assign gives x a canonical value by a data role, and reports whether it is new.
func (m *Interpretation) Assign(x int, r dl.Role, v dl.Literal) bool {
	return insert(&m.Elements[x].values, r, v)
}

// Check closes the roles under the inclusions, and then returns an error unless
// the axioms hold and root is in the concepts.
func (m *Interpretation) Check(axioms []dl.Axiom, root int, concepts []dl.Concept) error {
	for x := range m.Elements {
		for y := range m.Elements {
			m.Relate(x, dl.TopRole, y)
			m.Relate(y, dl.TopRole, x)
		}
	}
	for grown := true; grown; {
		grown = false
		for _, roles := range inclusions(axioms) {
			grown = m.include(roles[:len(roles)-1], roles[len(roles)-1]) || grown
		}
	}
	m.known = map[[2]int]bool{}
	for _, a := range axioms {
		for x := range m.Elements {
			if !m.satisfies(x, a) {
				return fmt.Errorf("element %d breaks %s", x, m.Store.FormatAxiom(a))
			}
		}
	}
	for _, c := range concepts {
		if !m.holds(root, c) {
			return fmt.Errorf("the root is not in %s", m.Store.Format(c))
		}
	}
	return nil
}

// inclusions lists chains of roles, each followed by the role that it implies.
func inclusions(axioms []dl.Axiom) (all [][]dl.Role) {
	for _, a := range axioms {
		if a.Kind == dl.SubRole || a.Kind == dl.EquivalentRoles {
			all = append(all, a.Roles)
		}
		if a.Kind == dl.EquivalentRoles {
			all = append(all, []dl.Role{a.Roles[1], a.Roles[0]})
		}
	}
	return all
}

func (m *Interpretation) include(chain []dl.Role, super dl.Role) (grown bool) {
	for x := range m.Elements {
		for v := range m.Elements[x].values[chain[0]] {
			grown = m.Assign(x, super, v) || grown
		}
		ends := map[int]bool{x: true}
		for _, r := range chain {
			next := map[int]bool{}
			for y := range ends {
				maps.Copy(next, m.Elements[y].successors[r])
			}
			ends = next
		}
		for y := range ends {
			grown = m.Relate(x, super, y) || grown
		}
	}
	return grown
}

// clauses lists, for an axiom about classes, pairs of which each element is in one or both.
func clauses(a dl.Axiom) [][2]dl.Concept {
	switch c := a.Concepts; a.Kind {
	case dl.SubClass:
		return [][2]dl.Concept{{c[0].Not(), c[1]}}
	case dl.EquivalentClasses:
		return [][2]dl.Concept{{c[0].Not(), c[1]}, {c[0], c[1].Not()}}
	case dl.DisjointClasses:
		return [][2]dl.Concept{{c[0].Not(), c[1].Not()}}
	default:
		return nil
	}
}

func meet[T comparable](a, b map[T]bool, counts func(T) bool) bool {
	return slices.ContainsFunc(slices.Collect(maps.Keys(a)), func(v T) bool { return b[v] && counts(v) })
}

func always[T any](T) bool { return true }

func (m *Interpretation) satisfies(x int, a dl.Axiom) bool {
	switch e := m.Elements[x]; a.Kind {
	case dl.DisjointRoles:
		r, s := a.Roles[0], a.Roles[1]
		return !meet(e.successors[r], e.successors[s], always) && !meet(e.values[r], e.values[s], always)
	case dl.HasKey:
		for y := range x {
			if m.keyed(x, a) && m.keyed(y, a) && !slices.ContainsFunc(a.Roles, func(r dl.Role) bool { return !m.agree(x, y, r) }) {
				return false
			}
		}
		return true
	default:
		return !slices.ContainsFunc(clauses(a), func(c [2]dl.Concept) bool { return !m.holds(x, c[0]) && !m.holds(x, c[1]) })
	}
}

func (m *Interpretation) named(x int) bool {
	return slices.Contains(slices.Collect(maps.Values(m.Individuals)), x)
}

func (m *Interpretation) keyed(x int, key dl.Axiom) bool {
	return m.named(x) && !m.holds(x, key.Concepts[0].Not())
}

func (m *Interpretation) agree(x, y int, r dl.Role) bool {
	a, b := m.Elements[x], m.Elements[y]
	return meet(a.successors[r], b.successors[r], m.named) || meet(a.values[r], b.values[r], always)
}
