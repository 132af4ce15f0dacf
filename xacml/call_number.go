package xacml

// Arithmetic. Integers have no bounds; doubles follow IEEE 754, but for division
// by zero, which the standard makes Indeterminate.

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/datum"
)

// maxIntegerBits stops a chain of variables that each square the last.
const maxIntegerBits = 4 * datum.MaxNumeral

var errDivision = errors.New("division by zero")

func calculate(f *Function, args []Operand) (Value, error) {
	switch family := f.Family(); {
	case family == builtin.AddDuration || family == builtin.SubtractDuration:
		moved, err := datum.Shift(&args[0].Value.detail.Datum, &args[1].Value.detail.Datum, family == builtin.SubtractDuration)
		if err != nil {
			return Value{}, beyondError{err}
		}
		return valueOf(moved), nil
	case f.operand == Integer:
		return onIntegers(family, args)
	default:
		return onDoubles(family, args)
	}
}

func onIntegers(family builtin.Family, args []Operand) (Value, error) {
	n := new(big.Int).Set(args[0].Value.detail.Number.Num())
	switch family {
	case builtin.Abs:
		n.Abs(n)
	case builtin.ToDouble:
		x, _ := n.Float64()
		if math.IsInf(x, 0) {
			return Value{}, errors.New("the integer is too large for a double")
		}
		return valueOf(datum.FromFloat(x)), nil
	}
	for _, arg := range args[1:] {
		switch m := arg.Value.detail.Number.Num(); {
		case family == builtin.Add:
			n.Add(n, m)
		case family == builtin.Subtract:
			n.Sub(n, m)
		case family == builtin.Multiply:
			n.Mul(n, m)
		case m.Sign() == 0:
			return Value{}, errDivision
		case family == builtin.Divide:
			n.Quo(n, m)
		default:
			n.Rem(n, m)
		}
		if n.BitLen() > maxIntegerBits {
			return Value{}, beyondError{fmt.Errorf("the result is past the limit of %d bits", maxIntegerBits)}
		}
	}
	return integerValue(n), nil
}

func onDoubles(family builtin.Family, args []Operand) (Value, error) {
	x := args[0].Value.detail.Float
	switch family {
	case builtin.Abs:
		x = math.Abs(x)
	case builtin.Round:
		x = math.RoundToEven(x)
	case builtin.Floor:
		x = math.Floor(x)
	case builtin.ToInteger:
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return Value{}, fmt.Errorf("%s is no integer", args[0].Value)
		}
		n, _ := big.NewFloat(x).Int(nil)
		return integerValue(n), nil
	}
	for _, arg := range args[1:] {
		switch y := arg.Value.detail.Float; {
		case family == builtin.Add:
			x += y
		case family == builtin.Subtract:
			x -= y
		case family == builtin.Multiply:
			x *= y
		case y == 0:
			return Value{}, errDivision
		default:
			x /= y
		}
	}
	return valueOf(datum.FromFloat(x)), nil
}

func integerValue(n *big.Int) Value {
	text := n.String()
	return valueOf(datum.Datum{Kind: datum.Integer, Text: text, Key: text, Number: new(big.Rat).SetInt(n)})
}
