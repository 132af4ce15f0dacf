package encode

// A function that gives a value is applied member by member, also under map. It
// is computed on constants, and noted as a change on other members. Failing
// that, it is a term, whose errors are still exact where they can be.

import (
	"math/big"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// maxCases bounds the values that a result is told apart into, but for a plain map.
const maxCases = 256

func (v *Vocabulary) pointwise(e typedExpr, f *xacml.Function, args []*operand) *operand {
	o := v.memberwise(e, f, args)
	if o == nil {
		if defined, known := v.defined(f, args); known {
			o = v.total(e, v.store.And(v.allOK(args), defined))
		} else {
			o = v.partial(e, v.allOK(args))
		}
	}
	if bag := mapped(e, args); bag != nil {
		o = v.sized(o, bag)
	}
	return o
}

// mapped returns the bag that e maps, if e is a map and that is known.
func mapped(e typedExpr, args []*operand) (bag *operand) {
	if e.expr.Function.Family() != builtin.Map {
		return nil
	}
	for _, a := range args {
		if a.Bag && bag != nil {
			return nil
		} else if a.Bag {
			bag = a
		}
	}
	return bag
}

// memberwise applies f to each choice of members, or returns nil.
func (v *Vocabulary) memberwise(e typedExpr, f *xacml.Function, args []*operand) *operand {
	if cases, size := choices(args); cases > maxCases && (!e.Bag || cases > size) || isOpaque(f) || e.Bag && mapped(e, args) == nil {
		return nil
	}
	o := &operand{typedExpr: e}
	oks, exact := []dl.Concept{v.allOK(args)}, true
	complete := v.tuples(args, func(tuple []member) {
		result, outcome := v.result(f, tuple)
		switch result.when = v.present(tuple); outcome {
		case computed:
			o.members = append(o.members, result)
		case failed:
			oks = append(oks, result.when.Not())
		default:
			exact = false
		}
	})
	if !complete || !exact {
		return nil
	}
	o.ok = v.store.And(oks...)
	o.set = slices.ContainsFunc(args, func(a *operand) bool { return a.set })
	return o
}

// result applies f to one tuple.
func (v *Vocabulary) result(f *xacml.Function, tuple []member) (member, outcome) {
	open := func(m member) bool { return !m.constant() }
	i := slices.IndexFunc(tuple, open)
	if i < 0 {
		value, outcome := v.call(f, tuple)
		loose := !spelledOneWay(value.DataType()) && slices.ContainsFunc(tuple, func(m member) bool { return m.loose })
		return member{value: value, loose: loose}, outcome
	}
	m := tuple[i]
	switch family := f.Family(); {
	case slices.ContainsFunc(tuple[i+1:], open):
	case family == builtin.LowerCase:
		m.lower = true
		return m, computed
	case family == builtin.NormalizeSpace:
		m.trim = true
		return m, computed
	case family == builtin.ToString && m.source != nil:
		if spelled, ok := v.spelled(m); ok {
			return spelled, computed
		}
	case (family == builtin.Add || family == builtin.Subtract) && f.Operand() == xacml.Integer:
		return shifted(tuple, i, family == builtin.Subtract), computed
	case family == builtin.AddDuration || family == builtin.SubtractDuration:
		if i == 0 && tuple[1].value.DataType() == xacml.DayTimeDuration {
			return shifted(tuple, i, family == builtin.SubtractDuration), computed
		}
	}
	return m, unknown
}

// shifted returns the sum of the tuple, or the first less the second, where all but tuple[i] are constants.
func shifted(tuple []member, i int, subtract bool) member {
	m, sum := tuple[i], new(big.Rat)
	for j, term := range tuple {
		n := term.offset
		if j != i {
			n = numberOf(term.value)
		}
		switch {
		case n == nil:
		case subtract && j == 1:
			sum.Sub(sum, n)
		default:
			sum.Add(sum, n)
		}
	}
	m.offset, m.negated = sum, m.negated != (subtract && i == 1)
	return m
}

// parsed returns a constant of the translation's own.
func parsed(t xacml.DataType, text string) xacml.Value {
	value, err := xacml.ParseValue(t, text)
	if err != nil {
		panic(err)
	}
	return value
}
