package xacml

import (
	"encoding/base64"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/jsonin"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
	"github.com/xacml-reasoner/reasoner/internal/xmlpath"
)

func (b *requestBuilder) jsonAttribute(v *jsonin.Value, category string) {
	if !b.object(v, "an attribute", "AttributeId", "Value", "DataType", "Issuer", "IncludeInResult") {
		return
	}
	a := Attribute{Category: category, ID: xmlin.Trim(b.text(v, "AttributeId")), Issuer: b.text(v, "Issuer")}
	if a.ID == "" {
		b.errorf(b.at(v), "the attribute needs an AttributeId")
	}
	if value := v.Member("Value"); value == nil || value.Kind == jsonin.Null {
		b.errorf(b.at(v), "the attribute needs a Value; for none, write []")
	}
	b.firstBag = len(b.request.Bags)
	values := itemsOf(v.Member("Value"))
	if id := xmlin.Trim(b.text(v, "DataType")); id != "" {
		a.DataType = b.dataType(id, func() Position { return b.at(v.Member("DataType")) })
	} else {
		a.DataType = inferredType(values)
	}
	for _, value := range values {
		switch {
		case a.DataType == XPathExpression:
			b.jsonPath(value, a)
		case value.Kind == jsonin.Null || value.Kind == jsonin.Array || value.Kind == jsonin.Object:
			b.errorf(b.at(value), "a value must be a string, a number or a boolean, but this is %s", value.Kind)
		default:
			if err := b.parse(a, value.Text); err != nil {
				b.errorf(b.at(value), "%v", err)
			}
		}
	}
}

// inferredType makes doubles of mixed numbers, and strings of any other mixture.
func inferredType(values []*jsonin.Value) (common DataType) {
	for _, v := range values {
		t := String
		switch {
		case v.Kind == jsonin.Boolean:
			t = Boolean
		case v.Kind == jsonin.Number && strings.ContainsAny(v.Text, ".eE"):
			t = Double
		case v.Kind == jsonin.Number:
			t = Integer
		}
		switch {
		case common == "" || common == t:
			common = t
		case (common == Integer || common == Double) && v.Kind == jsonin.Number:
			common = Double
		default:
			return String
		}
	}
	return common
}

func (b *requestBuilder) jsonPath(v *jsonin.Value, a Attribute) {
	if !b.object(v, "an xpathExpression", "XPathCategory", "Namespaces", "XPath") {
		return
	}
	namespaces := map[string]string{}
	for _, n := range itemsOf(v.Member("Namespaces")) {
		if b.object(n, "a namespace", "Prefix", "Namespace") {
			namespaces[b.text(n, "Prefix")] = b.text(n, "Namespace")
		}
	}
	path, category := b.text(v, "XPath"), b.text(v, "XPathCategory")
	if path == "" || category == "" {
		b.errorf(b.at(v), "an xpathExpression needs an XPath and an XPathCategory")
	}
	if long, ok := categoryShorthands()[category]; ok {
		category = long
	}
	b.add(a, XPathValue(path, category, namespaces))
}

// jsonContent reads XML, as it is or in Base64.
func (b *requestBuilder) jsonContent(v *jsonin.Value, category string) {
	content := xmlin.Trim(v.Text)
	data, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(content), ""))
	if err != nil {
		// The text has been decoded already, whatever encoding it declares.
		if _, rest, ok := strings.Cut(content, "?>"); ok && strings.HasPrefix(content, "<?xml ") {
			content = rest
		}
		data = []byte(content)
	}
	doc, err := xmlin.Parse("Content", data)
	if err != nil {
		b.errorf(b.at(v), "the Content %s is not XML, plain or in Base64: %s", datum.Quote(content), source.Diagnostics(err)[0].Message)
		return
	}
	b.addContent(category, xmlpath.Content(&xmlin.Element{Children: []*xmlin.Element{doc.Root}}))
}
