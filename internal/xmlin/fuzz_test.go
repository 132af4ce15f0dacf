package xmlin

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// spaced hides that encoding/xml does not normalise the white space of attributes.
var spaced = strings.NewReplacer("\t", " ", "\n", " ", "\r", " ").Replace

// standardOutline is outline, by encoding/xml.
func standardOutline(text string) (string, error) {
	var b strings.Builder
	depth := 0
	for decoder := xml.NewDecoder(strings.NewReader(text)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return b.String(), nil
		} else if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.StartElement:
			b.WriteString(expanded(token.Name.Space, token.Name.Local))
			for _, a := range token.Attr {
				if a.Name.Space != "xmlns" && a.Name != (xml.Name{Local: "xmlns"}) {
					fmt.Fprintf(&b, "[%s=%s]", expanded(a.Name.Space, a.Name.Local), a.Value)
				}
			}
			b.WriteString("(")
			depth++
		case xml.EndElement:
			b.WriteString(")")
			depth--
		case xml.CharData:
			if depth > 0 {
				b.Write(token)
			}
		}
	}
}

// streamed is outline, by Children.
func streamed(r *Reader, e *Element) string {
	tag := Element{Name: e.Name, Attrs: e.Attrs}
	text := strings.TrimSuffix(outline(&tag), ")")
	for child := range r.Children(e) {
		text += e.Text
		text += streamed(r, child)
	}
	return text + e.Text + ")"
}

// FuzzParse compares the tree with the stream, and with encoding/xml where both accept the text.
func FuzzParse(f *testing.F) {
	f.Add("<?xml version='1.0'?><a xmlns='u' xmlns:p='v' p:x='&lt;\r\n'>1<!--c--><p:b y=\"&#65;\"/>\r\n<![CDATA[<]]><?p q?>é</a>")
	f.Add(`<!DOCTYPE a [<!ENTITY e "<b>&#38;lt;</b>"><!ENTITY % p "<!ATTLIST b x CDATA 'd'>">%p;]><a>&e;</a>`)
	f.Add("\xff\xfe<\x00a\x00/\x00>\x00")
	f.Fuzz(func(t *testing.T, text string) {
		doc, err := Parse("f.xml", []byte(text))
		if err != nil {
			require.ErrorContains(t, err, "f.xml")
			return
		}
		r, err := NewReader("f.xml", []byte(text))
		require.NoError(t, err)
		defer r.Release()
		require.Equal(t, outline(doc.Root), streamed(r, r.Root))
		require.NoError(t, r.Close())
		if doc.File.Text != text || strings.Contains(text, "<!DOCTYPE") || strings.Contains(text, `"xmlns"`) || strings.Contains(text, `'xmlns'`) {
			return
		}
		if want, err := standardOutline(text); err == nil {
			require.Equal(t, spaced(want), spaced(outline(doc.Root)))
		}
	})
}

func BenchmarkStream(b *testing.B) {
	data := []byte("<list>" + strings.Repeat("\n  <item kind=\"http://www.w3.org/2001/XMLSchema#string\">some text</item>", 10_000) + "</list>")
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		r, err := NewReader("f.xml", data)
		require.NoError(b, err)
		require.NoError(b, r.Close())
		r.Release()
	}
}
