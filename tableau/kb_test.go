package tableau_test

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/ontology"
	"github.com/xacml-reasoner/reasoner/tableau"
)

// shorthand abbreviates OWL's functional syntax.
var shorthand = strings.NewReplacer(
	"sub(", "SubClassOf(", "is(", "ClassAssertion(", "edge(", "ObjectPropertyAssertion(",
	"and(", "ObjectIntersectionOf(", "or(", "ObjectUnionOf(", "not(", "ObjectComplementOf(", "one(", "ObjectOneOf(",
	"some(", "ObjectSomeValuesFrom(", "only(", "ObjectAllValuesFrom(", "inv(", "ObjectInverseOf(",
	"min(", "ObjectMinCardinality(", "max(", "ObjectMaxCardinality(", "chain(", "SubObjectPropertyOf(ObjectPropertyChain(",
)

// readAxioms reads functional syntax with the shorthand, in which :A is urn:x#A.
func readAxioms(t *testing.T, store *dl.Store, text string) []dl.Axiom {
	t.Helper()
	files := fstest.MapFS{"kb.ofn": {Data: []byte("Prefix(:=<urn:x#>) Ontology(" + shorthand.Replace(text) + ")")}}
	o, err := ontology.Load(store, []string{"kb.ofn"}, ontology.Options{FS: files})
	require.NoError(t, err)
	return o.Axioms
}

func readBase(t *testing.T, text string) (*dl.Store, *tableau.KnowledgeBase) {
	t.Helper()
	store := dl.NewStore()
	return store, tableau.NewKnowledgeBase(store, readAxioms(t, store, text))
}

// repeated formats each number below n and the one after it.
func repeated(n int, format string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "+", fmt.Sprint(i+1)).Replace(format) + " ")
	}
	return text.String()
}

func TestSatisfiabilityOfHardCases(t *testing.T) {
	const endless = "sub(:A and(only(inv(:r) owl:Nothing) :B)) sub(:B some(:r :B)) InverseFunctionalObjectProperty(:r) "
	const twoSets = "sub(:A and(min(40 :r :B) min(40 :r :C) max(60 :r))) "
	for name, c := range map[string]struct {
		axioms string
		want   tableau.Answer
	}{
		"only infinite models":          {endless, tableau.Yes},
		"infinite, but counted":         {endless + "sub(:B some(:s one(:o))) is(max(5 inv(:s)) :o)", tableau.No},
		"finite once counted":           {"sub(:A and(some(:r :A) some(:s one(:o)))) is(max(2 inv(:s)) :o)", tableau.Yes},
		"too few for the spy":           {"sub(owl:Thing some(:s one(:o))) is(max(3 inv(:s)) :o) sub(:A min(4 :r))", tableau.No},
		"too few in the universe":       {"sub(owl:Thing max(2 owl:topObjectProperty)) sub(:A min(3 :r))", tableau.No},
		"sets that overlap":             {twoSets + "sub(:A max(20 :r and(:B :C)))", tableau.Yes},
		"sets that cannot":              {twoSets + "sub(:A max(19 :r and(:B :C)))", tableau.No},
		"neither in nor out":            {"sub(:A and(min(50 :r) max(25 :r :B) max(24 :r not(:B))))", tableau.No},
		"more days than a week":         {"sub(:A min(8 :r one(" + repeated(7, ":d#") + ")))", tableau.No},
		"a million successors":          {"sub(:A min(1000000 :r :B)) sub(:B some(:r :A))", tableau.Yes},
		"a million, and a limit":        {"sub(:A and(min(1000000 :r :B) max(999999 :r)))", tableau.No},
		"many disjoint classes":         {"DisjointClasses(" + repeated(100, ":C#") + ") sub(:A and(:C7 :C71))", tableau.No},
		"one of many disjoint":          {"DisjointClasses(" + repeated(100, ":C#") + ") sub(:A and(:C7 some(:r :C71)))", tableau.Yes},
		"a long way down":               {"sub(:A and(:C0 only(:r :B))) TransitiveObjectProperty(:r) DisjointClasses(:B :C9000)" + repeated(9000, "sub(:C# some(:r :C+))"), tableau.No},
		"nested chains":                 {repeated(10, "chain(:r# :r#) :r+)") + "sub(:A and(:B only(:r10 not(:B)))) sub(:B some(:r0 :B))", tableau.No},
		"chains too deep to copy":       {repeated(40, "chain(:r# :r#) :r+)") + "sub(:A and(some(:r0 some(:r0 :B)) only(:r40 not(:B))))", tableau.Yes},
		"a stand-in tied to the parent": {"is(some(:t :B) :a) is(some(inv(:r) :B) :o) sub(:B or(some(:s one(:o)) some(:q one(:o)))) DisjointObjectProperties(:q :r :s)", tableau.No},
		"too few values":                {"sub(:A DataMinCardinality(3 :d xsd:boolean))", tableau.No},
		"a key on a Boolean":            {"HasKey(:B () (:d)) sub(:B DataSomeValuesFrom(:d xsd:boolean)) DifferentIndividuals(:i0 :i1 :i2)" + repeated(3, "is(:B :i#)"), tableau.No},
		"a key with room":               {"HasKey(:B () (:d)) sub(:B DataSomeValuesFrom(:d xsd:byte)) DifferentIndividuals(:i0 :i1 :i2)" + repeated(3, "is(:B :i#)"), tableau.Yes},
	} {
		t.Run(name, func(t *testing.T) {
			store, kb := readBase(t, c.axioms)
			assert.Equal(t, c.want, kb.Subsumers(impatient(t), store.Class("urn:x#A")).Satisfiable)
		})
	}
}

func TestWhatIsBeyondTheLogicIsNeverAModel(t *testing.T) {
	for axioms, reason := range map[string]string{
		"DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))":                       "a SWRL rule is beyond the logic",
		"TransitiveObjectProperty(:r) sub(:A and(max(1 :r) some(:r some(:r :B))))":                            "an upper bound on r",
		"chain(:r :s :r) :s) sub(:A some(:r some(:s some(:r :B))))":                                           "not regular",
		"sub(:A and(min(5000 :r :B) min(5000 :r not(:B)) max(6000 :r)))":                                      "past the limit of 1000 successors",
		"TransitiveObjectProperty(:r) AsymmetricObjectProperty(:r) sub(:A and(some(:r :A) some(inv(:r) :A)))": "asymmetry of r",
	} {
		store, kb := readBase(t, axioms+" sub(:U and(:A :V)) DisjointClasses(:V :U)")
		verdict := kb.Satisfiable(impatient(t), store.Class("urn:x#A"))
		assert.Equal(t, tableau.Unknown, verdict.Answer, axioms)
		assert.Contains(t, verdict.Reason.Message, reason)
		assert.Equal(t, tableau.No, kb.Satisfiable(impatient(t), store.Class("urn:x#U")).Answer, "a proof stands: %s", axioms)
	}
}

func TestWarningsHaveThePlaceOfTheAxiom(t *testing.T) {
	store, kb := readBase(t, "TransitiveObjectProperty(:r)\nsub(:A max(1 :r))")
	require.Len(t, kb.Warnings(), 1)
	assert.Equal(t, 2, kb.Warnings()[0].Line)
	assert.Equal(t, tableau.Yes, kb.Satisfiable(t.Context(), store.Class("urn:x#A")).Answer, "a model with no path cannot break the bound")
}

func TestClashNamesOnlyTheConceptsToBlame(t *testing.T) {
	s, kb := readBase(t, "sub(:A some(:r :C)) sub(:B only(:r not(:C)))")
	a, b, c := s.Class("urn:x#A"), s.Class("urn:x#B"), s.Class("urn:x#C")
	assert.Equal(t, []dl.Concept{a, b}, kb.Satisfiable(t.Context(), a, c, b).Clash)
	assert.Equal(t, []int{0, 1}, kb.Explain(t.Context(), a, c, b))
	assert.Equal(t, []int{}, kb.Explain(t.Context(), a, a.Not()))
	assert.Nil(t, kb.Explain(t.Context(), a, c))
}

func TestModelShowsImpliedSuccessors(t *testing.T) {
	s, kb := readBase(t, `sub(:A and(some(:s :B) DataHasValue(:d "7"^^xsd:integer))) sub(:B and(:C some(:r :D)))
		SubObjectPropertyOf(:s :r) TransitiveObjectProperty(:r)`)
	class := func(name string) dl.Concept { return s.Class("urn:x#" + name) }
	r := s.ObjectRole("urn:x#r")
	model := kb.Satisfiable(t.Context(), class("A"), s.Some(r, dl.Top)).Model
	require.NotNil(t, model)
	assert.Equal(t, []dl.Concept{class("A")}, model.Classes())
	assert.Equal(t, []tableau.Successor{{Classes: []dl.Concept{class("B"), class("C")}}, {Classes: []dl.Concept{class("D")}}}, model.Successors(r))
	assert.Equal(t, "7", model.Successors(s.DataRole("urn:x#d"))[0].Literal.Lexical)
}

func TestAnonymousIndividualsInAConclusionAreSomeIndividuals(t *testing.T) {
	s, kb := readBase(t, "is(some(:r and(:B some(:s :C))) :a)")
	for conclusion, want := range map[string]tableau.Answer{
		"edge(:r :a _:x) edge(:s _:x _:y) is(:C _:y)":                         tableau.Yes,
		"edge(:r :a _:x) is(:C _:x)":                                          tableau.No,
		"edge(:s _:x _:y) edge(:s _:z _:y) edge(:s _:x _:w) edge(:s _:z _:w)": tableau.Unknown,
	} {
		assert.Equal(t, want, kb.Entails(t.Context(), readAxioms(t, s, conclusion)).Answer, conclusion)
	}
}

func TestTimeRunsOutAndTheNextQuestionIsAnswered(t *testing.T) {
	pigeons := "DisjointClasses(" + repeated(25, ":P#") + ")" + repeated(25, "sub(:A some(:r and(:P# one("+repeated(24, ":h#")+"))))")
	s, kb := readBase(t, pigeons)
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	verdict := kb.Satisfiable(ctx, s.Class("urn:x#A"))
	assert.Equal(t, tableau.Unknown, verdict.Answer)
	assert.Equal(t, "the time ran out", verdict.Reason.Message)
	assert.Equal(t, tableau.Yes, kb.Satisfiable(t.Context(), s.Class("urn:x#P0")).Answer)
}
