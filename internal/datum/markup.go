package datum

// A vendor's value may be XML elements. Its canonical form has no layout, no
// comments and no prefixes of the author's choice, and has attributes in order.
// It declares every namespace that it uses, so it can stand in any document.

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

const xmlNamespace = "http://www.w3.org/XML/1998/namespace"

// Escape returns text as it is written in an element or a quoted attribute.
func Escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder does not fail
	return b.String()
}

// A MarkupWriter builds the canonical form from a walk over the elements.
type MarkupWriter struct {
	out     strings.Builder
	text    strings.Builder
	open    []xml.Name
	inStart bool // the last start tag still lacks its ">"
}

// Text adds character data.
func (w *MarkupWriter) Text(text string) { w.text.WriteString(text) }

// flush writes the text since the last tag. With content it ends a start tag in any case.
func (w *MarkupWriter) flush(content bool) {
	text := Trim(w.text.String())
	w.text.Reset()
	if w.inStart && (content || text != "") {
		w.out.WriteByte('>')
		w.inStart = false
	}
	w.out.WriteString(Escape(text))
}

// Start opens an element. It may reorder attributes.
func (w *MarkupWriter) Start(name xml.Name, attributes []xml.Attr) {
	w.flush(true)
	w.out.WriteString("<" + name.Local)
	if len(w.open) == 0 || w.open[len(w.open)-1].Space != name.Space {
		fmt.Fprintf(&w.out, ` xmlns="%s"`, Escape(name.Space))
	}
	attributes = slices.DeleteFunc(attributes, func(a xml.Attr) bool {
		return a.Name.Space == "xmlns" || a.Name == xml.Name{Local: "xmlns"}
	})
	slices.SortFunc(attributes, func(a, b xml.Attr) int {
		return cmp.Or(cmp.Compare(a.Name.Space, b.Name.Space), cmp.Compare(a.Name.Local, b.Name.Local))
	})
	for i, a := range attributes {
		prefix := ""
		if a.Name.Space == xmlNamespace {
			prefix = "xml:"
		} else if a.Name.Space != "" {
			prefix = fmt.Sprintf("n%d:", i)
			fmt.Fprintf(&w.out, ` xmlns:n%d="%s"`, i, Escape(a.Name.Space))
		}
		fmt.Fprintf(&w.out, ` %s%s="%s"`, prefix, a.Name.Local, Escape(a.Value))
	}
	w.open, w.inStart = append(w.open, name), true
}

// End closes the innermost element.
func (w *MarkupWriter) End() {
	w.flush(false)
	last := len(w.open) - 1
	if w.inStart {
		w.out.WriteString("/>")
	} else {
		w.out.WriteString("</" + w.open[last].Local + ">")
	}
	w.open, w.inStart = w.open[:last], false
}

// String returns the canonical form.
func (w *MarkupWriter) String() string {
	w.flush(false)
	return w.out.String()
}

// canonicalMarkup is ok when text is well-formed content with an element in it.
func canonicalMarkup(text string) (markup string, ok bool) {
	if !strings.Contains(text, "<") {
		return "", false
	}
	var w MarkupWriter
	decoder := xml.NewDecoder(strings.NewReader(text))
	for {
		token, err := decoder.Token()
		if err != nil {
			return w.String(), ok && errors.Is(err, io.EOF)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if !wellNamed(token) {
				return "", false
			}
			w.Start(token.Name, token.Attr)
			ok = true
		case xml.EndElement:
			w.End()
		case xml.CharData:
			w.Text(string(token))
		}
	}
}

// wellNamed checks what encoding/xml lets pass: stray colons and repeated attributes.
func wellNamed(e xml.StartElement) bool {
	good := func(local string) bool {
		return !strings.Contains(local, ":") && strings.TrimLeft(local, digits+".-") == local
	}
	seen := map[xml.Name]bool{}
	for _, a := range e.Attr {
		if seen[a.Name] || !good(a.Name.Local) {
			return false
		}
		seen[a.Name] = true
	}
	return good(e.Name.Local)
}
