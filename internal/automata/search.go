package automata

// A best-first search of the product. It follows one path through each
// automaton that must accept, and all paths through those that must not. A
// state is dropped when another has the same single paths and only some of its
// other ones, after De Wulf, Doyen, Henzinger and Raskin, "Antichains: A New
// Algorithm for Checking Universality of Finite Automata".

import (
	"container/heap"
	"context"
	"encoding/binary"
	"fmt"
	"slices"
)

// maxRivals is how many earlier states are tried as a reason to drop a new one.
const maxRivals = 16

// A visit is a state of the product, with the way to it.
type visit struct {
	// in has a state for each language of Query.In, and out the states of the
	// union of Query.Out, in order.
	in, out []int32
	parent  *visit
	letter  int32
	cost    int32
	// estimate adds to the cost twice the distances left, which drives the
	// search ahead where many ways are as short.
	estimate int32
	serial   int32
}

type search struct {
	*Budget
	in      []*Language
	out     *Language
	letters []letter
	queue   queue
	seen    map[string]bool
	rivals  map[string][][]int32

	choices [][]int32 // for each of in, where the letter at hand leads
	tuple   []int32
	key     []byte
}

// search returns a word for members of q other than the empty string, or nil.
func (b *Budget) search(ctx context.Context, q Query) ([]letter, error) {
	s := &search{
		Budget: b, in: q.In, out: union(q.Out), seen: map[string]bool{}, rivals: map[string][][]int32{},
		choices: make([][]int32, len(q.In)), tuple: make([]int32, len(q.In)),
	}
	all := append(slices.Clone(q.In), s.out)
	for _, l := range all {
		b.steps += 4 * len(l.states)
	}
	s.letters = b.alphabet(all)
	from := make([][]int32, len(s.in))
	for i, l := range s.in {
		from[i] = l.initial()
	}
	// The start is no visit, so that a word may come back to its states.
	for v := (&visit{out: s.out.initial()}); ; {
		s.expand(v, from)
		switch {
		case s.exhausted():
			return nil, fmt.Errorf("%w (%d states or %d steps)", ErrLimit, MaxStates, MaxSteps)
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case len(s.queue) == 0:
			return nil, nil
		}
		if v = heap.Pop(&s.queue).(*visit); s.accepts(v) {
			return s.word(v), nil
		}
		for i := range from {
			from[i] = v.in[i : i+1]
		}
	}
}

func (s *search) exhausted() bool { return s.steps > MaxSteps || len(s.seen) > MaxStates }

// expand queues what follows v, whose states in the languages of in are from.
func (s *search) expand(v *visit, from [][]int32) {
	for i, letter := range s.letters {
		if s.exhausted() {
			return
		}
		if !s.move(from, letter.best()) {
			continue
		}
		out := s.out.step(s.out.now[:0], v.out, letter.best())
		s.out.now = out
		s.steps += len(v.out) + 2*len(out)
		if slices.Sort(out); len(out) == 0 || out[0] != matchState {
			s.choose(0, visit{out: out, parent: v, letter: int32(i), cost: v.cost + letter.cost})
		}
	}
}

// move sets the choices after r, and reports whether each language has one.
func (s *search) move(from [][]int32, r rune) bool {
	for i, l := range s.in {
		s.choices[i] = l.step(s.choices[i][:0], from[i], r)
		s.steps += len(from[i]) + len(s.choices[i])
		if len(s.choices[i]) == 0 {
			return false
		}
		if l.visited[matchState] == l.round { // no other choice is better
			s.choices[i] = append(s.choices[i][:0], matchState)
		}
	}
	return true
}

// choose queues v with each combination of the choices from the i-th on.
func (s *search) choose(i int, v visit) {
	if i == len(s.in) {
		s.push(v)
		return
	}
	for _, state := range s.choices[i] {
		if s.tuple[i] = state; !s.exhausted() {
			s.choose(i+1, v)
		}
	}
}

func (s *search) push(v visit) {
	s.steps += 8 + 2*len(s.tuple) + 2*len(v.out)
	s.key = appendStates(appendStates(s.key[:0], s.tuple), v.out)
	if s.seen[string(s.key)] {
		return
	}
	rivals := s.rivals[string(s.key[:4*len(s.tuple)])]
	for _, rival := range rivals {
		if s.steps += 1 + len(v.out)/4; subset(rival, v.out) {
			return
		}
	}
	s.steps += 64 + 2*len(s.key) // which keeps the memory within the bound on steps
	key, states := string(s.key), slices.Concat(s.tuple, v.out)
	kept := v
	kept.in, kept.out = states[:len(s.tuple)], states[len(s.tuple):]
	kept.estimate, kept.serial = v.cost, int32(len(s.seen))
	for i, l := range s.in {
		kept.estimate += 2 * l.states[kept.in[i]].distance
	}
	if s.seen[key] = true; len(rivals) < maxRivals {
		s.rivals[key[:4*len(s.tuple)]] = append(rivals, kept.out)
	}
	heap.Push(&s.queue, &kept)
}

func (s *search) accepts(v *visit) bool {
	for i, l := range s.in {
		if !l.accepts(v.in[i : i+1]) {
			return false
		}
	}
	return !s.out.accepts(v.out)
}

func (s *search) word(v *visit) (word []letter) {
	for ; v.parent != nil; v = v.parent {
		word = append(word, s.letters[v.letter])
	}
	slices.Reverse(word)
	return word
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
	return q[i].serial < q[j].serial
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
