package xacml

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
	"github.com/xacml-reasoner/reasoner/internal/xmlpath"
)

// readXML goes by the names of elements, which tell the version well enough.
func (b *requestBuilder) readXML(name string, data []byte) error {
	doc, err := xmlin.Parse(name, slices.Clone(data))
	if err != nil {
		return err
	}
	b.file = doc.File
	for _, w := range doc.Warnings {
		b.warnings.add(w)
	}
	root := doc.Root
	if _, standard := standardOfNamespace(root.Space); root.Local != "Request" || !standard && root.Space != "" {
		return doc.Errorf(root, "this is no XACML request: its root is <%s>, where XACML's <Request> is needed", root.Qualified())
	}
	old := false
	for _, e := range b.children(root, "Attributes", "Subject", "Resource", "Action", "Environment", "RequestDefaults", "MultiRequests") {
		switch e.Local {
		case "RequestDefaults":
		case "MultiRequests":
			b.refuseSeveral(e.Position, "<MultiRequests>")
		default:
			b.readCategory(e)
			old = old || e.Local != "Attributes"
		}
	}
	if old {
		b.request.document = xmlpath.NewTree(root)
	}
	return nil
}

// children refuses text, and any child that is not named.
func (b *requestBuilder) children(e *xmlin.Element, names ...string) (known []*xmlin.Element) {
	stray := xmlin.Trim(e.Text)
	for _, child := range e.Children {
		if len(b.faults) >= maxRequestFaults {
			return nil
		}
		if stray == "" {
			stray = xmlin.Trim(child.Tail)
		}
		if _, standard := standardOfNamespace(child.Space); !standard && child.Space != "" {
			b.errorf(child.Position, "<%s> is in the namespace %s, which is not XACML's", child.Qualified(), child.Space)
		} else if !slices.Contains(names, child.Local) {
			b.errorf(child.Position, "<%s> is not understood inside <%s>%s", child.Local, e.Local, source.Suggest(child.Local, names))
		} else {
			known = append(known, child)
		}
	}
	if stray != "" {
		b.errorf(e.Position, "<%s> cannot hold text, but has %s", e.Local, datum.Quote(stray))
	}
	return known
}

// allow refuses a misspelt attribute, which would change the request unseen.
func (b *requestBuilder) allow(e *xmlin.Element, names ...string) {
	for _, a := range e.Attrs {
		if a.Space == "" && !slices.Contains(names, a.Local) && len(b.faults) < maxRequestFaults {
			b.errorf(e.Position, "the attribute %s of <%s> is not understood%s", a.Local, e.Local, source.Suggest(a.Local, names))
		}
	}
}

func (b *requestBuilder) required(e *xmlin.Element, name string) string {
	value := optional(e, name)
	if value == "" {
		b.errorf(e.Position, "<%s> needs the attribute %s", e.Local, name)
	}
	return value
}

func (b *requestBuilder) readCategory(e *xmlin.Element) {
	category := legacyCategory(e.Local)
	switch e.Local {
	case "Attributes":
		b.allow(e, "Category")
		category = b.required(e, "Category")
	case "Subject":
		b.allow(e, "SubjectCategory")
		if given := optional(e, "SubjectCategory"); given != "" {
			category = given
		}
	default:
		b.allow(e)
	}
	if e.Local != "Subject" && b.repeats(category) { // several Subjects of a category are one subject
		b.refuseSeveral(e.Position, "repeating the category "+category)
	}
	for _, child := range b.children(e, "Attribute", "Content", "ResourceContent") {
		if child.Local == "Attribute" {
			b.readAttribute(child, category)
		} else {
			b.addContent(category, xmlpath.Content(child))
		}
	}
}

func (b *requestBuilder) readAttribute(e *xmlin.Element, category string) {
	b.allow(e, "AttributeId", "DataType", "Issuer", "IncludeInResult", "IssueInstant")
	a := Attribute{Category: category, ID: b.required(e, "AttributeId")}
	a.Issuer, _ = e.Attr("Issuer")
	b.firstBag = len(b.request.Bags)
	for _, value := range b.children(e, "AttributeValue") {
		id := optional(value, "DataType")
		if id == "" {
			id = optional(e, "DataType")
		}
		if id == "" {
			b.errorf(value.Position, "the value needs a DataType: on <AttributeValue> in XACML 3.0, and on <Attribute> before")
			continue
		}
		a.DataType = b.dataType(id, func() Position { return value.Position })
		b.readValue(value, a)
	}
}

// dataType takes the short names of the JSON profile too. It asks for the place only
// to warn, since finding that costs the length of a line.
func (b *requestBuilder) dataType(id string, at func() Position) DataType {
	if k := datum.KindNamed(id); k != datum.Vendor {
		return DataType(k.ID())
	}
	t := NormalizeDataType(id)
	if datum.KindOf(t) == datum.Vendor && !strings.Contains(id, ":") && b.warnings.total < maxRequestFaults {
		var names []string
		for k := datum.String; k <= datum.XPathExpression; k++ {
			names = append(names, k.String())
		}
		b.warnf(at(), "the datatype %s is not the standard's, so it is read as a vendor's%s", datum.Quote(id), source.Suggest(id, names))
	}
	return t
}

func (b *requestBuilder) readValue(e *xmlin.Element, a Attribute) {
	var err error
	switch {
	case datum.KindOf(a.DataType) == datum.Vendor:
		err = b.parse(a, vendorContent(e))
	case len(e.Children) > 0:
		b.errorf(e.Children[0].Position, "a value of type %s is text, and cannot hold <%s>", a.DataType.Name(), e.Children[0].Qualified())
	case a.DataType == XPathExpression:
		b.add(a, XPathValue(e.Text, optional(e, "XPathCategory"), e.Namespaces()))
	default:
		err = b.parse(a, e.Text)
	}
	if err != nil {
		b.errorf(e.Position, "%v", err)
	}
}
