package bags

// A relation is rewritten with a witness, a variable outside any bag, for each
// "some". "Every l has some r" needs few of them, since bags are finite: the
// greatest or least r serves every l in an order, and two serve in a disequality.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// A side is the members of a bag that satisfy a filler, or without a bag one witness.
type side struct {
	bag     *bag
	filler  dl.Concept
	witness int
}

// A tie says that everything on the left stands in an order to everything on
// the right, or else to the spare witness.
type tie struct {
	left  side
	order order
	right side
	spare *side
	why   reasons
}

// A match says that for everything in each, within has a member with the same
// text as it, or as the stand-in.
type match struct {
	each, within side
	standIn      *side
	why          reasons
}

func (s *search) addRelation(c dl.Concept, why reasons) {
	r := s.store.RelationOf(c)
	left := side{bag: s.bag(r.Left.Role), filler: r.Left.Filler}
	right := side{bag: s.bag(r.Right.Role), filler: r.Right.Filler}
	// witness returns one that is in within, provided that there is anything in each.
	witness := func(within side, each *side) side {
		w := side{witness: s.newVariable(nil, nil, nil)}
		if each == nil {
			each = &w
		}
		s.matches = append(s.matches, match{each: *each, within: within, standIn: &w, why: why})
		return w
	}
	t := tie{left: left, order: orderOf(r), right: right, why: why}
	if c.Negated() {
		t.order = t.order.not()
	}
	switch {
	case !c.Negated():
		if t.left = witness(left, nil); !r.Every {
			t.right = witness(right, nil)
		}
	case !r.Every:
	case t.order == equal:
		s.matches = append(s.matches, match{each: left, within: right, why: why})
		return
	default:
		if t.right = witness(right, &left); t.order == unequal {
			t.spare = new(witness(right, &left))
		}
	}
	s.ties = append(s.ties, t)
}

// on returns the variables that the candidate has on a side.
func (s *search) on(side side) (vars []int) {
	if side.bag == nil {
		return []int{side.witness}
	}
	for i := range s.vars {
		if s.member(i, side.bag, side.filler) {
			vars = append(vars, i)
		}
	}
	return vars
}

// loose reports whether a side is a witness that is not yet bound to a member.
// Its tie can wait, since a match will bind it if it is needed.
func (s *search) loose(side *side) bool {
	return side != nil && side.bag == nil && s.vars[side.witness].joined == nil
}

// unless adds to a repair the option that variable i is not on a side after all.
func (s *search) unless(r *repair, i int, side side) {
	if r.why = s.join(r.why, s.vars[i].exists); side.filler != dl.Top {
		r.options = append(r.options, having(i, side.filler.Not()))
	}
}

func (s *search) stands(i int, o order, j int) bool {
	s.steps++
	return o.holds(s.sort, s.vars[i].value.Text, s.vars[j].value.Text)
}

// brokenTie finds two variables that are not in the order that a tie asks for.
func (s *search) brokenTie() repair {
	for _, t := range s.ties {
		if s.loose(&t.left) || s.loose(&t.right) || s.loose(t.spare) {
			continue
		}
		right := s.on(t.right)
		for _, i := range s.on(t.left) {
			for _, j := range right {
				if s.stands(i, t.order, j) || t.spare != nil && s.stands(i, t.order, t.spare.witness) {
					continue
				}
				r := repair{why: t.why}
				s.unless(&r, i, t.left)
				s.unless(&r, j, t.right)
				if t.spare != nil {
					r.options = append(r.options, option{variable: i, order: t.order, other: t.spare.witness})
				}
				r.options = append(r.options, option{variable: i, order: t.order, other: j})
				slices.Reverse(r.options)
				return r
			}
		}
	}
	return repair{}
}

// unmatched finds a text that is missing from a bag.
func (s *search) unmatched() repair {
	for _, m := range s.matches {
		within := s.on(m.within)
		for _, i := range s.on(m.each) {
			wanted := i
			if m.standIn != nil {
				wanted = m.standIn.witness
			}
			// A witness is bound to its member for good, so that the two move together.
			if slices.ContainsFunc(within, func(j int) bool {
				return s.vars[j].class == s.vars[wanted].class || m.standIn == nil && s.stands(j, equal, wanted)
			}) {
				continue
			}
			r := repair{why: m.why, grow: m.within.bag}
			s.unless(&r, i, m.each)
			r.premises = len(r.options)
			for j := 0; j <= len(s.vars); j++ {
				if j == len(s.vars) || s.vars[j].bag == m.within.bag {
					r.options = append(r.options, option{j, [2]dl.Concept{m.within.filler}, equal, wanted})
				}
			}
			return r
		}
	}
	return repair{}
}
