package owldata

// Floating-point values are discrete, so the place of one is its rank: 0 for
// +0, and -1 for -0. Those two are different values, but a bound takes them as
// equal. NaN has no place, and no bound admits it.

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/datum"
)

func precision(s space) int {
	if s == floats {
		return 32
	}
	return 64
}

func parseFloat(s space, text string) (*value, error) {
	d, err := datum.Parse(datum.Double, text)
	if err != nil {
		return nil, err
	}
	if s == floats && !math.IsNaN(d.Float) && !math.IsInf(d.Float, 0) {
		// Rounding the double would round twice. A number out of range comes back as an infinity.
		d.Float, _ = strconv.ParseFloat(text, 32)
	}
	return floatValue(s, d.Float), nil
}

func floatValue(s space, f float64) *value {
	v := newValue(s, strings.NewReplacer("+Inf", "INF", "Inf", "INF").Replace(strconv.FormatFloat(f, 'g', -1, precision(s))))
	if math.IsNaN(f) {
		return v
	}
	rank := int64(math.Float64bits(math.Abs(f)))
	if s == floats {
		rank = int64(math.Float32bits(float32(math.Abs(f))))
	}
	if math.Signbit(f) {
		rank = ^rank
	}
	v.place = whole(rank)
	return v
}

func floatAt(s space, place *big.Rat) *value {
	rank, sign := place.Num().Int64(), 1.0
	if rank < 0 {
		rank, sign = ^rank, -1
	}
	f := math.Float64frombits(uint64(rank))
	if s == floats {
		f = float64(math.Float32frombits(uint32(rank)))
	}
	return floatValue(s, math.Copysign(f, sign))
}

func (a *atom) limitFloat(b bound) {
	if b.place == nil {
		a.require(func(*value) bool { return false })
		return
	}
	if rank := b.place.Num().Int64(); rank == 0 || rank == -1 {
		if b.place = whole(0); b.lower == b.inclusive {
			b.place = whole(-1)
		}
	}
	a.limit(b, nil)
}

func (q *search) floats() {
	for _, s := range [...]space{doubles, floats} {
		least, greatest := floatValue(s, math.Inf(-1)).place, floatValue(s, math.Inf(1)).place
		for _, cell := range q.stretches(s, least, plus(greatest, 1)) {
			q.cell(each(cell.multiples(whole(1)), func(place *big.Rat) *value { return floatAt(s, place) }))
		}
		q.offer(floatValue(s, math.NaN()))
	}
}
