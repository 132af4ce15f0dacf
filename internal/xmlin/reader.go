package xmlin

import (
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A Reader reads a document on demand. An element starts out as its start tag
// alone; the caller then reads all of it with Complete, or child by child with
// Children. After a fault there are no more children, and Close returns it.
type Reader struct {
	Document
	// Prolog is the comments before the root element.
	Prolog []Comment

	s        string  // the text being scanned: the file's, or an entity's
	pos      int     // the offset in s
	outer    []frame // the texts that entity references have interrupted
	cursor   cursor
	err      error
	dtd      dtd
	depth    int
	held     int
	growth   int
	prefixes map[string]string // the namespaces in scope, but for the default one
	space    string            // the default namespace

	*memory
}

// NewReader reads as far as the start tag of Root. It keeps data, which must
// not change afterwards.
func NewReader(name string, data []byte) (*Reader, error) {
	d, err := decode(name, data)
	if err != nil {
		return nil, err
	}
	r := &Reader{
		Document: Document{File: d.file, Warnings: d.file.Warnings},
		s:        d.file.Text,
		cursor:   newCursor(d.file, d.ascii),
		prefixes: map[string]string{},
		memory:   spareMemory.Get().(*memory),
	}
	if !d.ascii {
		for _, c := range "\uFFFE\uFFFF" {
			if i := strings.IndexRune(r.s, c); i >= 0 {
				r.failChar(i)
			}
		}
	}
	r.prolog()
	if r.err != nil {
		return nil, r.err
	}
	return r, nil
}

// Complete reads the rest of e, which is Root or the child just yielded.
func (r *Reader) Complete(e *Element) {
	base := len(r.siblings)
	text := &e.Text
	for e.open {
		child := r.next(e, len(r.siblings)-base, text)
		if child == nil {
			break
		}
		r.Complete(child)
		r.siblings = append(r.siblings, child)
		text = &child.Tail
	}
	if len(r.siblings) > base {
		e.Children = r.lists.clone(r.siblings[base:])
		r.siblings = r.siblings[:base]
	}
}

// Children yields the start tag of each child of e, which is Root or the child
// just yielded. What the loop's body leaves unread of a child is skipped, and
// the child's memory is then reused. Text and Comments of e are those since the
// previous child. After leaving the loop early, the Reader is of no more use.
func (r *Reader) Children(e *Element) iter.Seq[*Element] {
	return func(yield func(*Element) bool) {
		for e.open {
			elements, attrs, lists, held := r.elements.slabMark, r.attrs.slabMark, r.lists.slabMark, r.held
			e.Comments = nil
			child := r.next(e, 0, &e.Text)
			if child == nil || !yield(child) {
				return
			}
			r.Skip(child)
			r.elements.release(elements)
			r.attrs.release(attrs)
			r.lists.release(lists)
			r.held = held
		}
	}
}

// Skip reads past the rest of e, which is Root or the child just yielded, and so sets its End.
func (r *Reader) Skip(e *Element) {
	if e.open {
		r.Children(e)(func(*Element) bool { return true })
	}
}

// Position returns the place after the last tag that was read.
func (r *Reader) Position() source.Position { return r.position(r.pos) }

// Err returns the fault that has been met so far, if any.
func (r *Reader) Err() error { return r.err }

// Close reads the rest of the document, and returns its first fault.
func (r *Reader) Close() error {
	r.Skip(r.Root)
	r.misc()
	if r.pos < len(r.s) {
		r.fail(r.pos, "there is more after the end of the root element <%s>", r.Root.Qualified())
	}
	return r.err
}

// fileOffset returns, for an offset inside an entity, that of its reference.
func (r *Reader) fileOffset(at int) int {
	if len(r.outer) > 0 {
		return r.outer[0].reference
	}
	return at
}

func (r *Reader) position(at int) source.Position { return r.cursor.position(r.fileOffset(at)) }

// fail records the first fault, and moves to the end so that every loop stops.
func (r *Reader) fail(at int, format string, args ...any) {
	if r.err == nil {
		d := r.File.Errorf(r.fileOffset(at), format, args...)
		if len(r.outer) > 0 {
			d.Message += " (inside the entity " + r.outer[len(r.outer)-1].entity.name + ")"
		}
		r.err = d
	}
	r.pos = len(r.s)
}

func (r *Reader) failChar(at int) {
	c, _ := utf8.DecodeRuneInString(r.s[at:])
	r.fail(at, "XML does not allow the character %U", c)
}

// expected reports that something else is at the current offset.
func (r *Reader) expected(what string) {
	if r.pos >= len(r.s) {
		r.fail(r.pos, "expected %s, but the text ends here", what)
		return
	}
	c, _ := utf8.DecodeRuneInString(r.s[r.pos:])
	r.fail(r.pos, "expected %s, but found %q", what, string(c))
}

func (r *Reader) warn(at int, format string, args ...any) {
	r.Warnings = append(r.Warnings, source.Errorf(r.position(at), format, args...))
}

// peek returns the next byte, or 0 at the end.
func (r *Reader) peek() byte {
	if r.pos < len(r.s) {
		return r.s[r.pos]
	}
	return 0
}

func (r *Reader) at(prefix string) bool { return strings.HasPrefix(r.s[r.pos:], prefix) }

func (r *Reader) eat(prefix string) bool {
	if !r.at(prefix) {
		return false
	}
	r.pos += len(prefix)
	return true
}

// skipSpace reports whether there was any.
func (r *Reader) skipSpace() bool {
	s, start := r.s, r.pos
	i := start
	for i < len(s) && isSpace(s[i]) {
		i++
	}
	r.pos = i
	return i > start
}
