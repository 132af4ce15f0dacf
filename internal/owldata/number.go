package owldata

// owl:real and the datatypes below it. Between two bounds there are four
// cells: integers, other decimals, other rationals, and irrationals.

import (
	"math/big"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/rdf"
)

const (
	integer  = rdf.XSD + "integer"
	decimal  = rdf.XSD + "decimal"
	rational = rdf.OWL + "rational"
)

// integerBounds returns the least and the greatest member of an integer datatype, or "" for no end.
func integerBounds(iri string) (bounds [2]string, ok bool) {
	name, standard := strings.CutPrefix(iri, rdf.XSD)
	bounds, ok = map[string][2]string{
		"integer":            {"", ""},
		"nonNegativeInteger": {"0", ""},
		"positiveInteger":    {"1", ""},
		"nonPositiveInteger": {"", "0"},
		"negativeInteger":    {"", "-1"},
		"long":               {"-9223372036854775808", "9223372036854775807"},
		"int":                {"-2147483648", "2147483647"},
		"short":              {"-32768", "32767"},
		"byte":               {"-128", "127"},
		"unsignedLong":       {"0", "18446744073709551615"},
		"unsignedInt":        {"0", "4294967295"},
		"unsignedShort":      {"0", "65535"},
		"unsignedByte":       {"0", "255"},
	}[name]
	return bounds, ok && standard
}

func numberType(iri string) *atom {
	a := &atom{space: reals}
	switch s := space(iri); s {
	case reals, floats, doubles:
		return &atom{space: s}
	case rational:
		return a.require(func(v *value) bool { return v.Datatype != string(reals) })
	case decimal:
		return a.require(func(v *value) bool { return v.Datatype == integer || v.Datatype == decimal })
	}
	bounds, ok := integerBounds(iri)
	if !ok {
		return nil
	}
	for i, text := range bounds {
		if place, ok := new(big.Rat).SetString(text); ok {
			a.limit(bound{place: place, lower: i == 0, inclusive: true}, nil)
		}
	}
	return a.require(func(v *value) bool { return v.Datatype == integer })
}

func parseNumber(text string) (*value, error) {
	if strings.TrimLeft(text, "+-./0123456789") != "" {
		return nil, errForm
	}
	// big.Rat would read the parts of 010/3 as octal.
	numerator, denominator, isFraction := strings.Cut(text, "/")
	n, ok := new(big.Rat).SetString(numerator)
	if ok && isFraction {
		d, valid := new(big.Int).SetString(denominator, 10)
		if ok = valid && d.Sign() > 0 && n.IsInt(); ok {
			n.Quo(n, new(big.Rat).SetInt(d))
		}
	}
	if !ok {
		return nil, errForm
	}
	return numberValue(n), nil
}

func numberValue(n *big.Rat) *value {
	v := newValue(reals, n.RatString())
	switch digits, exact := n.FloatPrec(); {
	case n.IsInt():
		v.Datatype = integer
	case exact:
		v.Datatype, v.Lexical = decimal, n.FloatString(digits)
	default:
		v.Datatype = rational
	}
	v.place = n
	return v
}

// irrationalNear stands for an irrational in the same cell as n. None has a literal.
func irrationalNear(n *big.Rat) *value {
	v := newValue(reals, "an irrational number near "+numberValue(n).Lexical)
	v.place = n
	return v
}

func (q *search) numbers() {
	stretches := q.stretches(reals, nil, nil)
	for _, s := range stretches {
		q.cell(each(s.multiples(whole(1)), numberValue))
	}
	for _, s := range stretches {
		switch {
		case q.done():
		case s.isPoint():
			q.offer(numberValue(s.from))
		default:
			q.cell(each(s.fractions(10), numberValue))
			q.cell(each(s.fractions(3), numberValue))
			q.cell(each(s.fractions(10), irrationalNear))
		}
	}
}
