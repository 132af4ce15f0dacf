package xacml

// The higher-order functions. Each is "and" or "or" over the values of each bag
// among its arguments, so an error counts only where it could change the result.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
)

// maxCalls bounds the calls that higher-order functions make for one request,
// which grow as the product of their bags' sizes. It allows two bags of 4,000.
const maxCalls = 16 << 20

// A quantifier runs the argument at some index over the values of a bag.
type quantifier struct {
	connective
	index  int
	values []Value
}

func (e *Evaluator) callHigherOrder(f *Function, pos Position, args []Operand) (Operand, *fault) {
	inner, args := args[0].Function, args[1:]
	var room [2]quantifier
	over := room[:0]
	for i := range args {
		if args[i].IsBag {
			over = append(over, quantifier{disjunction, i, args[i].Values})
			args[i] = Operand{}
		}
	}
	if wrong := bagsFault(f.Family(), len(args), len(over), 0); wrong != "" {
		return Operand{}, failure(f, pos, "%s %s", f, wrong)
	}
	switch f.Family() {
	case builtin.Map:
		return e.mapOver(inner, pos, args, over[0])
	case builtin.AnyOfAll:
		slices.Reverse(over)
		over[0].connective = conjunction
	case builtin.AllOf, builtin.AllOfAny:
		over[0].connective = conjunction
	case builtin.AllOfAll:
		over[0].connective, over[1].connective = conjunction, conjunction
	}
	return e.quantify(inner, pos, args, over).operand()
}

func (e *Evaluator) quantify(f *Function, pos Position, args []Operand, over []quantifier) finding {
	if len(over) == 0 {
		return e.test(f, pos, args)
	}
	q := over[0]
	result := q.unit()
	for i := 0; i < len(q.values) && !q.settles(result); i++ {
		if e.calls++; e.calls > maxCalls {
			return failed(unknown(f, pos, "calling %s on these bags is past the limit of %d calls", f, maxCalls))
		}
		args[q.index].Value = q.values[i]
		result = q.join(result, e.quantify(f, pos, args, over[1:]))
	}
	return result
}

func (e *Evaluator) mapOver(f *Function, pos Position, args []Operand, q quantifier) (Operand, *fault) {
	results := make([]Value, len(q.values))
	for i, v := range q.values {
		args[q.index].Value = v
		result, fault := e.call(f, pos, args)
		if fault == nil && (result.IsBag || i > 0 && result.Value.dataType != results[0].dataType) {
			fault = failure(f, pos, "the function of map must give single values of one datatype, which %s does not", f)
		}
		if fault != nil {
			return Operand{}, fault
		}
		results[i] = result.Value
	}
	return Operand{IsBag: true, Values: results}, nil
}
