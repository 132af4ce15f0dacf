package bags

// One variable at a time: a value is fitted to the tests asserted so far, and
// only the fillers that it then breaks are taken apart.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// assert says that variable i satisfies a filler.
func (s *search) assert(i int, filler dl.Concept, why reasons) {
	if filler == dl.Top {
		return
	}
	v := s.change(i)
	if s.kind(filler) == dl.KindTest {
		v.atoms, v.pinned = append(v.atoms, fact{filler, why}), v.pinned || s.isEquality(filler)
		if v.status != stale && !s.accepts(s.sort, filler, v.value) {
			v.status = stale
		}
		return
	}
	// The tests of a conjunction are wanted at once. Deeper parts wait until they
	// are broken, since a filler that shares them could be exponential as a tree.
	deeper := filler.Negated() || s.kind(filler) != dl.KindAnd
	if !deeper {
		for _, part := range s.store.Operands(filler) {
			if s.kind(part) == dl.KindTest {
				s.assert(i, part, why)
			} else {
				deeper = true
			}
		}
	}
	if deeper {
		v.clauses, v.status = append(v.clauses, fact{filler, why}), min(v.status, fitting)
	}
}

// unsettled finds a variable whose value breaks a filler.
func (s *search) unsettled() repair {
	for i := range s.vars {
		if s.vars[i].status == stale {
			if conflict := s.refit(i); conflict != nil {
				return repair{why: conflict}
			}
		}
	}
	for i := range s.vars {
		if s.vars[i].status != settled {
			if f := s.brokenFact(&s.vars[i]); f.why != nil {
				return s.mend(i, f)
			}
			s.change(i).status = settled
		}
	}
	return repair{}
}

func (s *search) brokenFact(v *variable) fact {
	// The latest clause goes first: it is a part of an earlier one, if of any.
	for _, f := range slices.Backward(v.clauses) {
		if !s.accepts(s.sort, f.filler, v.value) {
			return f
		}
	}
	if v.bag == nil {
		return fact{}
	}
	if test := s.barred(v.value.Text); test != nil && v.bag == s.bags[0] {
		_, _, filler := s.store.Restriction(s.literals[test.barredBy])
		return fact{filler.Not(), s.join(v.exists, s.reason(test.barredBy))}
	}
	for _, u := range v.bag.all {
		if !s.accepts(s.sort, u.filler, v.value) {
			return fact{u.filler, s.join(v.exists, s.reason(u.position))}
		}
	}
	return fact{}
}

// mend returns the ways in which variable i can come to satisfy a broken fact.
func (s *search) mend(i int, f fact) repair {
	r, c := repair{why: f.why}, f.filler
	for s.err == nil && s.kind(c) == dl.KindAnd && !c.Negated() {
		parts := s.store.Operands(c)
		c = parts[slices.IndexFunc(parts, func(part dl.Concept) bool { return !s.accepts(s.sort, part, s.vars[i].value) })]
	}
	switch s.kind(c) {
	case dl.KindTest:
		r.options = []option{having(i, c)}
	case dl.KindAnd:
		// A tag makes a value harder to read, so options with one go last.
		var tags []option
		for _, part := range s.store.Operands(c) {
			if s.kind(part) == dl.KindTest && part.Negated() && s.test(part).Op == dl.OpTag {
				tags = append(tags, having(i, part.Not()))
			} else {
				r.options = append(r.options, having(i, part.Not()))
			}
		}
		r.options = append(r.options, tags...)
	}
	return r
}
