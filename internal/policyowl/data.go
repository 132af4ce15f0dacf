package policyowl

// Tests as data ranges. OWL 2 has no dates, times of day or durations, so those
// are the numbers that put them in order.

import (
	"math/big"
	"strconv"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/link"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func unitOf(t xacml.DataType) string {
	return map[xacml.DataType]string{
		xacml.Date:              " (as the minutes from 1970 to its start)",
		xacml.Time:              " (as the seconds from midnight UTC)",
		xacml.DayTimeDuration:   " (as seconds)",
		xacml.YearMonthDuration: " (as months)",
	}[t]
}

func (e *exporter) datatypeOf(a *attribute) string {
	switch sort := e.store.Domain(a.Role).Sort; {
	case link.IsData(a.DataType):
		return string(a.DataType)
	case a.DataType == xacml.DateTime:
		return rdf.XSD + "dateTimeStamp"
	case sort == dl.SortWhole:
		return rdf.XSD + "integer"
	case sort == dl.SortDense:
		return rdf.XSD + "decimal"
	}
	return rdf.XSD + "string"
}

// domain returns the data range of all the values of a.
func (e *exporter) domain(a *attribute) dl.Concept {
	all := e.store.Datatype(dl.Datatype{IRI: e.datatypeOf(a)})
	if a.DataType != xacml.Time {
		return all
	}
	return e.store.And(all, e.store.Rewriter(func(test dl.Concept) dl.Concept {
		c, _ := e.dataRange(a, e.store.TestOf(test))
		return c
	})(e.store.Domain(a.Role).Range))
}

// dataRange returns the values of a that pass a test.
func (e *exporter) dataRange(a *attribute, test dl.Test) (_ dl.Concept, ok bool) {
	literal := dl.Literal{Lexical: test.Arg, Datatype: e.datatypeOf(a)}
	if e.store.Domain(a.Role).Sort == dl.SortText {
		return e.textRange(test, literal)
	}
	n, ok := new(big.Rat).SetString(test.Arg)
	if !ok || test.Op > dl.OpLessEqual {
		return dl.Top, false
	}
	digits, _ := n.FloatPrec()
	literal.Lexical = n.FloatString(digits)
	switch a.DataType {
	case xacml.Boolean:
		return e.booleans(test.Op, n), true
	case xacml.DateTime:
		literal.Lexical = (&datum.Datum{Kind: datum.DateTime, Number: n, HasZone: true}).Canonical()
	case xacml.Double:
		values := e.world.Vocabulary.Decode(map[dl.Role][]dl.Value{a.Role: {{Text: test.Arg}}}, a.Role)
		if len(values) == 0 {
			return dl.Top, false
		}
		if literal.Lexical = values[0].String(); literal.Lexical == "NaN" { // which is ranked above every number
			nan := e.store.Literal(literal)
			return map[dl.Op]dl.Concept{dl.OpEqual: nan, dl.OpLess: nan.Not(), dl.OpLessEqual: dl.Top}[test.Op], true
		}
	default:
		if test.Op == dl.OpEqual {
			return e.store.Literal(literal), true
		}
	}
	// Two doubles or two instants can be equal and not the same.
	d := dl.Datatype{IRI: literal.Datatype}
	for _, facet := range map[dl.Op][]link.Facet{
		dl.OpEqual: {link.MinInclusive, link.MaxInclusive}, dl.OpLess: {link.MaxExclusive}, dl.OpLessEqual: {link.MaxInclusive},
	}[test.Op] {
		d.Facets = append(d.Facets, dl.Facet{IRI: string(facet), Value: literal})
	}
	return e.store.Datatype(d), true
}

func (e *exporter) booleans(op dl.Op, arg *big.Rat) dl.Concept {
	var passing []dl.Concept
	for n := range int64(2) {
		if order := big.NewRat(n, 1).Cmp(arg); order == 0 && op != dl.OpLess || order < 0 && op != dl.OpEqual {
			passing = append(passing, e.store.Literal(dl.Literal{Lexical: strconv.FormatBool(n == 1), Datatype: string(xacml.Boolean)}))
		}
	}
	return e.store.Or(passing...)
}

func (e *exporter) textRange(test dl.Test, literal dl.Literal) (_ dl.Concept, ok bool) {
	if test.Op == dl.OpEqual {
		return e.store.Literal(literal), true
	}
	pattern, ok := patternOf(test)
	facet := dl.Facet{IRI: rdf.XSD + "pattern", Value: dl.Literal{Lexical: pattern, Datatype: rdf.XSD + "string"}}
	return e.store.Datatype(dl.Datatype{IRI: literal.Datatype, Facets: []dl.Facet{facet}}), ok
}
