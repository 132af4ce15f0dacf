package encode

// Comparisons, the set predicates and the any/all family are all one of two
// forms, or its complement: "for some choice of values" and "for some x and
// every y".

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const (
	// maxTuples bounds the choices of members that are written out for one
	// function: two bags of a thousand constants each. Past it the function is a term.
	maxTuples = 1 << 20
	// maxSplits bounds the members that may or may not be present, over which
	// "every y" takes cases. Each doubles the concept.
	maxSplits = 6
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

// tuples calls visit with each choice of one member from each operand, unless
// there are more than limit. The tuple is reused.
func tuples(args []*operand, limit int, visit func(tuple []member)) bool {
	count := 1
	for _, a := range args {
		count = min(count*len(a.members), limit+1)
	}
	if count > limit {
		return false
	}
	tuple := make([]member, len(args))
	for n := range count {
		for i, a := range slices.Backward(args) {
			tuple[i] = a.members[n%len(a.members)]
			n /= len(a.members)
		}
		visit(tuple)
	}
	return true
}

// present returns where all the members are.
func (v *Vocabulary) present(tuple []member) dl.Concept {
	whens := make([]dl.Concept, 0, usualWidth)
	for _, m := range tuple {
		whens = append(whens, m.when)
	}
	return v.store.And(whens...)
}

// exists estimates whether p holds for some choice of one value from each operand.
func (v *Vocabulary) exists(p predicate, args ...*operand) estimate {
	var parts []estimate
	complete := tuples(args, maxTuples, func(tuple []member) {
		if e := v.holds(p, tuple); e.possible != dl.Bottom {
			parts = append(parts, v.both(exactly(v.present(tuple)), e))
		}
	})
	if !complete {
		return v.unsure(p, nil)
	}
	return v.either(parts...)
}

// eachHas estimates whether each value of args[i] has one in the other operand with which p holds.
func (v *Vocabulary) eachHas(p predicate, args []*operand, i int) estimate {
	if len(args[0].members)*len(args[1].members) > maxTuples {
		return v.unsure(p, nil)
	}
	var misses []estimate
	for _, x := range args[i].members {
		var miss estimate
		if x.one() {
			pair := slices.Clone(args)
			pair[i] = &operand{members: []member{x}}
			miss = v.exists(p, pair...).not()
		} else {
			miss = v.standsToAll(p.not(), x, args[1-i].members, i, maxSplits)
		}
		misses = append(misses, v.both(exactly(x.when), miss))
	}
	return v.either(misses...).not()
}

// standsToAll estimates whether some value of x, as argument i, satisfies p with every value of ys.
func (v *Vocabulary) standsToAll(p predicate, x member, ys []member, i, splits int) estimate {
	j := slices.IndexFunc(ys, func(y member) bool { return y.when != dl.Top })
	switch {
	case p.orders() && len(ys) > 1:
		// The least or the greatest value of x serves for all.
		parts := make([]estimate, len(ys))
		for k := range ys {
			parts[k] = v.standsToAll(p, x, ys[k:k+1], i, splits)
		}
		return v.both(parts...)
	case j >= 0 && splits == 0:
		return v.unsure(p, []member{x})
	case j >= 0:
		when, with := exactly(ys[j].when), slices.Clone(ys)
		with[j].when = dl.Top
		present := v.standsToAll(p, x, with, i, splits-1)
		absent := v.standsToAll(p, x, slices.Delete(with, j, j+1), i, splits-1)
		return v.either(v.both(when, present), v.both(when.not(), absent))
	}
	return v.standsToPresent(p, x, ys, i)
}

// standsToPresent is standsToAll for members that are all present. The constants
// among them narrow x, and each of the others is a relation.
func (v *Vocabulary) standsToPresent(p predicate, x member, ys []member, i int) estimate {
	var fillers []dl.Concept
	var others []member
	tested, pair := x, []member{x, x}
	for _, y := range ys {
		if !y.constant() {
			others = append(others, y)
			continue
		}
		pair[1-i] = y
		m, filler, ok := v.filler(p, pair, i)
		if !ok {
			return v.unsure(p, []member{x})
		}
		tested, fillers = m, append(fillers, filler)
	}
	narrowed := v.store.And(fillers...)
	bounds := []dl.Concept{v.some(tested, narrowed)}
	if len(others) == 0 {
		return exactly(bounds[0])
	}
	left := x
	left.tag = v.store.And(x.tag, narrowed)
	for _, y := range others {
		relation, ok := v.relation(p, left, y, i == 1, true)
		if !ok {
			return v.both(exactly(bounds[0]), v.unsure(p, nil))
		}
		bounds = append(bounds, relation)
	}
	if len(others) == 1 {
		return exactly(bounds[1])
	}
	return estimate{sure: dl.Bottom, possible: v.store.And(bounds...)}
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
