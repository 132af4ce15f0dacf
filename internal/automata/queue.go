package automata

// The states that wait to be expanded. One is dropped when another has the same
// states where it must accept and only some of them where it must not, after De
// Wulf, Doyen, Henzinger and Raskin, "Antichains: A New Algorithm for Checking
// Universality of Finite Automata".

import (
	"container/heap"
	"encoding/binary"
	"slices"
)

func (s *search) push(v visit) {
	s.steps += 8 + 2*len(s.tuple) + 2*len(v.out)
	s.key = appendStates(appendStates(s.key[:0], s.tuple), v.out)
	if earlier := s.seen[string(s.key)]; earlier != nil {
		if earlier.done || earlier.cost <= v.cost {
			return
		}
		earlier.done = true
	}
	rivals := s.rivals[string(s.key[:4*len(s.tuple)])]
	if s.outdone(v.out, rivals) {
		return
	}
	s.steps += 64 + 2*len(s.key) // which keeps the memory within the bound on steps
	key, states := string(s.key), slices.Concat(s.tuple, v.out)
	kept := v
	kept.in, kept.out = states[:len(s.tuple)], states[len(s.tuple):]
	kept.estimate, kept.serial = v.cost, int32(len(s.seen))
	for i, l := range s.in {
		nearest := int32(unreachable)
		for _, state := range s.statesOf(&kept, i) {
			nearest = min(nearest, l.states[state].distance)
		}
		kept.estimate += 2 * nearest
	}
	s.seen[key] = &kept
	if rivals = slices.DeleteFunc(rivals, func(rival []int32) bool { return subset(v.out, rival) }); len(rivals) < maxRivals {
		s.rivals[key[:4*len(s.tuple)]] = append(rivals, kept.out)
	}
	heap.Push(&s.queue, &kept)
}

// outdone reports whether one of the rivals has only some of the states of out.
func (s *search) outdone(out []int32, rivals [][]int32) bool {
	s.steps += len(rivals) * (1 + len(out)/4)
	return slices.ContainsFunc(rivals, func(rival []int32) bool { return len(rival) < len(out) && subset(rival, out) })
}

// next takes from the queue the best visit that has not been outdone while it waited.
func (s *search) next() *visit {
	for len(s.queue) > 0 {
		v := heap.Pop(&s.queue).(*visit)
		if s.key = appendStates(s.key[:0], v.in); !v.done && !s.outdone(v.out, s.rivals[string(s.key)]) {
			v.done = true
			return v
		}
	}
	return nil
}

func appendStates(key []byte, states []int32) []byte {
	for _, s := range states {
		key = binary.LittleEndian.AppendUint32(key, uint32(s))
	}
	return key
}

// subset compares two sets that are in order.
func subset(small, large []int32) bool {
	for i, s := range large {
		if len(small) == 0 || small[0] < s || len(small) > len(large)-i {
			break
		}
		if small[0] == s {
			small = small[1:]
		}
	}
	return len(small) == 0
}

// A queue is a heap with the most promising visit first.
type queue []*visit

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(v any)   { *q = append(*q, v.(*visit)) }

func (q queue) Less(i, j int) bool {
	if q[i].estimate != q[j].estimate {
		return q[i].estimate < q[j].estimate
	}
	if len(q[i].out) != len(q[j].out) {
		return len(q[i].out) < len(q[j].out)
	}
	return q[i].serial < q[j].serial
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
