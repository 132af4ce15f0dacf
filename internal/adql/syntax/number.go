package syntax

import (
	"cmp"
	"strings"
)

// Numbers are decimals of any length. They stay text, so nothing is rounded.

func splitNumber(s string) (negative bool, whole, fraction string) {
	s, negative = strings.CutPrefix(s, "-")
	whole, fraction, _ = strings.Cut(s, ".")
	return negative, whole, fraction
}

// IsNumber reports whether a name is a decimal number in its shortest form.
// Any other form is a name, so the accounts "007" and "7" stay apart.
func IsNumber(s string) bool { return isDecimal(s) && Canonical(s) == s }

func isDecimal(s string) bool {
	const digits = "0123456789"
	_, whole, fraction := splitNumber(s)
	return len(whole)+len(fraction) > 0 && strings.TrimLeft(whole, digits) == "" && strings.TrimLeft(fraction, digits) == ""
}

// Canonical returns a number in its shortest form, and any other name as it is.
func Canonical(s string) string {
	if !isDecimal(s) {
		return s
	}
	negative, whole, fraction := splitNumber(s)
	s = cmp.Or(strings.TrimLeft(whole, "0"), "0")
	if fraction = strings.TrimRight(fraction, "0"); fraction != "" {
		s += "." + fraction
	}
	if negative && s != "0" {
		return "-" + s
	}
	return s
}

// Compare orders names: numbers by value, and then the others as text.
func Compare(a, b string) int {
	switch x, y := IsNumber(a), IsNumber(b); {
	case !x && !y:
		return strings.Compare(a, b)
	case !x:
		return 1
	case !y:
		return -1
	}
	aNegative, aWhole, aFraction := splitNumber(a)
	bNegative, bWhole, bFraction := splitNumber(b)
	order := 1
	if aNegative == bNegative {
		order = cmp.Or(cmp.Compare(len(aWhole), len(bWhole)), strings.Compare(aWhole, bWhole), strings.Compare(aFraction, bFraction))
	}
	if aNegative {
		return -order
	}
	return order
}
