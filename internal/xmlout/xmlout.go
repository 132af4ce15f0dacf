// Package xmlout writes indented XML in UTF-8. Unlike encoding/xml, it refuses
// a character that XML cannot hold, where that would put another in its place.
package xmlout

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// maxIndent keeps the size of a deep document linear in its depth.
const maxIndent = 40

// A Writer builds a document in memory. Its zero value is ready for use, and
// its methods return it so that calls can be chained.
type Writer struct {
	out     []byte
	open    []string
	inStart bool // the last start tag still lacks its ">"
	inText  bool // the innermost element holds text
	err     error
}

// Start opens an element on a new line.
func (w *Writer) Start(name string) *Writer {
	w.newLine()
	w.out = append(append(w.out, '<'), name...)
	w.open, w.inStart = append(w.open, name), true
	return w
}

// Attr adds an attribute to the element just opened.
func (w *Writer) Attr(name, value string) *Writer {
	w.out = append(append(append(w.out, ' '), name...), '=', '"')
	w.escape(value, "&<>\r\"\n\t")
	w.out = append(w.out, '"')
	return w
}

// Optional is Attr, unless the value is empty.
func (w *Writer) Optional(name, value string) *Writer {
	if value != "" {
		w.Attr(name, value)
	}
	return w
}

// Text adds text to an element that has no children.
func (w *Writer) Text(text string) *Writer {
	w.closeStart()
	w.escape(text, "&<>\r")
	w.inText = true
	return w
}

// Markup is Text for well-formed content, which was made from original.
func (w *Writer) Markup(content, original string) *Writer {
	w.check(original)
	w.closeStart()
	w.out, w.inText = append(w.out, content...), true
	return w
}

// Comment adds a comment on a new line. XML has no escapes there, so a space
// goes between two hyphens.
func (w *Writer) Comment(text string) *Writer {
	w.check(text)
	w.newLine()
	text = strings.ReplaceAll(strings.ReplaceAll(text, "--", "- -"), "--", "- -")
	w.out = fmt.Appendf(w.out, "<!-- %s -->", text)
	return w
}

// End closes the innermost element.
func (w *Writer) End() *Writer {
	name := w.open[len(w.open)-1]
	w.open = w.open[:len(w.open)-1]
	if w.inStart {
		w.out = append(w.out, "/>"...)
	} else {
		if !w.inText {
			w.newLine()
		}
		w.out = append(append(append(w.out, "</"...), name...), '>')
	}
	w.inStart, w.inText = false, false
	return w
}

// Failf makes Bytes return an error. The first one counts.
func (w *Writer) Failf(format string, args ...any) {
	if w.err == nil {
		w.err = fmt.Errorf(format, args...)
	}
}

// Bytes returns the document, once its root is closed.
func (w *Writer) Bytes() ([]byte, error) {
	if w.err != nil {
		return nil, w.err
	}
	return append(w.out, '\n'), nil
}

func (w *Writer) closeStart() {
	if w.inStart {
		w.out, w.inStart = append(w.out, '>'), false
	}
}

func (w *Writer) newLine() {
	if len(w.out) == 0 {
		w.out = append(w.out, `<?xml version="1.0" encoding="UTF-8"?>`...)
	}
	w.closeStart()
	w.out = append(w.out, '\n')
	for range min(len(w.open), maxIndent) {
		w.out = append(w.out, "  "...)
	}
}

func (w *Writer) check(text string) {
	if !utf8.ValidString(text) || strings.ContainsFunc(text, func(c rune) bool { return !xmlin.IsChar(c) }) {
		w.Failf("%+.100q has a character that XML cannot hold", text)
	}
}

func (w *Writer) escape(text, special string) {
	w.check(text)
	for i := strings.IndexAny(text, special); i >= 0; i = strings.IndexAny(text, special) {
		w.out = append(append(w.out, text[:i]...), reference(text[i])...)
		text = text[i+1:]
	}
	w.out = append(w.out, text...)
}

func reference(c byte) string {
	switch c {
	case '&':
		return "&amp;"
	case '<':
		return "&lt;"
	case '>':
		return "&gt;"
	case '"':
		return "&quot;"
	}
	return fmt.Sprintf("&#%d;", c)
}
