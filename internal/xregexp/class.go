package xregexp

// Character classes and escapes, each worked out to a set of characters, since
// Go has no class subtraction and gives \w, \d and \s other meanings.

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
)

// class reads what follows the "[" at the given position.
func (p *parser) class(at int) charSet {
	p.enter(at)
	defer func() { p.depth-- }()
	negated := p.accept("^")
	var set, subtracted charSet
	for first := true; ; first = false {
		if p.peek(0) == end {
			p.fail(at, `this "[" is never closed`)
			return nil
		}
		if !first && p.accept("-[") {
			subtracted = p.class(p.pos - 1)
			if !p.accept("]") {
				p.fail(at, "a subtraction must come last in its class")
			}
			break
		}
		if !first && p.accept("]") {
			break
		}
		if set = append(set, p.classItem()...); len(set) > MaxSize {
			set = set.normal()
		}
	}
	if set = set.normal(); negated {
		set = set.complement()
	}
	return set.minus(subtracted)
}

// classItem reads a character, a range or an escape. A hyphen that cannot make
// a range stands for itself.
func (p *parser) classItem() charSet {
	at := p.pos
	lo, set := p.classChar()
	if lo == end {
		return set
	}
	hi := lo
	if after := p.peek(1); p.peek(0) == '-' && after != ']' && after != '[' && after != end &&
		(after != '-' || p.peek(2) != '[') {
		p.next()
		if hi, _ = p.classChar(); hi < lo {
			p.fail(at, "a range must go from one character up to another")
			return nil
		}
	}
	return p.cased(lo, hi)
}

// classChar returns one character, or else end and a set.
func (p *parser) classChar() (rune, charSet) {
	at := p.pos
	switch r := p.next(); r {
	case '\\':
		return p.escape(at)
	case '[':
		p.refuse(at, `a class within a class (write \[ for a bracket)`)
		return end, nil
	default:
		return r, nil
	}
}

// cased returns a range, with the other cases of its letters under (?i).
func (p *parser) cased(lo, hi rune) charSet {
	set := charSet{{lo, hi}}
	if !p.foldCase {
		return set
	}
	for _, cased := range unicode.CaseRanges {
		for r := max(lo, rune(cased.Lo)); r <= min(hi, rune(cased.Hi)); r++ {
			for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
				if other < lo || other > hi {
					set = append(set, span{other, other})
				}
			}
		}
	}
	return set.normal()
}

// escape reads what follows a backslash: one character, or else end and a set.
func (p *parser) escape(at int) (rune, charSet) {
	r := p.next()
	if i := strings.IndexRune("nrtfae", r); i >= 0 {
		return rune("\n\r\t\f\a\x1b"[i]), nil
	}
	switch {
	case r == end:
		p.fail(at, "the pattern ends in a backslash")
	case r == 'x' || r == 'u':
		return p.codePoint(at, r), nil
	case strings.ContainsRune("sdwicp", r):
		return end, p.named(at, r)
	case strings.ContainsRune("SDWICP", r):
		return end, p.named(at, unicode.ToLower(r)).complement()
	case r == 'k' || isDigit(r) && r != '0':
		p.refuse(at, "a back-reference")
	case strings.ContainsRune("0bBGZRXhHvVNQ", r):
		p.refuse(at, `\`+string(r))
	case r <= unicode.MaxASCII && unicode.IsLetter(r):
		p.fail(at, `\%c is not an escape`, r)
	default:
		return r, nil
	}
	return end, nil
}

// codePoint reads the digits of \xHH, \x{H…} or \uHHHH.
func (p *parser) codePoint(at int, letter rune) rune {
	var r rune
	switch {
	case letter == 'u':
		if r = p.hexDigits(at, 4); utf16.IsSurrogate(r) && p.accept(`\u`) {
			r = utf16.DecodeRune(r, p.hexDigits(at, 4))
		}
	case p.accept("{"):
		r = p.hex(at, p.until('}'))
	default:
		r = p.hexDigits(at, 2)
	}
	if utf16.IsSurrogate(r) {
		p.refuse(at, "half of a surrogate pair")
	}
	return r
}

func (p *parser) hexDigits(at, n int) rune {
	digits := make([]rune, n)
	for i := range digits {
		digits[i] = p.next()
	}
	return p.hex(at, string(digits))
}

func (p *parser) hex(at int, digits string) rune {
	n, err := strconv.ParseUint(digits, 16, 32)
	if err != nil || n > unicode.MaxRune {
		p.fail(at, "expected a character's number in hexadecimal")
		return 0
	}
	return rune(n)
}

// named returns the set of \s, \d, \w, \i, \c or \p{…}.
func (p *parser) named(at int, letter rune) charSet {
	switch letter {
	case 's':
		return ranges("\t\n\r\r  ")
	case 'd':
		return fromTable(unicode.Nd)
	case 'w':
		return wordChars()
	case 'i':
		return ranges(nameStartChars)
	case 'c':
		return ranges(nameStartChars + otherNameChars)
	}
	if !p.accept("{") {
		p.fail(at, `expected a name in braces, as in \p{Lu}`)
		return nil
	}
	name := p.until('}')
	set, ok := property(name)
	switch {
	case ok:
	case strings.HasPrefix(name, "Is"), strings.HasPrefix(name, "In"), strings.HasPrefix(name, "java"),
		strings.Contains(name, "="):
		p.refuse(at, "the property "+strconv.Quote(name))
	default:
		p.fail(at, "%q is not a Unicode category or block", name)
	}
	return set
}
