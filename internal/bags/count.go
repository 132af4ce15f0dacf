package bags

// Number restrictions. A bag may hold a value twice, so a large count is
// usually met by repeating a member. Members are added one at a time only when
// upper bounds stand in the way of that.

import (
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// A demand asks for n members that satisfy both fillers.
type demand struct {
	bag     *bag
	n       int
	fillers [2]dl.Concept
	why     reasons
	hint    int // the variable that last met it
}

// A limit allows n members, one or more, that satisfy a filler.
type limit struct {
	bag *bag
	n   int
	fact
}

// member reports whether variable i is in a bag and its value satisfies a filler.
func (s *search) member(i int, b *bag, filler dl.Concept) bool {
	return s.vars[i].bag == b && s.accepts(s.sort, filler, s.vars[i].value)
}

func (s *search) meets(i int, d *demand) bool {
	return s.member(i, d.bag, d.fillers[0]) && (d.fillers[1] == dl.Top || s.member(i, d.bag, d.fillers[1]))
}

// excess finds one member too many for a limit. One of those counted must leave it.
func (s *search) excess() repair {
	for _, l := range s.limits {
		if len(s.vars) <= l.n {
			continue
		}
		var counted []option
		for i := 0; i < len(s.vars) && len(counted) <= l.n; i++ {
			if s.member(i, l.bag, l.filler) {
				counted = append(counted, having(i, l.filler.Not()))
			}
		}
		if len(counted) <= l.n {
			continue
		}
		why := slices.Clone(l.why)
		for _, o := range counted {
			why = append(why, s.vars[o.variable].apart...)
		}
		if l.filler == dl.Top {
			counted = nil
		}
		slices.Reverse(counted)
		return repair{options: counted, why: gathered(why)}
	}
	return repair{}
}

// unmet finds a demand that no member meets.
func (s *search) unmet() repair {
	for i := range s.demands {
		d := &s.demands[i]
		if d.hint < len(s.vars) && s.meets(d.hint, d) {
			continue
		}
		for d.hint = 0; d.hint < len(s.vars) && !s.meets(d.hint, d); {
			d.hint++
		}
		if d.hint == len(s.vars) {
			return s.oneMore(d)
		}
	}
	return repair{}
}

// oneMore asks that a further member meet a demand: an old one, or else a new one.
func (s *search) oneMore(d *demand) repair {
	r := repair{why: d.why, grow: d.bag}
	for i := range s.vars {
		if v := &s.vars[i]; v.bag == d.bag && (d.bag.limited || s.worthSharing(v, d)) && !s.meets(i, d) {
			r.options, s.shared = append(r.options, option{variable: i, fillers: d.fillers}), s.shared || !d.bag.limited
		}
	}
	r.options = append(r.options, option{variable: len(s.vars), fillers: d.fillers})
	return r
}

// worthSharing reports whether to try an old member where nothing limits the
// bag, and so the only gain is a smaller one.
func (s *search) worthSharing(v *variable, d *demand) bool {
	hopeless := v.pinned && s.kind(d.fillers[0]) == dl.KindTest && s.test(d.fillers[0]).Op != dl.OpTag
	return !hopeless && !s.lavish && s.steps+s.budget.Spent() < sharingSteps
}

// shortfall finds a demand that repeating members does not meet. If there is
// none, it writes the results.
func (s *search) shortfall() repair {
	repeats := make([]int, len(s.vars))
	for i := range s.demands {
		if d := &s.demands[i]; d.n > 1 && !s.repeat(d, repeats) {
			return s.oneMore(d)
		}
	}
	for i, v := range s.vars {
		if v.bag == nil {
			continue
		}
		if len(v.bag.result)+repeats[i] >= MaxCount {
			s.fail(fmt.Errorf("the count limit is reached (%d values in one bag)", MaxCount))
			return repair{why: axiom}
		}
		for range 1 + repeats[i] {
			v.bag.result = append(v.bag.result, v.value)
		}
	}
	return repair{}
}

func (s *search) missing(d *demand, repeats []int) int {
	n := d.n
	for i := range s.vars {
		if s.meets(i, d) {
			n -= 1 + repeats[i]
		}
	}
	return n
}

// repeat meets a demand with repeats, as far as the limits allow.
func (s *search) repeat(d *demand, repeats []int) bool {
	missing := s.missing(d, repeats)
	room := make([]int, len(s.limits))
	for j, l := range s.limits {
		room[j] = s.missing(&demand{bag: l.bag, n: l.n, fillers: [2]dl.Concept{l.filler}}, repeats)
	}
	for i := 0; i < len(s.vars) && missing > 0; i++ {
		if !s.meets(i, d) {
			continue
		}
		more := missing
		for j, l := range s.limits {
			if s.member(i, l.bag, l.filler) {
				more = min(more, room[j])
			}
		}
		for j, l := range s.limits {
			if s.member(i, l.bag, l.filler) {
				room[j] -= more
			}
		}
		repeats[i], missing = repeats[i]+more, missing-more
	}
	return missing <= 0
}
