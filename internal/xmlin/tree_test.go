package xmlin

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// outline writes a tree as {space}name[attr=value](text children tails).
func outline(e *Element) string {
	var b strings.Builder
	b.WriteString(expanded(e.Space, e.Local))
	for _, a := range e.Attrs {
		fmt.Fprintf(&b, "[%s=%s]", expanded(a.Space, a.Local), a.Value)
	}
	b.WriteString("(" + e.Text)
	for _, child := range e.Children {
		b.WriteString(outline(child) + child.Tail)
	}
	return b.String() + ")"
}

func expanded(space, local string) string {
	if space == "" {
		return local
	}
	return "{" + space + "}" + local
}

func parse(t *testing.T, text string) *Document {
	t.Helper()
	doc, err := Parse("f.xml", []byte(text))
	require.NoError(t, err)
	return doc
}

func TestContent(t *testing.T) {
	for text, want := range map[string]string{
		`<a/>`: "a()",
		`<?xml version="1.0"?><!--c--><a x = '1' y="'"></a ><?pi?>`:                                                     "a[x=1][y=']()",
		`<a>1 <b>2</b> 3 <c/> 4</a>`:                                                                                    "a(1 b(2) 3 c() 4)",
		`<a>x<!-- c -->y<?p q?>z<![CDATA[<&]]>]</a>`:                                                                    "a(xyz<&])",
		`<a>&lt;&gt;&amp;&quot;&apos;&#65;&#x1F600;</a>`:                                                                "a(<>&\"'A😀)",
		"<a x='1\r\n2\t3&#10;'>\r\n1\r2\r\n&#13;</a>":                                                                   "a[x=1 2 3\n](\n1\n2\n\r)",
		`<a xmlns="u" xmlns:p="v" p:x="1" y="2"><p:b xmlns=""><c/></p:b><d/></a>`:                                       "{u}a[{v}x=1][y=2]({v}b(c()){u}d())",
		`<a xmlns:p="u"><p:b xmlns:p="v"/><p:c/></a>`:                                                                   "a({v}b(){u}c())",
		`<é ü="1">ß</é>`:                                                                                                "é[ü=1](ß)",
		`<!DOCTYPE a [<!ENTITY u "x#"><!ENTITY v '&u;"y'><!ENTITY u "late">]><a xmlns="&u;" b="&v;">&v;</a>`:            `{x#}a[b=x#"y](x#"y)`,
		`<!DOCTYPE a [<!ENTITY e "1 <b c='d'>2</b> 3">]><a>0&e;4</a>`:                                                   "a(01 b[c=d](2) 34)",
		`<!DOCTYPE a [<!ENTITY % p "<!ENTITY e '&#38;#38;#60;'>">%p;]><a>&e;</a>`:                                       "a(<)",
		`<!DOCTYPE a [<!ELEMENT a ANY><!ATTLIST a x CDATA "d" y (p|q) #IMPLIED z CDATA #FIXED "f">]><a y=" p " z="f"/>`: "a[y=p][z=f][x=d]()",
	} {
		assert.Equal(t, want, outline(parse(t, text).Root), text)
	}
}

func TestPlaces(t *testing.T) {
	doc := parse(t, "<a>\r\né<b/>\r<!--x-->\n\t<c>z</c>😀<d/></a>")
	var got []string
	for _, e := range doc.Root.Children {
		got = append(got, e.Position.String()+" "+doc.File.Text[e.Start:e.End])
		assert.Equal(t, doc.File.Position(e.Start), e.Position)
	}
	assert.Equal(t, []string{"f.xml:2:2 <b/>", "f.xml:4:2 <c>z</c>", "f.xml:4:11 <d/>"}, got)
	require.Len(t, doc.Root.Comments, 1)
	c := doc.Root.Comments[0]
	assert.Equal(t, "x f.xml:3:1 1 1", fmt.Sprint(c.Text, " ", c.Position, " ", c.Before, c.Offset))
}
