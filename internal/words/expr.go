package words

// Conditions. What has no words of its own is written as a call.

import (
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func is(e *xacml.Expr, family builtin.Family) bool {
	return e.Kind == xacml.ExprApply && e.Function.Family() == family
}

// verbs returns the words for f(a, b) as "a forward b" and as "b backward a". Either may be "".
func verbs(f *xacml.Function) (forward, backward string) {
	less, more, atMost, atLeast := "is less than", "is more than", "is at most", "is at least"
	if k := datum.KindOf(f.Operand()); k == datum.Time || k == datum.Date || k == datum.DateTime {
		less, more, atMost, atLeast = "is before", "is after", "is not after", "is not before"
	}
	switch f.Family() {
	case builtin.Equal, builtin.EqualIgnoreCase:
		return "is", "is"
	case builtin.Greater:
		return more, less
	case builtin.GreaterOrEqual:
		return atLeast, atMost
	case builtin.Less:
		return less, more
	case builtin.LessOrEqual:
		return atMost, atLeast
	case builtin.StartsWith:
		return "is the start of", "starts with"
	case builtin.EndsWith:
		return "is the end of", "ends with"
	case builtin.Contains:
		return "occurs in", "contains"
	case builtin.RegexpMatch:
		return "is a pattern found in", "matches"
	case builtin.X500Match:
		return "", "is at or under"
	case builtin.RFC822Match:
		return "", "is an address that fits"
	case builtin.IsIn:
		return "is among", "includes"
	case builtin.AtLeastOneMemberOf:
		return "shares a value with", "shares a value with"
	case builtin.Subset:
		return "has no value outside", "includes all of"
	case builtin.SetEquals:
		return "has just the values", "has just the values"
	}
	return "", ""
}

func caseNote(f *xacml.Function) string {
	if f.Family() == builtin.EqualIgnoreCase {
		return " (any case)"
	}
	return ""
}

// expr puts brackets round a nested expression that could be misread without.
func (p *phrase) expr(e *xacml.Expr, nested bool) {
	if p.full() {
		return
	}
	switch e = encode.Resolved(e); e.Kind {
	case xacml.ExprValue:
		p.add(Value, Show(e.Value))
	case xacml.ExprDesignator:
		p.add(Name, p.Attribute(e.Attribute))
	case xacml.ExprSelector:
		p.say("the content at ")
		p.add(Name, Quote(e.Selector.Path))
	case xacml.ExprFunction:
		p.add(Name, e.Function.String())
	default:
		p.apply(e, nested)
	}
	if e.MustBePresent {
		p.say(" (required)")
	}
}

func (p *phrase) apply(e *xacml.Expr, nested bool) {
	args := e.Args
	arg := func(i int) { p.expr(args[i], true) }
	switch family := e.Function.Family(); {
	case family == builtin.Bag:
		p.say("{")
		p.list(len(args), ", ", ", ", arg)
		p.say("}")
	case len(args) == 0:
		p.call(e.Function, nil)
	case len(args) == 1 && (family == builtin.And || family == builtin.Or):
		p.expr(args[0], nested)
	case family == builtin.And || family == builtin.Or:
		joint := " " + e.Function.Name() + " "
		p.bracket(nested, func() {
			p.list(len(args), joint, joint, func(i int) {
				operand := encode.Resolved(args[i])
				p.expr(operand, is(operand, builtin.And) || is(operand, builtin.Or) || is(operand, builtin.NOf))
			})
		})
	case family == builtin.Not:
		p.say("not ")
		arg(0)
	case family == builtin.NOf:
		p.say("at least ")
		arg(0)
		p.say(" of (")
		p.list(len(args)-1, "; ", "; ", func(i int) { p.expr(args[i+1], false) })
		p.say(")")
	case prefix(family) != "":
		p.say(prefix(family))
		arg(0)
	case operator(family) != "":
		p.bracket(nested, func() { p.list(len(args), operator(family), operator(family), arg) })
	case family == builtin.TimeInRange:
		p.bracket(nested, func() {
			arg(0)
			p.say(" is from ")
			p.list(2, "", " to ", func(i int) { arg(i + 1) })
		})
	default:
		p.test(e, nested)
	}
}

func prefix(family builtin.Family) string {
	switch family {
	case builtin.OneAndOnly:
		return "the only "
	case builtin.BagSize:
		return "the number of values of "
	case builtin.LowerCase:
		return "the lower case of "
	}
	return ""
}

func operator(family builtin.Family) string {
	switch family {
	case builtin.Add, builtin.AddDuration:
		return " + "
	case builtin.Subtract, builtin.SubtractDuration:
		return " - "
	case builtin.Multiply:
		return " × "
	case builtin.Divide:
		return " / "
	case builtin.Mod:
		return " mod "
	}
	return ""
}

// test words a comparison, with the side that is about the request first.
func (p *phrase) test(e *xacml.Expr, nested bool) {
	f, args, quantifier := e.Function, e.Args, ""
	if family := f.Family(); len(args) == 3 && args[0].Kind == xacml.ExprFunction {
		switch family {
		case builtin.AnyOf, builtin.AnyOfAny:
			f, args, quantifier = args[0].Function, args[1:], "some "
		case builtin.AllOf, builtin.AllOfAll:
			f, args, quantifier = args[0].Function, args[1:], "every "
		}
	}
	verb, backward := verbs(f)
	if len(args) != 2 || backward == "" {
		p.call(e.Function, e.Args)
		return
	}
	left, right := encode.Resolved(args[0]), encode.Resolved(args[1])
	if verb == "" || left.Kind == xacml.ExprValue || is(left, builtin.Bag) {
		verb, left, right = backward, right, left
	}
	operand := func(x *xacml.Expr) {
		if x.Type.Bag && quantifier != "" {
			p.say(quantifier)
			if x.Kind != xacml.ExprDesignator {
				p.say("value of ")
			}
		}
		p.expr(x, true)
	}
	p.bracket(nested, func() {
		operand(left)
		p.say(" " + verb + " ")
		operand(right)
		p.say(caseNote(f))
	})
}

func (p *phrase) bracket(needed bool, inside func()) {
	if needed {
		p.say("(")
		defer p.say(")")
	}
	inside()
}

func (p *phrase) call(f *xacml.Function, args []*xacml.Expr) {
	p.add(Name, f.String())
	p.bracket(true, func() { p.list(len(args), ", ", ", ", func(i int) { p.expr(args[i], false) }) })
}
