package encode

// A function of constants is computed by the evaluator, and so are the values
// that terms have for a request.

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// An outcome is how the evaluation of an expression ends.
type outcome uint8

const (
	unknown outcome = iota // the evaluator cannot tell
	computed
	failed // it is Indeterminate
)

func evaluate(ev *xacml.Evaluator, r *xacml.Request, e *xacml.Expr) (xacml.Operand, outcome) {
	result, cause := ev.Expr(r, e)
	switch {
	case cause == nil:
		return result, computed
	case cause.Unknown:
		return xacml.Operand{}, unknown
	}
	return xacml.Operand{}, failed
}

// call applies a standard function to constants.
func (v *Vocabulary) call(f *xacml.Function, tuple []member) (xacml.Value, outcome) {
	if isOpaque(f) {
		return xacml.Value{}, unknown
	}
	e := &xacml.Expr{Kind: xacml.ExprApply, Function: f}
	for _, m := range tuple {
		if m.loose && SeesSpelling(f) {
			return xacml.Value{}, unknown
		}
		e.Args = append(e.Args, &xacml.Expr{Kind: xacml.ExprValue, Value: m.value})
	}
	if v.evaluator == nil {
		v.evaluator = xacml.NewEvaluator(&xacml.Policy{}, xacml.EvalOptions{})
	}
	result, outcome := evaluate(v.evaluator, &xacml.Request{}, e)
	return result.Value, outcome
}

// A Reading is the model that a request is: its own bags, and the values and
// the truth that it gives to terms.
type Reading struct {
	Bags map[dl.Role][]dl.Value
	// Propositions has those that are true, without negation.
	Propositions map[dl.Concept]bool
	// Complete tells that the evaluator understood every term.
	Complete bool
}

// Read returns what a request makes of the terms in some leaves. Any evaluator will do.
func (v *Vocabulary) Read(ev *xacml.Evaluator, r *xacml.Request, leaves []dl.Concept) Reading {
	reading := Reading{Bags: v.Bags(r), Propositions: map[dl.Concept]bool{}, Complete: true}
	done := map[*source]bool{}
	for _, leaf := range leaves {
		if p, ok := v.propositions[leaf.Positive()]; ok {
			result, outcome := evaluate(ev, r, p.expr)
			reading.Complete = reading.Complete && outcome != unknown
			reading.Propositions[leaf.Positive()] = p.fails && outcome == failed || !p.fails && result.Value.Equal(xacml.BooleanValue(true))
		}
		for _, s := range v.sourcesIn(leaf) {
			if s = s.origin(); s.term == nil || done[s] {
				continue
			}
			result, outcome := evaluate(ev, r, s.term.expr)
			done[s], reading.Complete = true, reading.Complete && outcome != unknown
			switch {
			case outcome != computed:
			case gathers(s.term.expr):
				s.fillGathered(reading.Bags, func(e *xacml.Expr) []xacml.Value {
					arg, _ := ev.Expr(r, e)
					return valuesOf(arg)
				})
			default:
				s.fill(reading.Bags, valuesOf(result), "")
			}
		}
	}
	return reading
}

func valuesOf(o xacml.Operand) []xacml.Value {
	if o.IsBag {
		return o.Values
	}
	return []xacml.Value{o.Value}
}
