package regions

// Boxes are made shorter and fewer, with no change in what they cover together.

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/mtbdd"
	"github.com/xacml-reasoner/reasoner/tableau"
)

const (
	// maxPruned is the longest clause that is searched for tests that others in it take in.
	maxPruned = 32
	// A list of values is put the other way round if that makes it this many times shorter.
	worthFlipping = 3
	// Few requests spell a value oddly, so that narrows a box as much as lacking this many values does.
	respelt = 32
)

// tidy puts the broadest boxes first, and drops those that the others cover.
func (l *lister) tidy(boxes []box) []box {
	l.budget.edges = usualBudget.edges / 2
	for i, b := range boxes {
		for j, c := range b {
			b[j] = l.prune(c)
		}
		boxes[i] = l.flip(b)
	}
	slices.SortStableFunc(boxes, func(a, b box) int { return cmp.Compare(l.breadth(b), l.breadth(a)) })
	if l.diagram.usable() {
		if boxes = l.thinByDiagram(boxes); l.diagram.usable() && l.diagram.exact {
			return boxes
		}
	}
	return l.thinByTableau(boxes)
}

// thinByDiagram drops each box that the others cover, from the last to the first.
func (l *lister) thinByDiagram(boxes []box) []box {
	d := l.diagram
	d.Extend(l.budget.nodes)
	own, left := make([]mtbdd.Node, len(boxes)), d.inside // what each box adds to those before it
	for i, b := range boxes {
		set := d.Concept(l.concept(b))
		own[i], left = d.And(left, set), d.Without(left, set)
	}
	later := mtbdd.False
	for i := len(boxes) - 1; i >= 0; i-- {
		if d.Without(own[i], later) == mtbdd.False && d.usable() {
			boxes = slices.Delete(boxes, i, i+1)
		} else {
			later = d.Or(later, d.And(d.inside, d.Concept(l.concept(boxes[i]))))
		}
	}
	return boxes
}

func (l *lister) thinByTableau(boxes []box) []box {
	outside, size := make([]dl.Concept, len(boxes)), 0
	for i, b := range boxes {
		outside[i], size = l.concept(b).Not(), size+b.size()
	}
	for i := len(boxes) - 1; i >= 0 && len(boxes) > 1; i-- {
		outside[i] = outside[i].Not()
		covered := l.ask(size, outside...).Answer == tableau.No
		if outside[i] = outside[i].Not(); covered {
			boxes, outside = slices.Delete(boxes, i, i+1), slices.Delete(outside, i, i+1)
		}
	}
	return boxes
}

// breadth is the logarithm of the share of requests that a box would hold if each
// had one value in eight, and all were independent.
func (l *lister) breadth(b box) (sum float64) {
	const lacks = 7.0 / 8
	negative := 0
	var sizes []int
	for _, c := range b {
		if c[0].Negated() {
			negative++
			if l.isRespelt(b, c[0]) {
				negative += respelt
			}
		} else {
			sizes = append(sizes, len(c))
		}
	}
	slices.Sort(sizes) // so that boxes of one shape have the same sum
	for _, size := range sizes {
		sum += math.Log(1 - math.Pow(lacks, float64(size)))
	}
	return sum + float64(negative)*math.Log(lacks)
}

// isRespelt tells whether a box asks, in any case, for a value that a literal rules out as it is spelt.
func (l *lister) isRespelt(b box, lacks dl.Concept) bool {
	s, r := l.Store, restrictionOf(l.Store, lacks)
	if !hasPoint(s, lacks) {
		return false
	}
	folded := dl.Test{Op: dl.OpEqualFold, Arg: strings.ToLower(s.TestOf(r.filler).Arg)}
	return slices.ContainsFunc(b, func(c clause) bool {
		return !c[0].Negated() && slices.ContainsFunc(c, func(leaf dl.Concept) bool {
			has := restrictionOf(s, leaf)
			return has.role == r.role && s.Kind(has.filler) == dl.KindTest && s.TestOf(has.filler) == folded
		})
	})
}

// prune drops "below 18" from "below 18 or below 21".
func (l *lister) prune(c clause) clause {
	slices.Sort(c)
	if len(c) > maxPruned || !slices.ContainsFunc(c, func(leaf dl.Concept) bool { return !hasPoint(l.Store, leaf) }) || l.areCaseBlind(c) {
		return c
	}
	for i := len(c) - 1; i >= 0 && len(c) > 1; i-- {
		others := slices.Concat(c[:i], c[i+1:])
		if l.ask(0, append(negated(others), c[i])...).Answer == tableau.No {
			c = others
		}
	}
	return c
}

// areCaseBlind tells whether each test of a clause is for a text in any case. Then none takes in another.
func (l *lister) areCaseBlind(c clause) bool {
	return !slices.ContainsFunc(c, func(leaf dl.Concept) bool { return !isCaseBlind(l.Store, leaf) })
}

func isCaseBlind(s *dl.Store, leaf dl.Concept) bool {
	r := restrictionOf(s, leaf)
	return r.n == 1 && !r.filler.Negated() && s.Kind(r.filler) == dl.KindTest && s.TestOf(r.filler).Op == dl.OpEqualFold
}

// flip says which values an attribute has, or which it has not, whichever reads
// better. That takes an attribute with one value out of a known list.
func (l *lister) flip(b box) box {
	s := l.Store
	var flipped box
	for len(b) > 0 {
		role := restrictionOf(s, b[0][0]).role
		var own, others box
		for _, c := range b {
			if restrictionOf(s, c[0]).role == role {
				own = append(own, c)
			} else {
				others = append(others, c)
			}
		}
		flipped, b = append(flipped, l.flipRole(role, own)...), others
	}
	return flipped
}

func (l *lister) flipRole(role dl.Role, own box) box {
	s, among := l.Store, l.always.among[role]
	if !l.always.single[role] || among == nil || slices.ContainsFunc(slices.Concat(own...), func(leaf dl.Concept) bool { return !hasPoint(s, leaf) }) {
		return own
	}
	var allowed clause
	var excluded box
	for _, point := range among {
		leaf := s.Some(role, point)
		if slices.ContainsFunc(own, func(c clause) bool { return c[0] == leaf.Not() || !c[0].Negated() && !slices.Contains(c, leaf) }) {
			excluded = append(excluded, clause{leaf.Not()})
		} else {
			allowed = append(allowed, leaf)
		}
	}
	if len(allowed) > worthFlipping*len(excluded) {
		return excluded
	}
	return box{allowed}
}
