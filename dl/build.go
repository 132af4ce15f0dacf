package dl

import (
	"math"
	"slices"
)

// MaxNumber is the greatest number in a number restriction.
const MaxNumber = math.MaxInt32 - 1

// Class returns the named class. An ontology's classes are named by their IRIs.
func (s *Store) Class(name string) Concept { return s.leaf(KindClass, s.names.intern(name), 0, 0) }

// Proposition returns an uninterpreted fact about the individual in question.
func (s *Store) Proposition(name string) Concept {
	return s.leaf(KindProposition, s.names.intern(name), 0, 0)
}

// And returns the conjunction of the operands, and Top for none. It does not
// flatten an operand that is itself a conjunction: that would undo the sharing
// that keeps a policy's concept linear.
func (s *Store) And(operands ...Concept) Concept { return s.junction(operands, 0) }

// Or returns the disjunction of the operands, and Bottom for none.
func (s *Store) Or(operands ...Concept) Concept { return s.junction(operands, 1).Not() }

// Implies returns ¬a ⊔ b.
func (s *Store) Implies(a, b Concept) Concept { return s.Or(a.Not(), b) }

// Iff returns the concept that is true where a and b agree.
func (s *Store) Iff(a, b Concept) Concept { return s.And(s.Implies(a, b), s.Implies(b, a)) }

// junction returns the conjunction of the operands, each with sign flipped into it.
func (s *Store) junction(operands []Concept, sign Concept) Concept {
	kept := s.scratch[:0]
	for _, c := range operands {
		switch c ^= sign; c {
		case Top:
		case Bottom:
			return Bottom
		default:
			kept = append(kept, c)
		}
	}
	s.scratch = kept
	slices.Sort(kept)
	kept = slices.Compact(kept)
	for i := 1; i < len(kept); i++ {
		if kept[i] == kept[i-1].Not() {
			return Bottom
		}
	}
	switch len(kept) {
	case 0:
		return Top
	case 1:
		return kept[0]
	}
	return s.conjunction(kept)
}

// AtLeast returns ≥n role.filler. Readers refuse an n past MaxNumber.
func (s *Store) AtLeast(n int, role Role, filler Concept) Concept {
	switch {
	case n <= 0:
		return Top
	case filler == Bottom:
		return Bottom
	case n-1 > MaxNumber:
		panic("dl: number past MaxNumber")
	}
	return s.leaf(KindAtLeast, int32(role), int32(filler), int32(n))
}

// AtMost returns ≤n role.filler.
func (s *Store) AtMost(n int, role Role, filler Concept) Concept {
	return s.AtLeast(n+1, role, filler).Not()
}

// Exactly returns =n role.filler.
func (s *Store) Exactly(n int, role Role, filler Concept) Concept {
	return s.And(s.AtLeast(n, role, filler), s.AtMost(n, role, filler))
}

// Some returns ∃role.filler.
func (s *Store) Some(role Role, filler Concept) Concept { return s.AtLeast(1, role, filler) }

// Only returns ∀role.filler.
func (s *Store) Only(role Role, filler Concept) Concept { return s.Some(role, filler.Not()).Not() }

// Self returns ∃role.Self.
func (s *Store) Self(role Role) Concept { return s.leaf(KindSelf, int32(role), 0, 0) }
