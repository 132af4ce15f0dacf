package regions

// The class as a decision diagram, built under what is true of every request.

import (
	"maps"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/mtbdd"
)

// A diagram has the assignments to leaves that are inside the class, those that
// are outside it, and those inside that no box covers yet. The impossible ones are in none.
type diagram struct {
	*mtbdd.Builder
	inside, outside, uncovered mtbdd.Node
	// exact is set if each assignment in them is that of some request. If it is
	// not, the diagram can prove that there is no request, but not that there is one.
	exact bool
}

// usable reports whether there is a diagram, and its answers so far stand.
func (d *diagram) usable() bool { return d != nil && d.Err() == nil }

// draw returns the diagram, or nil if it is too large in each order that is tried.
func (l *lister) draw() *diagram {
	if l.size > l.budget.nodes {
		return nil
	}
	context, leaves, exact := l.bearing()
	byRole := l.byRole(leaves)
	for _, role := range slices.Sorted(maps.Keys(byRole)) {
		if role != dl.TopRole {
			facts, complete := l.factsOf(role, byRole[role])
			context, exact = append(context, facts), exact && complete
		}
	}
	for _, grouped := range [...]bool{true, false} {
		d := &diagram{Builder: mtbdd.NewBuilder(l.ctx, l.Store, l.order(leaves, byRole, grouped), l.budget.nodes), exact: exact}
		care := d.Concept(l.Store.And(context...))
		d.Under(care)
		class := d.Concept(l.class)
		d.Under(mtbdd.True)
		d.inside, d.outside = d.And(care, class), d.Without(care, class)
		if d.uncovered = d.inside; d.usable() {
			d.Extend(l.budget.nodes)
			return d
		}
	}
	return nil
}

func (l *lister) byRole(leaves []dl.Concept) map[dl.Role][]dl.Concept {
	byRole := map[dl.Role][]dl.Concept{}
	for _, leaf := range leaves {
		role := restrictionOf(l.Store, leaf).role
		byRole[role] = append(byRole[role], leaf)
	}
	return byRole
}

// bearing returns the conjuncts of the context that are tied to the class by
// attributes or propositions, and the leaves of both. It is exact unless a
// relation or an ontology can tie them to more.
func (l *lister) bearing() (context, leaves []dl.Concept, exact bool) {
	s := l.Store
	topic := func(leaf dl.Concept) dl.Concept {
		if r := restrictionOf(s, leaf); r.n > 0 {
			return s.Some(r.role, dl.Top)
		}
		return leaf
	}
	beyond := func(leaf dl.Concept) bool { return restrictionOf(s, leaf).n == 0 && s.Kind(leaf) != dl.KindProposition }
	exact = len(l.Link.Axioms) == 0 && !slices.ContainsFunc(l.leaves, beyond)
	about, leavesOf := map[dl.Concept][]dl.Concept{}, map[dl.Concept][]dl.Concept{}
	for _, c := range l.context {
		own, _ := Leaves(s, c)
		if slices.ContainsFunc(own, beyond) {
			exact = false
			continue
		}
		leavesOf[c] = own
		for _, leaf := range own {
			about[topic(leaf)] = append(about[topic(leaf)], c)
		}
	}
	leaves = slices.Clone(l.leaves)
	for i := 0; i < len(leaves); i++ {
		for _, c := range about[topic(leaves[i])] {
			if own := leavesOf[c]; own != nil {
				context, leaves, leavesOf[c] = append(context, c), append(leaves, own...), nil
			}
		}
		delete(about, topic(leaves[i]))
	}
	slices.Sort(leaves)
	return context, slices.Compact(leaves), exact
}

// order puts first the attributes with one value, each of which picks a few rules
// out of many, and the most selective of them foremost. The bags follow, either
// grouped with the smallest first, or leaf by leaf as the rules use them.
func (l *lister) order(leaves []dl.Concept, byRole map[dl.Role][]dl.Concept, grouped bool) []dl.Concept {
	type key = [5]int
	keys := make(map[dl.Concept]key, len(leaves))
	for _, leaf := range leaves {
		r := restrictionOf(l.Store, leaf)
		within := 0
		if hasPoint(l.Store, leaf) {
			within = 2
		} else if !r.isSize() {
			within = 1
		}
		switch size := len(byRole[r.role]); {
		case l.always.single[r.role]:
			keys[leaf] = key{0, -size, int(r.role), within, int(leaf)}
		case grouped:
			keys[leaf] = key{1, size, int(r.role), within, int(leaf)}
		default:
			keys[leaf] = key{1, 0, 0, min(within, 1), int(leaf)}
		}
	}
	return slices.SortedFunc(slices.Values(leaves), func(a, b dl.Concept) int {
		x, y := keys[a], keys[b]
		return slices.Compare(x[:], y[:])
	})
}

// smallest returns, for each of the leaves, its literal in a smallest member of a set.
func (d *diagram) smallest(set mtbdd.Node, leaves []dl.Concept) []dl.Concept {
	trues, literals := d.Smallest(set), negated(leaves)
	for i, leaf := range leaves {
		if _, isTrue := slices.BinarySearch(trues, d.Level(leaf)); isTrue {
			literals[i] = leaf
		}
	}
	return literals
}

func (d *diagram) settings(literals []dl.Concept) []mtbdd.Setting {
	settings := make([]mtbdd.Setting, len(d.Leaves))
	for _, l := range literals {
		if settings[d.Level(l)] = mtbdd.On; l.Negated() {
			settings[d.Level(l)] = mtbdd.Off
		}
	}
	return settings
}

// prime returns a minimal set of some literals that keeps clear of what is outside the class, as they all do.
func (d *diagram) prime(literals []dl.Concept) []dl.Concept {
	pivots := d.Pivots(d.outside, d.settings(literals))
	var essential, others []dl.Concept
	for _, l := range literals {
		if pivots[d.Level(l)] {
			essential = append(essential, l)
		} else {
			others = append(others, l)
		}
	}
	return append(essential, needed(others, func(some []dl.Concept) bool {
		return !d.Meets(d.outside, d.settings(append(some, essential...))) && d.usable()
	})...)
}

// forbid takes out the assignments in a concept that has proved impossible.
func (d *diagram) forbid(c dl.Concept) {
	set := d.Concept(c)
	d.inside, d.outside, d.uncovered = d.Without(d.inside, set), d.Without(d.outside, set), d.Without(d.uncovered, set)
}
