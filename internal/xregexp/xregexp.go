// Package xregexp reads the regular expressions of XPath (Functions and
// Operators, "Regular Expression Syntax") and of XML Schema (Datatypes,
// "Regular Expressions") by translating them to Go's.
//
// It also takes the forms of Java's dialect that are errors in XPath and have
// one sensible reading, since engines hand patterns to Java and policies rely
// on that: escaped punctuation, (?:…), (?i), (?s), \Q…\E, \A, \z, \xHH, \uHHHH
// and the POSIX classes.
package xregexp

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode/utf8"
)

const (
	// MaxSize bounds a pattern's characters, and its atoms once counted
	// repetitions are written out. Matching takes time in proportion to it.
	MaxSize = 100_000
	// MaxDepth bounds the nesting of groups and classes, well within the
	// height that Go allows a syntax tree.
	MaxDepth = 200
	// maxTranslation bounds the bytes of the Go pattern, in which one \w takes
	// some ten thousand.
	maxTranslation = 8 << 20
)

// ErrUnsupported marks a pattern that some engine can run but this package
// cannot: it has back-references or look-around, or is past a limit. Any other
// error is a mistake in the pattern.
var ErrUnsupported = errors.New("not supported")

// An Error says what is wrong with a pattern, and where.
type Error struct {
	// Position counts the pattern's characters from 1.
	Position    int
	Cause       string
	unsupported bool
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s, at character %d of the pattern", e.Cause, e.Position)
}

// Is reports whether target is ErrUnsupported and e is of that kind.
func (e *Error) Is(target error) bool { return e.unsupported && target == ErrUnsupported }

// Compile returns a matcher for an XPath pattern, which may match anywhere in
// a string unless it has ^ or $. Its groups capture nothing.
func Compile(pattern string) (*regexp.Regexp, error) { return build(pattern, false, regexp.Compile) }

// CompileFacet returns a matcher for an XML Schema pattern facet, which must
// match the whole string, and in which ^ and $ are ordinary characters.
func CompileFacet(pattern string) (*regexp.Regexp, error) {
	return build(pattern, true, regexp.Compile)
}

// Parse returns the syntax tree of what Compile matches. The only assertions
// in it are those for the beginning and the end of the text.
func Parse(pattern string) (*syntax.Regexp, error) { return build(pattern, false, parseGo) }

// ParseFacet returns the syntax tree of what CompileFacet matches.
func ParseFacet(pattern string) (*syntax.Regexp, error) { return build(pattern, true, parseGo) }

// Quote returns an XPath pattern that matches text literally.
func Quote(text string) string {
	var b strings.Builder
	for _, r := range text {
		if strings.ContainsRune(`\|.?*+(){}[]^$`, r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}

func parseGo(pattern string) (*syntax.Regexp, error) { return syntax.Parse(pattern, syntax.Perl) }

func build[T any](pattern string, facet bool, finish func(string) (*T, error)) (*T, error) {
	if !utf8.ValidString(pattern) {
		return nil, &Error{Position: 1, Cause: "the text is not UTF-8"}
	}
	p := parser{input: []rune(pattern), facet: facet}
	translation := p.pattern()
	if p.err != nil {
		return nil, p.err
	}
	result, err := finish(translation)
	if err != nil { // The translation is well formed, so this is one of Go's limits.
		return nil, &Error{Position: 1, Cause: "the pattern is too large", unsupported: true}
	}
	return result, nil
}
