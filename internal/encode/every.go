package encode

// "Each x has some y" is the complement of "some x stands to every y".

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// maxSplits bounds the members that may or may not be present, over which
// "every y" takes cases. Each doubles the concept.
const maxSplits = 6

// eachHas estimates whether each value of args[i] has one in the other operand with which p holds.
func (v *Vocabulary) eachHas(p predicate, args []*operand, i int) estimate {
	if !v.affords(choices(args)) {
		return v.unsure(p, nil)
	}
	var misses []estimate
	for _, x := range args[i].members {
		var miss estimate
		if x.one() {
			pair := slices.Clone(args)
			pair[i] = &operand{members: []member{x}}
			miss = v.exists(p, pair...).not()
		} else {
			miss = v.standsToAll(p.not(), x, args[1-i].members, i, maxSplits)
		}
		misses = append(misses, v.both(exactly(x.when), miss))
	}
	return v.either(misses...).not()
}

// standsToAll estimates whether some value of x, as argument i, satisfies p with every value of ys.
func (v *Vocabulary) standsToAll(p predicate, x member, ys []member, i, splits int) estimate {
	j := slices.IndexFunc(ys, func(y member) bool { return y.when != dl.Top })
	switch {
	case p.orders() && len(ys) > 1:
		// The least or the greatest value of x serves for all.
		parts := make([]estimate, len(ys))
		for k := range ys {
			parts[k] = v.standsToAll(p, x, ys[k:k+1], i, splits)
		}
		return v.both(parts...)
	case j >= 0 && splits == 0:
		return v.unsure(p, []member{x})
	case j >= 0:
		when, with := exactly(ys[j].when), slices.Clone(ys)
		with[j].when = dl.Top
		present := v.standsToAll(p, x, with, i, splits-1)
		absent := v.standsToAll(p, x, slices.Delete(with, j, j+1), i, splits-1)
		return v.either(v.both(when, present), v.both(when.not(), absent))
	}
	return v.standsToPresent(p, x, ys, i)
}

// standsToPresent is standsToAll for members that are all present. The constants
// among them narrow x, and each of the others is a relation.
func (v *Vocabulary) standsToPresent(p predicate, x member, ys []member, i int) estimate {
	var fillers []dl.Concept
	var others []member
	tested, pair := x, []member{x, x}
	for _, y := range ys {
		if !y.constant() {
			others = append(others, y)
			continue
		}
		pair[1-i] = y
		m, filler, ok := v.filler(p, pair, i)
		if !ok {
			return v.unsure(p, []member{x})
		}
		tested, fillers = m, append(fillers, filler)
	}
	narrowed := v.store.And(fillers...)
	bounds := []dl.Concept{v.some(tested, narrowed)}
	if len(others) == 0 {
		return exactly(bounds[0])
	}
	left := x
	left.tag = v.store.And(x.tag, narrowed)
	for _, y := range others {
		relation, ok := v.relation(p, left, y, i == 1, true)
		if !ok {
			return v.both(exactly(bounds[0]), v.unsure(p, nil))
		}
		bounds = append(bounds, relation)
	}
	if len(others) == 1 {
		return exactly(bounds[1])
	}
	return estimate{sure: dl.Bottom, possible: v.store.And(bounds...)}
}
