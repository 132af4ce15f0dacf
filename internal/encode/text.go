package encode

// Tests on text. A test on a string that has been lower-cased or trimmed is
// rewritten as a pattern for the string as it was.

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/xregexp"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const (
	space    = `[ \t\r\n]`
	nonSpace = `[^ \t\r\n]`
	anything = `[\s\S]*`

	// maxParts bounds the prefixes, suffixes or substrings of a constant that are
	// listed: all those of a text of 90 characters. Past it the test is a term.
	maxParts = 4096
)

// textFiller is filler for the predicates on text and names.
func (v *Vocabulary) textFiller(family builtin.Family, pair []member, i int) (tested member, filler dl.Concept, ok bool) {
	m, other := pair[i], pair[1-i]
	c := other.value.String()
	switch {
	case family == builtin.Equal:
		m.source.note(other.value)
		return m, v.occurs(m.change, c, true, true), true
	case family == builtin.EqualIgnoreCase:
		m.source.note(other.value)
		return m, v.occurs(change{lower: true, trim: m.trim}, strings.ToLower(c), true, true), true
	case family == builtin.RegexpMatch && i == 1:
		return v.matches(m, c)
	case family == builtin.X500Match:
		return m, v.x500Match(m, other.value, i), true
	case family == builtin.RFC822Match && i == 1:
		return m, v.mailboxesOf(m, c), true
	case family == builtin.RFC822Match:
		return m, v.patternsOf(other.value), m.change == change{}
	case family < builtin.StartsWith || family > builtin.Contains:
		return m, dl.Bottom, false
	}
	atStart, atEnd := family == builtin.StartsWith, family == builtin.EndsWith
	if i == 1 {
		return m, v.occurs(m.change, c, atStart, atEnd), true
	}
	parts, ok := partsOf(c, atStart, atEnd)
	fillers := make([]dl.Concept, len(parts))
	for j, part := range parts {
		fillers[j] = v.occurs(m.change, part, true, true)
	}
	return m, v.store.Or(fillers...), ok
}

// partsOf returns the substrings of text, or only those at its start or its end.
func partsOf(text string, atStart, atEnd bool) (parts []string, ok bool) {
	var cuts []int
	for i := range text + " " {
		cuts = append(cuts, i)
	}
	starts := cuts
	if atStart {
		starts = cuts[:1]
	}
	for i, start := range starts {
		ends := cuts[i:]
		if atEnd {
			ends = cuts[len(cuts)-1:]
		}
		if len(parts)+len(ends) > maxParts {
			return nil, false
		}
		for _, end := range ends {
			parts = append(parts, text[start:end])
		}
	}
	return parts, true
}

func (v *Vocabulary) textTest(op dl.Op, arg string) dl.Concept {
	return v.store.Test(dl.Test{Op: op, Arg: arg})
}

// occurs returns the strings in which, once changed, c occurs: anywhere, at the
// start, at the end, or as the whole.
func (v *Vocabulary) occurs(ch change, c string, atStart, atEnd bool) dl.Concept {
	spaceFirst, spaceLast := strings.IndexFunc(c, isSpace) == 0, c != "" && isSpace(rune(c[len(c)-1]))
	switch {
	case c == "" && (!atStart || !atEnd):
		return dl.Top
	case ch.lower && strings.ToLower(c) != c, ch.trim && (atStart && spaceFirst || atEnd && spaceLast):
		return dl.Bottom
	case !ch.trim && ch.lower && atStart && atEnd:
		return v.textTest(dl.OpEqualFold, c)
	case ch.trim || ch.lower:
	case atStart && atEnd:
		return v.textTest(dl.OpEqual, c)
	case atStart:
		return v.textTest(dl.OpPrefix, c)
	case atEnd:
		return v.textTest(dl.OpSuffix, c)
	default:
		return v.textTest(dl.OpContains, c)
	}
	pattern := xregexp.Quote(c)
	if ch.lower {
		pattern = caseless(c)
	}
	padding := ""
	if ch.trim {
		padding = space + "*"
	}
	// Whitespace at an end of c survives trimming only if other text lies beyond it.
	if atStart {
		pattern = "^" + padding + pattern
	} else if ch.trim && spaceFirst {
		pattern = nonSpace + anything + pattern
	}
	if atEnd {
		pattern += padding + "$"
	} else if ch.trim && spaceLast {
		pattern += anything + nonSpace
	}
	return v.textTest(dl.OpMatches, pattern)
}

func isSpace(r rune) bool { return r == ' ' || r == '\t' || r == '\r' || r == '\n' }

// caseless returns a pattern for the texts whose lower case is lower.
func caseless(lower string) string {
	var b strings.Builder
	for _, r := range lower {
		if upper := capitals(r); len(upper) > 0 {
			fmt.Fprintf(&b, "[%c%s]", r, string(upper))
		} else {
			b.WriteString(xregexp.Quote(string(r)))
		}
	}
	return b.String()
}

// capitals returns the other characters whose lower case is r.
func capitals(r rune) []rune {
	others := []rune{'İ'} // its lower case is i, but it folds with nothing
	for c := unicode.SimpleFold(r); c != r; c = unicode.SimpleFold(c) {
		others = append(others, c)
	}
	return slices.DeleteFunc(others, func(c rune) bool { return c == r || unicode.ToLower(c) != r })
}

// matches is filler for a regular expression.
func (v *Vocabulary) matches(m member, pattern string) (tested member, filler dl.Concept, ok bool) {
	if m.trim || v.checkPattern(pattern) != nil {
		return m, dl.Bottom, false
	}
	if m.lower {
		if pattern = beforeLowerCase(pattern); v.checkPattern(pattern) != nil {
			return m, dl.Bottom, false
		}
	}
	tested, ok = v.spelled(m)
	return tested, v.textTest(dl.OpMatches, pattern), ok
}

func (v *Vocabulary) checkPattern(pattern string) error {
	err, known := v.patterns[pattern]
	if !known {
		_, err = xregexp.Parse(pattern)
		v.patterns[pattern] = err
	}
	return err
}

// Pattern returns the values of a datatype in which an XPath regular expression
// is found. It is a filler for what Spelling selects.
func (v *Vocabulary) Pattern(t xacml.DataType, pattern string) (dl.Concept, error) {
	if t != xacml.String && t != xacml.AnyURI && nameForm(t) == "" {
		return dl.Bottom, fmt.Errorf("a regular expression cannot be matched against values of type %s", t.Name())
	}
	if err := v.checkPattern(pattern); err != nil {
		return dl.Bottom, fmt.Errorf("the regular expression %s cannot be used: %w", datum.Quote(pattern), err)
	}
	return v.textTest(dl.OpMatches, pattern), nil
}

// Spelling selects the values of a as they are written. That is Select, except
// for the names and addresses that are equal in more than one spelling.
func (v *Vocabulary) Spelling(a xacml.Attribute) dl.Selection {
	m, _ := v.spelled(v.designator(a))
	return m.selection()
}
