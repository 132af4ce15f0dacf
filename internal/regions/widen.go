package regions

// A box that asks for one value may do as well with another: "action is read"
// becomes "action is read or write". Actions are widened first and subjects last,
// so that a region tends to be all that some people may do.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// maxMisses is how many values that the tableau suggests may fail before a clause is left as it is.
const maxMisses = 4

func (l *lister) widen(b box) box {
	turn := func(c clause) int {
		return -slices.Index([]string{xacml.CategorySubject, "", xacml.CategoryResource, xacml.CategoryAction}, l.categoryOf(c[0]))
	}
	slices.SortStableFunc(b, func(x, y clause) int { return turn(x) - turn(y) })
	for i, c := range b {
		if c[0].Negated() || !restrictionOf(l.Store, c[0]).isValue() {
			continue
		}
		rest := l.concept(slices.Concat(b[:i], b[i+1:]))
		if l.diagram.usable() {
			b[i] = l.widenByDiagram(c, rest)
		}
		if l.needsTableau() {
			b[i] = l.widenByTableau(b[i], rest)
		}
	}
	return b
}

// categoryOf returns the category of a leaf's attribute if it is a subject, a resource or an action, and else "".
func (l *lister) categoryOf(leaf dl.Concept) string {
	a, _ := l.Vocabulary.AttributeOf(restrictionOf(l.Store, leaf).role)
	if a.Category == xacml.CategorySubject || a.Category == xacml.CategoryResource || a.Category == xacml.CategoryAction {
		return a.Category
	}
	return ""
}

// fits tells whether a literal can join a clause.
func (l *lister) fits(c clause, literal dl.Concept) bool {
	r := restrictionOf(l.Store, literal)
	return !literal.Negated() && r.isValue() && r.role == restrictionOf(l.Store, c[0]).role
}

// widenByDiagram adds each value with which the rest of the box stays in the class, and covers something new.
func (l *lister) widenByDiagram(c clause, rest dl.Concept) clause {
	d := l.diagram
	others := d.Concept(rest)
	escapes := d.CanBeTrue(d.And(d.outside, others), len(d.Leaves))
	adds := d.CanBeTrue(d.And(d.uncovered, d.Without(others, d.Concept(c[0]))), len(d.Leaves))
	if !d.usable() {
		return c
	}
	for _, leaf := range l.leaves {
		if level := d.Level(leaf); adds[level] && !escapes[level] && l.fits(c, leaf) && (d.exact || l.ask(0, rest, leaf).Answer == tableau.Yes) {
			c = append(c, leaf)
		}
	}
	return c
}

// widenByTableau tries the values of requests that have the rest of the box and are not yet covered.
func (l *lister) widenByTableau(c clause, rest dl.Concept) clause {
	var misses []dl.Concept
	for len(misses) < maxMisses {
		model := l.ask(l.size, slices.Concat([]dl.Concept{l.class, rest}, l.elsewhere, negated(c), negated(misses))...)
		tried := len(c) + len(misses)
		for _, literal := range model.Literals {
			if _, isOwn := slices.BinarySearch(l.leaves, literal); !isOwn || !l.fits(c, literal) {
				continue
			}
			if l.suffices([]dl.Concept{rest, literal}) {
				c = append(c, literal)
			} else {
				misses = append(misses, literal)
			}
		}
		if len(c)+len(misses) == tried {
			break
		}
	}
	return c
}
