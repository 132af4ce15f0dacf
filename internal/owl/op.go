package owl

// An Op is the constructor of a Node, named as in the functional syntax.
type Op uint8

// The constructors.
const (
	// Leaves. A Name is an IRI whose kind follows from its place.

	Name Op = iota
	Class
	Datatype
	ObjectProperty
	DataProperty
	AnnotationProperty
	NamedIndividual
	AnonymousIndividual
	Literal

	// Property expressions.

	ObjectInverseOf
	ObjectPropertyChain

	// Data ranges.

	DataIntersectionOf
	DataUnionOf
	DataComplementOf
	DataOneOf
	DatatypeRestriction
	FacetRestriction

	// Class expressions.

	ObjectIntersectionOf
	ObjectUnionOf
	ObjectComplementOf
	ObjectOneOf
	ObjectSomeValuesFrom
	ObjectAllValuesFrom
	ObjectHasValue
	ObjectHasSelf
	ObjectMinCardinality
	ObjectMaxCardinality
	ObjectExactCardinality
	DataSomeValuesFrom
	DataAllValuesFrom
	DataHasValue
	DataMinCardinality
	DataMaxCardinality
	DataExactCardinality

	// Axioms.

	Declaration
	SubClassOf
	EquivalentClasses
	DisjointClasses
	DisjointUnion
	SubObjectPropertyOf
	EquivalentObjectProperties
	DisjointObjectProperties
	InverseObjectProperties
	ObjectPropertyDomain
	ObjectPropertyRange
	FunctionalObjectProperty
	InverseFunctionalObjectProperty
	ReflexiveObjectProperty
	IrreflexiveObjectProperty
	SymmetricObjectProperty
	AsymmetricObjectProperty
	TransitiveObjectProperty
	SubDataPropertyOf
	EquivalentDataProperties
	DisjointDataProperties
	DataPropertyDomain
	DataPropertyRange
	FunctionalDataProperty
	DatatypeDefinition
	HasKey
	SameIndividual
	DifferentIndividuals
	ClassAssertion
	ObjectPropertyAssertion
	NegativeObjectPropertyAssertion
	DataPropertyAssertion
	NegativeDataPropertyAssertion

	// What has no logical meaning.

	Import
	Annotation
	AnnotationAssertion
	SubAnnotationPropertyOf
	AnnotationPropertyDomain
	AnnotationPropertyRange

	// SWRL rules.

	DLSafeRule
	Body
	Head
	Variable
	ClassAtom
	DataRangeAtom
	ObjectPropertyAtom
	DataPropertyAtom
	BuiltInAtom
	SameIndividualAtom
	DifferentIndividualsAtom

	// Unsupported stands for any part that OWL 2 DL does not have. Its Args are the names in it.

	Unsupported
)

func (op Op) isCardinality() bool {
	return ObjectMinCardinality <= op && op <= ObjectExactCardinality || DataMinCardinality <= op && op <= DataExactCardinality
}

func (op Op) isLogical() bool { return op < Annotation || op > AnnotationPropertyRange }
