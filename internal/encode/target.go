package encode

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A Truth is the requests for which something is true, and those for which it
// is false. For the rest it is Indeterminate. Where nothing can go wrong, False
// is True.Not().
type Truth struct{ True, False dl.Concept }

func definite(c dl.Concept) Truth { return Truth{True: c, False: c.Not()} }

func (t Truth) canFail() bool { return t.False != t.True.Not() }

func (t Truth) not() Truth { return Truth{True: t.False, False: t.True} }

// unless returns the truth of value where ok, and Indeterminate elsewhere.
func (v *Vocabulary) unless(ok, value dl.Concept) Truth {
	return Truth{True: v.store.And(ok, value), False: v.store.And(ok, value.Not())}
}

// decided returns where t is not Indeterminate.
func (v *Vocabulary) decided(t Truth) dl.Concept { return v.store.Or(t.True, t.False) }

// usualWidth is how many parts a target, or a part of it, has room for on the stack.
const usualWidth = 8

// all is Kleene's conjunction: false if a part is, even beside an Indeterminate one.
func (v *Vocabulary) all(parts []Truth) Truth {
	if len(parts) == 1 {
		return parts[0]
	}
	trues, falses := make([]dl.Concept, 0, usualWidth), make([]dl.Concept, 0, usualWidth)
	twoValued := true
	for _, t := range parts {
		trues, falses = append(trues, t.True), append(falses, t.False)
		twoValued = twoValued && !t.canFail()
	}
	if twoValued {
		return definite(v.store.And(trues...))
	}
	return Truth{True: v.store.And(trues...), False: v.store.Or(falses...)}
}

// Target translates a target of a policy in the given version of XACML.
func (v *Vocabulary) Target(t xacml.Target, s xacml.Standard) Truth {
	parts := make([]Truth, 0, usualWidth)
	for _, anyOf := range t {
		parts = append(parts, v.anyOf(anyOf))
	}
	truth := v.all(parts)
	if s != xacml.XACML3 && slices.ContainsFunc(parts, Truth.canFail) {
		// Before 3.0, an Indeterminate section outweighs one that does not match.
		conjuncts := []dl.Concept{truth.False}
		for _, part := range parts {
			conjuncts = append(conjuncts, v.decided(part))
		}
		truth.False = v.store.And(conjuncts...)
	}
	return truth
}

func (v *Vocabulary) anyOf(anyOf xacml.AnyOf) Truth {
	misses, matches := make([]Truth, 0, usualWidth), make([]Truth, 0, usualWidth)
	for _, allOf := range anyOf {
		matches = matches[:0]
		for i := range allOf {
			matches = append(matches, v.Match(&allOf[i]))
		}
		misses = append(misses, v.all(matches).not())
	}
	return v.all(misses).not()
}

// A matchKey is a Match without its position. A large policy repeats few of them.
type matchKey struct {
	function *xacml.Function
	bag      *xacml.Expr
	value    xacml.Value
}

// Match translates a Match.
func (v *Vocabulary) Match(m *xacml.Match) Truth {
	if m.Bag.Kind == xacml.ExprDesignator {
		key := matchKey{m.Function, m.Bag, m.Value}
		if truth, ok := v.matched[key]; ok {
			return truth
		}
		values := v.designator(m.Bag.Attribute)
		if tested, filler, ok := v.filler(predicateOf(m.Function), []member{{value: m.Value}, values}, 1); ok {
			truth := definite(v.some(tested, filler))
			if m.Bag.MustBePresent {
				truth.False = v.store.And(truth.False, v.some(values, dl.Top))
			}
			v.matched[key] = truth
			return truth
		}
	}
	return v.Condition(&xacml.Expr{
		Kind: xacml.ExprApply, Position: m.Position, Type: booleanType, Function: xacml.FunctionNamed("any-of"),
		Args: []*xacml.Expr{
			{Kind: xacml.ExprFunction, Position: m.Position, Function: m.Function},
			{Kind: xacml.ExprValue, Position: m.Position, Type: xacml.Type{DataType: m.Value.DataType()}, Value: m.Value},
			m.Bag,
		},
	})
}

// Condition translates a Boolean expression. No expression is true.
func (v *Vocabulary) Condition(e *xacml.Expr) Truth {
	if e == nil {
		return definite(dl.Top)
	}
	return v.truthOf(v.operand(e, booleanType))
}

// Failure returns where some obligation or advice that e has for a decision
// is Indeterminate.
func (v *Vocabulary) Failure(e *xacml.Element, on xacml.Decision) dl.Concept {
	var failures []dl.Concept
	for _, directives := range [...][]xacml.Directive{e.Obligations, e.Advice} {
		for _, d := range directives {
			if d.On != on {
				continue
			}
			for _, a := range d.Assignments {
				failures = append(failures, v.operand(a.Expr, unknownType).ok.Not())
			}
		}
	}
	return v.store.Or(failures...)
}

// Declare makes known the attributes and constants of p and of all below it.
// It translates every part, so a caller that does so itself has no need of it.
func (v *Vocabulary) Declare(p *xacml.Policy) {
	p.Walk(func(p *xacml.Policy) {
		v.declare(&p.Element, p.Standard, nil)
		for _, r := range p.Rules {
			v.declare(&r.Element, p.Standard, r.Condition)
		}
	})
}

func (v *Vocabulary) declare(e *xacml.Element, s xacml.Standard, condition *xacml.Expr) {
	v.Target(e.Target, s)
	v.Condition(condition)
	v.Failure(e, xacml.Permit)
	v.Failure(e, xacml.Deny)
}
