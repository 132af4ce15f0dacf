package xacml

// The functions of appendix A.3 of the XACML 3.0 core specification, by family.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/datum"
)

// call applies a function to arguments that all have values.
func (e *Evaluator) call(f *Function, pos Position, args []Operand) (Operand, *fault) {
	family := f.Family()
	switch {
	case family == builtin.Vendor:
		return e.callVendor(f, pos, args)
	case family.HigherOrder():
		return e.callHigherOrder(f, pos, args)
	}
	for i := range args {
		if fault := checkOperand(f, pos, i, &args[i]); fault != nil {
			return Operand{}, fault
		}
	}
	var result Value
	var err error
	switch {
	case family == builtin.RegexpMatch:
		result, err = e.regexpMatch(args[0].Value, args[1].Value)
	case family <= builtin.RFC822Match:
		result = BooleanValue(compare(family, args))
	case isLogical(f):
		needed := 0
		if family == builtin.NOf {
			needed = args[0].Value.clamped()
		}
		return logic(f, pos, needed, len(args), func(i int) finding { return found(args[i].Value.isTrue()) }).operand()
	case family == builtin.OneAndOnly && len(args[0].Values) != 1:
		return Operand{}, &fault{position: pos, function: f, size: len(args[0].Values)}
	case family <= builtin.SetEquals:
		return onBags(family, args), nil
	case family <= builtin.SubtractDuration:
		result, err = calculate(f, args)
	case family <= builtin.ToString:
		result, err = onText(f, args)
	default:
		result, fault := e.onNodes(f, pos, args)
		return Operand{Value: result}, fault
	}
	if err != nil {
		_, beyond := errors.AsType[beyondError](err)
		return Operand{}, &fault{position: pos, function: f, err: fmt.Errorf("%s: %w", f, err), unknown: beyond}
	}
	return Operand{Value: result}, nil
}

// A beyondError is for a result that exists but is past a limit of ours.
type beyondError struct{ error }

// test calls a function that gives a boolean.
func (e *Evaluator) test(f *Function, pos Position, args []Operand) finding {
	result, fault := e.call(f, pos, args)
	return findingOf(result, fault, pos)
}

// checkOperand catches what the type check cannot: a vendor's function that
// gave another type than the one needed.
func checkOperand(f *Function, pos Position, i int, arg *Operand) *fault {
	got, want := arg.typeOf(), f.typeOf(f.spec.Param(i))
	if got == want || got == (Type{Bag: true}) && want.Bag || got == (Type{DataType: String}) && want.DataType == XPathExpression {
		return nil
	}
	return failure(f, pos, "argument %d of %s must be %s, but is %s", i+1, f, article(want), article(got))
}

func (e *Evaluator) callVendor(f *Function, pos Position, args []Operand) (Operand, *fault) {
	result, err := Operand{}, ErrUnknownFunction
	if e.opts.Vendor != nil {
		result, err = e.opts.Vendor(f.id, args)
	}
	switch {
	case errors.Is(err, ErrUnknownFunction):
		return Operand{}, unknown(f, pos, "the function %s is not understood", f.id)
	case err != nil:
		return Operand{}, failure(f, pos, "%s: %w", f.id, err)
	case !result.IsBag && result.Value.dataType == "":
		return Operand{}, failure(f, pos, "%s gave no value", f.id)
	case slices.ContainsFunc(result.Values, func(v Value) bool { return v.dataType != result.Values[0].dataType }):
		return Operand{}, failure(f, pos, "%s gave a bag of several datatypes", f.id)
	}
	return result, nil
}

// valueOf returns a datum of one of the standard's kinds that has a detail.
func valueOf(d datum.Datum) Value {
	return Value{dataType: DataType(d.Kind.ID()), text: d.Text, detail: &detail{Datum: d}}
}
