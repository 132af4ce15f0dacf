package sat

import (
	"cmp"
	"slices"
)

// A clause is an offset in the arena, which holds a header and then the
// literals, the two watched ones first. A clause of two literals is not there:
// it lives in its watches alone.
type clause int32

// The words of a header.
const (
	sizeWord   = iota
	glueWord   // how many decision levels a learned clause spanned
	resumeWord // where the last search for a watch stopped (Gent, "Optimal Implementation of Watched Literals")
	headerSize
)

const binary clause = -1

// A watch carries some other literal of the clause; if that is true, the clause is not visited.
type watch struct {
	clause  clause
	blocker Lit
}

// A reason is the clause that implied a literal or, if negative, the
// complement of the other literal of a binary clause.
type reason int32

const decision reason = 1<<31 - 1

func (s *Solver) literals(c clause) []Lit {
	return s.arena[c+headerSize : c+headerSize+clause(s.arena[c+sizeWord])]
}

// AddClause requires that one of the literals is true.
func (s *Solver) AddClause(lits ...Lit) {
	s.backtrack(0)
	s.lemma = append(s.lemma[:0], lits...)
	kept := s.lemma
	slices.Sort(kept)
	n, last := 0, Lit(-1)
	for _, l := range kept {
		if s.values[l] == isTrue || l == last.Not() {
			return
		}
		if s.values[l] == unassigned && l != last {
			kept[n], last = l, l
			n++
		}
	}
	switch n {
	case 0:
		s.broken = true
	case 1:
		s.assign(kept[0], decision)
	default:
		s.attach(kept[:n], 0)
	}
}

// attach stores a clause and returns it as a reason for its first literal.
func (s *Solver) attach(lits []Lit, glue int) reason {
	c, why := binary, ^reason(lits[1])
	if len(lits) > 2 {
		c = clause(len(s.arena))
		why = reason(c)
		s.arena = append(append(s.arena, Lit(len(lits)), Lit(glue), 2), lits...)
	}
	s.watches[lits[0]] = append(s.watches[lits[0]], watch{c, lits[1]})
	s.watches[lits[1]] = append(s.watches[lits[1]], watch{c, lits[0]})
	return why
}

// reduce drops the half of the learned clauses with most glue (Audemard and
// Simon, "Predicting Learnt Clauses Quality in Modern SAT Solvers") and packs
// the arena. It runs at level 0, where no reason is looked at again.
func (s *Solver) reduce() {
	slices.SortStableFunc(s.learned, func(a, b clause) int { return cmp.Compare(s.arena[a+glueWord], s.arena[b+glueWord]) })
	for _, c := range s.learned[len(s.learned)/2:] {
		s.arena[c+glueWord] = -1
	}
	for l := range s.watches {
		s.watches[l] = slices.DeleteFunc(s.watches[l], func(w watch) bool { return w.clause != binary })
	}
	old := s.arena
	s.arena, s.learned = make([]Lit, 0, len(old)), s.learned[:0]
	for len(old) > 0 {
		size, glue := old[sizeWord], int(old[glueWord])
		if glue >= 0 {
			if c := clause(s.attach(old[headerSize:headerSize+size], glue)); glue > 0 {
				s.learned = append(s.learned, c)
			}
		}
		old = old[headerSize+size:]
	}
}
