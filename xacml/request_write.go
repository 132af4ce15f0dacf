package xacml

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// The namespaces of requests, by Standard.
var requestNamespaces = [...]string{
	XACML3: "urn:oasis:names:tc:xacml:3.0:core:schema:wd-17",
	XACML2: "urn:oasis:names:tc:xacml:2.0:context:schema:os",
	XACML1: "urn:oasis:names:tc:xacml:1.0:context",
}

// WriteRequest writes r as XML that is valid by the schema of a version, and
// that ParseRequest reads back with the same bags.
//
// Before 3.0 there are only subjects, a resource, an action and an environment,
// so any other category is written as a Subject with that SubjectCategory, which
// is how a policy of those versions names it. It is an error, and nothing is
// written, if XML cannot hold some character or the version some Content.
func WriteRequest(w io.Writer, r *Request, s Standard) error {
	out := requestWriter{standard: s}
	out.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n")
	out.start(0, "Request", "xmlns", requestNamespaces[s])
	if s == XACML3 {
		out.attributes("ReturnPolicyIdList", "false", "CombinedDecision", "false")
	}
	out.WriteString(">\n")
	for _, category := range categoriesOf(r, s) {
		out.category(r, category)
	}
	out.WriteString("</Request>\n")
	if out.err != nil {
		return out.err
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// categoriesOf returns those that r has or the schema needs, in the schema's order.
func categoriesOf(r *Request, s Standard) []string {
	var categories []string
	for _, b := range r.Bags {
		if len(b.Values) > 0 {
			categories = append(categories, b.Attribute.Category)
		}
	}
	categories = append(categories, slices.Sorted(maps.Keys(r.Content))...)
	var last []string
	if s != XACML3 {
		last = []string{CategoryResource, CategoryAction, CategoryEnvironment}
	}
	seen := map[string]bool{}
	categories = slices.DeleteFunc(categories, func(category string) bool {
		drop := seen[category] || slices.Contains(last, category)
		seen[category] = true
		return drop
	})
	if len(categories) == 0 {
		categories = []string{CategorySubject}
	}
	return append(categories, last...)
}

// A requestWriter keeps its last error.
type requestWriter struct {
	strings.Builder
	standard Standard
	err      error
}

// start writes a start tag up to its ">".
func (w *requestWriter) start(depth int, name string, attributes ...string) {
	w.WriteString(strings.Repeat("  ", depth) + "<" + name)
	w.attributes(attributes...)
}

// attributes takes names and values in turn, and leaves out the empty ones.
func (w *requestWriter) attributes(pairs ...string) {
	for pair := range slices.Chunk(pairs, 2) {
		if w.check(pair[1]); pair[1] != "" {
			w.WriteString(" " + pair[0] + `="` + datum.Escape(pair[1]) + `"`)
		}
	}
}

func (w *requestWriter) check(text string) {
	if !utf8.ValidString(text) || strings.ContainsFunc(text, func(c rune) bool { return !xmlin.IsChar(c) }) {
		w.err = fmt.Errorf("%s has a character that XML cannot hold", datum.Quote(text))
	}
}

func (w *requestWriter) category(r *Request, category string) {
	name, contentName := "Attributes", "Content"
	if w.standard == XACML3 {
		w.start(1, name, "Category", category)
	} else {
		name, contentName = "Subject", "ResourceContent"
		for _, word := range [...]string{"Resource", "Action", "Environment"} {
			if legacyCategory(word) == category {
				name = word
			}
		}
		if w.start(1, name); legacyCategory(name) != category {
			w.attributes("SubjectCategory", category)
		}
	}
	w.WriteString(">\n")
	if content := r.Content[category]; content != "" {
		if w.standard != XACML3 && category != CategoryResource {
			w.err = fmt.Errorf("before XACML 3.0 only the resource has content, but here %s has", category)
		}
		fmt.Fprintf(w, "    <%s>%s</%[1]s>\n", contentName, content)
	}
	for _, b := range r.Bags {
		switch {
		case b.Attribute.Category != category || len(b.Values) == 0:
		case w.standard == XACML1: // whose Attribute has one value
			for one := range slices.Chunk(b.Values, 1) {
				w.attribute(b.Attribute, one)
			}
		default:
			w.attribute(b.Attribute, b.Values)
		}
	}
	w.WriteString("  </" + name + ">\n")
}

func (w *requestWriter) attribute(a Attribute, values []Value) {
	w.start(2, "Attribute", "AttributeId", a.ID, "Issuer", a.Issuer)
	switch {
	case w.standard == XACML3:
		w.attributes("IncludeInResult", "false")
	case a.DataType == DayTimeDuration || a.DataType == YearMonthDuration:
		w.attributes("DataType", "http://www.w3.org/TR/2002/WD-xquery-operators-20020816#"+a.DataType.Name())
	default:
		w.attributes("DataType", string(a.DataType))
	}
	w.WriteString(">\n")
	for _, v := range values {
		if w.start(3, "AttributeValue"); w.standard == XACML3 {
			w.attributes("DataType", string(a.DataType))
		}
		if a.DataType == XPathExpression {
			w.scope(v.XPathScope())
		}
		w.check(v.text)
		w.WriteString(">" + v.xmlContent() + "</AttributeValue>\n")
	}
	w.WriteString("    </Attribute>\n")
}

func (w *requestWriter) scope(category string, namespaces map[string]string) {
	w.attributes("XPathCategory", category)
	for _, prefix := range slices.Sorted(maps.Keys(namespaces)) {
		if xmlin.IsNCName(prefix) && prefix != "xml" && prefix != "xmlns" {
			w.attributes("xmlns:"+prefix, namespaces[prefix])
		}
	}
}
