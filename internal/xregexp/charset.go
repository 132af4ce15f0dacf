package xregexp

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode"
)

type span struct{ lo, hi rune }

// A charSet is normal when its spans are in order and do not touch.
type charSet []span

// The NameStartChar and NameChar productions of XML, as pairs for ranges.
const (
	nameStartChars = "::AZ__az\u00c0\u00d6\u00d8\u00f6\u00f8\u02ff\u0370\u037d\u037f\u1fff\u200c\u200d" +
		"\u2070\u218f\u2c00\u2fef\u3001\ud7ff\uf900\ufdcf\ufdf0\ufffd\U00010000\U000effff"
	otherNameChars = "-.09\u00b7\u00b7\u0300\u036f\u203f\u2040"
)

// wordChars is \w: all but punctuation, separators and "other" characters.
// It lacks the underscore, which is punctuation.
var wordChars = sync.OnceValue(func() charSet {
	return slices.Concat(fromTable(unicode.L), fromTable(unicode.M), fromTable(unicode.N), fromTable(unicode.S)).normal()
})

// ranges returns the set whose spans are the successive pairs of characters.
func ranges(pairs string) charSet {
	var set charSet
	for pair := range slices.Chunk([]rune(pairs), 2) {
		set = append(set, span{pair[0], pair[1]})
	}
	return set.normal()
}

func fromTable(table *unicode.RangeTable) charSet {
	var set charSet
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			set = append(set, span{lo, hi})
			return
		}
		for r := lo; r <= hi; r += stride {
			set = append(set, span{r, r})
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return set.normal()
}

// normal puts s in normal form, in place.
func (s charSet) normal() charSet {
	slices.SortFunc(s, func(a, b span) int { return cmp.Compare(a.lo, b.lo) })
	merged := s[:0]
	for _, next := range s {
		if last := len(merged) - 1; last >= 0 && next.lo <= merged[last].hi+1 {
			merged[last].hi = max(merged[last].hi, next.hi)
		} else {
			merged = append(merged, next)
		}
	}
	return merged
}

func (s charSet) complement() charSet {
	var gaps charSet
	from := rune(0)
	for _, next := range s {
		if from < next.lo {
			gaps = append(gaps, span{from, next.lo - 1})
		}
		from = next.hi + 1
	}
	if from <= unicode.MaxRune {
		gaps = append(gaps, span{from, unicode.MaxRune})
	}
	return gaps
}

func (s charSet) minus(other charSet) charSet {
	return append(s.complement(), other...).normal().complement()
}

// property returns the set of \p{name}.
func property(name string) (charSet, bool) {
	if table, ok := unicode.Categories[strings.TrimPrefix(name, "Is")]; ok {
		return fromTable(table), true
	}
	if strings.HasPrefix(name, "Is") || strings.HasPrefix(name, "In") {
		return block(name[2:])
	}
	pairs, ok := map[string]string{
		"Lower": "az", "Upper": "AZ", "Alpha": "AZaz", "Digit": "09", "Alnum": "09AZaz", "XDigit": "09AFaf",
		"ASCII": "\x00\x7f", "Punct": "!/:@[`{~", "Graph": "!~", "Print": " ~", "Blank": "\t\t  ",
		"Cntrl": "\x00\x1f\x7f\x7f", "Space": "\t\r  ",
	}[name]
	return ranges(pairs), ok
}
