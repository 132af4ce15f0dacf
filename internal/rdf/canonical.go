package rdf

// An XML literal is written as "Exclusive XML Canonicalization" has it, with
// comments, so that two are equal exactly when their texts are.

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

var (
	textEscaper      = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#xD;")
	attributeEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;", "\t", "&#x9;", "\n", "&#xA;", "\r", "&#xD;")
)

type canonicaliser struct {
	strings.Builder
	declared map[string]string // by the elements that are open
}

// CanonicalXML returns the content of e.
func CanonicalXML(e *xmlin.Element) string {
	c := canonicaliser{declared: map[string]string{"xml": xmlin.XMLNamespace}}
	c.content(e)
	return c.String()
}

func (c *canonicaliser) content(e *xmlin.Element) {
	text, comments := e.Text, e.Comments
	for i := 0; ; i++ {
		written := 0
		for ; len(comments) > 0 && comments[0].Before == i; comments = comments[1:] {
			c.WriteString(textEscaper.Replace(text[written:comments[0].Offset]))
			written = comments[0].Offset
			c.comment(comments[0])
		}
		c.WriteString(textEscaper.Replace(text[written:]))
		if i == len(e.Children) {
			return
		}
		c.element(e.Children[i])
		text = e.Children[i].Tail
	}
}

func (c *canonicaliser) comment(comment xmlin.Comment) {
	switch {
	case comment.Target == "":
		c.WriteString("<!--" + comment.Text + "-->")
	case comment.Text == "":
		c.WriteString("<?" + comment.Target + "?>")
	default:
		c.WriteString("<?" + comment.Target + " " + comment.Text + "?>")
	}
}

func (c *canonicaliser) element(e *xmlin.Element) {
	used := map[string]string{e.Prefix: e.Space}
	for _, attr := range e.Attrs {
		if attr.Prefix != "" {
			used[attr.Prefix] = attr.Space
		}
	}
	c.WriteString("<" + e.Qualified())
	outer := map[string]string{}
	for _, prefix := range slices.Sorted(maps.Keys(used)) {
		if c.declared[prefix] != used[prefix] {
			outer[prefix], c.declared[prefix] = c.declared[prefix], used[prefix]
			c.attribute(strings.TrimSuffix("xmlns:"+prefix, ":"), used[prefix])
		}
	}
	for _, attr := range slices.SortedFunc(slices.Values(e.Attrs), func(a, b xmlin.Attr) int {
		return cmp.Or(cmp.Compare(a.Space, b.Space), cmp.Compare(a.Local, b.Local))
	}) {
		c.attribute(attr.Qualified(), attr.Value)
	}
	c.WriteString(">")
	c.content(e)
	c.WriteString("</" + e.Qualified() + ">")
	maps.Copy(c.declared, outer)
}

func (c *canonicaliser) attribute(name, value string) {
	c.WriteString(" " + name + `="` + attributeEscaper.Replace(value) + `"`)
}
