package ontology_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
)

const importer = turtleHead + "<urn:main> a owl:Ontology ;\n owl:imports <http://example.org/base> . :A :p :b ."

func catalog(entries string) string {
	return `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">` + entries + "</catalog>"
}

func TestImportsAreFound(t *testing.T) {
	named := "Ontology(<http://example.org/base> Import(<urn:main>))"
	for _, c := range []struct {
		files         map[string]string
		want, warning string
	}{
		{map[string]string{"other name.owl": named, "broken.owl": "<"}, "other name.owl", ""},
		{map[string]string{"v.ofn": "Ontology(<urn:b> <http://example.org/base>)"}, "v.ofn", ""},
		{map[string]string{"base.ttl": turtleHead + ":A a owl:Class ."}, "base.ttl", ""},
		{map[string]string{"base.owl": "Ontology(<urn:else>)"}, "base.owl", "though that calls itself <urn:else>"},
		{map[string]string{"base.owl": "Ontology(<urn:else>)", "x.owl": named}, "x.owl", ""},
		{map[string]string{"base.owl": named, "lib/b 1.owl": named,
			"catalog-v001.xml": catalog(`<group xml:base="lib/"><uri name="http://example.org/base" uri="b%201.owl"/></group>`)}, "lib/b 1.owl", ""},
		{map[string]string{"lib/base": named, "catalog-v001.xml": catalog(`<nextCatalog catalog="catalog-v001.xml"/><nextCatalog catalog="lib/c.xml"/>`),
			"lib/c.xml": catalog(`<rewriteURI uriStartString="http://example.org/" rewritePrefix="./"/>`)}, "lib/base", ""},
	} {
		c.files["main"] = importer
		o, err := loadFiles(dl.NewStore(), c.files)
		require.NoError(t, err, c.want)
		assert.Equal(t, []string{"main", c.want}, o.Files)
		assert.Contains(t, messages(o), c.warning)
		assert.Equal(t, c.warning == "", len(o.Warnings) == 0, messages(o))
	}
}

func TestImportsOfImportsAreRead(t *testing.T) {
	o, err := loadFiles(dl.NewStore(), map[string]string{"main": importer, "base.ofn": "Ontology(Import(<top.ofn>))", "top.ofn": "Ontology()"})
	require.NoError(t, err)
	assert.Equal(t, []string{"main", "base.ofn", "top.ofn"}, o.Files)
}

func TestAMissingImportIsAFault(t *testing.T) {
	for want, files := range map[string]map[string]string{
		"main:2:2: cannot import <http://example.org/base>: no file": {"other.owl": "Ontology(<urn:else>)"},
		"maps it to gone.owl, which is not a file":                   {"catalog-v001.xml": catalog(`<uri name="http://example.org/base" uri="gone.owl"/>`)},
		"nothing is fetched from the network":                        {"catalog-v001.xml": catalog(`<uri name="http://example.org/base" uri="https://example.org/b"/>`)},
		"base.owl:1:10: ":                                            {"base.owl": "Ontology("},
	} {
		files["main"] = importer
		_, err := loadFiles(dl.NewStore(), files)
		assert.ErrorContains(t, err, want)
	}
}

func TestDeclarationsCrossFilesAndSyntaxes(t *testing.T) {
	store := dl.NewStore()
	o, err := loadFiles(store, map[string]string{"main": importer, "base.ofn": "Ontology(Declaration(AnnotationProperty(<urn:x#p>)))"})
	require.NoError(t, err)
	assert.Empty(t, formatted(store, o))
}
