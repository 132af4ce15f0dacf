package sat

// Unit propagation with two watched literals, after Moskewicz et al., "Chaff:
// Engineering an Efficient SAT Solver".

func (s *Solver) assign(l Lit, why reason) {
	s.values[l], s.values[l.Not()] = isTrue, isFalse
	v := &s.vars[l.Var()]
	v.level, v.reason = int32(len(s.levels)), why
	s.trail = append(s.trail, l)
}

// propagate assigns what the trail implies. It returns the literals of a
// clause that has become false, or nil.
func (s *Solver) propagate() []Lit {
	for s.propagated < len(s.trail) {
		falsified := s.trail[s.propagated].Not()
		s.propagated++
		if conflict := s.visit(falsified); conflict != nil {
			return conflict
		}
	}
	return nil
}

// visit looks at each clause that watches a literal that has become false.
func (s *Solver) visit(falsified Lit) (conflict []Lit) {
	watches, values, kept := s.watches[falsified], s.values, 0
	for i, w := range watches {
		why := ^reason(falsified)
		if w.clause != binary && values[w.blocker] != isTrue {
			lits := s.literals(w.clause)
			w.blocker, why = lits[0]^lits[1]^falsified, reason(w.clause)
			lits[0], lits[1] = w.blocker, falsified
			if values[w.blocker] != isTrue && s.rewatch(w, lits) {
				continue
			}
		}
		watches[kept] = w
		kept++
		switch values[w.blocker] {
		case unassigned:
			s.assign(w.blocker, why)
		case isFalse:
			s.watches[falsified] = append(watches[:kept], watches[i+1:]...)
			if w.clause == binary {
				return []Lit{falsified, w.blocker}
			}
			return s.literals(w.clause)
		}
	}
	s.watches[falsified] = watches[:kept]
	return nil
}

// rewatch replaces the second literal of a clause by one that is not false, if it has one.
func (s *Solver) rewatch(w watch, lits []Lit) bool {
	k := int(s.arena[w.clause+resumeWord])
	for range len(lits) - 2 {
		if l := lits[k]; s.values[l] != isFalse {
			lits[1], lits[k] = l, lits[1]
			s.arena[w.clause+resumeWord] = Lit(k)
			s.watches[l] = append(s.watches[l], w)
			return true
		}
		if k++; k == len(lits) {
			k = 2
		}
	}
	return false
}

func (s *Solver) backtrack(level int) {
	if len(s.levels) <= level {
		return
	}
	start := s.levels[level]
	for _, l := range s.trail[start:] {
		s.values[l], s.values[l.Not()] = unassigned, unassigned
		if v := &s.vars[l.Var()]; v.decided {
			if !v.sticky {
				v.phase = l
			}
			s.order.insert(int32(l.Var()))
		}
	}
	s.trail, s.levels, s.propagated = s.trail[:start], s.levels[:level], start
}
