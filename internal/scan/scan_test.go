package scan

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

var syntax = Syntax{
	Symbols: []string{"<", "<=", "->", "(", ")"}, LineComments: []string{"#"},
	BlockComment: [2]string{"/*", "*/"}, WordRunes: "-", Quotes: `"`, IRIs: true,
}

func TestTokens(t *testing.T) {
	var got []string
	for _, token := range syntax.Tokens(&source.File{Text: "a-b->c # no\r<=/* no */<x:y#z> < \"\\d\\\"\\\\\" \"open\n"}) {
		got = append(got, token.Text)
	}
	require.Equal(t, []string{"a-b", "->", "c", "<=", "x:y#z", "<", `\d"\`, "this string is not closed on its line", ""}, got)
}

func TestNestingIsLimited(t *testing.T) {
	f := &source.File{Name: "f", Text: strings.Repeat("(", 10*MaxDepth)}
	c := NewCursor(f, syntax.Tokens(f))
	var parse func()
	parse = func() {
		defer c.Nest()()
		c.Expect("(")
		parse()
	}
	require.False(t, c.Try(parse))
	require.ErrorContains(t, c.Faults.Err(), "f:1:501: this is past the nesting limit")
}

func FuzzTokens(f *testing.F) {
	f.Add(`a <b:c> "d\"" /* e`)
	f.Fuzz(func(t *testing.T, text string) {
		at := 0
		for _, token := range syntax.Tokens(&source.File{Text: text}) {
			require.GreaterOrEqual(t, token.Offset, at)
			require.LessOrEqual(t, token.Limit, len(text))
			at = token.Limit
		}
	})
}
