package policyowl

// Tests on text as the patterns of XML Schema, which match a whole string and
// have no anchors.

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/xregexp"
)

const (
	anyCharacter = `[\s\S]`
	noCharacter  = `[^\s\S]`
	anyText      = anyCharacter + "*"
)

// patternOf is not ok for an order, or for an anchor inside a pattern.
func patternOf(test dl.Test) (pattern string, ok bool) {
	exactly := func(r rune) []rune { return []rune{r} }
	switch test.Op {
	case dl.OpPrefix:
		return spell([]rune(test.Arg), exactly) + anyText, true
	case dl.OpSuffix:
		return anyText + spell([]rune(test.Arg), exactly), true
	case dl.OpContains:
		return anyText + spell([]rune(test.Arg), exactly) + anyText, true
	case dl.OpEqualFold:
		return spell([]rune(test.Arg), sameInLowerCase), true
	case dl.OpMatches:
		if re, err := xregexp.Parse(test.Arg); err == nil {
			p := printer{}
			pattern = p.search(re, true, true)
			return pattern, !p.failed
		}
	}
	return "", false
}

func folds(r rune) []rune {
	orbit := []rune{r}
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		orbit = append(orbit, other)
	}
	return orbit
}

func sameInLowerCase(r rune) []rune {
	const dottedI = 'İ' // its lower case is i, but it folds with nothing
	r = unicode.ToLower(r)
	return slices.DeleteFunc(append(folds(r), dottedI), func(other rune) bool { return unicode.ToLower(other) != r })
}

// spell matches a text, with any of the choices for each character.
func spell(text []rune, choices func(rune) []rune) string {
	var b strings.Builder
	for _, r := range text {
		var spans []rune
		for _, choice := range choices(r) {
			spans = append(spans, choice, choice)
		}
		b.WriteString(class(spans))
	}
	return b.String()
}

// class matches the characters of XML that lie in spans, which are pairs of ends.
func class(spans []rune) string {
	var items []string
	var only rune
	for span := range slices.Chunk(spans, 2) {
		for _, allowed := range [...][2]rune{{'\t', '\n'}, {'\r', '\r'}, {' ', 0xD7FF}, {0xE000, 0xFFFD}, {0x10000, unicode.MaxRune}} {
			if low, high := max(span[0], allowed[0]), min(span[1], allowed[1]); low == high {
				items, only = append(items, escape(low)), low
			} else if low < high {
				items = append(items, escape(low)+"-"+escape(high))
			}
		}
	}
	switch {
	case len(items) == 0:
		return noCharacter
	case len(items) == 1 && only != 0 && only != '$': // some engines take a bare $ as an anchor
		return items[0]
	}
	return "[" + strings.Join(items, "") + "]"
}

func escape(r rune) string {
	if i := strings.IndexRune("\t\n\r", r); i >= 0 {
		return `\` + "tnr"[i:i+1]
	}
	if strings.ContainsRune(`\|.?*+(){}-[]^`, r) {
		return `\` + string(r)
	}
	return string(r)
}

type printer struct{ failed bool }

// search matches re. If it is first or last in a pattern, any text may come before or after, up to an anchor.
func (p *printer) search(re *syntax.Regexp, first, last bool) string {
	var parts []string
	switch re.Op {
	case syntax.OpConcat:
		for i, sub := range re.Sub {
			parts = append(parts, p.search(sub, first && i == 0, last && i == len(re.Sub)-1))
		}
		return strings.Join(parts, "")
	case syntax.OpAlternate:
		for _, sub := range re.Sub {
			parts = append(parts, p.search(sub, first, last))
		}
		return "(" + strings.Join(parts, "|") + ")"
	}
	pattern := ""
	switch {
	case re.Op == syntax.OpBeginText && first:
		first = false
	case re.Op == syntax.OpEndText && last:
		last = false
	default:
		pattern = p.piece(re)
	}
	if first {
		pattern = anyText + pattern
	}
	if last {
		pattern += anyText
	}
	return pattern
}

func (p *printer) piece(re *syntax.Regexp) string {
	repeated := func(quantifier string) string { return "(" + p.search(re.Sub[0], false, false) + ")" + quantifier }
	switch re.Op {
	case syntax.OpEmptyMatch:
		return ""
	case syntax.OpNoMatch:
		return noCharacter
	case syntax.OpAnyChar:
		return anyCharacter
	case syntax.OpAnyCharNotNL:
		return `[^\n]`
	case syntax.OpCharClass:
		if slices.Equal(re.Rune, []rune{0, '\n' - 1, '\n' + 1, '\r' - 1, '\r' + 1, unicode.MaxRune}) {
			return "."
		}
		return class(re.Rune)
	case syntax.OpLiteral:
		if re.Flags&syntax.FoldCase != 0 {
			return spell(re.Rune, folds)
		}
		return spell(re.Rune, func(r rune) []rune { return []rune{r} })
	case syntax.OpStar:
		return repeated("*")
	case syntax.OpPlus:
		return repeated("+")
	case syntax.OpQuest:
		return repeated("?")
	case syntax.OpRepeat:
		return repeated(strings.Replace(fmt.Sprintf("{%d,%d}", re.Min, re.Max), "-1", "", 1))
	}
	p.failed = true
	return ""
}
