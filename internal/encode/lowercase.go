package encode

// Regular languages are closed under inverse homomorphism: a pattern for a
// lower-cased string becomes one for the string itself when each set of
// characters is replaced by those whose lower case is in it.

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/xacml-reasoner/reasoner/internal/xregexp"
)

// upperCase lists, in order, the characters that lower-casing changes.
var upperCase = sync.OnceValue(func() (changed []rune) {
	for _, span := range unicode.CaseRanges {
		for r := rune(span.Lo); r <= rune(span.Hi); r++ {
			if unicode.ToLower(r) != r {
				changed = append(changed, r)
			}
		}
	}
	return changed
})

// beforeLowerCase returns a pattern for the strings in whose lower case a valid pattern is found.
func beforeLowerCase(pattern string) string {
	tree, _ := xregexp.Parse(pattern)
	var b strings.Builder
	writePreimage(&b, tree)
	return b.String()
}

func writePreimage(b *strings.Builder, re *syntax.Regexp) {
	switch re.Op {
	case syntax.OpNoMatch:
		writeClass(b, nil)
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			spans := []rune{r, r}
			for c := unicode.SimpleFold(r); c != r && re.Flags&syntax.FoldCase != 0; c = unicode.SimpleFold(c) {
				spans = append(spans, c, c)
			}
			writeClass(b, spans)
		}
	case syntax.OpCharClass:
		writeClass(b, re.Rune)
	case syntax.OpAnyCharNotNL:
		b.WriteString(`[^\n]`)
	case syntax.OpAnyChar:
		b.WriteString(`[\s\S]`)
	case syntax.OpBeginText:
		b.WriteByte('^')
	case syntax.OpEndText:
		b.WriteByte('$')
	default:
		b.WriteByte('(')
		for i, sub := range re.Sub {
			if i > 0 && re.Op == syntax.OpAlternate {
				b.WriteByte('|')
			}
			writePreimage(b, sub)
		}
		b.WriteString(")" + quantifier(re))
	}
}

func quantifier(re *syntax.Regexp) string {
	switch {
	case re.Op == syntax.OpStar:
		return "*"
	case re.Op == syntax.OpPlus:
		return "+"
	case re.Op == syntax.OpQuest:
		return "?"
	case re.Op != syntax.OpRepeat:
		return ""
	case re.Max < 0:
		return fmt.Sprintf("{%d,}", re.Min)
	}
	return fmt.Sprintf("{%d,%d}", re.Min, re.Max)
}

// writeClass writes the characters whose lower case lies in one of the spans,
// which are pairs of a first and a last character.
func writeClass(b *strings.Builder, spans []rune) {
	has := func(r rune) bool {
		for span := range slices.Chunk(spans, 2) {
			if span[0] <= r && r <= span[1] {
				return true
			}
		}
		return false
	}
	var gained, lost strings.Builder
	for _, r := range upperCase() {
		switch before, after := has(r), has(unicode.ToLower(r)); {
		case after && !before:
			gained.WriteRune(r)
		case before && !after:
			lost.WriteRune(r)
		}
	}
	for span := range slices.Chunk(spans, 2) {
		first, last := span[0], span[1]
		if first >= 0xD800 && first <= 0xDFFF { // surrogates cannot be written
			first = 0xE000
		}
		if last >= 0xD800 && last <= 0xDFFF {
			last = 0xD7FF
		}
		if first <= last {
			gained.WriteString(inClass(first))
		}
		if first < last {
			gained.WriteString("-" + inClass(last))
		}
	}
	switch {
	case gained.Len() == 0:
		b.WriteString(`[^\s\S]`)
	case lost.Len() == 0:
		fmt.Fprintf(b, "[%s]", &gained)
	default:
		fmt.Fprintf(b, "[%s-[%s]]", &gained, &lost)
	}
}

func inClass(r rune) string {
	switch {
	case strings.ContainsRune(`\[]^-&`, r):
		return `\` + string(r)
	case r < ' ':
		return fmt.Sprintf(`\x%02X`, r)
	}
	return string(r)
}
