package owlrdf

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/rdf"
)

// The namespaces of SWRL rules.
const (
	SWRL         = "http://www.w3.org/2003/11/swrl#"
	SWRLBuiltIns = "http://www.w3.org/2003/11/swrlb#"
)

// The reserved vocabulary, which NewGraph numbers in this order.
const (
	none rdf.Term = iota

	// Properties with a logical meaning.
	rdfType
	rdfsSubClassOf
	rdfsSubPropertyOf
	rdfsDomain
	rdfsRange
	owlEquivalentClass
	owlDisjointWith
	owlDisjointUnionOf
	owlEquivalentProperty
	owlPropertyDisjointWith
	owlInverseOf
	owlPropertyChainAxiom
	owlHasKey
	owlSameAs
	owlDifferentFrom

	// Properties that define an expression.
	owlIntersectionOf
	owlUnionOf
	owlComplementOf
	owlOneOf
	owlDatatypeComplementOf
	owlOnDatatype
	owlSomeValuesFrom
	owlAllValuesFrom
	owlHasValue
	owlHasSelf
	owlMinCardinality
	owlMaxCardinality
	owlCardinality
	owlMinQualifiedCardinality
	owlMaxQualifiedCardinality
	owlQualifiedCardinality

	// Properties that are read with the node that has them.
	rdfFirst
	rdfRest
	owlOnProperty
	owlOnProperties
	owlOnClass
	owlOnDataRange
	owlWithRestrictions
	owlMembers
	owlDistinctMembers
	owlSourceIndividual
	owlAssertionProperty
	owlTargetIndividual
	owlTargetValue
	owlAnnotatedSource
	owlAnnotatedProperty
	owlAnnotatedTarget
	owlImports
	owlVersionIRI

	// Annotation properties.
	rdfsLabel
	rdfsComment
	rdfsSeeAlso
	rdfsIsDefinedBy
	owlVersionInfo
	owlDeprecated
	owlPriorVersion
	owlBackwardCompatibleWith
	owlIncompatibleWith

	// Types that declare.
	owlClass
	rdfsClass
	owlDeprecatedClass
	owlRestriction
	rdfsDatatype
	owlDataRange
	owlObjectProperty
	owlDatatypeProperty
	owlAnnotationProperty
	owlOntologyProperty
	rdfProperty
	owlDeprecatedProperty
	owlNamedIndividual
	rdfList
	owlOntology
	owlAnnotation

	// Types that state an axiom.
	owlFunctionalProperty
	owlInverseFunctionalProperty
	owlReflexiveProperty
	owlIrreflexiveProperty
	owlSymmetricProperty
	owlAsymmetricProperty
	owlTransitiveProperty
	owlAxiom
	owlAllDisjointClasses
	owlAllDisjointProperties
	owlAllDifferent
	owlNegativePropertyAssertion
	swrlImp

	// Names that ontologies use like their own.
	owlThing
	owlNothing
	rdfsResource
	owlTopObjectProperty
	owlBottomObjectProperty
	owlTopDataProperty
	owlBottomDataProperty
	rdfNil
	rdfValue
	rdfStatement
	rdfSubject
	rdfPredicate
	rdfObject
	rdfBag
	rdfSeq
	rdfAlt
	rdfsContainer
	rdfsMember

	vocabularySize
)

var vocabulary = [vocabularySize]string{
	rdfType:                      rdf.RDF + "type",
	rdfsSubClassOf:               rdf.RDFS + "subClassOf",
	rdfsSubPropertyOf:            rdf.RDFS + "subPropertyOf",
	rdfsDomain:                   rdf.RDFS + "domain",
	rdfsRange:                    rdf.RDFS + "range",
	owlEquivalentClass:           rdf.OWL + "equivalentClass",
	owlDisjointWith:              rdf.OWL + "disjointWith",
	owlDisjointUnionOf:           rdf.OWL + "disjointUnionOf",
	owlEquivalentProperty:        rdf.OWL + "equivalentProperty",
	owlPropertyDisjointWith:      rdf.OWL + "propertyDisjointWith",
	owlInverseOf:                 rdf.OWL + "inverseOf",
	owlPropertyChainAxiom:        rdf.OWL + "propertyChainAxiom",
	owlHasKey:                    rdf.OWL + "hasKey",
	owlSameAs:                    rdf.OWL + "sameAs",
	owlDifferentFrom:             rdf.OWL + "differentFrom",
	owlIntersectionOf:            rdf.OWL + "intersectionOf",
	owlUnionOf:                   rdf.OWL + "unionOf",
	owlComplementOf:              rdf.OWL + "complementOf",
	owlOneOf:                     rdf.OWL + "oneOf",
	owlDatatypeComplementOf:      rdf.OWL + "datatypeComplementOf",
	owlOnDatatype:                rdf.OWL + "onDatatype",
	owlSomeValuesFrom:            rdf.OWL + "someValuesFrom",
	owlAllValuesFrom:             rdf.OWL + "allValuesFrom",
	owlHasValue:                  rdf.OWL + "hasValue",
	owlHasSelf:                   rdf.OWL + "hasSelf",
	owlMinCardinality:            rdf.OWL + "minCardinality",
	owlMaxCardinality:            rdf.OWL + "maxCardinality",
	owlCardinality:               rdf.OWL + "cardinality",
	owlMinQualifiedCardinality:   rdf.OWL + "minQualifiedCardinality",
	owlMaxQualifiedCardinality:   rdf.OWL + "maxQualifiedCardinality",
	owlQualifiedCardinality:      rdf.OWL + "qualifiedCardinality",
	rdfFirst:                     rdf.RDF + "first",
	rdfRest:                      rdf.RDF + "rest",
	owlOnProperty:                rdf.OWL + "onProperty",
	owlOnProperties:              rdf.OWL + "onProperties",
	owlOnClass:                   rdf.OWL + "onClass",
	owlOnDataRange:               rdf.OWL + "onDataRange",
	owlWithRestrictions:          rdf.OWL + "withRestrictions",
	owlMembers:                   rdf.OWL + "members",
	owlDistinctMembers:           rdf.OWL + "distinctMembers",
	owlSourceIndividual:          rdf.OWL + "sourceIndividual",
	owlAssertionProperty:         rdf.OWL + "assertionProperty",
	owlTargetIndividual:          rdf.OWL + "targetIndividual",
	owlTargetValue:               rdf.OWL + "targetValue",
	owlAnnotatedSource:           rdf.OWL + "annotatedSource",
	owlAnnotatedProperty:         rdf.OWL + "annotatedProperty",
	owlAnnotatedTarget:           rdf.OWL + "annotatedTarget",
	owlImports:                   rdf.OWL + "imports",
	owlVersionIRI:                rdf.OWL + "versionIRI",
	rdfsLabel:                    rdf.RDFS + "label",
	rdfsComment:                  rdf.RDFS + "comment",
	rdfsSeeAlso:                  rdf.RDFS + "seeAlso",
	rdfsIsDefinedBy:              rdf.RDFS + "isDefinedBy",
	owlVersionInfo:               rdf.OWL + "versionInfo",
	owlDeprecated:                rdf.OWL + "deprecated",
	owlPriorVersion:              rdf.OWL + "priorVersion",
	owlBackwardCompatibleWith:    rdf.OWL + "backwardCompatibleWith",
	owlIncompatibleWith:          rdf.OWL + "incompatibleWith",
	owlClass:                     rdf.OWL + "Class",
	rdfsClass:                    rdf.RDFS + "Class",
	owlDeprecatedClass:           rdf.OWL + "DeprecatedClass",
	owlRestriction:               rdf.OWL + "Restriction",
	rdfsDatatype:                 rdf.RDFS + "Datatype",
	owlDataRange:                 rdf.OWL + "DataRange",
	owlObjectProperty:            rdf.OWL + "ObjectProperty",
	owlDatatypeProperty:          rdf.OWL + "DatatypeProperty",
	owlAnnotationProperty:        rdf.OWL + "AnnotationProperty",
	owlOntologyProperty:          rdf.OWL + "OntologyProperty",
	rdfProperty:                  rdf.RDF + "Property",
	owlDeprecatedProperty:        rdf.OWL + "DeprecatedProperty",
	owlNamedIndividual:           rdf.OWL + "NamedIndividual",
	rdfList:                      rdf.RDF + "List",
	owlOntology:                  rdf.OWL + "Ontology",
	owlAnnotation:                rdf.OWL + "Annotation",
	owlFunctionalProperty:        rdf.OWL + "FunctionalProperty",
	owlInverseFunctionalProperty: rdf.OWL + "InverseFunctionalProperty",
	owlReflexiveProperty:         rdf.OWL + "ReflexiveProperty",
	owlIrreflexiveProperty:       rdf.OWL + "IrreflexiveProperty",
	owlSymmetricProperty:         rdf.OWL + "SymmetricProperty",
	owlAsymmetricProperty:        rdf.OWL + "AsymmetricProperty",
	owlTransitiveProperty:        rdf.OWL + "TransitiveProperty",
	owlAxiom:                     rdf.OWL + "Axiom",
	owlAllDisjointClasses:        rdf.OWL + "AllDisjointClasses",
	owlAllDisjointProperties:     rdf.OWL + "AllDisjointProperties",
	owlAllDifferent:              rdf.OWL + "AllDifferent",
	owlNegativePropertyAssertion: rdf.OWL + "NegativePropertyAssertion",
	swrlImp:                      SWRL + "Imp",
	owlThing:                     rdf.OWL + "Thing",
	owlNothing:                   rdf.OWL + "Nothing",
	rdfsResource:                 rdf.RDFS + "Resource",
	owlTopObjectProperty:         rdf.OWL + "topObjectProperty",
	owlBottomObjectProperty:      rdf.OWL + "bottomObjectProperty",
	owlTopDataProperty:           rdf.OWL + "topDataProperty",
	owlBottomDataProperty:        rdf.OWL + "bottomDataProperty",
	rdfNil:                       rdf.RDF + "nil",
	rdfValue:                     rdf.RDF + "value",
	rdfStatement:                 rdf.RDF + "Statement",
	rdfSubject:                   rdf.RDF + "subject",
	rdfPredicate:                 rdf.RDF + "predicate",
	rdfObject:                    rdf.RDF + "object",
	rdfBag:                       rdf.RDF + "Bag",
	rdfSeq:                       rdf.RDF + "Seq",
	rdfAlt:                       rdf.RDF + "Alt",
	rdfsContainer:                rdf.RDFS + "Container",
	rdfsMember:                   rdf.RDFS + "member",
}

// NewGraph returns a graph to parse the documents of one ontology into.
func NewGraph() *rdf.Graph {
	g := &rdf.Graph{}
	for _, iri := range vocabulary[1:] {
		g.IRI(iri)
	}
	return g
}

func defines(t rdf.Term) bool { return owlIntersectionOf <= t && t <= owlQualifiedCardinality }

func restricts(t rdf.Term) bool { return owlSomeValuesFrom <= t && t <= owlQualifiedCardinality }

func annotates(t rdf.Term) bool { return rdfsLabel <= t && t <= owlIncompatibleWith }

// isSyntax reports whether t is part of how OWL is written in RDF.
func isSyntax(t rdf.Term) bool { return t < owlThing && !annotates(t) }

// isReserved reports whether only a standard may give the IRI a meaning.
func isReserved(iri string) bool {
	return strings.HasPrefix(iri, rdf.OWL) || strings.HasPrefix(iri, rdf.RDFS) ||
		strings.HasPrefix(iri, rdf.RDF) && !strings.HasPrefix(iri, rdf.RDF+"_")
}
