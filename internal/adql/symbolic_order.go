package adql

// An order test fails when some pair of numbers is out of order. Naming each
// pair would be quadratic, so the numbers are sorted and joined by halves.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
)

// disorder returns the scopes in which some number of low is above some number
// of high or, if strict, equal to it.
func (c *compiler) disorder(low, high table, strict bool) *formula {
	above, below := "double-greater-than", "double-less-than"
	if strict {
		above, below = above+"-or-equal", below+"-or-equal"
	}
	var ways []*formula
	var lows, highs []span
	for _, number := range low.numbers() {
		lows = append(lows, span{number, low.when[number], or(), or()})
		if high.open != nil {
			ways = append(ways, and(low.when[number], c.some(above, number, high.open)))
		}
	}
	for _, number := range high.numbers() {
		highs = append(highs, span{number, or(), high.when[number], or()})
		if low.open != nil {
			ways = append(ways, and(high.when[number], c.some(below, number, low.open)))
		}
	}
	if low.open != nil && high.open != nil {
		ways = append(ways, low.open.relates(above, high.open))
	}
	if strict { // of equal numbers, the high side's comes first
		lows, highs = highs, lows
	}
	if spans := slices.Concat(lows, highs); len(spans) > 0 && c.spend(len(spans)) {
		slices.SortStableFunc(spans, func(a, b span) int { return syntax.Compare(a.from, b.from) })
		ways = append(ways, merged(spans).disorder)
	}
	return or(ways...)
}

// A span is a stretch of numbers, with the scopes in which it has one of the low
// side, one of the high side, and one of the high side before one of the low.
type span struct {
	from                string
	low, high, disorder *formula
}

// merged joins consecutive spans into one.
func merged(spans []span) span {
	if len(spans) == 1 {
		return spans[0]
	}
	a, b := merged(spans[:len(spans)/2]), merged(spans[len(spans)/2:])
	return span{a.from, or(a.low, b.low), or(a.high, b.high), or(a.disorder, b.disorder, and(a.high, b.low))}
}
