package bags

// A text is found by automata, from the few tests that earlier candidates broke.

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/automata"
)

const (
	// plainText is the value where any will do.
	plainText = "other"
	// maxAnswers bounds how many answers of the automata are remembered.
	maxAnswers = 1 << 15
)

type textAnswer struct {
	texts []string
	err   error
}

// language returns the texts that pass a test other than OpEqual and OpTag, or nil after an error.
func (t *Theory) language(test *test) *automata.Language {
	if test.language == nil && test.err == nil {
		if test.language, test.err = compile(test.Test); test.err != nil {
			test.err = fmt.Errorf("the regular expression %.80q: %w", test.Arg, test.err)
		}
	}
	t.fail(test.err)
	return test.language
}

func compile(test dl.Test) (*automata.Language, error) {
	switch test.Op {
	case dl.OpLess, dl.OpLessEqual:
		return automata.Below(test.Arg, test.Op == dl.OpLessEqual), nil
	case dl.OpPrefix:
		return automata.Prefix(test.Arg), nil
	case dl.OpSuffix:
		return automata.Suffix(test.Arg), nil
	case dl.OpContains:
		return automata.Contains(test.Arg), nil
	case dl.OpEqualFold:
		return automata.EqualFold(test.Arg), nil
	}
	return automata.Pattern(test.Arg)
}

// fitText is fit for SortText. Excluded texts stay out of the automata: it asks
// for more and more members until one is allowed.
func (s *search) fitText(atoms []fact, allowed func(string) bool) (text string, conflict reasons) {
	if text, ok := s.obvious(atoms, allowed); ok {
		return text, nil
	}
	for k := 1; ; k *= 4 {
		answer := s.find(atoms, k)
		if s.fail(answer.err); answer.err != nil {
			return "", axiom
		}
		if i := slices.IndexFunc(answer.texts, allowed); i >= 0 {
			return answer.texts[i], nil
		}
		if len(answer.texts) == 0 {
			atoms = s.needed(atoms)
		}
		if len(answer.texts) < k {
			conflict = slices.Clone(axiom)
			for _, a := range atoms {
				conflict = append(conflict, a.why...)
			}
			return "", conflict
		}
	}
}

// obvious tries a few texts that need no search: the constants that are asked
// for, and then plainText, with a number if it is taken.
func (s *search) obvious(atoms []fact, allowed func(string) bool) (string, bool) {
	fits := func(text string) bool {
		return !slices.ContainsFunc(atoms, func(a fact) bool { return !s.accepts(s.sort, a.filler, dl.Value{Text: text}) })
	}
	for _, a := range atoms {
		test := s.test(a.filler)
		passesItself := test.Op != dl.OpMatches && a.filler.Negated() == (test.Op == dl.OpLess)
		if passesItself && test.Arg != "" && fits(test.Arg) && allowed(test.Arg) {
			return test.Arg, true
		}
	}
	for n, text := 2, plainText; fits(text); n, text = n+1, plainText+strconv.Itoa(n) {
		if allowed(text) {
			return text, true
		}
	}
	return "", false
}

// needed returns some of the atoms that no text satisfies. The last is always
// kept, since it is most often the one that made them so.
func (s *search) needed(atoms []fact) []fact {
	for size := max(len(atoms)/2, 1); size > 0; size /= 2 {
		for end := len(atoms) - 1; end >= size; end -= size {
			rest := slices.Delete(slices.Clone(atoms), end-size, end)
			if answer := s.find(rest, 1); answer.err != nil {
				return atoms
			} else if len(answer.texts) == 0 {
				atoms = rest
			}
		}
	}
	return atoms
}

// find returns k texts that satisfy the atoms, or all if there are fewer.
func (s *search) find(atoms []fact, k int) textAnswer {
	fillers := make([]dl.Concept, len(atoms))
	for i, a := range atoms {
		fillers[i] = a.filler
	}
	slices.Sort(fillers)
	key := binary.AppendVarint(nil, int64(k))
	var q automata.Query
	for _, c := range slices.Compact(fillers) {
		key = binary.AppendVarint(key, int64(c))
		if language := s.language(s.test(c)); c.Negated() {
			q.Out = append(q.Out, language)
		} else {
			q.In = append(q.In, language)
		}
	}
	if s.steps += 8 * len(atoms); s.err != nil {
		return textAnswer{err: s.err}
	}
	answer, known := s.texts[string(key)]
	if !known {
		fair := s.budget.Spent() < automata.MaxSteps/2 // so that reaching the limit is this query's fault
		answer.texts, answer.err = s.budget.Members(s.ctx, q, k)
		if len(s.texts) == maxAnswers {
			clear(s.texts)
		}
		if answer.err == nil || fair && errors.Is(answer.err, automata.ErrLimit) {
			s.texts[string(key)] = answer
		}
	}
	return answer
}
