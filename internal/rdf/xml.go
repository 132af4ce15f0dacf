package rdf

// The grammar in section 7 of "RDF 1.1 XML Syntax": node elements and property
// elements alternate. The document is read one top-level element at a time.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

type xmlParser struct {
	builder
	reader *xmlin.Reader
	err    error
	// identified holds the terms that an rdf:ID has named.
	identified map[Term]bool
	warned     map[string]bool
}

// A scope is what an element inherits. Its base has no fragment.
type scope struct{ base, language string }

// ParseXML reads the rest of an RDF/XML document, with relative IRIs beside base.
func (g *Graph) ParseXML(r *xmlin.Reader, base string) (*Document, error) {
	p := &xmlParser{builder: newBuilder(g), reader: r, identified: map[Term]bool{}, warned: map[string]bool{}}
	p.Prefixes = r.Root.Namespaces()
	// A triple takes a tag or two, and about this many bytes.
	const bytesPerTriple = 48
	p.Triples = make([]Triple, 0, len(r.File.Text)/bytesPerTriple)
	// About every other triple brings a new term.
	g.nodes = slices.Grow(g.nodes, cap(p.Triples)/2)
	outer := scope{base: Resolve(base, "")}
	if r.Root.Space == RDF && r.Root.Local == "RDF" {
		outer = p.attributes(r.Root, outer).scope
		for e := range r.Children(r.Root) {
			p.noText(r.Root, r.Root.Text)
			if r.Complete(e); r.Err() == nil && p.err == nil {
				p.node(e, outer)
			}
		}
		p.noText(r.Root, r.Root.Text)
	} else if r.Complete(r.Root); r.Err() == nil {
		p.node(r.Root, outer)
	}
	if err := cmp.Or(r.Close(), p.err); err != nil {
		return nil, err
	}
	p.Warnings = append(p.Warnings, r.Warnings...)
	return &p.Document, nil
}

func (p *xmlParser) fail(e *xmlin.Element, format string, args ...any) {
	if p.err == nil {
		p.err = p.reader.Errorf(e, format, args...)
	}
}

// warn gives one warning of each form.
func (p *xmlParser) warn(e *xmlin.Element, format string, args ...any) {
	if !p.warned[format] {
		p.warned[format] = true
		p.Warnings = append(p.Warnings, source.Diagnostic{Position: e.Position, Message: fmt.Sprintf(format, args...)})
	}
}

func (p *xmlParser) noText(e *xmlin.Element, text string) {
	if text = xmlin.Trim(text); text != "" {
		p.fail(e, "<%s> holds the text %.40q, where only elements belong", e.Qualified(), text)
	}
}

func (p *xmlParser) onlyElements(e *xmlin.Element) {
	p.noText(e, e.Text)
	for _, child := range e.Children {
		p.noText(e, child.Tail)
	}
}

// name returns the IRI of an element, which must not be the RDF name forbidden.
func (p *xmlParser) name(e *xmlin.Element, forbidden string) Term {
	switch {
	case e.Space == "":
		p.fail(e, "<%s> is in no namespace, so it names nothing in RDF; give it a prefix, or declare xmlns", e.Local)
	case e.Space == RDF && (e.Local == forbidden || isSyntaxName(e.Local)):
		p.fail(e, "<%s> cannot stand here in RDF/XML", e.Qualified())
	}
	return p.joined(e.Space, e.Local)
}

func (p *xmlParser) reference(in scope, ref string) Term {
	if strings.HasPrefix(ref, "#") {
		return p.joined(in.base, ref)
	}
	return p.IRI(Resolve(in.base, ref))
}

func (p *xmlParser) node(e *xmlin.Element, outer scope) Term {
	class := p.name(e, "li")
	a := p.attributes(e, outer)
	var subject Term
	switch a.present {
	case 0:
		subject = p.blank()
	case 1 << attrAbout:
		subject = p.reference(a.scope, a.values[attrAbout])
	case 1 << attrID:
		subject = p.identify(e, &a)
	case 1 << attrNodeID:
		subject = p.nodeID(e, &a)
	default:
		p.fail(e, "<%s> describes a node, so it takes at most one of rdf:about, rdf:ID and rdf:nodeID, and no other RDF syntax", e.Qualified())
	}
	if e.Space != RDF || e.Local != "Description" {
		p.state(subject, p.typeOf, class, e.Start)
	}
	p.propertyAttributes(subject, e, &a)
	p.properties(subject, e, a.scope)
	return subject
}

func (p *xmlParser) properties(subject Term, e *xmlin.Element, in scope) {
	p.onlyElements(e)
	members := 0
	for _, child := range e.Children {
		predicate := p.name(child, "Description")
		if child.Space == RDF && child.Local == "li" {
			members++
			predicate = p.joined(RDF+"_", strconv.Itoa(members))
		}
		a := p.attributes(child, in)
		object := p.object(child, &a)
		p.state(subject, predicate, object, child.Start)
		if a.has(attrID) {
			statement := p.identify(child, &a)
			p.state(statement, p.typeOf, p.IRI(RDF+"Statement"), child.Start)
			p.state(statement, p.IRI(RDF+"subject"), subject, child.Start)
			p.state(statement, p.IRI(RDF+"predicate"), predicate, child.Start)
			p.state(statement, p.IRI(RDF+"object"), object, child.Start)
		}
	}
}

// object returns the value of a property element.
func (p *xmlParser) object(e *xmlin.Element, a *attributes) Term {
	form := a.present &^ (1 << attrID)
	switch {
	case form == 1<<attrParseType && !a.properties:
		return p.parsed(e, a)
	case len(e.Children) > 1:
		p.fail(e.Children[1], `<%s> already has a value; repeat the property, or give it rdf:parseType="Collection"`, e.Qualified())
	case len(e.Children) == 1 && form == 0 && !a.properties:
		p.onlyElements(e)
		return p.node(e.Children[0], a.scope)
	case len(e.Children) == 1:
		p.fail(e, "<%s> has a value both in its attributes and in its content", e.Qualified())
	case form == 0 && !a.properties:
		return p.text(e.Text, a.language)
	case form == 1<<attrDatatype && !a.properties:
		return p.typed(e.Text, p.reference(a.scope, a.values[attrDatatype]))
	default:
		return p.resource(e, a, form)
	}
	return p.empty
}

// resource returns the value of an empty property element.
func (p *xmlParser) resource(e *xmlin.Element, a *attributes, form uint8) Term {
	var object Term
	switch form {
	case 0:
		object = p.blank()
	case 1 << attrResource:
		object = p.reference(a.scope, a.values[attrResource])
	case 1 << attrNodeID:
		object = p.nodeID(e, a)
	default:
		p.fail(e, "<%s> is a property, so it takes at most one of rdf:resource, rdf:nodeID, rdf:datatype and rdf:parseType, and no rdf:about", e.Qualified())
	}
	p.noText(e, e.Text)
	p.propertyAttributes(object, e, a)
	return object
}

func (p *xmlParser) parsed(e *xmlin.Element, a *attributes) Term {
	switch a.values[attrParseType] {
	case "Resource":
		object := p.blank()
		p.properties(object, e, a.scope)
		return object
	case "Collection":
		p.onlyElements(e)
		items := make([]Term, len(e.Children))
		for i, child := range e.Children {
			items[i] = p.node(child, a.scope)
		}
		return p.list(items, e.Start)
	case "Literal":
	default:
		p.warn(e, "rdf:parseType=%q is not Resource, Collection or Literal, so the content is read as a literal", a.values[attrParseType])
	}
	return p.typed(CanonicalXML(e), p.IRI(RDF+"XMLLiteral"))
}
