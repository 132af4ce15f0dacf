package automata

// The subset construction on many languages at once. Patterns that start alike
// and then part, as those for the paths of one site do, make little more than a trie.

import (
	"context"
	"slices"
)

// Equal returns the language of one string.
func Equal(text string) *Language { return compile(whole(literal(text))) }

// A stage is the states of the languages after a text.
type stage struct {
	text string
	// states has, for each language that can still accept, the complement of its index and then its states.
	states []int32
}

// each calls visit with the index and the states of each language in s.
func (s stage) each(visit func(index int32, states []int32)) {
	for rest := s.states; len(rest) > 0; {
		end := 1
		for end < len(rest) && rest[end] >= 0 {
			end++
		}
		visit(^rest[0], rest[1:end])
		rest = rest[end:]
	}
}

// appendLanguage adds the states of one language, if it has any.
func appendLanguage(all []int32, index int32, states []int32) []int32 {
	if slices.Sort(states); len(states) == 0 {
		return all
	}
	if states[0] == matchState {
		states = states[:1]
	}
	return append(append(all, ^index), states...)
}

// Partition returns the empty string, and one other for each set of the languages
// that are exactly those of some other string. The error is that of ctx, or
// ErrLimit after about that many steps.
func Partition(ctx context.Context, languages []*Language, steps int) ([]string, error) {
	var b Budget
	letters, start := b.alphabet(languages), stage{}
	for i, l := range languages {
		start.states = appendLanguage(start.states, int32(i), l.initial())
	}
	texts, seen, found := []string{""}, map[string]bool{}, map[string]bool{}
	var next, key []int32
	var id []byte
	for queue := []stage{start}; len(queue) > 0; queue = queue[1:] {
		if b.steps > steps {
			return nil, limitError()
		} else if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		for _, letter := range letters {
			next = next[:0]
			queue[0].each(func(i int32, states []int32) {
				l := languages[i]
				l.now = l.step(l.now[:0], states, letter.best())
				next = appendLanguage(next, i, l.now)
			})
			b.steps += 1 + len(queue[0].states)
			if id = appendStates(id[:0], next); seen[string(id)] {
				continue
			}
			s := stage{queue[0].text + string(letter.best()), slices.Clone(next)}
			seen[string(id)], queue, key = true, append(queue, s), key[:0]
			s.each(func(i int32, states []int32) {
				if languages[i].accepts(states) {
					key = append(key, i)
				}
			})
			if id = appendStates(id[:0], key); !found[string(id)] {
				found[string(id)], texts = true, append(texts, s.text)
			}
		}
	}
	return texts, nil
}
