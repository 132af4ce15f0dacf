package xacml

// What the reading of every element has in common: its namespace, its
// attributes and its children. Whatever no reader asks for is a fault.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/xacml-reasoner/reasoner/internal/catalog"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

const schemaInstanceNamespace = "http://www.w3.org/2001/XMLSchema-instance"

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
	notes    *[]Note // of the innermost rule, reference or policy
	// inXPath is set among the arguments of an XPath function, and xpathVersion
	// once the file has asked for a version other than 1.0.
	inXPath      bool
	xpathVersion string
	targets      targetScratch
}

// each calls read for each child of e.
func (r *policyReader) each(e *xmlin.Element, read func(child *xmlin.Element)) {
	for child := range r.xml.Children(e) {
		r.strayText(e)
		if len(e.Comments) > 0 && !hasNotes(child) {
			r.keepNotes(e.Comments)
		}
		if !r.hasGivenUp() && (child.Space == e.Space || r.tolerateNamespace(child)) {
			read(child)
		}
	}
	r.strayText(e)
	r.keepNotes(e.Comments)
}

// complete reads all of e into memory.
func (r *policyReader) complete(e *xmlin.Element) {
	r.xml.Complete(e)
	r.keepNotes(e.Comments)
}

// strayText deals with the text before a child of e, or before its end. It lets
// pass what pasting and typing leave behind, but nothing that may be a condition
// in words or a template's placeholder.
func (r *policyReader) strayText(e *xmlin.Element) {
	isMeant := func(c rune) bool { return c != '>' && !unicode.In(c, unicode.White_Space, unicode.Cf) }
	switch text := xmlin.Trim(e.Text); {
	case text == "":
	case strings.ContainsFunc(text, isMeant):
		r.errorf(e.Position, "<%s> cannot hold text, but has %s", e.Local, datum.Quote(text))
	default:
		r.warnf(e.Position, "the stray %+.20q in <%s> is ignored", text, e.Local)
	}
}

// unexpected refuses a child, and names the nearest of those that are allowed.
func (r *policyReader) unexpected(e *xmlin.Element, allowed ...string) {
	r.errorf(e.Position, "<%s> is not understood inside <%s>%s", e.Local, e.Parent.Local, source.Suggest(e.Local, allowed))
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
	if r.complete(e); len(e.Children) > 0 {
		r.unexpected(e.Children[0])
	}
	return strings.Clone(xmlin.Trim(e.Text))
}

// allow refuses each attribute of e that is not named.
func (r *policyReader) allow(e *xmlin.Element, names ...string) {
	for i := range e.Attrs {
		switch a := &e.Attrs[i]; {
		case a.Space == "" && slices.Contains(names, a.Local), isAboutXML(a):
		case r.hasGivenUp():
		case a.Space == "" && (strings.EqualFold(a.Local, "Description") || a.Local == "schemaLocation"):
			r.warnf(e.Position, "XACML has no attribute %s; it is ignored", a.Local)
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
