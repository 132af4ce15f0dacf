package automata

// Running an automaton on all its paths at once. A set of states lists only
// those that wait: for a character, or for the end of the text.

import (
	"math"
	"slices"
	"strings"
)

// A place tells which anchors hold.
type place struct{ start, end bool }

// Has reports whether text is in l.
func (l *Language) Has(text string) bool {
	ok, _ := l.run(text, math.MaxInt)
	return ok
}

// run is Has, but stops with no answer once it has taken more steps than limit.
func (l *Language) run(text string, limit int) (ok bool, steps int) {
	if !strings.Contains(text, l.required) {
		return false, 0
	}
	l.newRound()
	l.now = l.enter(l.now[:0], l.start, place{start: true, end: text == ""})
	for _, r := range text {
		if steps += len(l.now); steps > limit || len(l.now) == 0 || l.visited[matchState] == l.round {
			break
		}
		l.now, l.later = l.step(l.later[:0], l.now, r), l.now
	}
	return l.accepts(l.now), steps
}

// newRound forgets which states enter has come to.
func (l *Language) newRound() {
	if l.round++; l.round == 0 {
		clear(l.visited)
		l.round = 1
	}
}

// enter appends the waiting states that s leads to, but for those met in this round.
func (l *Language) enter(set []int32, s int32, at place) []int32 {
	for l.visited[s] != l.round {
		l.visited[s] = l.round
		st := &l.states[s]
		switch {
		case !at.start && st.distance == unreachable, !at.start && st.kind == atStart:
			return set
		case st.kind == consume, st.kind == atEnd && !at.end:
			return append(set, s)
		case st.kind == split:
			set = l.enter(set, st.other, at)
		}
		s = st.next
	}
	return set
}

// initial returns the states before the first character of a text that has one.
func (l *Language) initial() []int32 {
	l.newRound()
	return l.enter(nil, l.start, place{start: true})
}

// step appends the states that r leads to from those of a set.
func (l *Language) step(to, from []int32, r rune) []int32 {
	l.newRound()
	for _, s := range from {
		if st := &l.states[s]; st.chars.has(r) {
			to = l.enter(to, st.next, place{})
		}
	}
	return to
}

// accepts reports whether a text that ends in one of the states is a member.
func (l *Language) accepts(set []int32) bool {
	l.newRound()
	var buffer [8]int32
	for _, s := range set {
		if s == matchState || l.states[s].kind == atEnd && slices.Contains(l.enter(buffer[:0], s, place{end: true}), matchState) {
			return true
		}
	}
	return false
}
