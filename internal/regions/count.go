package regions

// Two requests are of one kind if they agree on each test that the boxes have.
// The kinds in a class are the members of its diagram, projected on those tests.

import (
	"math/big"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/mtbdd"
	"github.com/xacml-reasoner/reasoner/tableau"
)

// maxAudited is how many kinds are put to the tableau one by one, where the diagram is not exact.
const maxAudited = 512

// count returns the number of kinds in boxes that fill the class, or nil.
func (l *lister) count(boxes []box) *big.Int {
	d := l.diagram
	if len(boxes) == 0 {
		return new(big.Int)
	}
	if !d.usable() {
		return nil
	}
	var literals []dl.Concept
	for _, b := range boxes {
		literals = append(literals, slices.Concat(b...)...)
	}
	leaves, _ := Leaves(l.Store, literals...)
	kept := make([]bool, len(d.Leaves))
	for _, leaf := range leaves {
		level := d.Level(leaf)
		if level >= len(kept) {
			return nil
		}
		kept[level] = true
	}
	kinds := d.Project(d.inside, kept)
	if !d.usable() {
		return nil
	}
	switch count := d.Count(kinds, kept); {
	case d.exact:
		return count
	case count.Cmp(big.NewInt(maxAudited)) > 0:
		return nil
	}
	return l.audit(kinds, leaves)
}

// audit counts the assignments to some leaves that are in a set and that some request of the class has.
func (l *lister) audit(kinds mtbdd.Node, leaves []dl.Concept) *big.Int {
	d, count := l.diagram, int64(0)
	l.budget.edges = usualBudget.edges / 2
	for kinds != mtbdd.False && d.usable() {
		kind := l.Store.And(d.smallest(kinds, leaves)...)
		switch l.ask(l.size, kind, l.class).Answer {
		case tableau.Yes:
			count++
		case tableau.Unknown:
			return nil
		case tableau.No:
		}
		kinds = d.Without(kinds, d.Concept(kind))
	}
	if !d.usable() {
		return nil
	}
	return big.NewInt(count)
}
