package datum

import (
	"errors"
	"math/big"
	"regexp"
	"strings"
	"sync"
)

var (
	dayTimeForm = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^-?P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+\.?\d*|\.\d+)S)?)?$`)
	})
	yearMonthForm = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^-?P(?:(\d+)Y)?(?:(\d+)M)?$`)
	})
)

func parseDuration(k Kind, text string) (*big.Rat, error) {
	form, units, example := dayTimeForm, []int64{Day, 3600, 60, 1}, "P1DT2H30M"
	if k == YearMonthDuration {
		form, units, example = yearMonthForm, []int64{12, 1}, "P1Y6M"
	}
	m := form().FindStringSubmatch(text)
	if m == nil || strings.HasSuffix(text, "P") || strings.HasSuffix(text, "T") {
		return nil, errors.New("write it as " + example)
	}
	total := new(big.Rat)
	for i, unit := range units {
		if n, ok := new(big.Rat).SetString(m[i+1]); ok {
			total.Add(total, n.Mul(n, big.NewRat(unit, 1)))
		}
	}
	if text[0] == '-' {
		total.Neg(total)
	}
	return total, nil
}

func formatDuration(k Kind, n *big.Rat) string {
	rest := new(big.Rat).Abs(n)
	take := func(unit int64, letter string) string {
		var count *big.Int
		if count, rest = divide(rest, unit); count.Sign() == 0 {
			return ""
		}
		return count.String() + letter
	}
	text := "P"
	if n.Sign() < 0 {
		text = "-P"
	}
	last := "M"
	if k == YearMonthDuration {
		text += take(12, "Y")
	} else {
		text += take(Day, "D") + "T" + take(3600, "H") + take(60, "M")
		last = "S"
	}
	if rest.Sign() != 0 || n.Sign() == 0 {
		text += decimal(rest) + last
	}
	return strings.TrimSuffix(text, "T")
}
