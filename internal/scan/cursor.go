package scan

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

// MaxDepth bounds nesting, far above what people write and far below what
// would exhaust the stack.
const MaxDepth = 500

// A Cursor serves a recursive-descent parser. A fault unwinds to the nearest
// Try, which records it in Faults, so that the grammar needs no error returns.
type Cursor struct {
	File   *source.File
	Faults source.List
	// FoldCase makes At, Accept and Expect ignore the case of words.
	FoldCase bool

	tokens []Token
	next   int
	depth  int
}

// unwind is the panic that Try catches.
type unwind struct{}

// NewCursor returns a cursor at the first of tokens, whose last is End.
func NewCursor(f *source.File, tokens []Token) *Cursor { return &Cursor{File: f, tokens: tokens} }

// Try runs parse and reports whether it ended without a call of Failf.
func (c *Cursor) Try(parse func()) (ok bool) {
	depth := c.depth
	defer func() {
		if r := recover(); r != nil && r != (unwind{}) {
			panic(r)
		}
		c.depth = depth
	}()
	parse()
	return true
}

// Errorf records a fault at t.
func (c *Cursor) Errorf(t Token, format string, args ...any) {
	c.Faults = append(c.Faults, c.File.Errorf(t.Offset, format, args...))
}

// Failf records a fault at t and unwinds to the nearest Try.
func (c *Cursor) Failf(t Token, format string, args ...any) {
	if t.Kind == Invalid {
		c.Errorf(t, "%s", t.Text)
	} else {
		c.Errorf(t, format, args...)
	}
	panic(unwind{})
}

// Expected fails at the next token, saying what should have stood there.
func (c *Cursor) Expected(what string) { c.Failf(c.Peek(), "expected %s, found %s", what, c.Peek()) }

// Peek returns the next token.
func (c *Cursor) Peek() Token { return c.Ahead(0) }

// Ahead returns the token n places after the next one.
func (c *Cursor) Ahead(n int) Token { return c.tokens[min(c.next+n, len(c.tokens)-1)] }

// Next returns the next token and moves past it, unless it is End.
func (c *Cursor) Next() Token {
	t := c.Peek()
	c.next = min(c.next+1, len(c.tokens)-1)
	return t
}

// At reports whether the next token is one of these words or symbols.
func (c *Cursor) At(texts ...string) bool {
	t := c.Peek()
	for _, text := range texts {
		if t.Is(text) || c.FoldCase && t.Kind == Word && strings.EqualFold(t.Text, text) {
			return true
		}
	}
	return false
}

// Accept moves past the next token if it is one of these words or symbols.
func (c *Cursor) Accept(texts ...string) bool {
	found := c.At(texts...)
	if found {
		c.Next()
	}
	return found
}

// Expect moves past that word or symbol, or fails.
func (c *Cursor) Expect(text string) Token {
	if !c.At(text) {
		c.Expected(`"` + text + `"`)
	}
	return c.Next()
}

// Take moves past a token of that kind, or fails saying what was expected.
func (c *Cursor) Take(kind Kind, what string) Token {
	if c.Peek().Kind != kind {
		c.Expected(what)
	}
	return c.Next()
}

// Nest counts one level of recursion, as in "defer c.Nest()()".
func (c *Cursor) Nest() (leave func()) {
	if c.depth++; c.depth > MaxDepth {
		c.Failf(c.Peek(), "this is past the nesting limit of %d levels", MaxDepth)
	}
	return func() { c.depth-- }
}
