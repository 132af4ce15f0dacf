package encode

// A predicate on a tuple of members is computed if they are all constants, is a
// restriction if one is not, and is a relation if two are not.

import (
	"fmt"
	"math/big"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// holds estimates whether p holds for some choice of one value from each member.
func (v *Vocabulary) holds(p predicate, tuple []member) estimate {
	open, last := 0, 0
	for i, m := range tuple {
		if !m.constant() {
			open, last = open+1, i
		}
	}
	switch {
	case open == 0:
		if result, ok := v.compute(p, tuple); ok {
			return exactly(truthValue(result != p.negate))
		}
	case open == 1 && tuple[last].counted != nil:
		if family, bound, ok := isolate(p.family, tuple, last); ok {
			return v.sizeIs(tuple[last].counted, family, bound, p.negate)
		}
	case open == 1:
		if tested, filler, ok := v.filler(p, tuple, last); ok {
			return exactly(v.some(tested, filler))
		}
	case len(tuple) == 2:
		return v.between(p, tuple[0], tuple[1])
	}
	return v.unsure(p, tuple)
}

func truthValue(b bool) dl.Concept {
	if b {
		return dl.Top
	}
	return dl.Bottom
}

// compute applies the function to constants.
func (v *Vocabulary) compute(p predicate, tuple []member) (result, ok bool) {
	switch {
	case p.family == builtin.Equal:
		return tuple[0].value.Equal(tuple[1].value), true
	case p.function == nil: // the translation's own comparisons, which are of integers
		order := numberOf(tuple[0].value).Cmp(numberOf(tuple[1].value))
		op, complement := operator(p.family)
		return (order < 0 || order == 0 && op == dl.OpLessEqual) != complement, true
	}
	value, outcome := v.call(p.function, tuple)
	return value.Equal(xacml.BooleanValue(true)), outcome == computed
}

// operator returns a family from Equal to LessOrEqual as an operator or the complement of one.
func operator(family builtin.Family) (op dl.Op, complement bool) {
	switch family {
	case builtin.Less, builtin.GreaterOrEqual:
		op = dl.OpLess
	case builtin.LessOrEqual, builtin.Greater:
		op = dl.OpLessEqual
	}
	return op, family == builtin.Greater || family == builtin.GreaterOrEqual
}

// converse returns the comparison that says the same with its arguments exchanged.
func converse(family builtin.Family) builtin.Family {
	switch family {
	case builtin.Less:
		return builtin.Greater
	case builtin.Greater:
		return builtin.Less
	case builtin.LessOrEqual:
		return builtin.GreaterOrEqual
	case builtin.GreaterOrEqual:
		return builtin.LessOrEqual
	}
	return family
}

// isolate rewrites an equality or an order between pair[i] and a constant as
// "x family bound", where x is pair[i] before any offset.
func isolate(family builtin.Family, pair []member, i int) (_ builtin.Family, bound xacml.Value, ok bool) {
	if family != builtin.Equal && !(predicate{family: family}).orders() {
		return family, bound, false
	}
	m, bound := pair[i], pair[1-i].value
	if (i == 1) != m.negated {
		family = converse(family)
	}
	if m.offset == nil {
		return family, bound, true
	}
	n := new(big.Rat).Sub(numberOf(bound), m.offset)
	if m.negated {
		n.Neg(n)
	}
	bound, err := fromNumber(bound.DataType(), n)
	return family, bound, err == nil
}

// filler returns the values of tuple[i] for which p holds with the constants in
// the rest of the tuple. It is a filler for tested, which is tuple[i] or a view of it.
func (v *Vocabulary) filler(p predicate, tuple []member, i int) (tested member, filler dl.Concept, ok bool) {
	tested = tuple[i]
	switch {
	case p.family == builtin.Vendor || p.family > builtin.RFC822Match:
	case p.family == builtin.TimeInRange:
		tested, filler, ok = v.timeInRange(tuple, i)
	case tested.lower || tested.trim || p.family != builtin.Equal && !p.orders():
		tested, filler, ok = v.textFiller(p.family, tuple, i)
	default:
		var family builtin.Family
		var bound xacml.Value
		if family, bound, ok = isolate(p.family, tuple, i); ok {
			tested.source.ordered = true
			tested.source.note(bound)
			filler = v.bound(family, bound)
		}
	}
	if p.negate {
		filler = filler.Not()
	}
	return tested, filler, ok
}

// test returns "x op c".
func (v *Vocabulary) test(op dl.Op, c xacml.Value) dl.Concept {
	return v.store.Test(dl.Test{Op: op, Arg: v.remember(c)})
}

// bound returns "x family c", for equality or an order. NaN is in no order.
func (v *Vocabulary) bound(family builtin.Family, c xacml.Value) dl.Concept {
	op, complement := operator(family)
	inOrder := c.DataType() == xacml.Double && op != dl.OpEqual
	switch test := v.test(op, c); {
	case inOrder && modelText(c) == nanText:
		return dl.Bottom
	case inOrder && complement:
		return v.store.And(test.Not(), v.nan().Not())
	case complement:
		return test.Not()
	default:
		return test
	}
}

func (v *Vocabulary) nan() dl.Concept { return v.store.Test(dl.Test{Op: dl.OpEqual, Arg: nanText}) }

// some returns where a value of m satisfies filler. It takes disjunctions apart,
// and for a single value conjunctions too, to keep each leaf to one test.
func (v *Vocabulary) some(m member, filler dl.Concept) dl.Concept {
	v.use(m.source)
	if v.store.Kind(filler) == dl.KindAnd && (filler.Negated() || m.single) {
		operands := v.store.Operands(filler)
		parts := make([]dl.Concept, len(operands))
		for i, c := range operands {
			if filler.Negated() {
				c = c.Not()
			}
			parts[i] = v.some(m, c)
		}
		if filler.Negated() {
			return v.store.Or(parts...)
		}
		return v.store.And(parts...)
	}
	if m.single && filler.Negated() && v.store.Kind(filler) == dl.KindTest && v.store.TestOf(filler).Op == dl.OpEqual {
		return v.some(m, filler.Not()).Not()
	}
	if m.tag != dl.Top {
		filler = v.store.And(m.tag, filler)
	}
	if m.within != nil && filler != dl.Bottom {
		v.use(m.within.source)
		return v.store.Relation(dl.Relation{Left: dl.Selection{Role: m.source.role, Filler: filler}, Right: m.within.selection()})
	}
	return v.store.Some(m.source.role, filler)
}

// Filler returns the values x with "x op c", where op is OpEqual, OpLess or OpLessEqual.
func (v *Vocabulary) Filler(op dl.Op, c xacml.Value) (dl.Concept, error) {
	switch op {
	case dl.OpEqual:
		return v.bound(builtin.Equal, c), nil
	case dl.OpLess:
		return v.ordered(builtin.Less, c)
	case dl.OpLessEqual:
		return v.ordered(builtin.LessOrEqual, c)
	}
	return dl.Bottom, fmt.Errorf("operator %d does not compare two values", op)
}

// GreaterFiller returns the values above c.
func (v *Vocabulary) GreaterFiller(c xacml.Value) (dl.Concept, error) {
	return v.ordered(builtin.Greater, c)
}

// AtLeastFiller returns c and the values above it.
func (v *Vocabulary) AtLeastFiller(c xacml.Value) (dl.Concept, error) {
	return v.ordered(builtin.GreaterOrEqual, c)
}

func (v *Vocabulary) ordered(family builtin.Family, c xacml.Value) (dl.Concept, error) {
	if k := datum.KindOf(c.DataType()); k != datum.String && (k < datum.Integer || k > datum.YearMonthDuration) {
		return dl.Bottom, fmt.Errorf("values of type %s have no order", c.DataType().Name())
	}
	return v.bound(family, c), nil
}
