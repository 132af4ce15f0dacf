package rules

// Automata are made small before they are copied into those of higher roles, and
// so that a label holds few states for each restriction.

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// removeSkips gives each state the moves of those that it can skip to, and drops
// the states that no move then reaches.
func (a *automaton) removeSkips() {
	order, number := []int32{0}, map[int32]int32{0: 0}
	var states []state
	for i := 0; i < len(order); i++ {
		s := a.closure(order[i])
		for j, m := range s.moves {
			if _, ok := number[m.to]; !ok {
				number[m.to], order = int32(len(order)), append(order, m.to)
			}
			s.moves[j].to = number[m.to]
		}
		states = append(states, s)
	}
	a.states = states
}

func (a *automaton) closure(start int32) (all state) {
	seen := make([]bool, len(a.states))
	for stack := []int32{start}; len(stack) > 0; {
		i := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if s := a.states[i]; !seen[i] {
			seen[i], stack = true, append(stack, s.skips...)
			all.final, all.moves = all.final || s.final, append(all.moves, s.moves...)
		}
	}
	all.moves = distinct(all.moves)
	return all
}

// letter numbers what a move reads.
func (m move) letter() uint64 {
	if m.call {
		return 2*uint64(m.role) + 1
	}
	return 2 * uint64(m.role)
}

func distinct(moves []move) []move {
	slices.SortFunc(moves, func(a, b move) int { return cmp.Or(cmp.Compare(a.to, b.to), cmp.Compare(a.letter(), b.letter())) })
	return slices.Compact(moves)
}

// mergeAlike merges the states that are bisimilar, by splitting one class of all
// states until the members of each have the same moves to classes.
func (a *automaton) mergeAlike() {
	class := make([]int32, len(a.states))
	for count := 1; ; {
		var merged []state
		next, classes := make([]int32, len(class)), map[string]int32{}
		for i, s := range a.states {
			s = s.renumbered(class)
			key := s.key(class[i])
			if _, ok := classes[key]; !ok {
				classes[key], merged = int32(len(merged)), append(merged, s)
			}
			next[i] = classes[key]
		}
		if len(merged) == count {
			a.states = merged
			return
		}
		class, count = next, len(merged)
	}
}

func (s state) renumbered(number []int32) state {
	moves := make([]move, len(s.moves))
	for i, m := range s.moves {
		moves[i] = move{m.role, number[m.to], m.call}
	}
	return state{final: s.final, moves: distinct(moves)}
}

func (s state) key(class int32) string {
	key := binary.AppendUvarint(nil, uint64(class))
	if s.final {
		key = append(key, 0) // no move has the letter 0
	}
	for _, m := range s.moves {
		key = binary.AppendUvarint(binary.AppendUvarint(key, m.letter()), uint64(m.to))
	}
	return string(key)
}
