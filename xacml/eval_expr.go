package xacml

import (
	"math"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
)

// A variableValue is what a variable was in some round.
type variableValue struct {
	round   uint64
	operand Operand
	fault   *fault
}

func (e *Evaluator) expr(x *Expr) (Operand, *fault) {
	switch x.Kind {
	case ExprValue:
		return Operand{Value: x.Value}, nil
	case ExprFunction:
		return Operand{Function: x.Function}, nil
	case ExprVariable:
		return e.variable(x.Variable)
	case ExprDesignator, ExprSelector:
		values, f := e.lookUp(x)
		return Operand{IsBag: true, Values: values}, f
	}
	if isLogical(x.Function) {
		return e.truth(x).operand()
	}
	base := len(e.stack)
	result, f := Operand{}, e.push(x.Args)
	if f == nil {
		result, f = e.call(x.Function, x.Position, e.stack[base:])
		if f != nil && f.err == nil && x.Function.Family() == builtin.OneAndOnly {
			f.bag = x.Args[0]
		}
	}
	e.stack = e.stack[:base]
	return result, f
}

// push evaluates arguments onto the stack. One that is Indeterminate makes the
// function so, whatever an unknown one before it is.
func (e *Evaluator) push(args []*Expr) (doubt *fault) {
	for _, arg := range args {
		operand, f := e.expr(arg)
		if f != nil && !f.unknown {
			return f
		}
		e.stack, doubt = append(e.stack, operand), graver(doubt, f)
	}
	return doubt
}

func (e *Evaluator) variable(v *Variable) (Operand, *fault) {
	known := e.variables[v]
	if known == nil {
		known = &variableValue{}
		e.variables[v] = known
	}
	if known.round != e.round {
		known.operand, known.fault = e.expr(v.Expr)
		known.round = e.round
	}
	return known.operand, known.fault
}

// isLogical tells whether f can have a value though an argument has none.
func isLogical(f *Function) bool { return builtin.And <= f.Family() && f.Family() <= builtin.Not }

// truth evaluates a boolean expression.
func (e *Evaluator) truth(x *Expr) finding {
	if x.Kind != ExprApply || !isLogical(x.Function) {
		result, f := e.expr(x)
		return findingOf(result, f, x.Position)
	}
	needed := 0
	if x.Function.Family() == builtin.NOf {
		count, f := e.expr(x.Args[0])
		if f == nil {
			f = checkOperand(x.Function, x.Position, 0, &count)
		}
		if f != nil {
			return failed(f)
		}
		needed = count.Value.clamped()
	}
	return logic(x.Function, x.Position, needed, len(x.Args), func(i int) finding { return e.truth(x.Args[i]) })
}

// logic applies and, or, not or n-of, whose first argument is needed, to n arguments.
func logic(f *Function, pos Position, needed, n int, argument func(int) finding) finding {
	c := conjunction
	switch f.Family() {
	case builtin.Not:
		return argument(0).not()
	case builtin.NOf:
		if needed >= n {
			return failed(failure(f, pos, "n-of needs %d arguments to be true, but has only %d", needed, n-1))
		}
		return atLeast(needed, n, argument)
	case builtin.Or:
		c = disjunction
	}
	result := c.unit()
	for i := 0; i < n && !c.settles(result); i++ {
		result = c.join(result, argument(i))
	}
	return result
}

// atLeast counts the true ones among the arguments from 1 to n-1.
func atLeast(needed, n int, argument func(int) finding) finding {
	sure, possible := 0, n-1
	var reason *fault
	for i := 1; i < n && sure < needed && possible >= needed; i++ {
		switch next := argument(i); next.truth {
		case IsTrue:
			sure++
		case IsFalse:
			possible--
		default:
			reason = graver(reason, next.fault)
		}
	}
	if sure >= needed || possible < needed {
		return found(sure >= needed)
	}
	return failed(reason)
}

func findingOf(result Operand, f *fault, pos Position) finding {
	switch {
	case f != nil:
		return failed(f)
	case result.IsBag || result.Value.dataType != Boolean:
		return failed(failure(nil, pos, "a boolean is needed here, but this is %s", article(result.typeOf())))
	}
	return found(result.Value.isTrue())
}

func (a finding) operand() (Operand, *fault) {
	return Operand{Value: BooleanValue(a.truth == IsTrue)}, a.fault
}

func (o *Operand) typeOf() Type {
	switch {
	case !o.IsBag:
		return Type{DataType: o.Value.dataType}
	case len(o.Values) == 0:
		return Type{Bag: true}
	}
	return Type{DataType: o.Values[0].dataType, Bag: true}
}

func (v Value) isTrue() bool { return v.Key() == trueDetail.Key }

// clamped returns an Integer, or the nearest that fits 32 bits.
func (v Value) clamped() int {
	n := v.detail.Number.Num()
	if n.BitLen() > 31 {
		return n.Sign() * math.MaxInt32
	}
	return int(n.Int64())
}
