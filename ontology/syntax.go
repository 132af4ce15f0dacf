package ontology

// A file's syntax is told from how it starts, since ".owl" names any of them.

import (
	"bytes"
	"net/url"
	"path/filepath"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/owl"
	"github.com/xacml-reasoner/reasoner/internal/owlrdf"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// A file is parsed, but if it is RDF its axioms are yet to be found.
type file struct {
	*owl.Document
	isRDF bool
	graph owlrdf.Document
}

func (l *loader) parse(path string) (*file, error) {
	data, err := source.ReadBytes(l.fsys, path)
	if err != nil {
		return nil, err
	}
	if isXML(data) {
		return l.parseXML(path, data)
	}
	text, err := source.Decode(path, data)
	if err != nil {
		return nil, err
	}
	f, err := l.parseText(text)
	if err != nil && len(text.Warnings) > 0 { // a wrong guess at the encoding may be the cause
		return nil, append(source.Diagnostics(err), text.Warnings...)
	} else if err != nil {
		return nil, err
	}
	f.Warnings = append(f.Warnings, text.Warnings...)
	return f, nil
}

// isXML tells a tag from the IRI that may start a Turtle file: a root element
// declares a namespace, and an IRI holds no space.
func isXML(data []byte) bool {
	const enough = 4096
	if enc, mark := source.Detect(data); enc != nil {
		data, _ = enc.NewDecoder().Bytes(data[mark:min(len(data), mark+enough)])
	}
	data = bytes.TrimLeft(data, " \t\r\n")
	tag, _, _ := bytes.Cut(data, []byte(">"))
	if !bytes.HasPrefix(tag, []byte("<")) {
		return false
	}
	if name := tag[1:]; xmlin.IsNCName(string(name)) {
		return bytes.Contains(data, append([]byte("</"), name...))
	}
	return bytes.HasPrefix(tag, []byte("<!")) || bytes.ContainsAny(tag, " \t\r\n")
}

func (l *loader) parseXML(path string, data []byte) (*file, error) {
	r, err := xmlin.NewReader(path, data)
	if err != nil {
		return nil, err
	}
	root := r.Root
	usesRDF := false
	for _, namespace := range root.Namespaces() {
		usesRDF = usesRDF || namespace == rdf.RDF
	}
	_, hasAbout := root.AttrNS(rdf.RDF, "about")
	switch {
	case root.Space == rdf.OWL && root.Local == "Ontology" && !hasAbout:
		doc, err := owl.ParseXML(r, fileIRI(path))
		return &file{Document: doc}, err
	case !usesRDF || root.Local == "Ontology" && !hasAbout:
		return nil, r.Errorf(root, "this is not an ontology: its root is <%s> in the namespace %q, where RDF/XML has <rdf:RDF> and OWL/XML has <Ontology> in %q",
			root.Qualified(), root.Space, rdf.OWL)
	}
	parsed, err := l.graph.ParseXML(r, fileIRI(path))
	return l.rdfFile(r.File, parsed, err)
}

func (l *loader) rdfFile(text *source.File, parsed *rdf.Document, err error) (*file, error) {
	if err != nil {
		return nil, err
	}
	doc := owlrdf.NewDocument(l.graph, text, parsed)
	if len(parsed.Triples) == 0 {
		doc.Warnings = append(doc.Warnings, source.Errorf(source.Position{File: text.Name}, "this ontology is empty"))
	}
	return &file{Document: doc.Document, isRDF: true, graph: doc}, nil
}

func (l *loader) parseText(text *source.File) (*file, error) {
	s := rdf.Scanner{File: text}
	if !s.More() && strings.TrimSpace(text.Text) == "" {
		return nil, source.Errorf(source.Position{File: text.Name}, "this file is empty")
	}
	start := s.At
	if other := otherSyntax(text.Text[start:]); other != "" {
		return nil, text.Errorf(start, "this is %s, which is not supported; open it in Protégé and save it as Turtle, RDF/XML, OWL/XML or functional syntax", other)
	}
	for _, keyword := range [...]string{"Prefix", "Ontology"} {
		if s.At = start + len(keyword); strings.HasPrefix(text.Text[start:], keyword) && s.Accept('(') {
			doc, err := owl.ParseFunctional(text, fileIRI(text.Name))
			return &file{Document: doc}, err
		}
	}
	parsed, err := l.graph.ParseTurtle(text, fileIRI(text.Name))
	return l.rdfFile(text, parsed, err)
}

// otherSyntax names a syntax that is recognised but not read.
func otherSyntax(text string) string {
	word, rest, _ := strings.Cut(text, ":")
	switch word {
	case "Prefix":
		// Turtle's own "Prefix: <…>" declares the empty prefix.
		if strings.HasPrefix(strings.TrimSpace(rest), "<") {
			return ""
		}
		fallthrough
	case "Ontology", "Class", "ObjectProperty", "DataProperty", "Individual":
		return "Manchester syntax"
	case "format-version":
		return "the OBO format"
	}
	if strings.HasPrefix(strings.TrimSpace(strings.TrimPrefix(text, "[")), "{") {
		return "JSON-LD"
	}
	return ""
}

func absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}

// fileIRI returns the base of the relative IRIs in a file that declares none.
func fileIRI(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(absolute(path)), "/")}).String()
}

// filePath returns the path that a file: IRI names, written the way that near is.
func filePath(iri, near string) (path string, ok bool) {
	u, err := url.Parse(iri)
	if err != nil || u.Scheme != "file" || u.Host != "" && u.Host != "localhost" {
		return "", false
	}
	dir := filepath.Dir(near)
	if u.Opaque != "" {
		return filepath.Join(dir, filepath.FromSlash(u.Opaque)), true
	}
	path = filepath.FromSlash(u.Path)
	if path != "" && filepath.VolumeName(path[1:]) != "" {
		path = path[1:]
	}
	if relative, err := filepath.Rel(absolute(dir), path); err == nil {
		path = filepath.Join(dir, relative)
	}
	return path, true
}
