package sat

import "slices"

// Learning at the first unique implication point, after Marques-Silva and
// Sakallah, "GRASP: A Search Algorithm for Propositional Satisfiability".

// antecedents returns the false literals that forced v. It may use buffer.
func (s *Solver) antecedents(v *variable, buffer *[1]Lit) []Lit {
	if v.reason < 0 {
		buffer[0] = Lit(^v.reason)
		return buffer[:]
	}
	return s.literals(clause(v.reason))[1:]
}

// learn derives a clause from a conflict, jumps back, and asserts it.
func (s *Solver) learn(conflict []Lit) {
	lemma := s.minimize(s.analyze(conflict))
	s.order.decay()
	if len(lemma) == 1 {
		s.backtrack(0)
		s.assign(lemma[0], decision)
		return
	}
	slices.SortFunc(lemma[1:], func(a, b Lit) int { return int(s.vars[b.Var()].level - s.vars[a.Var()].level) })
	glue := 1
	for i := 1; i < len(lemma); i++ {
		if s.vars[lemma[i].Var()].level != s.vars[lemma[i-1].Var()].level {
			glue++
		}
	}
	s.backtrack(int(s.vars[lemma[1].Var()].level))
	why := s.attach(lemma, glue)
	if why >= 0 {
		s.learned = append(s.learned, clause(why))
	}
	s.assign(lemma[0], why)
}

// analyze resolves until one literal of the last level is left, and puts it
// first. The others stay marked as seen.
func (s *Solver) analyze(lits []Lit) []Lit {
	var buffer [1]Lit
	s.lemma = append(s.lemma[:0], 0)
	lemma, open, at := s.lemma, 0, len(s.trail)
	for {
		for _, l := range lits {
			v := &s.vars[l.Var()]
			if v.seen || v.level == 0 {
				continue
			}
			v.seen, v.decided = true, true
			s.order.bump(int32(l.Var()))
			if int(v.level) == len(s.levels) {
				open++
			} else {
				lemma = append(lemma, l)
			}
		}
		for at--; !s.vars[s.trail[at].Var()].seen; {
			at--
		}
		v := &s.vars[s.trail[at].Var()]
		v.seen = false
		if open--; open == 0 {
			lemma[0], s.lemma = s.trail[at].Not(), lemma
			return lemma
		}
		lits = s.antecedents(v, &buffer)
	}
}

// minimize drops the literals that the others imply (Sörensson and Biere,
// "Minimizing Learned Clauses"), and clears the marks.
func (s *Solver) minimize(lemma []Lit) []Lit {
	s.marked = append(s.marked[:0], lemma[1:]...)
	kept := lemma[:1]
	for _, l := range lemma[1:] {
		if !s.implied(l, 0) {
			kept = append(kept, l)
		}
	}
	for _, l := range s.marked {
		s.vars[l.Var()].seen = false
	}
	return kept
}

// minimizeDepth bounds the work for each literal.
const minimizeDepth = 8

func (s *Solver) implied(l Lit, depth int) bool {
	v := &s.vars[l.Var()]
	if v.reason == decision || depth > minimizeDepth {
		return false
	}
	var buffer [1]Lit
	for _, a := range s.antecedents(v, &buffer) {
		if u := &s.vars[a.Var()]; !u.seen && u.level > 0 {
			if !s.implied(a, depth+1) {
				return false
			}
			u.seen = true
			s.marked = append(s.marked, a)
		}
	}
	return true
}

// findCore collects the assumptions that made the assumption failed false.
func (s *Solver) findCore(failed Lit) {
	s.core = append(s.core, failed)
	if s.vars[failed.Var()].level == 0 {
		return
	}
	var buffer [1]Lit
	s.vars[failed.Var()].seen = true
	for _, l := range slices.Backward(s.trail[s.levels[0]:]) {
		v := &s.vars[l.Var()]
		if !v.seen {
			continue
		}
		v.seen = false
		if v.reason == decision {
			s.core = append(s.core, l)
			continue
		}
		for _, a := range s.antecedents(v, &buffer) {
			if u := &s.vars[a.Var()]; u.level > 0 {
				u.seen = true
			}
		}
	}
}
