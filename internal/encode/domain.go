package encode

// How a model holds the values of each datatype. Text is its key. A Boolean is 0
// or 1, a double its rank among the doubles, a date the minute at which it
// starts, and any other time or duration its seconds or months.

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const (
	// infinityRank is the bits of +INF. NaN has the rank above it.
	infinityRank = 0x7FF << 52
	nanText      = "9218868437227405313"

	// maxShift is how many seconds a time zone can be from UTC.
	maxShift = datum.MaxZone * 60
)

func (v *Vocabulary) domain(t xacml.DataType) dl.Domain {
	switch t {
	case xacml.Boolean:
		return dl.Domain{Sort: dl.SortWhole, Range: v.span(0, 2)}
	case xacml.Double:
		return dl.Domain{Sort: dl.SortWhole, Range: v.span(-infinityRank, infinityRank+2)}
	case xacml.Integer, xacml.Date, xacml.YearMonthDuration:
		return dl.Domain{Sort: dl.SortWhole}
	case xacml.Time:
		return dl.Domain{Sort: dl.SortDense, Range: v.span(-maxShift, datum.Day+maxShift)}
	case xacml.DateTime, xacml.DayTimeDuration:
		return dl.Domain{Sort: dl.SortDense}
	case xacml.AnyURI:
		return dl.Domain{Range: v.trimmed()}
	case xacml.RFC822Name:
		return dl.Domain{Range: v.textTest(dl.OpMatches, "^"+nonSpace+anything+`@[^@A-Z]*[^@A-Z \t\r\n]$`)}
	}
	// Any other type has only equality, and for names a common tail. A text that is
	// no constant's stands for a value that is no constant.
	return dl.Domain{}
}

// span returns the numbers from first up to, but not including, end.
func (v *Vocabulary) span(first, end int64) dl.Concept {
	return v.store.And(v.numberTest(dl.OpLess, big.NewRat(first, 1)).Not(), v.numberTest(dl.OpLess, big.NewRat(end, 1)))
}

func (v *Vocabulary) numberTest(op dl.Op, n *big.Rat) dl.Concept {
	return v.store.Test(dl.Test{Op: op, Arg: n.RatString()})
}

// trimmed returns the texts with no whitespace at either end.
func (v *Vocabulary) trimmed() dl.Concept {
	return v.textTest(dl.OpMatches, "^"+space+"|"+space+"$").Not()
}

// modelText returns the text that stands for a value in a model.
func modelText(value xacml.Value) string {
	switch value.DataType() {
	case xacml.Double:
		return strconv.FormatInt(rank(datumOf(value).Float), 10)
	case xacml.Date:
		return new(big.Rat).Quo(numberOf(value), big.NewRat(60, 1)).RatString()
	}
	return value.Key()
}

// remember returns modelText, and keeps the constant's spelling for witnesses.
func (v *Vocabulary) remember(c xacml.Value) string {
	t, text := c.DataType(), modelText(c)
	if t == xacml.String || t == xacml.AnyURI {
		return text
	}
	if v.spellings[t] == nil {
		v.spellings[t] = map[string]xacml.Value{}
	}
	if _, known := v.spellings[t][text]; !known {
		v.spellings[t][text] = c
	}
	return text
}

// decode is the inverse of modelText.
func (v *Vocabulary) decode(t xacml.DataType, text string) (xacml.Value, error) {
	if c, known := v.spellings[t][text]; known {
		return c, nil
	}
	if !isNumbered(t) {
		return xacml.ParseValue(t, text)
	}
	n, ok := new(big.Rat).SetString(text)
	switch {
	case !ok:
		return xacml.Value{}, fmt.Errorf("%s stands for no %s", datum.Quote(text), t.Name())
	case t == xacml.Double:
		return xacml.ParseValue(t, datum.FromFloat(unrank(n.Num().Int64())).Text)
	case t == xacml.Date:
		n.Mul(n, big.NewRat(60, 1))
	}
	return fromNumber(t, n)
}

// rank numbers the doubles in order, with both zeros at 0.
func rank(f float64) int64 {
	switch {
	case math.IsNaN(f):
		return infinityRank + 1
	case f < 0:
		return -rank(-f)
	}
	return int64(math.Float64bits(math.Abs(f)))
}

func unrank(n int64) float64 {
	if n < 0 {
		return -unrank(-n)
	}
	return math.Float64frombits(uint64(n))
}

func datumOf(value xacml.Value) datum.Datum {
	d, _ := datum.Parse(datum.KindOf(value.DataType()), value.String()) // it has been parsed before
	return d
}

// numberOf returns the number that is the key of an integer, a time or a duration.
func numberOf(value xacml.Value) *big.Rat {
	n, _ := new(big.Rat).SetString(value.Key())
	return n
}

func fromNumber(t xacml.DataType, n *big.Rat) (xacml.Value, error) {
	d, err := datum.FromNumber(datum.KindOf(t), n)
	if err != nil {
		return xacml.Value{}, err
	}
	return xacml.ParseValue(t, d.Text)
}
