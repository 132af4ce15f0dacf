package encode

import (
	"math/big"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// maxCount is the greatest size of a bag that becomes a number restriction, since
// a model must have that many values. A comparison with more is on a term.
const maxCount = 10_000

func (v *Vocabulary) bagFunction(e typedExpr, args []*operand) *operand {
	switch e.expr.Function.Family() {
	case builtin.OneAndOnly:
		return v.oneAndOnly(e, args[0])
	case builtin.BagSize:
		return v.bagSize(e, args[0])
	case builtin.Bag:
		return v.bagOf(e, args)
	case builtin.Union:
		return v.union(e, args)
	case builtin.Intersection:
		return v.intersection(e, args)
	case builtin.Subset:
		return v.decide(e, equality, args, func(p predicate, args ...*operand) estimate { return v.eachHas(p, args, 0) })
	case builtin.SetEquals:
		return v.decide(e, equality, args, func(p predicate, args ...*operand) estimate {
			return v.both(v.eachHas(p, args, 0), v.eachHas(p, args, 1))
		})
	}
	return v.decide(e, equality, args, v.exists)
}

// atLeast estimates whether a source has n values or more.
func (v *Vocabulary) atLeast(n int, m member) estimate {
	if n > maxCount {
		return v.both(anyway, v.atLeast(2, m))
	}
	v.use(m.source)
	if n > 2 && !slices.Contains(m.source.counts, n) {
		m.source.counts = append(m.source.counts, n)
	}
	return exactly(v.store.AtLeast(n, m.source.role, m.tag))
}

func (v *Vocabulary) oneAndOnly(e typedExpr, bag *operand) *operand {
	one := v.both(bag.size(1), bag.size(2).not())
	if !one.exact() {
		o := v.partial(e, v.store.And(bag.ok, one.possible))
		o.ok = v.store.And(bag.ok, v.narrow(one, o.ok))
		return o
	}
	o := &operand{typedExpr: e, ok: v.store.And(bag.ok, one.sure)}
	if o.ok == dl.Bottom {
		return o
	}
	o.members = slices.Clone(bag.members)
	// In a set the one value may come from several sources, and from each many times.
	if len(o.members) == 1 && o.members[0].source != nil && !bag.set {
		o.members[0].single = true
	}
	return o
}

func (v *Vocabulary) bagSize(e typedExpr, bag *operand) *operand {
	size := member{counted: bag}
	if bag.constant() {
		size = member{value: integer(len(bag.members))}
	}
	return &operand{typedExpr: e, ok: bag.ok, members: []member{size}}
}

// sizeIs estimates whether "size family bound" holds of a bag, or with negate does not.
func (v *Vocabulary) sizeIs(bag *operand, family builtin.Family, bound xacml.Value, negate bool) estimate {
	reaches := func(more int64) estimate {
		n := new(big.Int).Add(numberOf(bound).Num(), big.NewInt(more))
		switch {
		case n.Sign() <= 0:
			return exactly(dl.Top)
		case n.Cmp(big.NewInt(dl.MaxNumber)) > 0:
			return v.both(anyway, bag.size(dl.MaxNumber))
		}
		return bag.size(int(n.Int64()))
	}
	op, complement := operator(family)
	var e estimate
	switch op {
	case dl.OpLess:
		e = reaches(0).not()
	case dl.OpLessEqual:
		e = reaches(1).not()
	default:
		e = v.both(reaches(0), reaches(1).not())
	}
	if complement != negate {
		return e.not()
	}
	return e
}

func (v *Vocabulary) bagOf(e typedExpr, args []*operand) *operand {
	o := &operand{typedExpr: e, ok: v.allOK(args)}
	o.size = func(n int) estimate { return exactly(truthValue(n <= len(args))) }
	for _, a := range args {
		o.members = append(o.members, a.members...)
	}
	o.set = slices.ContainsFunc(o.members, func(m member) bool { return !m.one() })
	return o
}
