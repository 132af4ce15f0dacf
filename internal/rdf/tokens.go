package rdf

// The tokens that only Turtle has: names, strings and numbers.

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

func (s *Scanner) rune() (rune, int) {
	if s.At == len(s.File.Text) {
		return 0, 0
	}
	return utf8.DecodeRuneInString(s.File.Text[s.At:])
}

// word reads name characters, with full stops only between them.
func (s *Scanner) word() string {
	start, end := s.At, s.At
	for {
		r, size := s.rune()
		if r != '.' && !namePart(r) {
			s.At = end
			return s.File.Text[start:end]
		}
		if s.At += size; r != '.' {
			end = s.At
		}
	}
}

// prefixName reads a prefix and its colon.
func (s *Scanner) prefixName() string {
	start, name := s.At, ""
	if r, _ := s.rune(); nameStart(r) && r != '_' {
		name = s.word()
	}
	switch {
	case s.byteAt(s.At) == ':':
		s.At++
	case name != "":
		s.Fail(start, "%q is not a name: write it as prefix:name or <IRI>", name)
	default:
		s.Unexpected("a name")
	}
	return name
}

func (s *Scanner) localName() string {
	text := s.File.Text
	start, end := s.At, s.At
	for {
		r, size := s.rune()
		first := s.At == start
		switch {
		case r == '\\' && strings.IndexByte("_~.-!$&'()*+,;=/?#@%", s.byteAt(s.At+1)) >= 0:
			size = 2
		case r == '%' && isHex(s.byteAt(s.At+1)) && isHex(s.byteAt(s.At+2)):
			size = 3
		case r == ':' || nameStart(r) || '0' <= r && r <= '9':
		case !first && (r == '.' || namePart(r)):
		default:
			s.At = end
			return strings.ReplaceAll(text[start:end], `\`, "")
		}
		if s.At += size; r != '.' {
			end = s.At
		}
	}
}

func isHex(c byte) bool { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'f' }

// label reads the label of a blank node, with its "_:".
func (s *Scanner) label() string {
	if s.At++; s.byteAt(s.At) != ':' {
		s.Unexpected("':'")
		return ""
	}
	s.At++
	if r, _ := s.rune(); !nameStart(r) && !isDigit(s.byteAt(s.At)) {
		s.Unexpected("the label of a blank node")
	}
	return s.word()
}

// number returns a number and the local name of its datatype.
func (s *Scanner) number() (lexical, datatype string) {
	start := s.At
	if c := s.byteAt(s.At); c == '+' || c == '-' {
		s.At++
	}
	digits, datatype := s.skip(isDigit), "integer"
	if s.byteAt(s.At) == '.' && (isDigit(s.byteAt(s.At+1)) || digits > 0 && s.exponent(s.At+1) > 0) {
		s.At++
		digits, datatype = digits+s.skip(isDigit), "decimal"
	}
	if digits == 0 {
		s.Unexpected("a digit")
	}
	if length := s.exponent(s.At); length > 0 {
		s.At += length
		s.skip(isDigit)
		datatype = "double"
	}
	return s.File.Text[start:s.At], datatype
}

// exponent returns the length of an "e" and its sign, if a digit follows them.
func (s *Scanner) exponent(offset int) int {
	length := 1
	if c := s.byteAt(offset + 1); c == '+' || c == '-' {
		length++
	}
	if s.byteAt(offset)|0x20 == 'e' && isDigit(s.byteAt(offset+length)) {
		return length
	}
	return 0
}

// quoted reads a string in any of the four kinds of quotes.
func (s *Scanner) quoted() string {
	text, start := s.File.Text, s.At
	quote := text[start : start+1]
	if long := strings.Repeat(quote, 3); strings.HasPrefix(text[start:], long) {
		quote = long
	}
	s.At += len(quote)
	var value strings.Builder
	for s.At < len(text) {
		c := text[s.At]
		switch {
		case c == quote[0] && strings.HasPrefix(text[s.At:], quote):
			s.At += len(quote)
			return value.String()
		case c == '\\':
			value.WriteRune(s.escape())
		case len(quote) == 1 && (c == '\n' || c == '\r'):
			s.At = len(text)
		default:
			value.WriteByte(c)
			s.At++
		}
	}
	s.Fail(start, "this string has no closing %s", quote)
	return ""
}

func (s *Scanner) escape() rune {
	if i := strings.IndexByte(`tbnrf"'\`, s.byteAt(s.At+1)); i >= 0 {
		s.At += 2
		return rune("\t\b\n\r\f\"'\\"[i])
	}
	return s.codePoint()
}

// codePoint reads \uXXXX or \UXXXXXXXX.
func (s *Scanner) codePoint() rune {
	digits := 0
	switch s.byteAt(s.At + 1) {
	case 'u':
		digits = 4
	case 'U':
		digits = 8
	}
	if end := s.At + 2 + digits; end <= len(s.File.Text) {
		code, err := strconv.ParseUint(s.File.Text[s.At+2:end], 16, 31)
		if err == nil && utf8.ValidRune(rune(code)) {
			s.At = end
			return rune(code)
		}
	}
	s.Fail(s.At, "this backslash starts no valid escape")
	return utf8.RuneError
}
