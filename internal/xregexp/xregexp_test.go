package xregexp

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestMatching(t *testing.T) {
	as := func(n int) string { return strings.Repeat("a", n) }
	for _, c := range []struct {
		pattern string
		yes, no []string
	}{
		{``, []string{"", "a"}, nil},
		{`read|write`, []string{"unread", "writer"}, []string{"rea"}},
		{`^a.c$`, []string{"abc", "aéc"}, []string{"a\nc", "a\rc", "abc\n", "xabc"}},
		{`^[a-z-[aeiou]]+$`, []string{"xyz"}, []string{"xaz"}},
		{`^[^a-z-[0-9-[5]]]$`, []string{"5", "A"}, []string{"4", "a"}},
		{`[a-[a]]`, nil, []string{"", "a"}},
		{`^[+--[+]]$`, []string{"-"}, []string{"+", ","}},
		{`^\i\c*$`, []string{"_a-1", "é:b"}, []string{"1a", "a b"}},
		{`^\w$`, []string{"é", "+", "7"}, []string{"_", "-", " ", "\u0378"}},
		{`^\d\s\S\D$`, []string{"٣\tab"}, []string{"1\fab", "1 a1"}},
		{`^\p{Lu}\P{L}\p{IsGreek}\p{IsLatin-1Supplement}$`, []string{"É1λé"}, []string{"é1λé", "É1aé"}},
		{`^\p{Cn}\p{C}$`, []string{"\u0378\u0378"}, []string{"aa"}},
		{`^a+?b{2,3}?c{2,}$`, []string{"abbcc", "aabbbccc"}, []string{"abcc", "abbbbcc", "abbc"}},
		{`^[\w-.]+[-a][a-][]]$`, []string{"a-.--]"}, []string{"a,--]"}},
		{`^\/(?:a|b)\@\x41\u00e9\uD83D\uDE00}]$`, []string{"/a@Aé😀}]"}, []string{"/c@Aé😀}]"}},
		{`(?i)^ab[^c]$`, []string{"ABd"}, []string{"abC"}},
		{`^(?i:a)b(?s).$`, []string{"Ab\n"}, []string{"AB\n"}},
		{`\A\Qa.b\E+\p{Alpha}(?<n>x)\z`, []string{"a.bbcx"}, []string{"axbcx", "a.ba.bcx"}},
		{`^a{1500,2500}$`, []string{as(1500), as(2500)}, []string{as(1499), as(2501)}},
		{`^(a{40}){30,}$`, []string{as(1200), as(1240)}, []string{as(1160), as(1201)}},
		{`^*a$?`, []string{"bab"}, []string{"b"}},
	} {
		re, err := Compile(c.pattern)
		require.NoError(t, err, c.pattern)
		for _, text := range c.yes {
			assert.True(t, re.MatchString(text), "%s on %q", c.pattern, text)
		}
		for _, text := range c.no {
			assert.False(t, re.MatchString(text), "%s on %q", c.pattern, text)
		}
	}
}

func TestFacetIsAnchoredAndHasNoAnchors(t *testing.T) {
	re, err := CompileFacet(`^a$|b`)
	require.NoError(t, err)
	for text, want := range map[string]bool{"^a$": true, "b": true, "a": false, "bb": false} {
		assert.Equal(t, want, re.MatchString(text), text)
	}
}

func TestErrors(t *testing.T) {
	for pattern, position := range map[string]int{
		`*a`: 1, `a**`: 3, `é(a`: 2, `a)`: 2, `[a`: 1, `[]`: 1, `[z-a]`: 2, `a{2`: 2, `a{3,2}`: 2, `a{,2}`: 2,
		`a\`: 2, `\y`: 1, `\p{Nope}`: 1, `\pL`: 1, `\xZZ`: 1, `[a-\d]`: 2, `[a-[b]c]`: 1, `(?`: 2,
	} {
		_, err := Compile(pattern)
		var mistake *Error
		require.ErrorAs(t, err, &mistake, pattern)
		assert.Equal(t, position, mistake.Position, pattern)
		assert.NotErrorIs(t, err, ErrUnsupported, pattern)
	}
	for _, pattern := range []string{
		`(a)\1`, `(?=a)`, `(?<!a)`, `\bword`, `a++`, `(?m)a`, `\p{IsAlphabetic}`, `a{99999999999999999999}`,
		`((a{100}){100}){100}`, strings.Repeat("(", 5000), strings.Repeat("[a-", 5000), strings.Repeat(`\w`, 5000),
		strings.Repeat("a", MaxSize+1),
	} {
		_, err := Compile(pattern)
		assert.ErrorIs(t, err, ErrUnsupported, "%.40s", pattern)
	}
}

func FuzzCompile(f *testing.F) {
	for _, seed := range []string{`^[a-z-[b]]{2,3}?$`, `(?i)\p{Lu}|\Qa\E*`, `(a{40}){30}\x{41}`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p := parser{input: []rune(text)}
		if translation := p.pattern(); p.err == nil {
			_, err := parseGo(translation)
			require.NoError(t, err)
		}
		re, err := Compile("^" + Quote(text) + "$")
		if string(p.input) == text && !errors.Is(err, ErrUnsupported) {
			require.NoError(t, err)
			require.True(t, re.MatchString(text))
		}
	})
}
