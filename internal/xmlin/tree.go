// Package xmlin reads XML 1.0 with namespaces, for every format that is XML.
// Parse gives a whole tree; a Reader gives one subtree at a time in reused
// memory. Names and text are slices of the input wherever they can be, and no
// external entity, DTD or URL is ever opened.
package xmlin

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

// XMLNamespace is the namespace of xml:base, xml:lang and xml:space.
const XMLNamespace = "http://www.w3.org/XML/1998/namespace"

// A Document is a parsed file.
type Document struct {
	File     *source.File
	Root     *Element
	Warnings []source.Diagnostic
}

// Parse reads a whole document. It keeps data, which must not change afterwards.
func Parse(name string, data []byte) (*Document, error) {
	r, err := NewReader(name, data)
	if err != nil {
		return nil, err
	}
	r.Complete(r.Root)
	if err := r.Close(); err != nil {
		return nil, err
	}
	return &r.Document, nil
}

// Errorf returns a diagnostic at the start tag of e, with its source line.
func (d *Document) Errorf(e *Element, format string, args ...any) source.Diagnostic {
	return d.File.ErrorAt(e.Position, format, args...)
}

// A Name is the name of an element or an attribute. Space is its namespace.
type Name struct {
	Space, Prefix, Local string
}

// Qualified returns the name as it was written.
func (n Name) Qualified() string {
	if n.Prefix == "" {
		return n.Local
	}
	return n.Prefix + ":" + n.Local
}

// An Attr is an attribute, with its value normalised.
type Attr struct {
	Name
	Value string
}

// An Element is a node of the tree. Its content is Text, and then each of the
// Children followed by that child's Tail.
type Element struct {
	Name
	Attrs    []Attr // without namespace declarations, which are in Scope
	Children []*Element
	Text     string
	Tail     string
	Comments []Comment // those directly inside the element
	Parent   *Element
	Scope    *Binding
	// Position is that of the "<", and Start and End span the element in
	// File.Text. If FromEntity is set, all three are of the entity reference.
	Position   source.Position
	Start, End int
	FromEntity bool

	open bool // the end tag is still to be read
}

// A Comment is a comment or, if it has a Target, a processing instruction.
type Comment struct {
	Target   string
	Text     string
	Position source.Position
	// Before is the number of child elements that precede it, and Offset its
	// place in the Text or Tail that it interrupts.
	Before, Offset int
}

// A Binding is a namespace declaration, and a list of those outside it. The
// Prefix of the default namespace is "".
type Binding struct {
	Prefix, URI string
	Outer       *Binding

	hidden string // what Prefix meant before
}

// Attr returns the attribute of that name in no namespace.
func (e *Element) Attr(local string) (value string, ok bool) { return e.AttrNS("", local) }

// AttrNS returns the attribute of that namespace and local name.
func (e *Element) AttrNS(space, local string) (value string, ok bool) {
	for i := range e.Attrs {
		if a := &e.Attrs[i]; a.Local == local && a.Space == space {
			return a.Value, true
		}
	}
	return "", false
}

// Lookup returns the namespace that a prefix stands for at e.
func (e *Element) Lookup(prefix string) (uri string, ok bool) {
	for b := e.Scope; b != nil; b = b.Outer {
		if b.Prefix == prefix {
			return b.URI, b.URI != ""
		}
	}
	if prefix == "xml" {
		return XMLNamespace, true
	}
	return "", false
}

// Namespaces returns the declarations in scope at e, by prefix. The map shares
// no memory with the document.
func (e *Element) Namespaces() map[string]string {
	all := map[string]string{}
	for b := e.Scope; b != nil; b = b.Outer {
		if _, hidden := all[b.Prefix]; !hidden {
			all[strings.Clone(b.Prefix)] = strings.Clone(b.URI)
		}
	}
	if all[""] == "" {
		delete(all, "")
	}
	return all
}

// InnerText returns all the text inside e, at any depth.
func (e *Element) InnerText() string {
	if len(e.Children) == 0 {
		return e.Text
	}
	var b strings.Builder
	e.writeText(&b)
	return b.String()
}

func (e *Element) writeText(b *strings.Builder) {
	b.WriteString(e.Text)
	for _, child := range e.Children {
		child.writeText(b)
		b.WriteString(child.Tail)
	}
}

// Trim removes XML's white space (space, tab, CR and LF) from both ends of s.
func Trim(s string) string {
	for len(s) > 0 && isSpace(s[len(s)-1]) {
		s = s[:len(s)-1]
	}
	for len(s) > 0 && isSpace(s[0]) {
		s = s[1:]
	}
	return s
}
