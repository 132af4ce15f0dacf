package xmlin

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// An entity is expanded by scanning its text in place of the reference.
type entity struct {
	name     string
	text     string
	external bool
	active   bool // it is being expanded
}

// A frame is a text that waits for an entity to end.
type frame struct {
	s         string
	reference int // the offset of the reference
	pos       int // the offset after it
	depth     int // of open elements
	entity    *entity
}

// reference reads the reference whose "&" is next. It adds a character to the
// buffer, or enters an entity.
func (r *Reader) reference() {
	if r.at("&#") {
		r.characterReference()
		return
	}
	start := r.pos
	name := r.referenceName()
	if c := predefined(name); c != 0 {
		r.buffer = append(r.buffer, c)
		return
	}
	switch e := r.dtd.general[name]; {
	case e == nil:
		r.fail(start, "the entity &%s; is not declared in this file", name)
	case e.external:
		r.fail(start, "&%s; is an external entity, and those are never opened; put its text in this file", name)
	default:
		r.enterEntity(e, start)
	}
}

func predefined(name string) byte {
	switch name {
	case "lt":
		return '<'
	case "gt":
		return '>'
	case "amp":
		return '&'
	case "quot":
		return '"'
	case "apos":
		return '\''
	}
	return 0
}

// referenceName reads "&name;" or "%name;".
func (r *Reader) referenceName() string {
	start := r.pos
	end := skipName(r.s, start+1)
	for end < len(r.s) && r.s[end] == ':' {
		end = skipName(r.s, end+1)
	}
	if r.pos = end; end == start+1 || !r.eat(";") {
		r.fail(start, `this is not a reference of the form &name; (for the character, write "&amp;")`)
		return ""
	}
	return r.s[start+1 : end]
}

func (r *Reader) characterReference() {
	start := r.pos
	body, _, closed := strings.Cut(r.s[start+len("&#"):], ";")
	digits, base := body, 10
	if hex, ok := strings.CutPrefix(body, "x"); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(digits, base, 31)
	switch {
	case !closed || err != nil:
		r.fail(start, "this is not a character reference of the form &#38; or &#x26;")
	case !IsChar(rune(code)):
		r.fail(start, "XML does not allow the character %U", code)
	default:
		r.buffer = utf8.AppendRune(r.buffer, rune(code))
		r.pos += len("&#;") + len(body)
	}
}

func (r *Reader) enterEntity(e *entity, reference int) {
	switch {
	case e.active:
		r.fail(reference, "the entity %s refers to itself", e.name)
	case len(r.outer) >= maxEntityDepth:
		r.fail(reference, "entities are nested past the depth limit of %d", maxEntityDepth)
	case r.grow(reference, len(e.text)+min(len(r.outer), 1)*referenceCost):
		e.active = true
		r.outer = append(r.outer, frame{s: r.s, reference: reference, pos: r.pos, depth: r.depth, entity: e})
		r.s, r.pos = e.text, 0
	}
}

func (r *Reader) leaveEntity() {
	f := r.outer[len(r.outer)-1]
	if f.depth != r.depth {
		r.fail(r.pos, "an element that starts in an entity must end in it")
		return
	}
	f.entity.active = false
	r.s, r.pos, r.outer = f.s, f.pos, r.outer[:len(r.outer)-1]
}
