package link

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A Facet is a bound on a number.
type Facet string

// The bounds.
const (
	MinInclusive Facet = "http://www.w3.org/2001/XMLSchema#minInclusive"
	MinExclusive Facet = "http://www.w3.org/2001/XMLSchema#minExclusive"
	MaxInclusive Facet = "http://www.w3.org/2001/XMLSchema#maxInclusive"
	MaxExclusive Facet = "http://www.w3.org/2001/XMLSchema#maxExclusive"
)

// IsNumber tells whether XACML and OWL order the values of a datatype alike.
func IsNumber(t xacml.DataType) bool { return t == xacml.Integer || t == xacml.Double }

// IsData tells whether XACML and OWL agree on the values of a datatype.
func IsData(t xacml.DataType) bool { return IsText(t) || IsNumber(t) || t == xacml.Boolean }

// DataRange returns the numbers that v bounds in each of these ways. For any
// other value that IsData, it returns the value alone.
func DataRange(store *dl.Store, v xacml.Value, bounds ...Facet) dl.Concept {
	literal := dl.Literal{Lexical: v.String(), Datatype: string(v.DataType())}
	if !IsNumber(v.DataType()) || literal.Lexical == "NaN" && len(bounds) > 1 {
		return store.Literal(literal)
	}
	d := dl.Datatype{IRI: literal.Datatype}
	for _, bound := range bounds {
		d.Facets = append(d.Facets, dl.Facet{IRI: string(bound), Value: literal})
	}
	return store.Datatype(d)
}
