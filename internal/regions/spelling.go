package regions

// Where all tests on a text are of equality, in any case or not, its cells need no search.

import (
	"strings"
	"unicode"

	"github.com/xacml-reasoner/reasoner/dl"
)

// spellings returns a text for each way to pass and fail some tests: each constant, another
// spelling of each that is compared in any case, and one more. It is not ok for other tests.
func spellings(s *dl.Store, tests []dl.Concept) (texts []string, ok bool) {
	exact, blind, other := map[string]bool{}, []string{}, "-"
	for _, c := range tests {
		switch test := s.TestOf(c); test.Op {
		case dl.OpEqual:
			exact[test.Arg], texts = true, append(texts, test.Arg)
		case dl.OpEqualFold:
			blind = append(blind, test.Arg)
		default:
			return nil, false
		}
		for len(other) <= len(s.TestOf(c).Arg) {
			other += other
		}
	}
	for _, text := range blind {
		if text, ok = otherSpelling(text, exact); !ok {
			return nil, false
		}
		texts = append(texts, text)
	}
	return append(texts, other), true
}

// otherSpelling tries a text in lower case, and then with each of its letters as a capital.
func otherSpelling(text string, taken map[string]bool) (string, bool) {
	if text = strings.ToLower(text); !taken[text] {
		return text, true
	}
	for i, r := range text {
		if spelled := text[:i] + string(unicode.ToUpper(r)) + text[i+1:]; r <= unicode.MaxASCII && !taken[spelled] {
			return spelled, true
		}
	}
	return "", false
}
