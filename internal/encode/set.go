package encode

// A union or an intersection has the members of its arguments, under further
// conditions. Only its size has to tell equal values apart.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/concepts"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// maxCounted bounds the members of a set that are counted against each other, at
// a cost of its square. The size of a larger set is a term.
const maxCounted = 256

func (v *Vocabulary) union(e typedExpr, args []*operand) *operand {
	var members []member
	for _, a := range args {
		members = append(members, a.members...)
	}
	return v.setOf(e, args, members)
}

func (v *Vocabulary) intersection(e typedExpr, args []*operand) *operand {
	var members []member
	exact := true
	complete := v.tuples(args, func(pair []member) {
		kept, other := pair[0], pair[1]
		if !kept.constant() && other.constant() || !kept.one() && other.one() {
			kept, other = other, kept
		}
		kept.when = v.present(pair)
		if kept.one() {
			common := v.holds(equality, pair)
			kept.when, exact = v.store.And(kept.when, common.sure), exact && common.exact()
		} else {
			exact = exact && kept.plain() && other.plain()
			kept.within = &other
		}
		if kept.when != dl.Bottom {
			members = append(members, kept)
		}
	})
	if !complete || !exact {
		members = []member{v.gather(e)}
	}
	return v.setOf(e, args, members)
}

// setOf returns the distinct values of members, as the result of a function of args.
func (v *Vocabulary) setOf(e typedExpr, args []*operand, members []member) *operand {
	o := &operand{typedExpr: e, ok: v.allOK(args), set: true}
	loose := !spelledOneWay(e.DataType) && slices.ContainsFunc(args, func(a *operand) bool { return !a.constant() })
	index := map[member]int{}
	for _, m := range members {
		m.loose = m.loose || loose
		key := m
		key.when, key.loose, key.value = dl.Top, false, xacml.StringValue(m.value.Key())
		if i, seen := index[key]; seen {
			o.members[i].when = v.store.Or(o.members[i].when, m.when)
			continue
		}
		index[key] = len(o.members)
		o.members = append(o.members, m)
	}
	sizes := map[int]estimate{} // a set's members may be the sizes of other sets
	o.size = func(n int) estimate {
		if _, known := sizes[n]; !known {
			sizes[n] = v.distinct(o, n)
		}
		return sizes[n]
	}
	return o
}

// distinct estimates whether a set has n different values or more.
func (v *Vocabulary) distinct(set *operand, n int) estimate {
	switch {
	case set.constant():
		return exactly(truthValue(n <= len(set.members)))
	case n == 1:
		parts := make([]dl.Concept, len(set.members))
		for i, m := range set.members {
			parts[i] = v.store.And(m.when, v.has(m))
		}
		return exactly(v.store.Or(parts...))
	case len(set.members) > maxCounted:
		return v.both(anyway, v.distinct(set, 1))
	case !slices.ContainsFunc(set.members, func(m member) bool { return !m.one() }):
		return v.distinctSingles(set.members, n)
	case n == 2:
		if differ := v.exists(equality.not(), set, set); differ.exact() {
			return differ
		}
		return v.exists(equality.not(), v.named(set), v.named(set))
	}
	return v.both(anyway, v.distinct(set, 2))
}

// distinctSingles counts the members that are present and equal to none before them.
func (v *Vocabulary) distinctSingles(members []member, n int) estimate {
	if n > len(members) {
		return exactly(dl.Bottom)
	}
	sure, possible := make([]dl.Concept, len(members)), make([]dl.Concept, len(members))
	for i, m := range members {
		repeats := v.exists(equality, &operand{members: members[i : i+1]}, &operand{members: members[:i]})
		first := v.both(exactly(m.when), repeats.not())
		sure[i], possible[i] = first.sure, first.possible
	}
	return estimate{concepts.Tally(v.store, sure, n)[n], concepts.Tally(v.store, possible, n)[n]}
}
