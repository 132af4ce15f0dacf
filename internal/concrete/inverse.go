package concrete

// The inverses of the functions are guesses, which the caller tries on the
// evaluator. So they need be neither exact nor complete.

import (
	"math"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// meanMonth is the seconds of a month, on average.
const meanMonth = 2_629_746

// guesses returns one or more values for args[i] with which f may give want, the likeliest first.
func (s *search) guesses(f *xacml.Function, args []xacml.Value, i int, want xacml.Value) (guesses []xacml.Value) {
	t := args[i].DataType()
	switch family := f.Family(); {
	case family >= builtin.Add && family <= builtin.ToDouble:
		for _, n := range arithmetic(family, args, i, want) {
			guesses = append(guesses, around(t, n)...)
		}
	case family == builtin.AddDuration || family == builtin.SubtractDuration:
		guesses = unshifted(args, i, want, family == builtin.SubtractDuration)
	case family == builtin.Concatenate:
		guesses = parsed(t, strings.TrimSuffix(strings.TrimPrefix(want.String(), joined(args[:i])), joined(args[i+1:])))
	case family == builtin.Substring:
		guesses = unsliced(args, i, want.String())
	case want.DataType() == xacml.Boolean && family != builtin.FromString:
		for _, other := range slices.Concat(args[:i], args[i+1:]) {
			guesses = append(guesses, s.near(other, t)...)
		}
	}
	return slices.Concat(guesses, s.near(want, t), s.near(xacml.Value{}, t))
}

// arithmetic solves for args[i] in the rational numbers.
func arithmetic(family builtin.Family, args []xacml.Value, i int, want xacml.Value) []*big.Rat {
	result, ok := number(want)
	if !ok {
		return nil
	}
	sum, product := new(big.Rat), big.NewRat(1, 1)
	for _, arg := range slices.Concat(args[:i], args[i+1:]) {
		other, ok := number(arg)
		if !ok {
			return nil
		}
		sum.Add(sum, other)
		product.Mul(product, other)
	}
	n := new(big.Rat)
	switch {
	case family == builtin.Add:
		n.Sub(result, sum)
	case family == builtin.Subtract && i == 0:
		n.Add(result, sum)
	case family == builtin.Subtract:
		n.Sub(sum, result)
	case family == builtin.Multiply && product.Sign() != 0:
		return append([]*big.Rat{n.Quo(result, product)}, root(result)...)
	case family == builtin.Multiply:
		return append(root(result), result)
	case family == builtin.Divide && i == 0:
		n.Mul(result, sum)
	case family == builtin.Divide && result.Sign() != 0:
		n.Quo(sum, result)
	case family == builtin.Divide:
		n.Add(sum, sum)
	case family == builtin.Mod:
		return remainders(args, i, result)
	default:
		return []*big.Rat{result, n.Neg(result)}
	}
	return []*big.Rat{n}
}

// root returns the square root of n, for a product of an attribute with itself.
func root(n *big.Rat) []*big.Rat {
	if f, _ := n.Float64(); f > 0 && !math.IsInf(f, 0) {
		return []*big.Rat{new(big.Rat).SetFloat64(math.Sqrt(f))}
	}
	return nil
}

// remainders solves a mod b = rest, for a near its present value or for b.
func remainders(args []xacml.Value, i int, rest *big.Rat) []*big.Rat {
	a, _ := number(args[0])
	b, _ := number(args[1])
	if i == 1 || b.Sign() == 0 {
		return []*big.Rat{new(big.Rat).Sub(a, rest), rest}
	}
	n := new(big.Rat).SetInt(floor(new(big.Rat).Quo(a, b)))
	n.Add(n.Mul(n, b), rest)
	return []*big.Rat{n, new(big.Rat).Add(n, b), new(big.Rat).Sub(n, b), rest}
}

// unshifted solves the sum or the difference of a date and a duration.
func unshifted(args []xacml.Value, i int, want xacml.Value, subtract bool) []xacml.Value {
	start, by, end := datumOf(args[0]), datumOf(args[1]), datumOf(want)
	if i == 0 {
		back, _ := datum.Shift(&end, &by, !subtract)
		return parsed(want.DataType(), back.Text)
	}
	n := new(big.Rat).Sub(end.Number, start.Number)
	if subtract {
		n.Neg(n)
	}
	if by.Kind == datum.YearMonthDuration {
		n.Quo(n, big.NewRat(meanMonth, 1))
	}
	return around(args[1].DataType(), n)
}

// unsliced solves a substring for the text or for one end.
func unsliced(args []xacml.Value, i int, want string) []xacml.Value {
	text := args[0].String()
	if i > 0 {
		before, _, _ := strings.Cut(text, want)
		if i == 2 {
			before += want
		}
		return around(xacml.Integer, big.NewRat(int64(utf8.RuneCountInString(before)), 1))
	}
	from, _ := number(args[1])
	if from.Sign() < 0 || from.Num().BitLen() > 16 {
		return nil
	}
	start := int(from.Num().Int64())
	old := []rune(text + strings.Repeat("x", max(0, start-utf8.RuneCountInString(text))))
	head, rest := string(old[:start])+want, string(old[min(len(old), start+utf8.RuneCountInString(want)):])
	guesses := []string{head + rest, head}
	if to, _ := number(args[2]); to.Sign() > 0 && to.Num().BitLen() <= 16 {
		guesses = append(guesses, head+strings.Repeat("x", max(0, int(to.Num().Int64())-utf8.RuneCountInString(head))))
	}
	return parsed(args[0].DataType(), guesses...)
}

func joined(values []xacml.Value) string {
	var b strings.Builder
	for _, v := range values {
		b.WriteString(v.String())
	}
	return b.String()
}
