package ontology_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
)

// chain writes n blank nodes, each of which uses the next twice.
func chain(n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, "_:n%d owl:unionOf ( _:n%d [ owl:onProperty :p ; owl:someValuesFrom _:n%[2]d ] ) . ", i, i+1)
	}
	return b.String() + fmt.Sprintf("_:n%d owl:complementOf :B .", n)
}

func TestSharedNodesAreReadOnce(t *testing.T) {
	o, err := loadText(dl.NewStore(), turtleHead+":A rdfs:subClassOf _:n0 . "+chain(200))
	require.NoError(t, err)
	require.Len(t, o.Axioms, 1)
	assert.Equal(t, dl.SubClass, o.Axioms[0].Kind)
}

func TestLooseGraphsHaveOneReading(t *testing.T) {
	for _, c := range []struct{ text, axioms, warning string }{
		{`:A a owl:Class ; :note "free text" .`, "", ""},
		{`:note a owl:AnnotationProperty ; rdfs:domain :A . :a :note :b .`, "", ""},
		{`:a :p :b , 1 .`, "a p b; a p 1", ""},
		{`:p rdfs:subPropertyOf :q . :q rdfs:range xsd:int . :a a [ owl:onProperty :p ; owl:maxCardinality 0 ] .`,
			"p SubPropertyOf q; q Range int; a Type p max 0", ""},
		{`:A owl:oneOf ( :a ) .`, "A EquivalentTo {a}", ""},
		{`:p a owl:ObjectProperty ; rdfs:range xsd:int .`, "p Range int", "is read as a data property"},
		{`:p a owl:ObjectProperty , owl:TransitiveProperty ; rdfs:range xsd:int .`, "Transitive: p; p Range int", "is read there as an ordinary class"},
		{`:p a owl:TransitiveProperty , owl:FunctionalProperty .`, "Transitive: p; Functional: p", "this counts over <urn:x#p>"},
		{`:A a owl:Class ; owl:sameAs :B .`, "A SameAs B", "owl:sameAs equates only individuals"},
		{`:a :p "x"^^xsd:int .`, `a p "x"^^int`, `"x" is not a valid xsd:int`},
	} {
		store := dl.NewStore()
		o, err := loadText(store, turtleHead+c.text)
		require.NoError(t, err, c.text)
		assert.Equal(t, c.axioms, strings.Join(formatted(store, o), "; "), c.text)
		assert.Contains(t, messages(o), c.warning, c.text)
		assert.Equal(t, c.warning == "", len(o.Warnings) == 0, "%s: %s", c.text, messages(o))
	}
}

func TestWhatIsBeyondTheLogicIsKept(t *testing.T) {
	for text, note := range map[string]string{
		turtleHead + `@prefix s: <http://www.w3.org/2003/11/swrl#> . :A a owl:Class . :x a s:Variable .
			[] a s:Imp ; s:body () ; s:head ( [ a s:ClassAtom ; s:classPredicate :A ; s:argument1 :x ] ) .`: "a SWRL rule",
		functionalHead + "DLSafeRule(Body() Head(ClassAtom(:A Variable(:x)))))":                                                             "a SWRL rule",
		owlXMLHead + `<DLSafeRule><Body/><Head><ClassAtom><Class IRI="#A"/><Variable IRI="#x"/></ClassAtom></Head></DLSafeRule></Ontology>`: "a SWRL rule",
		functionalHead + "SubClassOf(:A DataSomeValuesFrom(:p :q xsd:int)))":                                                                "several data properties",
		functionalHead + "SubClassOf(:A ObjectMinCardinality(99999999999999999999 :p)))":                                                    "a cardinality past the limit",
		turtleHead + ":A a owl:Class ; rdfs:subclassOf :B .":                                                                                "rdfs:subClassOf",
		turtleHead + ":A owl:unionOf _:l . _:l rdf:first :B ; rdf:rest _:l .":                                                               "a list that forks, loops or has no end",
		turtleHead + ":A owl:unionOf [ rdf:first :B , :C ; rdf:rest () ] .":                                                                 "a list that forks, loops or has no end",
		turtleHead + ":A rdfs:subClassOf _:c . _:c owl:complementOf _:c .":                                                                  "an expression that contains itself",
		turtleHead + ":A rdfs:subClassOf [ a owl:Restriction ; owl:someValuesFrom :B ] .":                                                   "exactly one owl:onProperty",
		turtleHead + ":A rdfs:subClassOf [ owl:onProperty :p ; owl:cardinality 1 ; owl:onClass :B ] .":                                      "the qualified form is probably meant",
	} {
		store := dl.NewStore()
		o, err := loadText(store, text)
		require.NoError(t, err, text)
		require.Len(t, o.Axioms, 1, text)
		assert.Equal(t, dl.Unsupported, o.Axioms[0].Kind, text)
		assert.Contains(t, o.Axioms[0].Note, note, text)
		assert.Contains(t, o.Axioms[0].Concepts, store.Class("urn:x#A"), text)
		assert.Contains(t, messages(o), "is beyond the logic", text)
	}
}
