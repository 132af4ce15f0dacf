package graph

// Lemmas are what clashes teach: sets of terms that no individual has. They hold
// of every node of every graph, so they outlast the question.
//
// Each is looked at through two watched terms (Moskewicz et al., "Chaff"). All
// nodes share the watches, so one may now and then miss a lemma. That costs only
// time: the search is complete without any.

import "slices"

// maxLemmaTerms bounds the terms in all lemmas together.
const maxLemmaTerms = 1 << 19

// A lemma's first two terms are the watched ones.
type lemma []term

type lemmaStore struct {
	all     []lemma
	watches byTerm[[]int32]
	known   map[uint64]bool // by hash
	terms   int
}

// A byTerm has a value for each term, though terms are made during the search.
type byTerm[T any] []T

func (b *byTerm[T]) at(t term) *T {
	if missing := int(t) + 1 - len(*b); missing > 0 {
		*b = append(*b, make([]T, missing)...)
	}
	return &(*b)[t]
}

func (g *graph) learn(l lemma) lemma {
	if g.lemmas.terms > maxLemmaTerms {
		g.lemmas.forgetLongest()
	}
	g.lemmas.add(l)
	return l
}

func (s *lemmaStore) add(l lemma) {
	var hash uint64
	for _, t := range l {
		hash += hashTerm(t)
	}
	if s.known[hash] {
		return
	}
	if s.known == nil {
		s.known = map[uint64]bool{}
	}
	s.known[hash] = true
	for _, t := range l[:min(2, len(l))] {
		s.watch(t, int32(len(s.all)))
	}
	s.all, s.terms = append(s.all, l), s.terms+len(l)
}

func (s *lemmaStore) watch(t term, index int32) {
	watches := s.watches.at(t)
	*watches = append(*watches, index)
}

// forgetLongest keeps the shorter lemmas, and of those that are as long, the newer.
func (s *lemmaStore) forgetLongest() {
	all := s.all
	slices.Reverse(all)
	slices.SortStableFunc(all, func(a, b lemma) int { return len(a) - len(b) })
	*s = lemmaStore{}
	for _, l := range all {
		if s.terms < maxLemmaTerms/3 {
			s.add(l)
		}
	}
}

// checkLemmas looks at the lemmas that watch t, which x has been given.
func (g *graph) checkLemmas(x nodeID, t term) {
	s := &g.lemmas
	if int(t) >= len(s.watches) {
		return
	}
	kept := s.watches[t][:0]
	for _, index := range s.watches[t] {
		if l := s.all[index]; g.clashed || !g.moveWatch(x, l, t) {
			kept = append(kept, index)
		} else {
			s.watch(l[1], index)
		}
	}
	s.watches[t] = kept
}

// moveWatch swaps t for a term that x lacks. If there is none, it applies the lemma.
func (g *graph) moveWatch(x nodeID, l lemma, t term) (moved bool) {
	if len(l) > 1 && l[0] == t {
		l[0], l[1] = l[1], t
	}
	if g.has(x, l[0].Not()) {
		return false
	}
	for i := 2; i < len(l); i++ {
		if !g.has(x, l[i]) {
			l[1], l[i] = l[i], t
			return true
		}
	}
	g.applyLemma(x, l)
	return false
}

// applyLemma denies x the first term of l, if it has all the others.
// A denial that settles no choice would only keep the node from being blocked.
func (g *graph) applyLemma(x nodeID, l lemma) {
	if !g.has(x, l[0]) && len(g.rule(l[0].Not()).Clauses) == 0 && !g.rule(l[0]).Counts && !g.rule(l[0].Not()).Counts {
		return
	}
	why := certain
	for _, t := range l[1:] {
		if !g.has(x, t) {
			return
		}
		why = g.union(why, g.why(x, t))
	}
	g.add(x, l[0].Not(), why, certain)
}
