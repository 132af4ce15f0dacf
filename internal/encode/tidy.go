package encode

// A model takes the whole number next to a bound, which for a double is
// 100.00000000000001 and for a date is a zone of one minute. Any other value
// between the same constants is as good if the order stays, so a request gets round ones.

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const minutesPerDay = datum.Day / 60

// A line is the numbers that a datatype's texts stand for.
type line struct {
	number func(whole int64) float64
	whole  func(number float64) int64
	// grids are the sets of round numbers, the roundest first.
	grids []grid
}

// A grid is the multiples of a fraction.
type grid struct{ times, over float64 }

func (g grid) index(n float64) float64 { return n * g.over / g.times }
func (g grid) at(i float64) float64    { return i * g.times / g.over }

func lineOf(t xacml.DataType) line {
	if t == xacml.Double {
		return line{unrank, rank, []grid{{1, 1}, {1, 10}, {1, 100}, {1, 1000}, {1, 1e6}}}
	}
	return line{func(n int64) float64 { return float64(n) }, func(n float64) int64 { return int64(n) }, []grid{{minutesPerDay, 1}}}
}

// tidy returns the texts to put in the place of those that a model has for a double or a date.
func (d *decoder) tidy(t xacml.DataType) map[string]string {
	l, fixed := lineOf(t), map[float64]bool{}
	finest := l.grids[len(l.grids)-1]
	note := func(text string, constant bool) {
		whole, err := strconv.ParseInt(text, 10, 64)
		if n := l.number(whole); err == nil && !math.IsNaN(n) {
			fixed[n] = fixed[n] || constant || finest.at(math.Round(finest.index(n))) == n
		}
	}
	for _, s := range d.attributes {
		for _, held := range d.bags[s.role] {
			if s.dataType == t {
				note(held.Text, false)
			}
		}
	}
	for text := range d.spellings[t] {
		note(text, true)
	}
	texts, below := map[string]string{}, math.Inf(-1)
	var run []float64
	fixed[math.Inf(1)], fixed[below] = true, true
	for _, n := range slices.Sorted(maps.Keys(fixed)) {
		if !fixed[n] {
			run = append(run, n)
			continue
		}
		for i, round := range l.between(below, n, run) {
			texts[strconv.FormatInt(l.whole(run[i]), 10)] = strconv.FormatInt(l.whole(round), 10)
		}
		below, run = n, nil
	}
	return texts
}

// between returns as many round numbers as a run has, from near its start and strictly between two bounds.
func (l line) between(below, above float64, run []float64) []float64 {
	if len(run) == 0 {
		return nil
	}
	for _, g := range l.grids {
		first := min(math.Ceil(g.index(run[0])), math.Ceil(g.index(above))-float64(len(run)))
		rounds := []float64{below}
		for i := range run {
			rounds = append(rounds, g.at(first+float64(i)))
		}
		if rounds = append(rounds, above); slices.IsSorted(rounds) && len(slices.Compact(slices.Clone(rounds))) == len(rounds) {
			return rounds[1 : len(rounds)-1]
		}
	}
	return nil
}
