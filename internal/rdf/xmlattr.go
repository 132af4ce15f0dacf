package rdf

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// The attributes that are syntax, and not properties.
const (
	attrAbout = iota
	attrResource
	attrID
	attrNodeID
	attrParseType
	attrDatatype
	attrCount
)

var syntaxAttributes = [attrCount]string{"about", "resource", "ID", "nodeID", "parseType", "datatype"}

// isSyntaxName reports whether a name in the RDF namespace can be neither a class nor a property.
func isSyntaxName(local string) bool {
	return slices.Contains(syntaxAttributes[:], local) || local == "RDF" || local == "aboutEach" || local == "aboutEachPrefix" || local == "bagID"
}

// attributes are those of one element, sorted out.
type attributes struct {
	scope
	values     [attrCount]string
	present    uint8 // a bit for each of values
	properties bool  // there are others, which state triples
}

func (a *attributes) has(attr int) bool { return a.present&(1<<attr) != 0 }

// syntaxIndex returns the place of an attribute in syntaxAttributes, or -1.
// Early RDF wrote these with no prefix.
func syntaxIndex(name xmlin.Name) int {
	if name.Space != RDF && name.Space != "" {
		return -1
	}
	return slices.Index(syntaxAttributes[:], name.Local)
}

func reservedByXML(name xmlin.Name) bool {
	s := name.Qualified()
	return len(s) >= 3 && strings.EqualFold(s[:3], "xml")
}

func (p *xmlParser) attributes(e *xmlin.Element, outer scope) attributes {
	a := attributes{scope: outer}
	for _, attr := range e.Attrs {
		switch i := syntaxIndex(attr.Name); {
		case i >= 0:
			if a.has(i) {
				p.fail(e, "<%s> has %s twice", e.Qualified(), attr.Local)
			}
			a.values[i], a.present = attr.Value, a.present|1<<i
		case attr.Space == xmlin.XMLNamespace && attr.Local == "base":
			a.base = Resolve(Resolve(outer.base, attr.Value), "")
		case attr.Space == xmlin.XMLNamespace && attr.Local == "lang":
			a.language = attr.Value
		case !reservedByXML(attr.Name):
			a.properties = true
		}
	}
	return a
}

func (p *xmlParser) propertyAttributes(subject Term, e *xmlin.Element, a *attributes) {
	if !a.properties {
		return
	}
	for _, attr := range e.Attrs {
		switch {
		case syntaxIndex(attr.Name) >= 0 || reservedByXML(attr.Name):
		case attr.Local == "type" && (attr.Space == RDF || attr.Space == ""):
			p.state(subject, p.typeOf, p.reference(a.scope, attr.Value), e.Start)
		case attr.Space == "":
			p.fail(e, "the attribute %s is in no namespace, so it names nothing in RDF; give it a prefix", attr.Local)
		case attr.Space == RDF && (isSyntaxName(attr.Local) || attr.Local == "li" || attr.Local == "Description"):
			p.fail(e, "%s cannot be an attribute in RDF/XML", attr.Qualified())
		default:
			p.state(subject, p.joined(attr.Space, attr.Local), p.text(attr.Value, a.language), e.Start)
		}
	}
}

// identify returns the term that an rdf:ID names. Published ontologies break
// both of its rules, with no doubt about what they mean.
func (p *xmlParser) identify(e *xmlin.Element, a *attributes) Term {
	id := a.values[attrID]
	t := p.joined(a.base, "#"+id)
	if !xmlin.IsNCName(id) {
		p.warn(e, "rdf:ID=%q is not an XML name; it and any like it are read as rdf:about=\"#…\"", id)
	}
	if p.identified[t] {
		p.warn(e, "rdf:ID=%q is used twice; both are read as the same name", id)
	}
	p.identified[t] = true
	return t
}

func (p *xmlParser) nodeID(e *xmlin.Element, a *attributes) Term {
	id := a.values[attrNodeID]
	if !xmlin.IsNCName(id) {
		p.warn(e, "rdf:nodeID=%q is not an XML name; it and any like it are read as labels all the same", id)
	}
	return p.labelled(id)
}
