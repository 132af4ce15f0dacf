// Package scan is the tokenizer and the token cursor of every text language here.
package scan

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A Kind is a class of token.
type Kind uint8

// The kinds of token.
const (
	End     Kind = iota // of the input
	Word                // a name, a keyword or a number
	String              // Text is the content, with escapes resolved
	IRI                 // Text is what stands between < and >
	Symbol              // one of Syntax.Symbols
	Invalid             // Text says what is wrong
)

// A Token is a piece of a file, from byte Offset up to byte Limit.
type Token struct {
	Kind          Kind
	Text          string
	Offset, Limit int
}

// Is reports whether t is that word or symbol.
func (t Token) Is(text string) bool { return (t.Kind == Word || t.Kind == Symbol) && t.Text == text }

// String describes t for a message.
func (t Token) String() string {
	if t.Kind == End {
		return "nothing more"
	}
	return strconv.Quote(t.Text)
}

// A Syntax tells what a language's tokens look like.
type Syntax struct {
	Symbols      []string  // the longest that fits is taken
	LineComments []string  // what starts a comment that runs to the end of the line
	BlockComment [2]string // what opens and closes a comment, if anything
	// WordRunes may stand in a word, beside letters, digits and "_". A symbol
	// of several characters still ends the word.
	WordRunes string
	// Quotes open and close a string of one line. In it \\, \n, \r, \t and a
	// backslash before the quote are escapes; any other backslash stands for itself.
	Quotes string
	IRIs   bool // whether <scheme:…> is a token
}

// Tokens splits a file. The last token is End. What cannot be read becomes an
// Invalid token, which a Cursor reports when it gets there.
func (s *Syntax) Tokens(f *source.File) []Token {
	const bytesPerToken, mostInAdvance = 6, 1 << 12
	tokens := make([]Token, 0, min(len(f.Text)/bytesPerToken, mostInAdvance))
	for at := s.skip(f.Text, 0); at < len(f.Text); at = s.skip(f.Text, at) {
		kind, text, width := s.token(f.Text[at:])
		tokens = append(tokens, Token{kind, text, at, at + width})
		at += width
	}
	end := 0
	if len(tokens) > 0 {
		end = tokens[len(tokens)-1].Limit
	}
	return append(tokens, Token{Kind: End, Offset: end, Limit: end})
}

// skip passes over space and comments, but not a comment that is left open.
func (s *Syntax) skip(text string, at int) int {
	for {
		rest := strings.TrimLeftFunc(text[at:], isSpace)
		at = len(text) - len(rest)
		if longestPrefix(rest, s.LineComments) != "" {
			at += lineLength(rest)
			continue
		}
		opening, closing := s.BlockComment[0], s.BlockComment[1]
		if opening == "" || !strings.HasPrefix(rest, opening) {
			return at
		}
		length := strings.Index(rest[len(opening):], closing)
		if length < 0 {
			return at
		}
		at += len(opening) + length + len(closing)
	}
}

func (s *Syntax) token(rest string) (kind Kind, text string, width int) {
	r, size := utf8.DecodeRuneInString(rest)
	if opening := s.BlockComment[0]; opening != "" && strings.HasPrefix(rest, opening) {
		return Invalid, "this comment is never closed", len(rest)
	}
	if strings.ContainsRune(s.Quotes, r) {
		return quoted(rest)
	}
	if s.IRIs && r == '<' {
		if end := 1 + strings.IndexAny(rest[1:], "<> \t\r\n\""); rest[end] == '>' && strings.Contains(rest[:end], ":") {
			return IRI, rest[1:end], end + 1
		}
	}
	if width := s.wordLength(rest); width > 0 {
		return Word, rest[:width], width
	}
	if symbol := longestPrefix(rest, s.Symbols); symbol != "" {
		return Symbol, symbol, len(symbol)
	}
	text = "unexpected character " + strconv.QuoteRune(r)
	if s.Quotes != "" && strings.ContainsRune("“”„‘’'\"", r) {
		text += "; quote with " + s.Quotes[:1]
	}
	return Invalid, text, size
}

func (s *Syntax) wordLength(rest string) int {
	for i, r := range rest {
		if r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) {
			continue
		}
		if !strings.ContainsRune(s.WordRunes, r) || len(longestPrefix(rest[i:], s.Symbols)) > utf8.RuneLen(r) {
			return i
		}
	}
	return len(rest)
}

func quoted(rest string) (kind Kind, text string, width int) {
	var b strings.Builder
	i := 1
	for ; i < len(rest) && rest[i] != '\n' && rest[i] != '\r'; i++ {
		c := rest[i]
		if c == rest[0] {
			return String, b.String(), i + 1
		}
		if c == '\\' && i+1 < len(rest) {
			if escape := strings.IndexByte(`\nrt`+rest[:1], rest[i+1]); escape >= 0 {
				c = ("\\\n\r\t" + rest[:1])[escape]
				i++
			}
		}
		b.WriteByte(c)
	}
	return Invalid, "this string is not closed on its line", i
}

// isSpace includes the marks that editors leave unseen, as when files are joined.
func isSpace(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == 0x1a }

func lineLength(text string) int {
	if n := strings.IndexAny(text, "\r\n"); n >= 0 {
		return n
	}
	return len(text)
}

func longestPrefix(text string, prefixes []string) (longest string) {
	for _, p := range prefixes {
		if len(p) > len(longest) && strings.HasPrefix(text, p) {
			longest = p
		}
	}
	return longest
}
