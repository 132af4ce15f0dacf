package rdf

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A Scanner reads the tokens that Turtle shares with OWL's functional syntax.
// After its first fault it stays at the end of the text.
type Scanner struct {
	File *source.File
	At   int
	Err  error
}

// Fail records a fault, if it is the first.
func (s *Scanner) Fail(offset int, format string, args ...any) {
	if s.Err == nil {
		s.Err = s.File.Errorf(offset, format, args...)
	}
	s.At = len(s.File.Text)
}

// Unexpected records that something else was wanted here.
func (s *Scanner) Unexpected(wanted string) {
	found := "the end of the file"
	if rest := s.File.Text[s.At:]; rest != "" {
		r, _ := utf8.DecodeRuneInString(rest)
		found = fmt.Sprintf("%q", r)
	}
	s.Fail(s.At, "expected %s, but found %s", wanted, found)
}

// More skips space and comments, and reports whether any text is left.
func (s *Scanner) More() bool {
	text := s.File.Text
	for s.At < len(text) {
		switch text[s.At] {
		case ' ', '\t', '\r', '\n':
			s.At++
		case '#':
			for s.At < len(text) && text[s.At] != '\n' && text[s.At] != '\r' {
				s.At++
			}
		default:
			return true
		}
	}
	return false
}

// Peek returns the first byte of the next token, or 0 at the end.
func (s *Scanner) Peek() byte {
	s.More()
	return s.byteAt(s.At)
}

func (s *Scanner) byteAt(offset int) byte {
	if offset < len(s.File.Text) {
		return s.File.Text[offset]
	}
	return 0
}

// Accept consumes the next token if it is c.
func (s *Scanner) Accept(c byte) bool {
	if s.Peek() != c {
		return false
	}
	s.At++
	return true
}

// Expect consumes the next token, which must be c.
func (s *Scanner) Expect(c byte) {
	if !s.Accept(c) {
		s.Unexpected(fmt.Sprintf("%q", c))
	}
}

// Reference reads an IRI in angle brackets.
func (s *Scanner) Reference() string {
	s.Expect('<')
	start := s.At
	var escaped []byte
	for s.At < len(s.File.Text) {
		at, r := s.At, rune(s.File.Text[s.At])
		switch r {
		case '>':
			s.At++
			if escaped == nil {
				return s.File.Text[start:at]
			}
			return string(escaped) + s.File.Text[start:at]
		case '\\':
			r = s.codePoint()
			escaped = utf8.AppendRune(append(escaped, s.File.Text[start:at]...), r)
			start = s.At
		default:
			s.At++
		}
		if r <= ' ' || r < utf8.RuneSelf && strings.IndexByte("<>\"{}|^`\\", byte(r)) >= 0 {
			s.Fail(at, "an IRI cannot hold %q; close it with '>', or write %%%02X", r, r)
		}
	}
	s.Unexpected("'>'")
	return ""
}

// Language reads a language tag, with its @.
func (s *Scanner) Language() string {
	s.Expect('@')
	start := s.At
	s.skip(isLetter)
	if s.At == start {
		s.Unexpected("a language tag")
		return ""
	}
	alphanumeric := func(c byte) bool { return isLetter(c) || isDigit(c) }
	for s.byteAt(s.At) == '-' && alphanumeric(s.byteAt(s.At+1)) {
		s.At++
		s.skip(alphanumeric)
	}
	return s.File.Text[start:s.At]
}

// skip consumes the bytes that pass a test, which 0 does not, and counts them.
func (s *Scanner) skip(test func(byte) bool) int {
	start := s.At
	for test(s.byteAt(s.At)) {
		s.At++
	}
	return s.At - start
}
