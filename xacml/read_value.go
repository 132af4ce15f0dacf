package xacml

// Literal values: text, paths with their namespaces, and vendors' markup.

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// maxBindings bounds the memory of paths that each declare a prefix of their
// own, and so each need a copy of all the others.
const maxBindings = 2_000_000

// namespaces returns the prefixes that an XPath expression in e can use.
func (r *policyReader) namespaces(e *xmlin.Element) map[string]string {
	if r.xpathVersion != "" {
		r.warnf(e.Position, "the policy asks for %s, but paths are evaluated as XPath 1.0", r.xpathVersion)
	}
	if r.shared.namespaces[e.Scope] == nil {
		for b := e.Scope; b != nil; b = b.Outer {
			r.shared.bindings++
		}
		if r.shared.bindings > maxBindings {
			r.errorf(e.Position, "the paths are past the limit of %d namespace declarations in scope, in all; declare prefixes once, on the root", maxBindings)
			return nil
		}
		r.shared.namespaces[e.Scope] = e.Namespaces()
		delete(r.shared.namespaces[e.Scope], "")
	}
	return r.shared.namespaces[e.Scope]
}

func (r *policyReader) valueExpr(e *xmlin.Element) *Expr {
	v, ok := r.value(e)
	if !ok {
		return faultyExpr(e.Position)
	}
	return &Expr{Kind: ExprValue, Position: e.Position, Value: v}
}

// value reads an AttributeValue or an AttributeAssignment.
func (r *policyReader) value(e *xmlin.Element) (Value, bool) {
	t := r.dataType(e)
	r.complete(e)
	text := e.Text
	switch vendor := datum.KindOf(t) == datum.Vendor; {
	case t == "":
		return Value{}, false
	case vendor:
		text = vendorContent(e)
	case len(e.Children) > 0 && e.Local == "AttributeAssignment":
		r.warnf(e.Position, "the elements in <AttributeAssignment> are not evaluated; they are passed on as a string")
		return StringValue(markupOf(e)), true
	case len(e.Children) > 0:
		r.errorf(e.Children[0].Position, "a value of type %s is text, and cannot hold <%s>", t.Name(), e.Children[0].Qualified())
		return Value{}, false
	case t == XPathExpression:
		return XPathValue(strings.Clone(text), r.shared.name(optional(e, "XPathCategory")), r.namespaces(e)), true
	case t == String && r.inXPath:
		return StringValue(strings.Clone(text)).withScope("", r.namespaces(e)), true
	}
	v, err := r.shared.value(t, text)
	if err != nil {
		r.errorf(e.Position, "%v", err)
	}
	return v, err == nil
}

// vendorContent returns the text or the markup of a vendor's value. Further
// attributes, such as a unit, are part of it: they go on an element round it.
func vendorContent(e *xmlin.Element) string {
	whole := *e
	whole.Name = xmlin.Name{Local: "AttributeValue"}
	whole.Attrs = slices.DeleteFunc(slices.Clone(e.Attrs), func(a xmlin.Attr) bool {
		return isAboutXML(&a) || a.Space == "" && slices.Contains([]string{"DataType", "AttributeId", "Category", "Issuer"}, a.Local)
	})
	if len(whole.Attrs) > 0 {
		return markupOf(&xmlin.Element{Children: []*xmlin.Element{&whole}})
	}
	if len(e.Children) > 0 {
		return markupOf(e)
	}
	return e.Text
}
