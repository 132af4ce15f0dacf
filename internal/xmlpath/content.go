package xmlpath

import (
	"maps"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// Content returns the elements inside e as XML that can stand in any document:
// each declares the namespaces that are in scope at it.
func Content(e *xmlin.Element) string {
	var b strings.Builder
	for _, child := range e.Children {
		write(&b, child, true)
	}
	return b.String()
}

// ParseContent reads what Content returns.
func ParseContent(content string) (*Tree, error) {
	doc, err := xmlin.Parse("", []byte("<content>"+content+"</content>"))
	if err != nil {
		return nil, err
	}
	return NewTree(doc.Root.Children...), nil
}

// write declares the namespaces that e adds to its parent's, or at the top all of them.
func write(b *strings.Builder, e *xmlin.Element, top bool) {
	b.WriteString("<" + e.Qualified())
	scope := map[string]string{}
	for d := e.Scope; d != nil && (top || d != e.Parent.Scope); d = d.Outer {
		if _, inner := scope[d.Prefix]; !inner && d.Prefix != "xml" {
			scope[d.Prefix] = d.URI
		}
	}
	if top && scope[""] == "" {
		scope[""] = "" // or it would take that of the document it is put in
	}
	for _, prefix := range slices.Sorted(maps.Keys(scope)) {
		b.WriteString(strings.TrimSuffix(" xmlns:"+prefix, ":") + `="` + datum.Escape(scope[prefix]) + `"`)
	}
	for _, a := range e.Attrs {
		b.WriteString(" " + a.Qualified() + `="` + datum.Escape(a.Value) + `"`)
	}
	b.WriteByte('>')
	walkContent(e, func(text string) { b.WriteString(datum.Escape(text)) }, func(c xmlin.Comment) {
		if c.Target == "" {
			b.WriteString("<!--" + c.Text + "-->")
		} else {
			b.WriteString("<?" + c.Target + " " + c.Text + "?>")
		}
	}, func(child *xmlin.Element) { write(b, child, false) })
	b.WriteString("</" + e.Qualified() + ">")
}
