package xacml

import (
	"encoding/xml"

	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// markupOf returns the content of e in the canonical form of a vendor's value.
func markupOf(e *xmlin.Element) string {
	var w datum.MarkupWriter
	writeMarkup(&w, e)
	return w.String()
}

func writeMarkup(w *datum.MarkupWriter, e *xmlin.Element) {
	w.Text(e.Text)
	for _, child := range e.Children {
		attributes := make([]xml.Attr, len(child.Attrs))
		for i, a := range child.Attrs {
			attributes[i] = xml.Attr{Name: xml.Name{Space: a.Space, Local: a.Local}, Value: a.Value}
		}
		w.Start(xml.Name{Space: child.Space, Local: child.Local}, attributes)
		writeMarkup(w, child)
		w.End()
		w.Text(child.Tail)
	}
}
