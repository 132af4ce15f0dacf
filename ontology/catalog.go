package ontology

// The part of OASIS's "XML Catalogs" that ontology editors write.

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/rdf"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

const catalogName = "catalog-v001.xml"

// A catalog maps IRIs, or their starts, to others.
type catalog struct {
	entries []catalogEntry
	next    []string
}

type catalogEntry struct {
	from, to string
	isPrefix bool
}

// lookUp returns the path that the catalog at path gives an IRI, or "" if
// there is no such catalog, or it gives no local file.
func (l *loader) lookUp(path, iri string, seen map[string]bool) (string, error) {
	if seen[path] || !l.isFile(path) {
		return "", nil
	}
	seen[path] = true
	c, err := l.catalog(path)
	if err != nil {
		return "", err
	}
	if found, ok := filePath(c.resolve(iri), path); ok {
		return found, nil
	}
	for _, next := range c.next {
		nextPath, _ := filePath(next, path)
		if found, err := l.lookUp(nextPath, iri, seen); found != "" || err != nil {
			return found, err
		}
	}
	return "", nil
}

// resolve prefers the first exact entry, and then the longest prefix.
func (c *catalog) resolve(iri string) string {
	longest, rewritten := 0, ""
	for _, e := range c.entries {
		if !e.isPrefix && bare(e.from) == bare(iri) {
			return e.to
		}
		if rest, ok := strings.CutPrefix(iri, e.from); ok && e.isPrefix && len(e.from) > longest {
			longest, rewritten = len(e.from), e.to+rest
		}
	}
	return rewritten
}

func (l *loader) catalog(path string) (*catalog, error) {
	if c := l.catalogs[path]; c != nil {
		return c, nil
	}
	data, err := source.ReadBytes(l.fsys, path)
	if err != nil {
		return nil, err
	}
	doc, err := xmlin.Parse(path, data)
	if err != nil {
		return nil, err
	}
	c := &catalog{}
	c.add(doc.Root, fileIRI(path))
	l.catalogs[path] = c
	return c, nil
}

func (c *catalog) add(e *xmlin.Element, base string) {
	if ref, ok := e.AttrNS(xmlin.XMLNamespace, "base"); ok {
		base = rdf.Resolve(base, ref)
	}
	attr := func(name string) string {
		value, _ := e.Attr(name)
		return value
	}
	switch e.Local {
	case "uri":
		c.entries = append(c.entries, catalogEntry{from: attr("name"), to: rdf.Resolve(base, attr("uri"))})
	case "system":
		c.entries = append(c.entries, catalogEntry{from: attr("systemId"), to: rdf.Resolve(base, attr("uri"))})
	case "rewriteURI":
		c.entries = append(c.entries, catalogEntry{attr("uriStartString"), rdf.Resolve(base, attr("rewritePrefix")), true})
	case "nextCatalog":
		c.next = append(c.next, rdf.Resolve(base, attr("catalog")))
	}
	for _, child := range e.Children {
		c.add(child, base)
	}
}
