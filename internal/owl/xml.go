package owl

// The OWL/XML syntax, whose elements are the constructors of the functional syntax.

import (
	"cmp"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

type xmlParser struct {
	reader *xmlin.Reader
	doc    *Document
	err    error
}

// ParseXML reads the rest of an OWL/XML document, with relative IRIs beside base.
func ParseXML(r *xmlin.Reader, base string) (*Document, error) {
	p := &xmlParser{reader: r, doc: &Document{File: r.File, Prefixes: map[string]string{}}}
	base = rebase(base, r.Root)
	p.doc.IRI, _ = r.Root.Attr("ontologyIRI")
	p.doc.Version, _ = r.Root.Attr("versionIRI")
	for e := range r.Children(r.Root) {
		if r.Complete(e); r.Err() != nil || p.err != nil {
			continue
		}
		if e.Local == "Prefix" {
			p.doc.Prefixes[p.required(e, "name")] = rdf.Resolve(base, p.required(e, "IRI"))
		} else {
			p.doc.add(p.node(e, base, 0))
		}
	}
	if err := cmp.Or(r.Close(), p.err); err != nil {
		return nil, err
	}
	p.doc.Warnings = r.Warnings
	return p.doc, nil
}

func rebase(base string, e *xmlin.Element) string {
	if ref, ok := e.AttrNS(xmlin.XMLNamespace, "base"); ok {
		return rdf.Resolve(base, ref)
	}
	return base
}

func (p *xmlParser) fail(e *xmlin.Element, format string, args ...any) {
	if p.err == nil {
		p.err = p.reader.Errorf(e, format, args...)
	}
}

func (p *xmlParser) required(e *xmlin.Element, name string) string {
	value, ok := e.Attr(name)
	if !ok {
		p.fail(e, "<%s> needs the attribute %s", e.Qualified(), name)
	}
	return value
}

func (p *xmlParser) node(e *xmlin.Element, base string, depth int) *Node {
	op, ok := constructors()[e.Local]
	n := &Node{Op: op, Offset: int32(e.Start)}
	base = rebase(base, e)
	switch {
	case p.err != nil || !op.isLogical():
		return n
	case e.Space != rdf.OWL:
		p.fail(e, "<%s> is not in OWL's namespace, %s", e.Qualified(), rdf.OWL)
	case !ok:
		p.fail(e, "%s", unknownConstructor(e.Local))
	case depth > rdf.MaxNesting:
		p.fail(e, "%s", TooDeep())
	case op == Import:
		n.Args = []*Node{{Text: rdf.Resolve(base, xmlin.Trim(e.Text)), Offset: n.Offset}}
	case op == Literal:
		n.Value = literal(e, base)
	case op.isEntity():
		n.Text = p.iri(e, base)
	case op == AnonymousIndividual:
		n.Text = p.required(e, "nodeID")
	case op == FacetRestriction:
		n.Text = rdf.Resolve(base, p.required(e, "facet"))
	case op.isCardinality():
		n.Text = p.required(e, "cardinality")
	}
	for _, child := range e.Children {
		if op == Literal || child.Local == "Annotation" {
			continue
		}
		if op.isEntity() {
			p.fail(child, "<%s> names an entity, and holds nothing", e.Qualified())
		}
		n.Args = append(n.Args, p.node(child, base, depth+1))
	}
	return n
}

func (p *xmlParser) iri(e *xmlin.Element, base string) string {
	name, abbreviated := e.Attr("abbreviatedIRI")
	if !abbreviated {
		return rdf.Resolve(base, p.required(e, "IRI"))
	}
	iri, fault := expand(p.doc.Prefixes, name)
	if fault != "" {
		p.fail(e, "%s", fault)
	}
	return iri
}

func literal(e *xmlin.Element, base string) *dl.Literal {
	l := &dl.Literal{Lexical: e.Text}
	if len(e.Children) > 0 {
		l.Lexical = rdf.CanonicalXML(e)
	}
	if datatype, ok := e.Attr("datatypeIRI"); ok {
		l.Datatype = rdf.Resolve(base, datatype)
	}
	// Here a plain literal's language is an attribute, and no part of its text.
	if l.Datatype == "" || l.Datatype == rdf.RDF+"PlainLiteral" || l.Datatype == rdf.RDF+"langString" {
		l.Datatype = ""
		l.Language, _ = e.AttrNS(xmlin.XMLNamespace, "lang")
	}
	return l
}
