package xmlin

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"":                  "1:1: the file is empty",
		"{}":                "1:1: expected XML",
		"<a>\n<b></a>":      "2:4: </a> does not close <b> of line 2",
		"<a>":               "1:4: the file ends before <a>",
		"<a/><b/>":          "1:5: there is more after",
		"<a x='1' x='2'/>":  "1:1: the attribute x is given twice",
		"<a x=1/>":          "1:6: expected a value in quotes",
		"<a x='<'/>":        "1:7: an attribute's value cannot hold",
		"<p:a/>":            "1:1: the prefix p is not declared",
		"<a>&nbsp;</a>":     "1:4: the entity &nbsp; is not declared",
		"<a>b & c</a>":      "1:6: this is not a reference",
		"<a>&#0;</a>":       "1:4: XML does not allow the character U+0000",
		"<a>\x1b</a>":       "1:4: XML does not allow the character U+001B",
		"<a><!-- </a>":      "1:4: this comment has no closing",
		"\ufeff<a>\xff</a>": "1:4: byte 0xFF is not valid in UTF-8",

		"<a xmlns:p='u' xmlns:q='u' p:x='' q:x=''/>":                "1:1: the attribute q:x is given twice",
		"<!DOCTYPE a [<!ENTITY e SYSTEM 'other.xml'>]>\n<a>&e;</a>": "2:4: &e; is an external entity",
		"<!DOCTYPE a [<!ENTITY e '&e;'>]>\n<a>&e;</a>":              "2:4: the entity e refers to itself",
		"<!DOCTYPE a [<!ENTITY e '<b>'>]>\n<a>&e;</b></a>":          "2:4: an element that starts in an entity must end in it",
		"<?xml version='1.0' encoding='no-such-encoding'?><a>é</a>": `1:1: the encoding "no-such-encoding" is not known`,
	} {
		_, err := Parse("f.xml", []byte(text))
		assert.ErrorContains(t, err, "f.xml:"+want, text)
	}
}

func TestDepthLimit(t *testing.T) {
	nested := func(n int) []byte { return []byte(strings.Repeat("<a>", n) + strings.Repeat("</a>", n)) }
	_, err := Parse("f.xml", nested(MaxDepth))
	require.NoError(t, err)
	_, err = Parse("f.xml", nested(MaxDepth+1))
	assert.ErrorContains(t, err, "depth limit")
}

func TestSizeLimits(t *testing.T) {
	for want, text := range map[string]string{
		"limit of 10000 attributes": "<a" + strings.Repeat(" x=''", maxAttributes+1) + "/>",
		"entity expansion":          "<!DOCTYPE a [<!ENTITY e '" + strings.Repeat("<b/>", 1000) + "'>]><a>" + strings.Repeat("&e;", 20) + "</a>",
	} {
		_, err := Parse("f.xml", []byte(text))
		assert.ErrorContains(t, err, want)
	}
}

func TestEncodings(t *testing.T) {
	for _, c := range []struct {
		declared, text string
		actual         encoding.Encoding
		warnings       int
	}{
		{"UTF-8", "é😀", unicode.UTF8BOM, 0},
		{"UTF-16", "é😀", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), 0},
		{"UTF-16BE", "é😀", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 0},
		{"UTF-32", "é😀", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), 0},
		{"ISO-8859-2", "łź", charmap.ISO8859_2, 0},
		{"IBM850", "é", charmap.CodePage850, 0},
		{"cp437", "é", charmap.CodePage437, 0},
		{"Latin-9", "€", charmap.ISO8859_15, 0},
		{"Shift_JIS", "表示", japanese.ShiftJIS, 0},
		{"UTF-8", "é", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), 1},
		{"UTF-16", "é", unicode.UTF8, 1},
		{"UTF-8", "é€", charmap.Windows1252, 1},
	} {
		data, err := c.actual.NewEncoder().String("<?xml version='1.0' encoding='" + c.declared + "'?><a>" + c.text + "</a>")
		require.NoError(t, err)
		doc := parse(t, data)
		assert.Equal(t, c.text, doc.Root.Text, c.declared)
		assert.Len(t, doc.Warnings, c.warnings, c.declared)
	}
}
