package datum

import (
	"errors"
	"math"
	"math/big"
	"strconv"
	"strings"
)

const digits = "0123456789"

func allDigits(s string) bool { return s != "" && strings.TrimLeft(s, digits) == "" }

func parseBoolean(text string) (*big.Rat, error) {
	switch strings.ToLower(text) {
	case "true", "1":
		return big.NewRat(1, 1), nil
	case "false", "0":
		return new(big.Rat), nil
	}
	return nil, errors.New("write true or false")
}

func parseInteger(text string) (*big.Rat, error) {
	n, ok := new(big.Int).SetString(text, 10)
	if !ok {
		return nil, errors.New("write digits, with a sign or without")
	}
	return new(big.Rat).SetInt(n), nil
}

func parseDouble(text string) (float64, error) {
	switch text {
	case "INF", "+INF":
		return math.Inf(1), nil
	case "-INF":
		return math.Inf(-1), nil
	case "NaN":
		return math.NaN(), nil
	}
	f, err := strconv.ParseFloat(text, 64)
	if strings.TrimLeft(text, digits+"+-.eE") != "" || errors.Is(err, strconv.ErrSyntax) {
		return 0, errors.New("write a number such as 1.5 or 2E-3, or INF, -INF or NaN")
	}
	return f, nil // a number out of range is rounded to an infinity
}

// formatDouble writes the canonical form, such as 1.5E2.
func formatDouble(f float64) string {
	switch {
	case math.IsNaN(f):
		return "NaN"
	case math.IsInf(f, 1):
		return "INF"
	case math.IsInf(f, -1):
		return "-INF"
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(f, 'E', -1, 64), "E")
	power, _ := strconv.Atoi(exponent)
	return withPoint(mantissa) + "E" + strconv.Itoa(power)
}

// plainDouble writes a number of everyday size without an exponent.
func plainDouble(f float64) string {
	if size := math.Abs(f); size == 0 || size >= 1e-6 && size < 1e15 {
		return withPoint(strconv.FormatFloat(f, 'f', -1, 64))
	}
	return formatDouble(f)
}

func withPoint(number string) string {
	if strings.Contains(number, ".") {
		return number
	}
	return number + ".0"
}

// divide returns the floor of n/unit, and the rest.
func divide(n *big.Rat, unit int64) (whole *big.Int, rest *big.Rat) {
	size := big.NewInt(unit)
	whole = new(big.Int).Div(n.Num(), new(big.Int).Mul(n.Denom(), size))
	return whole, new(big.Rat).Sub(n, new(big.Rat).SetInt(size.Mul(size, whole)))
}

// decimal writes n with as many decimal places as it needs.
func decimal(n *big.Rat) string {
	places, _ := n.FloatPrec()
	return n.FloatString(places)
}

func plus(n *big.Rat, whole int64) *big.Rat { return new(big.Rat).Add(n, big.NewRat(whole, 1)) }
