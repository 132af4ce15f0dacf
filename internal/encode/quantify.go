package encode

// Comparisons, the set predicates and the any/all family are all one of two
// forms, or its complement: "for some choice of values" and "for some x and
// every y".

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A predicate is a Boolean function of single values, or its complement.
type predicate struct {
	family   builtin.Family
	function *xacml.Function // nil where the family is a comparison of values
	negate   bool
	// doubt, if not nil, is set when the function may be Indeterminate.
	doubt *bool
}

func predicateOf(f *xacml.Function) predicate { return predicate{family: f.Family(), function: f} }

var equality = predicate{family: builtin.Equal}

func (p predicate) not() predicate {
	p.negate = !p.negate
	return p
}

func (p predicate) orders() bool {
	return p.family >= builtin.Greater && p.family <= builtin.LessOrEqual
}

// total tells whether the function has a result for all arguments.
func (p predicate) total() bool {
	return p.family >= builtin.Equal && p.family <= builtin.RFC822Match && p.family != builtin.RegexpMatch
}

// comparison translates a predicate of single values.
func (v *Vocabulary) comparison(e typedExpr, args []*operand) *operand {
	if folded := v.memberwise(e, e.expr.Function, args); folded != nil {
		return folded
	}
	return v.decide(e, predicateOf(e.expr.Function), args, v.exists)
}

func (v *Vocabulary) higherOrder(e typedExpr, args []*operand) *operand {
	form := v.exists
	switch e.expr.Function.Family() {
	case builtin.AllOf, builtin.AllOfAll:
		form = func(p predicate, args ...*operand) estimate { return v.exists(p.not(), args...).not() }
	case builtin.AllOfAny:
		form = func(p predicate, args ...*operand) estimate { return v.eachHas(p, args, 0) }
	case builtin.AnyOfAll:
		form = func(p predicate, args ...*operand) estimate { return v.eachHas(p, args, 1) }
	}
	return v.decide(e, predicateOf(e.expr.Args[0].Function), args, form)
}

// decide translates the Boolean expression e, which form estimates. If that is
// not exact, it tries with terms for the computed arguments, and then makes a
// proposition of e.
func (v *Vocabulary) decide(e typedExpr, p predicate, args []*operand, form func(predicate, ...*operand) estimate) *operand {
	ok := v.allOK(args)
	p.doubt = new(bool)
	first := form(p, args...)
	value := first.sure
	if !first.exact() {
		*p.doubt = false
		named := make([]*operand, len(args))
		for i, a := range args {
			named[i] = v.named(a)
		}
		second := form(p, named...)
		if value = second.sure; !second.exact() {
			value = v.narrow(second, v.proposition(e.expr, false))
		}
		value = v.narrow(first, value)
	}
	if *p.doubt {
		fails := []dl.Concept{v.proposition(e.expr, true)}
		for _, a := range args {
			fails = append(fails, v.inhabited(a).possible)
		}
		ok = v.store.And(ok, v.store.And(fails...).Not())
	}
	return v.boolean(e, v.unless(ok, value))
}

// compareWith returns where some value of o stands so to a constant.
func (v *Vocabulary) compareWith(o *operand, family builtin.Family, c xacml.Value) dl.Concept {
	p, constant := predicate{family: family}, &operand{members: []member{{value: c}}}
	e := v.exists(p, o, constant)
	if e.exact() {
		return e.sure
	}
	return v.narrow(e, v.exists(p, v.named(o), constant).sure)
}

// exists estimates whether p holds for some choice of one value from each operand.
func (v *Vocabulary) exists(p predicate, args ...*operand) estimate {
	var parts []estimate
	complete := v.tuples(args, func(tuple []member) {
		if e := v.holds(p, tuple); e.possible != dl.Bottom {
			parts = append(parts, v.both(exactly(v.present(tuple)), e))
		}
	})
	if !complete {
		return v.unsure(p, nil)
	}
	return v.either(parts...)
}

// unsure is the estimate for what is known only to need a value from each member.
func (v *Vocabulary) unsure(p predicate, tuple []member) estimate {
	if p.doubt != nil && !p.total() {
		*p.doubt = true
	}
	parts := []estimate{anyway}
	for _, m := range tuple {
		parts = append(parts, exactly(v.has(m)))
	}
	return v.both(parts...)
}

// has returns where m, if it is present, has a value.
func (v *Vocabulary) has(m member) dl.Concept {
	if m.one() {
		return dl.Top
	}
	return v.some(m, dl.Top)
}

func (v *Vocabulary) inhabited(o *operand) estimate {
	if !o.Bag {
		return exactly(dl.Top)
	}
	return o.size(1)
}
