package automata

// A best-first search of the product. It follows one path through each
// automaton that must accept, and all paths through those that must not.

import (
	"context"
	"slices"
)

const (
	// maxRivals is how many earlier states are tried as a reason to drop a new one.
	maxRivals = 16
	// maxCombinations is the most states that one letter leads to. Past it, the
	// paths of each automaton are followed together, as a bundle.
	maxCombinations = 16
)

// A visit is a state of the product, with the way to it.
type visit struct {
	// in has a state or a bundle for each language of Query.In, and out the
	// states of the union of Query.Out, in order.
	in, out []int32
	parent  *visit
	letter  int32
	cost    int32
	// estimate adds to the cost twice the distances left, which drives the
	// search ahead where many ways are as short.
	estimate int32
	serial   int32
	done     bool // it has been expanded, or a cheaper way to it is known
}

type search struct {
	*Budget
	in      []*Language
	out     *Language
	letters []letter
	queue   queue
	seen    map[string]*visit
	rivals  map[string][][]int32

	bundles   [][]int32 // sets of states, for which ^index stands
	bundleIDs map[string]int32

	choices [][]int32 // for each of in, where the letter at hand leads
	tuple   []int32
	key     []byte
}

// search returns a word for members of q other than the empty string, or nil.
func (b *Budget) search(ctx context.Context, q Query) ([]letter, error) {
	s := &search{
		Budget: b, in: q.In, out: union(q.Out), seen: map[string]*visit{}, rivals: map[string][][]int32{},
		bundleIDs: map[string]int32{}, choices: make([][]int32, len(q.In)), tuple: make([]int32, len(q.In)),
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
			return nil, limitError()
		case ctx.Err() != nil:
			return nil, ctx.Err()
		}
		if v = s.next(); v == nil {
			return nil, nil
		}
		if s.accepts(v) {
			return s.word(v), nil
		}
		for i := range from {
			from[i] = s.statesOf(v, i)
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
	combinations := 1
	for i, l := range s.in {
		s.choices[i] = l.step(s.choices[i][:0], from[i], r)
		s.steps += len(from[i]) + len(s.choices[i])
		if len(s.choices[i]) == 0 {
			return false
		}
		if l.visited[matchState] == l.round { // no other choice is better
			s.choices[i] = append(s.choices[i][:0], matchState)
		}
		combinations = min(combinations*len(s.choices[i]), maxCombinations+1)
	}
	for i, states := range s.choices {
		if combinations > maxCombinations && len(states) > 1 {
			s.choices[i] = append(states[:0], s.bundle(states))
		}
	}
	return true
}

func (s *search) bundle(states []int32) int32 {
	slices.Sort(states)
	s.key = appendStates(s.key[:0], states)
	id, known := s.bundleIDs[string(s.key)]
	if s.steps += 8 + len(s.key); !known {
		id, s.bundles = ^int32(len(s.bundles)), append(s.bundles, slices.Clone(states))
		s.bundleIDs[string(s.key)] = id
	}
	return id
}

// statesOf returns the states of a visit in the i-th language that must accept.
func (s *search) statesOf(v *visit, i int) []int32 {
	if v.in[i] < 0 {
		return s.bundles[^v.in[i]]
	}
	return v.in[i : i+1]
}

// choose queues v with each combination of the choices from the i-th on.
func (s *search) choose(i int, v visit) {
	if i == len(s.in) {
		s.push(v)
		return
	}
	for _, state := range s.choices[i] {
		s.tuple[i] = state
		s.choose(i+1, v)
	}
}

func (s *search) accepts(v *visit) bool {
	for i, l := range s.in {
		if !l.accepts(s.statesOf(v, i)) {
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
