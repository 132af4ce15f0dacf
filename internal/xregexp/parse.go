package xregexp

// A recursive descent that writes Go's syntax as it reads. The first error
// moves the position to the end, so every loop stops.

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// goMaxRepeat is the most that Go allows for the product of nested counts.
const goMaxRepeat = 1000

const end rune = -1

type parser struct {
	input []rune
	pos   int
	depth int
	facet bool
	flags
	out []byte
	err *Error
}

// flags last to the end of the group in which they are set.
type flags struct{ foldCase, dotAll bool }

// A cost measures part of a pattern.
type cost struct {
	size    int // atoms, with repetitions written out
	repeats int // the greatest product of nested counts
}

var oneAtom = cost{1, 1}

func (p *parser) peek(ahead int) rune {
	if p.pos+ahead >= len(p.input) {
		return end
	}
	return p.input[p.pos+ahead]
}

func (p *parser) next() rune {
	r := p.peek(0)
	if r != end {
		p.pos++
	}
	return r
}

// accept passes over an ASCII text if it comes next.
func (p *parser) accept(text string) bool {
	for i, r := range text {
		if p.peek(i) != r {
			return false
		}
	}
	p.pos += len(text)
	return true
}

func (p *parser) fail(at int, format string, args ...any) {
	if p.err == nil {
		p.err = &Error{Position: at + 1, Cause: fmt.Sprintf(format, args...)}
	}
	p.pos = len(p.input)
}

func (p *parser) refuse(at int, what string) {
	if p.err == nil {
		p.fail(at, "%s is not supported", what)
		p.err.unsupported = true
	}
}

func (p *parser) refuseSize(at int) {
	p.refuse(at, fmt.Sprintf("a pattern larger than %d characters, with its repetitions written out,", MaxSize))
}

func (p *parser) write(text string) { p.out = append(p.out, text...) }

func (p *parser) pattern() string {
	if len(p.input) > MaxSize {
		p.refuseSize(MaxSize)
	}
	p.alternatives()
	if p.peek(0) != end {
		p.fail(p.pos, `this ")" closes nothing`)
	}
	if p.facet {
		return `\A(?:` + string(p.out) + `)\z`
	}
	return string(p.out)
}

func (p *parser) alternatives() cost {
	total := cost{repeats: 1}
	for p.peek(0) != end && p.peek(0) != ')' {
		at := p.pos
		switch {
		case p.accept("|"):
			p.write("|")
		case p.setFlags(')'):
		default:
			c := p.piece()
			total = cost{total.size + c.size, max(total.repeats, c.repeats)}
		}
		if total.size > MaxSize || len(p.out) > maxTranslation {
			p.refuseSize(at)
		}
	}
	return total
}

// setFlags reads "(?is-is" and the closing character, if they come next.
func (p *parser) setFlags(closing rune) bool {
	if p.peek(0) != '(' || p.peek(1) != '?' {
		return false
	}
	changed, on := p.flags, true
	for i := 2; ; i++ {
		switch r := p.peek(i); {
		case r == 'i':
			changed.foldCase = on
		case r == 's':
			changed.dotAll = on
		case r == '-' && on:
			on = false
		case r == closing:
			p.flags, p.pos = changed, p.pos+i+1
			return true
		default:
			return false
		}
	}
}

// piece reads an atom and its quantifier.
func (p *parser) piece() cost {
	start, c := len(p.out), oneAtom
	if p.accept(`\Q`) {
		start, c.size = p.quoted()
	} else {
		c = p.atom()
	}
	at := p.pos
	least, most, ok := p.quantifier()
	if !ok {
		return c
	}
	if p.accept("+") {
		p.refuse(at, "a possessive quantifier")
	}
	p.accept("?") // Reluctance changes where a match ends, not whether there is one.
	copies := max(least, most, 1)
	if c.size = max(c.size, 1) * copies; c.size > MaxSize {
		p.refuseSize(at)
	}
	if p.err != nil {
		return oneAtom
	}
	atom := "(?:" + string(p.out[start:]) + ")"
	p.out = p.out[:start]
	step := goMaxRepeat / c.repeats
	p.repeat(atom, least, most, step)
	c.repeats *= min(copies, step)
	return c
}

// repeat writes atom{least,most}, in stretches of at most step copies. A
// negative most is no bound.
func (p *parser) repeat(atom string, least, most, step int) {
	for max(least, most) > step && len(p.out) <= maxTranslation {
		needed := min(least, step)
		p.out = fmt.Appendf(p.out, "%s{%d,%d}", atom, needed, step)
		least, most = least-needed, most-step
	}
	if most < 0 {
		p.out = fmt.Appendf(p.out, "%s{%d,}", atom, least)
	} else {
		p.out = fmt.Appendf(p.out, "%s{%d,%d}", atom, least, most)
	}
}

func (p *parser) quantifier() (least, most int, ok bool) {
	at := p.pos
	switch {
	case p.accept("?"):
		return 0, 1, true
	case p.accept("*"):
		return 0, -1, true
	case p.accept("+"):
		return 1, -1, true
	case !p.accept("{"):
		return 0, 0, false
	}
	least = p.count()
	most = least
	if p.accept(",") {
		most = p.count()
	}
	switch {
	case least < 0 || !p.accept("}"):
		p.fail(at, `expected a count such as {2} or {2,5} (write \{ for a brace)`)
	case most >= 0 && most < least:
		p.fail(at, "the count's greatest number is below its least")
	}
	return least, most, p.err == nil
}

// count reads digits, and returns -1 if there are none.
func (p *parser) count() int {
	n := -1
	for isDigit(p.peek(0)) {
		n = min(10*max(n, 0)+int(p.next()-'0'), MaxSize+1)
	}
	return n
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func (p *parser) atom() cost {
	at := p.pos
	if p.peek(0) == '(' {
		return p.group()
	}
	switch r := p.next(); {
	case r == '[':
		p.writeSet(p.class(at))
	case r == '.' && p.dotAll:
		p.write(`(?s:.)`)
	case r == '.':
		p.write(`[^\n\r]`)
	case r == '^' && !p.facet, r == '\\' && p.accept("A"):
		p.write(`\A`)
	case r == '$' && !p.facet, r == '\\' && p.accept("z"):
		p.write(`\z`)
	case r == '\\':
		if single, set := p.escape(at); single != end {
			p.literal(single)
		} else {
			p.writeSet(set)
		}
	case strings.ContainsRune("?*+{", r):
		p.fail(at, `"%c" has nothing to repeat (write \%c for the character)`, r, r)
	default:
		p.literal(r)
	}
	return oneAtom
}

// quoted reads up to \E, and returns where it wrote the last character, which
// is what a quantifier repeats.
func (p *parser) quoted() (last, size int) {
	last = len(p.out)
	for p.peek(0) != end && !p.accept(`\E`) {
		last, size = len(p.out), 1
		p.literal(p.next())
	}
	return last, size
}

func (p *parser) group() cost {
	at, outer := p.pos, p.flags
	if !p.setFlags(':') {
		p.next()
		if p.accept("?") {
			p.extension(at)
		}
	}
	p.enter(at)
	p.write("(?:")
	c := p.alternatives()
	p.write(")")
	if !p.accept(")") {
		p.fail(at, `this "(" is never closed`)
	}
	p.flags, p.depth = outer, p.depth-1
	return c
}

func (p *parser) enter(at int) {
	if p.depth++; p.depth > MaxDepth {
		p.refuse(at, "nesting deeper than "+strconv.Itoa(MaxDepth))
	}
}

// extension reads what follows "(?" when that is not a known flag.
func (p *parser) extension(at int) {
	switch {
	case p.accept("="), p.accept("!"), p.accept("<="), p.accept("<!"):
		p.refuse(at, "look-around")
	case p.accept(">"):
		p.refuse(at, "an atomic group")
	case p.accept("<"):
		if p.until('>') == "" {
			p.fail(at, "expected the group's name in <…>")
		}
	case strings.ContainsRune("idmsuxU-", p.peek(0)):
		p.refuse(at, "a flag other than i and s")
	default:
		p.fail(at+1, `"?" has nothing to repeat (write \? for the character)`)
	}
}

// until returns the text before closing and passes both, or returns "".
func (p *parser) until(closing rune) string {
	for start := p.pos; p.peek(0) != end; {
		if p.next() == closing {
			return string(p.input[start : p.pos-1])
		}
	}
	return ""
}

func (p *parser) literal(r rune) {
	if p.foldCase || r > '~' {
		p.writeSet(p.cased(r, r))
	} else {
		p.write(regexp.QuoteMeta(string(r)))
	}
}

func (p *parser) writeSet(set charSet) {
	if len(set) == 0 {
		p.write(`[^\x00-\x{10FFFF}]`)
		return
	}
	p.write("[")
	for _, s := range set {
		p.out = fmt.Appendf(p.out, `\x{%x}-\x{%x}`, s.lo, s.hi)
	}
	p.write("]")
}
