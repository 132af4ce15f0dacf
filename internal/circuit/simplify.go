package circuit

// Simplification: what a question forces decides most of a circuit without search.

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/concepts"
)

// A status is the truth of a concept in every model of the question.
type status uint8

const (
	isTrue status = iota
	isFalse
	open
)

func statusFrom(truth bool) status {
	if truth {
		return isTrue
	}
	return isFalse
}

// signed returns the status of c, given that of c without its negation, and the reverse.
func (st status) signed(c dl.Concept) status {
	if st != open && c.Negated() {
		return st ^ 1
	}
	return st
}

// A role is what the current question knows of an attribute role.
type role struct {
	epoch    uint32
	id       dl.Role
	single   bool         // it has at most one value
	member   dl.Concept   // a filler of one value that it has, or Top
	excluded []dl.Concept // fillers of several values, none of which it has
	leaves   []dl.Concept // its restrictions that are forced or loaded
}

func (s *Solver) role(id dl.Role) *role {
	r := &s.roles[id]
	if r.epoch != s.epoch {
		*r = role{epoch: s.epoch, id: id, excluded: r.excluded[:0], leaves: r.leaves[:0]}
		s.usedRoles = append(s.usedRoles, id)
	}
	return r
}

// force makes c true, and reports whether that is possible so far.
func (s *Solver) force(c dl.Concept) bool {
	n := &s.nodes[c.Index()]
	if n.epoch == s.epoch {
		return n.status.signed(c) == isTrue
	}
	conjunction := s.store.Kind(c) == dl.KindAnd
	if conjunction && c.Negated() {
		s.choices = append(s.choices, c)
		return true
	}
	*n = node{epoch: s.epoch, status: isTrue.signed(c)}
	if !conjunction {
		return s.forceLeaf(c)
	}
	for _, operand := range s.store.Operands(c) {
		if !s.force(operand) {
			return false
		}
	}
	return true
}

func (s *Solver) forceLeaf(c dl.Concept) bool {
	if st := s.fixedStatus(c.Positive()); st != open {
		return st.signed(c) == isTrue
	}
	s.forced = append(s.forced, c)
	n, r, filler := s.restriction(c)
	if r == nil {
		return true
	}
	r.leaves = append(r.leaves, c.Positive())
	switch point := concepts.IsPoint(s.store, filler); {
	case n == 2 && filler == dl.Top && c.Negated():
		r.single = true
	case point && !c.Negated():
		r.member = filler
	case n == 1 && !point && c.Negated() && s.untagged(filler):
		r.excluded = append(r.excluded, filler)
	}
	return true
}

// restriction takes a leaf apart. The role is nil unless it is an attribute role's restriction.
func (s *Solver) restriction(leaf dl.Concept) (n int, _ *role, filler dl.Concept) {
	if s.store.Kind(leaf) == dl.KindAtLeast {
		if n, id, filler := s.store.Restriction(leaf); s.store.RoleKind(id) == dl.AttributeRole {
			return n, s.role(id), filler
		}
	}
	return 0, nil, dl.Top
}

// statusOf evaluates c with three values, each node once.
func (s *Solver) statusOf(c dl.Concept) status {
	n := &s.nodes[c.Index()]
	if n.epoch != s.epoch {
		*n = node{epoch: s.epoch, status: s.evaluate(c.Positive())}
	}
	return n.status.signed(c)
}

func (s *Solver) evaluate(c dl.Concept) status {
	if s.store.Kind(c) != dl.KindAnd {
		if st := s.fixedStatus(c); st != open {
			return st
		}
		return s.impliedStatus(c)
	}
	result := isTrue
	for _, operand := range s.store.Operands(c) {
		switch s.statusOf(operand) {
		case isFalse:
			return isFalse
		case open:
			result = open
		case isTrue:
		}
	}
	return result
}

// fixedStatus evaluates a leaf whose roles all have fixed values.
func (s *Solver) fixedStatus(leaf dl.Concept) status {
	if s.fixed == nil || s.theoryOf(leaf) != ofBags {
		return open
	}
	var left, right dl.Role
	if s.store.Kind(leaf) == dl.KindRelation {
		relation := s.store.RelationOf(leaf)
		left, right = relation.Left.Role, relation.Right.Role
	} else {
		_, left, _ = s.store.Restriction(leaf)
		right = left
	}
	_, hasLeft := s.fixed[left]
	if _, hasRight := s.fixed[right]; !hasLeft || !hasRight {
		return open
	}
	holds, err := s.theory.Holds(leaf, s.fixed)
	if err != nil {
		return open // the theory gives the same error again, if the leaf matters
	}
	return statusFrom(holds)
}

// impliedStatus evaluates a leaf by the forced restrictions on its role.
func (s *Solver) impliedStatus(leaf dl.Concept) status {
	n, r, filler := s.restriction(leaf)
	switch {
	case r == nil:
		return open
	case n > 1 && r.single:
		return isFalse
	case r.single && r.member != dl.Top:
		return s.accepts(r, filler, r.member)
	case concepts.IsPoint(s.store, filler):
		for _, excluded := range r.excluded {
			if s.accepts(r, excluded, filler) == isTrue {
				return isFalse
			}
		}
	}
	return open
}

// accepts tells whether the value of a point satisfies a filler, whatever its tag.
func (s *Solver) accepts(r *role, filler, point dl.Concept) status {
	switch {
	case filler == dl.Top:
		return isTrue
	case concepts.IsPoint(s.store, filler.Positive()):
		return statusFrom(filler.Positive() == point).signed(filler)
	case !s.untagged(filler):
		return open
	}
	accepted, err := s.theory.Accepts(r.id, filler, dl.Value{Text: s.store.TestOf(point).Arg})
	if err != nil {
		return open
	}
	return statusFrom(accepted)
}

// untagged tells whether a filler looks at nothing but the text of a value.
func (s *Solver) untagged(filler dl.Concept) bool {
	// A filler is never evaluated as a question is, so its node is free to hold the answer.
	n := &s.nodes[filler.Index()]
	if n.epoch != s.epoch {
		untagged := s.store.Kind(filler) != dl.KindTest || s.store.TestOf(filler).Op != dl.OpTag
		if s.store.Kind(filler) == dl.KindAnd {
			for _, operand := range s.store.Operands(filler) {
				untagged = untagged && s.untagged(operand)
			}
		}
		*n = node{epoch: s.epoch, status: statusFrom(untagged)}
	}
	return n.status == isTrue
}
