package automata

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

const (
	// MaxStates bounds the states of one search, and so its memory.
	MaxStates = 250_000
	// MaxSteps bounds the work of all the searches on one Budget, and so their
	// time. A step is about one move of one automaton on one letter.
	MaxSteps = 100_000_000
)

// ErrLimit marks a question that was given up as too large.
var ErrLimit = errors.New("the automaton limit is reached")

// A Budget counts the work of searches. The zero value has spent nothing.
type Budget struct{ steps int }

func limitError() error {
	return fmt.Errorf("%w (%d states or %d steps)", ErrLimit, MaxStates, MaxSteps)
}

// Spent returns the steps taken so far.
func (b *Budget) Spent() int { return b.steps }

// Has is l.Has(text), which can take as many steps as states times characters,
// within the budget. The error is ErrLimit.
func (b *Budget) Has(l *Language, text string) (bool, error) {
	ok, steps := l.run(text, MaxSteps-b.steps)
	if b.steps += steps; steps > 0 && b.steps > MaxSteps {
		return false, limitError()
	}
	return ok, nil
}

// A Query is the strings of XML characters that are in every language of In,
// and in none of Out.
type Query struct{ In, Out []*Language }

// Has reports whether a string of XML characters belongs to q.
func (q Query) Has(text string) bool {
	return !slices.ContainsFunc(q.In, func(l *Language) bool { return !l.Has(text) }) &&
		!slices.ContainsFunc(q.Out, func(l *Language) bool { return l.Has(text) })
}

// Find returns a short, readable member of q, if it has any. It is the empty
// string only if there is no other. The error is ErrLimit or that of ctx.
func (b *Budget) Find(ctx context.Context, q Query) (member string, found bool, err error) {
	members, err := b.Members(ctx, q, 1)
	if len(members) == 0 {
		return "", false, err
	}
	return members[0], true, nil
}

// Members returns k different members of q, or all if there are fewer.
func (b *Budget) Members(ctx context.Context, q Query, k int) ([]string, error) {
	var members []string
	rest := Query{q.In, slices.Clone(q.Out)}
	for len(members) < k {
		word, err := b.search(ctx, rest)
		if err != nil {
			return nil, err
		}
		if word == nil {
			if q.Has("") {
				members = append(members, "")
			}
			break
		}
		if members = spell(members, word, k); len(members) < k {
			rest.Out = append(rest.Out, spellings(word))
		}
	}
	return members, nil
}

// spell appends the strings that a word of letters stands for, until there are k.
func spell(members []string, word []letter, k int) []string {
	text, spans := make([]rune, len(word)), make([]int, len(word))
	for i, l := range word {
		text[i] = l.best()
	}
	// advance turns one wheel of an odometer, and reports whether it went round.
	advance := func(i int) bool {
		all := word[i].spans
		if text[i]++; text[i] <= all[spans[i]+1] {
			return false
		}
		spans[i] = (spans[i] + 2) % len(all)
		text[i] = all[spans[i]]
		return spans[i] == 0
	}
	for wheel := 0; wheel >= 0 && len(members) < k; {
		members = append(members, string(text))
		wheel = len(word) - 1
		for wheel >= 0 && advance(wheel) {
			wheel--
		}
	}
	return members
}

// spellings returns the language of the strings that a word stands for.
func spellings(word []letter) *Language {
	l := newLanguage()
	next := l.add(state{kind: atEnd, next: matchState})
	for _, letter := range slices.Backward(word) {
		next = l.add(state{chars: sorted(slices.Clone(letter.spans)), next: next})
	}
	return l.finish(next)
}
