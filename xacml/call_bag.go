package xacml

import (
	"math/big"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
)

// onBags is the bag and set functions. It has one value for one-and-only.
func onBags(family builtin.Family, args []Operand) Operand {
	var values []Value
	switch family {
	case builtin.OneAndOnly:
		return Operand{Value: args[0].Values[0]}
	case builtin.BagSize:
		return Operand{Value: integerValue(big.NewInt(int64(len(args[0].Values))))}
	case builtin.IsIn:
		return Operand{Value: BooleanValue(holds(args[1].Values, args[0].Value))}
	case builtin.Bag:
		values = make([]Value, len(args))
		for i := range args {
			values[i] = args[i].Value
		}
	case builtin.Union:
		for i := range args {
			values = append(values, args[i].Values...)
		}
		values = distinct(values)
	case builtin.Intersection:
		inSecond := membership(args[1].Values, len(args[0].Values))
		values = distinct(slices.DeleteFunc(slices.Clone(args[0].Values), func(v Value) bool { return !inSecond(v) }))
	default:
		return Operand{Value: BooleanValue(compareSets(family, args[0].Values, args[1].Values))}
	}
	return Operand{IsBag: true, Values: values}
}

func compareSets(family builtin.Family, a, b []Value) bool {
	if family == builtin.AtLeastOneMemberOf {
		return slices.ContainsFunc(a, membership(b, len(a)))
	}
	return subset(a, b) && (family == builtin.Subset || subset(b, a))
}

func subset(a, b []Value) bool {
	inB := membership(b, len(a))
	return !slices.ContainsFunc(a, func(v Value) bool { return !inB(v) })
}

// holds tells whether a bag has a value of its own datatype.
func holds(bag []Value, v Value) bool {
	key := v.Key()
	for i := range bag {
		if bag[i].Key() == key {
			return true
		}
	}
	return false
}

// membership returns a test for a bag that is fit to be asked so many times.
func membership(bag []Value, times int) func(Value) bool {
	const few = 16
	if min(len(bag), times) <= few {
		return func(v Value) bool { return holds(bag, v) }
	}
	keys := make(map[string]bool, len(bag))
	for _, v := range bag {
		keys[v.Key()] = true
	}
	return func(v Value) bool { return keys[v.Key()] }
}

// distinct drops the repeats, in place.
func distinct(values []Value) []Value {
	seen := map[string]bool{}
	return slices.DeleteFunc(values, func(v Value) bool {
		repeat := seen[v.Key()]
		seen[v.Key()] = true
		return repeat
	})
}
