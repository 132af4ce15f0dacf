package xacml

// What the reading of every element has in common: its namespace, its
// attributes and its children. Whatever no reader asks for is a fault.

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/catalog"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// The namespaces of policies, by Standard.
var policyNamespaces = [...]string{
	XACML3: catalog.NamespacePrefix + "3.0:core:schema:wd-17",
	XACML2: catalog.NamespacePrefix + "2.0:policy:schema:os",
	XACML1: catalog.NamespacePrefix + "1.0:policy",
}

const schemaInstanceNamespace = "http://www.w3.org/2001/XMLSchema-instance"

// standardOfNamespace knows the namespaces of drafts as well.
func standardOfNamespace(space string) (Standard, bool) {
	rest, ok := strings.CutPrefix(space, catalog.NamespacePrefix)
	switch version, _, _ := strings.Cut(rest, ":"); version {
	case "3.0":
		return XACML3, ok
	case "2.0":
		return XACML2, ok
	case "1.0", "1.1":
		return XACML1, ok
	}
	return XACML3, false
}

// A policyReader reads one file, element by element, in a single pass.
type policyReader struct {
	*loading
	xml  *xmlin.Reader
	into *policyFile
	// standard is that of the policy being read. Unless it is declared by a
	// namespace, it follows from the forms that the file uses.
	standard Standard
	declared bool
	scope    *variableScope
	// inXPath is set among the arguments of an XPath function, and xpathVersion
	// once the file has asked for a version other than 1.0.
	inXPath      bool
	xpathVersion string
	targets      targetScratch
}

// each calls read for each child of e.
func (r *policyReader) each(e *xmlin.Element, read func(child *xmlin.Element)) {
	r.eachNoted(e, nil, read)
}

// eachNoted also adds the notes that come first inside e.
func (r *policyReader) eachNoted(e *xmlin.Element, notes *[]Note, read func(child *xmlin.Element)) {
	for child := range r.xml.Children(e) {
		r.between(e, notes)
		notes = nil
		if child.Space == e.Space || r.tolerateNamespace(child) {
			read(child)
		}
	}
	r.between(e, notes)
}

// between deals with the text and comments before a child of e, or before its end.
func (r *policyReader) between(e *xmlin.Element, notes *[]Note) {
	if notes != nil && len(e.Comments) > 0 {
		*notes = append(*notes, notesIn(e.Comments)...)
	}
	if text := xmlin.Trim(e.Text); text != "" {
		r.errorf(e.Position, "<%s> cannot hold text, but has %s", e.Local, datum.Quote(text))
	}
}

// notePrefix starts a comment that is a Note.
const notePrefix = "reasoner:"

func notesIn(comments []xmlin.Comment) (notes []Note) {
	for _, c := range comments {
		if text, ok := strings.CutPrefix(xmlin.Trim(c.Text), notePrefix); ok && c.Target == "" {
			notes = append(notes, Note{Text: strings.Clone(xmlin.Trim(text)), Position: c.Position})
		}
	}
	return notes
}

// notesBefore returns the notes between e and what precedes it.
func (r *policyReader) notesBefore(e *xmlin.Element) []Note {
	if e.Parent == nil {
		return notesIn(r.xml.Prolog)
	}
	return notesIn(e.Parent.Comments)
}

func (r *policyReader) tolerateNamespace(e *xmlin.Element) bool {
	_, standard := standardOfNamespace(e.Space)
	switch {
	case !standard && e.Space != "":
		r.errorf(e.Position, "<%s> is in the namespace %s, which is not XACML's, so its meaning is not known", e.Qualified(), e.Space)
		return false
	case e.Local != "Policy" && e.Local != "PolicySet":
		r.warnf(e.Position, "this element is not in the namespace of its parent; it is read as if it were")
	}
	return true
}

// form notes that e is written as only some versions have it, from newest to oldest.
func (r *policyReader) form(e *xmlin.Element, what string, newest, oldest Standard) {
	switch {
	case newest <= r.standard && r.standard <= oldest:
	case r.declared:
		r.warnf(e.Position, "XACML %s does not have %s; it is read as in XACML %s", standardName(r.standard), what, standardName(newest))
	default:
		r.standard = max(r.standard, newest)
	}
}

func standardName(s Standard) string { return [...]string{"3.0", "2.0", "1.x"}[s] }

// unexpected refuses a child, and names the nearest of those that are allowed.
func (r *policyReader) unexpected(e *xmlin.Element, allowed ...string) {
	if len(r.faults) < maxFaults {
		r.errorf(e.Position, "<%s> is not understood inside <%s>%s", e.Local, e.Parent.Local, source.Suggest(e.Local, allowed))
	}
}

// once reports whether e is the first of its kind in its parent, as it must be.
func (r *policyReader) once(e *xmlin.Element, seen *bool) bool {
	if *seen {
		r.errorf(e.Position, "<%s> can have only one <%s>", e.Parent.Local, e.Local)
		return false
	}
	*seen = true
	return true
}

// empty reads an element that has no content.
func (r *policyReader) empty(e *xmlin.Element) {
	r.each(e, func(child *xmlin.Element) { r.unexpected(child) })
}

// text reads an element that holds only text, and trims it.
func (r *policyReader) text(e *xmlin.Element) string {
	if r.xml.Complete(e); len(e.Children) > 0 {
		r.unexpected(e.Children[0])
	}
	return strings.Clone(xmlin.Trim(e.Text))
}

// allow refuses each attribute of e that is not named.
func (r *policyReader) allow(e *xmlin.Element, names ...string) {
	for i := range e.Attrs {
		switch a := &e.Attrs[i]; {
		case a.Space == "" && slices.Contains(names, a.Local), isAboutXML(a):
		case a.Space == "" || strings.HasPrefix(a.Space, catalog.NamespacePrefix):
			r.errorf(e.Position, "the attribute %s of <%s> is not understood%s", a.Qualified(), e.Local, source.Suggest(a.Local, names))
		default:
			r.warnf(e.Position, "the attribute %s belongs to %s, not to XACML, and is ignored", a.Qualified(), a.Space)
		}
	}
}

func isAboutXML(a *xmlin.Attr) bool {
	return a.Space == xmlin.XMLNamespace || a.Space == schemaInstanceNamespace
}

// optional returns an attribute, trimmed. It is a slice of the file's text.
func optional(e *xmlin.Element, name string) string {
	value, _ := e.Attr(name)
	return xmlin.Trim(value)
}

// required is optional for an attribute that must be there.
func (r *policyReader) required(e *xmlin.Element, name string) string {
	value := optional(e, name)
	if value == "" {
		r.errorf(e.Position, "<%s> needs the attribute %s", e.Local, name)
	}
	return value
}

// effect reads an attribute that is Permit or Deny.
func (r *policyReader) effect(e *xmlin.Element, name string) Decision {
	text := r.required(e, name)
	for _, d := range [...]Decision{Permit, Deny} {
		if strings.EqualFold(text, d.String()) {
			if text != d.String() {
				r.warnf(e.Position, "%s=%q is read as %s", name, text, d)
			}
			return d
		}
	}
	if text != "" {
		r.errorf(e.Position, "%s must be Permit or Deny, but is %s", name, datum.Quote(text))
	}
	return Deny
}
