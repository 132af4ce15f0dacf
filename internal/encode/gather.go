package encode

// A relation joins two roles, so "a is within the union of b and c" needs a role
// for the union. It is defined exactly, with the tags of its values as a partition:
// those of a union or a bag say which argument each comes from. An intersection's
// role has all of its first argument, and tags what is in the second too.

import (
	"slices"
	"strconv"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const commonTag = "both"

func gathers(e *xacml.Expr) bool {
	return e.Kind == xacml.ExprApply && e.Function.Family() >= builtin.Bag && e.Function.Family() <= builtin.Union
}

// gather returns one member that has the values of a bag, a union or an intersection, in any numbers.
func (v *Vocabulary) gather(e typedExpr) member {
	all, made := v.termOf(e)
	all.loose = !spelledOneWay(e.DataType)
	if made {
		v.assume(all.source, func() dl.Concept { return v.definition(e, all) })
	}
	if e.expr.Function.Family() == builtin.Intersection {
		all.tag = v.textTest(dl.OpTag, commonTag)
	}
	return all
}

func (v *Vocabulary) definition(e typedExpr, all member) dl.Concept {
	args := v.arguments(e.expr)
	ok := v.allOK(args)
	part := func(tag dl.Concept) *operand { return &operand{members: []member{{source: all.source, tag: tag}}} }
	within := func(a, b *operand) estimate { return v.eachHas(equality, []*operand{a, b}, 0) }
	for i, arg := range args {
		args[i] = v.named(arg)
	}
	if e.expr.Function.Family() == builtin.Intersection {
		common := v.textTest(dl.OpTag, commonTag)
		return v.store.Implies(ok, v.both(within(part(dl.Top), args[0]), within(args[0], part(dl.Top)),
			within(part(common), args[1]), v.exists(equality, part(common.Not()), args[1]).not()).possible)
	}
	var facts []estimate
	tags := make([]dl.Concept, len(args))
	for i, arg := range args {
		tags[i] = v.textTest(dl.OpTag, strconv.Itoa(i+1))
		facts = append(facts, within(part(tags[i]), arg), within(arg, part(tags[i])))
	}
	return v.store.Implies(ok, v.store.And(v.both(facts...).possible, v.store.Only(all.source.role, v.store.Or(tags...))))
}

// fillGathered gives the role of a gathered expression, which has a value, what its definition says.
func (s *source) fillGathered(bags map[dl.Role][]dl.Value, valuesOf func(*xacml.Expr) []xacml.Value) {
	e := s.term.expr
	if e.Function.Family() != builtin.Intersection {
		for i, arg := range e.Args {
			s.fill(bags, valuesOf(arg), strconv.Itoa(i+1))
		}
		return
	}
	second := valuesOf(e.Args[1])
	for _, value := range valuesOf(e.Args[0]) {
		tag := ""
		if slices.ContainsFunc(second, value.Equal) {
			tag = commonTag
		}
		s.fill(bags, []xacml.Value{value}, tag)
	}
}
