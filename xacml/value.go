package xacml

import (
	"regexp"

	"golang.org/x/text/unicode/norm"

	"github.com/xacml-reasoner/reasoner/internal/datum"
)

// A Value is one value of a datatype. Compare two with Equal.
type Value struct {
	dataType DataType
	text     string
	detail   *detail // nil where the text says it all
}

type detail struct {
	datum.Datum
	// pattern is a constant compiled, when it is used as a regular expression.
	pattern *regexp.Regexp
	// category and namespaces are those of an XPath expression.
	category   string
	namespaces map[string]string
}

// ParseValue reads text as a value of type t. Whitespace round it is dropped,
// except from a String, which is put in Unicode's form NFC as the standard asks.
// A vendor's value is its text; if that is XML elements, their layout, comments,
// prefixes and order of attributes do not count.
func ParseValue(t DataType, text string) (Value, error) {
	switch t {
	case String:
		return StringValue(norm.NFC.String(text)), nil
	case AnyURI:
		return Value{dataType: AnyURI, text: datum.Trim(text)}, nil
	}
	d, err := datum.Parse(datum.KindOf(t), text)
	if err != nil {
		return Value{}, err
	}
	return Value{dataType: t, text: d.Text, detail: &detail{Datum: d}}, nil
}

// StringValue returns s, unchanged, as a value of type String.
func StringValue(s string) Value { return Value{dataType: String, text: s} }

var (
	trueDetail  = detail{Datum: datum.Datum{Kind: datum.Boolean, Text: "true", Key: "1"}}
	falseDetail = detail{Datum: datum.Datum{Kind: datum.Boolean, Text: "false", Key: "0"}}
)

// BooleanValue returns b as a value of type Boolean.
func BooleanValue(b bool) Value {
	if b {
		return Value{dataType: Boolean, text: "true", detail: &trueDetail}
	}
	return Value{dataType: Boolean, text: "false", detail: &falseDetail}
}

// XPathValue returns an XPathExpression on the content of a category, with the
// namespaces that its prefixes stand for.
func XPathValue(path, category string, namespaces map[string]string) Value {
	return Value{dataType: XPathExpression, text: datum.Trim(path)}.withScope(category, namespaces)
}

// withScope also serves the strings that hold a path before XACML 3.0.
func (v Value) withScope(category string, namespaces map[string]string) Value {
	d := datum.Datum{Kind: datum.KindOf(v.dataType), Text: v.text, Key: v.text}
	v.detail = &detail{Datum: d, category: category, namespaces: namespaces}
	return v
}

// XPathScope returns the category and the namespaces of an XPath expression.
func (v Value) XPathScope() (category string, namespaces map[string]string) {
	if v.detail == nil {
		return "", nil
	}
	return v.detail.category, v.detail.namespaces
}

// DataType returns the value's datatype.
func (v Value) DataType() DataType { return v.dataType }

// String returns the value as text that ParseValue reads back.
func (v Value) String() string { return v.text }

// Key returns text that two values of one datatype share exactly when they are equal.
func (v Value) Key() string {
	if v.detail == nil {
		return v.text
	}
	return v.detail.Key
}

// Equal tells whether v and w are the same value of the same datatype, however
// each is written. NaN equals NaN.
func (v Value) Equal(w Value) bool { return v.Key() == w.Key() && v.dataType == w.dataType }

// xmlContent returns the value as the content of an AttributeValue element.
func (v Value) xmlContent() string {
	if v.detail != nil && v.detail.Markup {
		return v.text
	}
	return datum.Escape(v.text)
}
