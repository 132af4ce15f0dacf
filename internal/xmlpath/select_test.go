package xmlpath

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

const sample = `<r xmlns:m="urn:m"><a id="1" m:id="2">x<!--c-->y</a><m:a>p<b>q</b></m:a><a xmlns="urn:d">d</a><a id="3">z</a></r>`

func selected(tree *Tree, path string) string {
	nodes, err := tree.Select(tree.Root, path, map[string]string{"n": "urn:m", "d": "urn:d"})
	if errors.Is(err, ErrUnsupported) {
		return "unsupported"
	} else if err != nil {
		return "error"
	}
	var texts []string
	for _, n := range nodes {
		texts = append(texts, n.Text())
	}
	return strings.Join(texts, ",")
}

func TestSelect(t *testing.T) {
	tree, err := ParseContent(sample)
	require.NoError(t, err)
	for path, want := range map[string]string{
		"/r/a":                         "xy,z",
		"r/a[1]/text()":                "x,y",
		"//comment()":                  "c",
		"//n:a":                        "pq",
		"//d:a":                        "d",
		"/r/n:*":                       "pq",
		"/r/child::n:a":                "pq",
		"//@id":                        "1,3",
		"//@n:id":                      "2",
		"//a[1]/@*":                    "1,2",
		"//a[@id > 1]":                 "z",
		"//a[last()]":                  "z",
		"//b/ancestor::*[1]":           "pq",
		"//b | //a | //b":              "xy,q,z",
		"//*[local-name() = 'a']":      "xy,pq,d,z",
		"//a[. = 'u:v' or . = 'z']":    "z",
		"//a[not(contains(., 'x'))]":   "z",
		"//@id/..":                     "xy,z",
		"/r/*[count(b) = 1]":           "pq",
		"/r/a[1]/following-sibling::*": "pq,d,z",
		"/r/a[1]/node()":               "x,c,y",
		"//nothing":                    "",
		"//u:a":                        "error",
		"//a[":                         "error",
		"//a]":                         "error",
		"//a) b":                       "error",
		"//a b":                        "error",
		"":                             "error",
		"count(//a)":                   "error",
		"//a = 'z'":                    "error",
		"//*[name() = 'a']":            "unsupported",
		"//processing-instruction()":   "unsupported",
		"/r/namespace::*":              "unsupported",
		"id('1')":                      "unsupported",
		"//a[lang('en')]":              "unsupported",
		"//a[@id = $v]":                "error",
	} {
		assert.Equal(t, want, selected(tree, path), path)
	}
}

func TestNestedPredicatesAreStopped(t *testing.T) {
	tree, err := ParseContent("<r>" + strings.Repeat("<a/>", 100) + "</r>")
	require.NoError(t, err)
	assert.Equal(t, "unsupported", selected(tree, "//a[//a[//a[//a[//a[//b]]]]]"))
}

func TestContentStandsAlone(t *testing.T) {
	doc, err := xmlin.Parse("", []byte(`<c xmlns:m="urn:m"> <m:a v="&lt;">1<!--c--><b xmlns="urn:d">&amp;</b></m:a></c>`))
	require.NoError(t, err)
	assert.Equal(t, `<m:a xmlns="" xmlns:m="urn:m" v="&lt;">1<!--c--><b xmlns="urn:d">&amp;</b></m:a>`, Content(doc.Root))
}

func FuzzSelect(f *testing.F) {
	f.Add("//n:a[@id > 1]/text() | /r/*[last()]")
	tree, err := ParseContent(sample)
	require.NoError(f, err)
	f.Fuzz(func(t *testing.T, path string) {
		assert.Equal(t, selected(tree, path), selected(tree, path))
	})
}
