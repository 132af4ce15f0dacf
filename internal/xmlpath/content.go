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
		write(&b, child, nil)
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

// write declares the namespaces of e that differ from outer, which is nil at the top.
func write(b *strings.Builder, e *xmlin.Element, outer map[string]string) {
	b.WriteString("<" + e.Qualified())
	scope := outer
	if outer == nil || e.Scope != e.Parent.Scope {
		scope = map[string]string{"": ""}
		maps.Copy(scope, e.Namespaces())
		for _, prefix := range slices.Sorted(maps.Keys(scope)) {
			if uri, known := outer[prefix]; prefix != "xml" && (!known || uri != scope[prefix]) {
				b.WriteString(strings.TrimSuffix(" xmlns:"+prefix, ":") + `="` + datum.Escape(scope[prefix]) + `"`)
			}
		}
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
	}, func(child *xmlin.Element) { write(b, child, scope) })
	b.WriteString("</" + e.Qualified() + ">")
}
