package owl

import (
	"maps"
	"slices"
	"sync"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A sort is what can stand in one place of a constructor.
type sort byte

const (
	sortAxiom          sort = 'A'
	sortClass          sort = 'C'
	sortRange          sort = 'D'
	sortFacet          sort = 'F'
	sortIndividual     sort = 'I'
	sortKey            sort = 'K' // a property of either kind
	sortLiteral        sort = 'L'
	sortDataProperty   sort = 'P'
	sortObjectProperty sort = 'R'
)

// grammar gives each constructor's sort, and the sorts of its arguments, of
// which the last may be optional (?) or repeated (*).
var grammar = [...]struct {
	name string
	sort sort
	args string
}{
	Name:                            {"Name", 0, ""},
	Class:                           {"Class", sortClass, ""},
	Datatype:                        {"Datatype", sortRange, ""},
	ObjectProperty:                  {"ObjectProperty", sortObjectProperty, ""},
	DataProperty:                    {"DataProperty", sortDataProperty, ""},
	AnnotationProperty:              {"AnnotationProperty", 0, ""},
	NamedIndividual:                 {"NamedIndividual", sortIndividual, ""},
	AnonymousIndividual:             {"AnonymousIndividual", sortIndividual, ""},
	Literal:                         {"Literal", sortLiteral, ""},
	ObjectInverseOf:                 {"ObjectInverseOf", sortObjectProperty, "R"},
	ObjectPropertyChain:             {"ObjectPropertyChain", 0, "R*"},
	DataIntersectionOf:              {"DataIntersectionOf", sortRange, "D*"},
	DataUnionOf:                     {"DataUnionOf", sortRange, "D*"},
	DataComplementOf:                {"DataComplementOf", sortRange, "D"},
	DataOneOf:                       {"DataOneOf", sortRange, "L*"},
	DatatypeRestriction:             {"DatatypeRestriction", sortRange, "DF*"},
	FacetRestriction:                {"FacetRestriction", sortFacet, "L"},
	ObjectIntersectionOf:            {"ObjectIntersectionOf", sortClass, "C*"},
	ObjectUnionOf:                   {"ObjectUnionOf", sortClass, "C*"},
	ObjectComplementOf:              {"ObjectComplementOf", sortClass, "C"},
	ObjectOneOf:                     {"ObjectOneOf", sortClass, "I*"},
	ObjectSomeValuesFrom:            {"ObjectSomeValuesFrom", sortClass, "RC"},
	ObjectAllValuesFrom:             {"ObjectAllValuesFrom", sortClass, "RC"},
	ObjectHasValue:                  {"ObjectHasValue", sortClass, "RI"},
	ObjectHasSelf:                   {"ObjectHasSelf", sortClass, "R"},
	ObjectMinCardinality:            {"ObjectMinCardinality", sortClass, "RC?"},
	ObjectMaxCardinality:            {"ObjectMaxCardinality", sortClass, "RC?"},
	ObjectExactCardinality:          {"ObjectExactCardinality", sortClass, "RC?"},
	DataSomeValuesFrom:              {"DataSomeValuesFrom", sortClass, "PD"},
	DataAllValuesFrom:               {"DataAllValuesFrom", sortClass, "PD"},
	DataHasValue:                    {"DataHasValue", sortClass, "PL"},
	DataMinCardinality:              {"DataMinCardinality", sortClass, "PD?"},
	DataMaxCardinality:              {"DataMaxCardinality", sortClass, "PD?"},
	DataExactCardinality:            {"DataExactCardinality", sortClass, "PD?"},
	Declaration:                     {"Declaration", sortAxiom, ""},
	SubClassOf:                      {"SubClassOf", sortAxiom, "CC"},
	EquivalentClasses:               {"EquivalentClasses", sortAxiom, "CC*"},
	DisjointClasses:                 {"DisjointClasses", sortAxiom, "CC*"},
	DisjointUnion:                   {"DisjointUnion", sortAxiom, "CC*"},
	SubObjectPropertyOf:             {"SubObjectPropertyOf", sortAxiom, "RR"},
	EquivalentObjectProperties:      {"EquivalentObjectProperties", sortAxiom, "RR*"},
	DisjointObjectProperties:        {"DisjointObjectProperties", sortAxiom, "RR*"},
	InverseObjectProperties:         {"InverseObjectProperties", sortAxiom, "RR"},
	ObjectPropertyDomain:            {"ObjectPropertyDomain", sortAxiom, "RC"},
	ObjectPropertyRange:             {"ObjectPropertyRange", sortAxiom, "RC"},
	FunctionalObjectProperty:        {"FunctionalObjectProperty", sortAxiom, "R"},
	InverseFunctionalObjectProperty: {"InverseFunctionalObjectProperty", sortAxiom, "R"},
	ReflexiveObjectProperty:         {"ReflexiveObjectProperty", sortAxiom, "R"},
	IrreflexiveObjectProperty:       {"IrreflexiveObjectProperty", sortAxiom, "R"},
	SymmetricObjectProperty:         {"SymmetricObjectProperty", sortAxiom, "R"},
	AsymmetricObjectProperty:        {"AsymmetricObjectProperty", sortAxiom, "R"},
	TransitiveObjectProperty:        {"TransitiveObjectProperty", sortAxiom, "R"},
	SubDataPropertyOf:               {"SubDataPropertyOf", sortAxiom, "PP"},
	EquivalentDataProperties:        {"EquivalentDataProperties", sortAxiom, "PP*"},
	DisjointDataProperties:          {"DisjointDataProperties", sortAxiom, "PP*"},
	DataPropertyDomain:              {"DataPropertyDomain", sortAxiom, "PC"},
	DataPropertyRange:               {"DataPropertyRange", sortAxiom, "PD"},
	FunctionalDataProperty:          {"FunctionalDataProperty", sortAxiom, "P"},
	DatatypeDefinition:              {"DatatypeDefinition", sortAxiom, "DD"},
	HasKey:                          {"HasKey", sortAxiom, "CK*"},
	SameIndividual:                  {"SameIndividual", sortAxiom, "II*"},
	DifferentIndividuals:            {"DifferentIndividuals", sortAxiom, "II*"},
	ClassAssertion:                  {"ClassAssertion", sortAxiom, "CI"},
	ObjectPropertyAssertion:         {"ObjectPropertyAssertion", sortAxiom, "RII"},
	NegativeObjectPropertyAssertion: {"NegativeObjectPropertyAssertion", sortAxiom, "RII"},
	DataPropertyAssertion:           {"DataPropertyAssertion", sortAxiom, "PIL"},
	NegativeDataPropertyAssertion:   {"NegativeDataPropertyAssertion", sortAxiom, "PIL"},
	Import:                          {"Import", 0, ""},
	Annotation:                      {"Annotation", 0, ""},
	AnnotationAssertion:             {"AnnotationAssertion", 0, ""},
	SubAnnotationPropertyOf:         {"SubAnnotationPropertyOf", 0, ""},
	AnnotationPropertyDomain:        {"AnnotationPropertyDomain", 0, ""},
	AnnotationPropertyRange:         {"AnnotationPropertyRange", 0, ""},
	DLSafeRule:                      {"DLSafeRule", sortAxiom, ""},
	Body:                            {"Body", 0, ""},
	Head:                            {"Head", 0, ""},
	Variable:                        {"Variable", 0, ""},
	ClassAtom:                       {"ClassAtom", 0, ""},
	DataRangeAtom:                   {"DataRangeAtom", 0, ""},
	ObjectPropertyAtom:              {"ObjectPropertyAtom", 0, ""},
	DataPropertyAtom:                {"DataPropertyAtom", 0, ""},
	BuiltInAtom:                     {"BuiltInAtom", 0, ""},
	SameIndividualAtom:              {"SameIndividualAtom", 0, ""},
	DifferentIndividualsAtom:        {"DifferentIndividualsAtom", 0, ""},
	Unsupported:                     {"Unsupported", 0, ""},
}

func (op Op) String() string { return grammar[op].name }

func (s sort) String() string {
	switch s {
	case sortAxiom:
		return "an axiom"
	case sortClass:
		return "a class"
	case sortRange:
		return "a data range"
	case sortFacet:
		return "a facet"
	case sortIndividual:
		return "an individual"
	case sortLiteral:
		return "a literal"
	case sortDataProperty:
		return "a data property"
	case sortObjectProperty:
		return "an object property"
	}
	return "a property"
}

// constructors holds those that a file can name.
var constructors = sync.OnceValue(func() map[string]Op {
	ops := map[string]Op{}
	for op := Class; op < Unsupported; op++ {
		ops[op.String()] = op
	}
	return ops
})

func unknownConstructor(name string) string {
	return "OWL 2 has no " + name + source.Suggest(name, slices.Collect(maps.Keys(constructors())))
}
