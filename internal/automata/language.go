// Package automata decides whether some string of XML characters lies in
// certain regular languages and outside others, and finds a readable one.
//
// A language is a nondeterministic automaton. None is ever determinised or
// multiplied out: a search builds only the states that it visits.
package automata

import (
	"fmt"
	"regexp/syntax"
	"strings"
	"unicode"

	"github.com/xacml-reasoner/reasoner/internal/xregexp"
)

// MaxLength is the greatest bound that Length takes, at two states a character.
const MaxLength = 100_000

// A Language is a set of strings. It keeps scratch space, so it is for one
// goroutine at a time.
type Language struct {
	states []state
	start  int32
	// required occurs in every member. It turns most other strings away quickly.
	required string

	visited    []uint32 // by state, the last round of closure that came to it
	round      uint32
	now, later []int32
}

// Pattern returns the strings in which an XPath regular expression matches somewhere.
func Pattern(pattern string) (*Language, error) { return parsed(xregexp.Parse(pattern)) }

// Facet returns the strings that an XML Schema pattern facet matches as a whole.
func Facet(pattern string) (*Language, error) { return parsed(xregexp.ParseFacet(pattern)) }

func parsed(tree *syntax.Regexp, err error) (*Language, error) {
	if err != nil {
		return nil, err
	}
	return compile(tree), nil
}

// Prefix returns the strings that start with text.
func Prefix(text string) *Language { return compile(concat(node(syntax.OpBeginText), literal(text))) }

// Suffix returns the strings that end with text.
func Suffix(text string) *Language { return compile(concat(literal(text), node(syntax.OpEndText))) }

// Contains returns the strings in which text occurs.
func Contains(text string) *Language { return compile(literal(text)) }

// EqualFold returns the strings that equal text once both are in lower case.
func EqualFold(text string) *Language {
	var classes []*syntax.Regexp
	for _, r := range strings.ToLower(text) {
		var spans []rune
		// The lower case of İ is i, though it folds with nothing.
		for _, c := range append(foldings(r), 'İ') {
			if unicode.ToLower(c) == r {
				spans = append(spans, c, c)
			}
		}
		classes = append(classes, class(sorted(spans)))
	}
	return compile(whole(classes...))
}

// Below returns the strings before text in code point order, and with orEqual text too.
func Below(text string, orEqual bool) *Language {
	l := newLanguage()
	ended := l.add(state{kind: atEnd, next: matchState})
	rest := l.add(state{kind: consume})
	if orEqual {
		rest = ended
	}
	for runes, i := []rune(text), 0; i < len(runes); i++ {
		r := runes[len(runes)-1-i]
		same := l.add(state{kind: consume, chars: charSet{r, r}, next: rest})
		lower := l.add(state{kind: consume, chars: charSet{0, r - 1}, next: matchState})
		rest = l.either(ended, l.either(lower, same))
	}
	return l.finish(rest)
}

// Length returns the strings of least to most characters. A negative most is no bound.
func Length(least, most int) (*Language, error) {
	if max(least, most) > MaxLength {
		return nil, fmt.Errorf("a length above %d: %w", MaxLength, ErrLimit)
	}
	if most >= 0 && most < least {
		return compile(node(syntax.OpNoMatch)), nil
	}
	repeat := node(syntax.OpRepeat, node(syntax.OpAnyChar))
	repeat.Min, repeat.Max = max(least, 0), most
	return compile(whole(repeat)), nil
}

func node(op syntax.Op, parts ...*syntax.Regexp) *syntax.Regexp {
	return &syntax.Regexp{Op: op, Sub: parts}
}

func concat(parts ...*syntax.Regexp) *syntax.Regexp { return node(syntax.OpConcat, parts...) }

func whole(parts ...*syntax.Regexp) *syntax.Regexp {
	return concat(node(syntax.OpBeginText), concat(parts...), node(syntax.OpEndText))
}

func literal(text string) *syntax.Regexp {
	return &syntax.Regexp{Op: syntax.OpLiteral, Rune: []rune(text)}
}

func class(chars charSet) *syntax.Regexp { return &syntax.Regexp{Op: syntax.OpCharClass, Rune: chars} }
