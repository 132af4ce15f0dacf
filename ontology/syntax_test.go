package ontology_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
)

func office(tb testing.TB, extension string) string {
	tb.Helper()
	data, err := os.ReadFile("../testdata/owl/office" + extension)
	require.NoError(tb, err)
	return string(data)
}

func TestEachKindOfAxiom(t *testing.T) {
	store := dl.NewStore()
	o, err := loadText(store, office(t, ".ofn"))
	require.NoError(t, err)
	assert.Equal(t, []string{
		"Manager SubClassOf Staff",
		"Boss EquivalentTo Staff and (leads min 2 Staff)",
		"Intern SubClassOf inverse leads only (Manager or {zoë})",
		"Intern SubClassOf not (leads Self)",
		"Staff SubClassOf (desk some Thing) and (desk max 1)",
		"Temp SubClassOf desk value hotDesk",
		"Staff EquivalentTo Temp or Permanent",
		"Temp DisjointWith Permanent",
		"DisjointClasses: Intern, Manager, Desk",
		"leads SubPropertyOf above",
		"above o desk SubPropertyOf oversees",
		"above EquivalentTo inverse below",
		"Transitive: above",
		"Asymmetric: leads",
		"InverseFunctional: desk",
		"leads DisjointWith desk",
		"desk Domain Staff",
		"desk Range Desk",
		"age Range integer[>= 18]",
		"Functional: age",
		`Staff SubClassOf name some (not {"nobody"})`,
		"Staff HasKey desk, name",
		"zoë Type Manager",
		"zoë leads bob",
		"bob Type leads only (not {zoë})",
		`zoë name "Zoë & co"@en-gb`,
		"bob SameAs robert",
		"zoë DifferentFrom bob",
	}, formatted(store, o))
	assert.Equal(t, "http://example.org/office#", o.Prefixes[""])
	assert.Contains(t, o.Classes, store.Class("http://example.org/office#Unused"))
}

func TestSyntaxesAndEncodingsAgree(t *testing.T) {
	store := dl.NewStore()
	want, err := loadText(store, office(t, ".ofn"))
	require.NoError(t, err)
	for extension, firstLine := range map[string]int{".ofn": 6, ".ttl": 9, ".rdf": 8, ".owx": 6} {
		text := office(t, extension)
		wide, err := unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(strings.Replace(text, "UTF-8", "UTF-16", 1))
		require.NoError(t, err)
		for _, variant := range []string{text, wide, "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n"), strings.ReplaceAll(text, "\n", "\r")} {
			got, err := loadText(store, variant)
			require.NoError(t, err, extension)
			assert.Empty(t, got.Warnings, extension)
			assert.Equal(t, meanings(store, want.Axioms), meanings(store, got.Axioms), extension)
			assert.Equal(t, want.Classes, got.Classes, extension)
			assert.Equal(t, want.Roles, got.Roles, extension)
			assert.Equal(t, want.Individuals, got.Individuals, extension)
			assert.Equal(t, firstLine, got.Axioms[0].Position.Line, extension)
		}
	}
}

func TestNTriples(t *testing.T) {
	store := dl.NewStore()
	o, err := loadText(store, `<urn:x#A> <`+rdf.RDFS+`subClassOf> _:r .
_:r <`+rdf.OWL+`onProperty> <urn:x#p> .
_:r <`+rdf.OWL+`hasValue> "caf\u00E9" .
`)
	require.NoError(t, err)
	assert.Equal(t, []string{`A SubClassOf p value "café"`}, formatted(store, o))
}

func TestFaultsHaveAPlaceAndACause(t *testing.T) {
	deep := func(open, middle, end string) string {
		return strings.Repeat(open, rdf.MaxNesting+2) + middle + strings.Repeat(end, rdf.MaxNesting+2)
	}
	for _, c := range []struct{ text, want string }{
		{turtleHead + "\n:A a :B", "main:2:8: expected '.'"},
		{turtleHead + "\n:A rfds:subClassOf :B .", `main:2:4: the prefix "rfds:" is not declared`},
		{turtleHead + "\n:A rdfs:subClassOf [ owl:onProperty :p ; owl:cardinality -1 ] .", "main:2:42: a cardinality must be"},
		{turtleHead + deep("[ owl:complementOf ", ":A", "]") + ".", "past the limit"},
		{turtleHead + ":a :p " + deep("(", "", ")") + ".", "past the limit"},
		{turtleHead + ":A rdfs:subClassOf _:n0 . " + chain(rdf.MaxNesting+2), "past the limit"},
		{functionalHead + "\nSubClasOf(:A :B))", "main:2:1: OWL 2 has no SubClasOf"},
		{functionalHead + "\nSubClassOf(:A))", "main:2:1: SubClassOf takes a class and a class"},
		{functionalHead + "\nSubClassOf(:A \"b\"))", "main:2:15: expected a class"},
		{functionalHead + "\nSubClassOf(:A :B)", "main:2:18: expected ')'"},
		{functionalHead + "SubClassOf(:A " + deep("ObjectComplementOf(", ":B", ")") + "))", "past the limit"},
		{owlXMLHead + "\n<SubClassOf><Class/></SubClassOf></Ontology>", "main:2:13: <Class> needs the attribute IRI"},
		{owlXMLHead + "<SubClassOf>" + deep("<ObjectComplementOf>", "", "</ObjectComplementOf>") + "</SubClassOf></Ontology>", "limit"},
		{rdfXMLHead + "\n<Class/></rdf:RDF>", "main:2:1: <Class> is in no namespace"},
		{rdfXMLHead + "\n<owl:Class>", "main:2:"},
		{`<Policy xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17"/>`, "main:1:1: this is not an ontology"},
		{"Prefix: ex: <urn:x#>\nClass: ex:A", "Manchester syntax"},
		{"Prefix: : <urn:x#>\nClass: A", "Manchester syntax"},
		{" \n", "main: this file is empty"},
		{turtleHead + ":zoë a :d\xe9j\xe0 .", "Windows-1252"},
		{`{"@context": {}}`, "JSON-LD"},
	} {
		_, err := loadText(dl.NewStore(), c.text)
		assert.ErrorContains(t, err, c.want, "%.400s", c.text)
	}
}

// fuzzLoad checks that any text is refused or gives well-placed axioms.
func fuzzLoad(f *testing.F, extension string) {
	f.Add(office(f, extension))
	f.Fuzz(func(t *testing.T, text string) {
		store := dl.NewStore()
		o, err := loadText(store, text)
		if err != nil {
			require.True(t, strings.HasPrefix(err.Error(), "main:"), err.Error())
			return
		}
		for _, a := range o.Axioms {
			require.Positive(t, a.Position.Line)
			require.NotEmpty(t, store.FormatAxiom(a))
		}
	})
}

func FuzzTurtle(f *testing.F)     { fuzzLoad(f, ".ttl") }
func FuzzRDFXML(f *testing.F)     { fuzzLoad(f, ".rdf") }
func FuzzOWLXML(f *testing.F)     { fuzzLoad(f, ".owx") }
func FuzzFunctional(f *testing.F) { fuzzLoad(f, ".ofn") }
