package compare

// Where alignment gives no help, a request's own values may: if it has one resource
// of hundreds, little of either policy is left for each of them.

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/regions"
)

const (
	// maxNarrow is the most edges in a narrow site's question, once what it forces is taken into account.
	maxNarrow = 1 << 12
	// manyValues is more than a person keeps in mind of the values of an attribute.
	manyValues = 32
)

// breadth returns the edges that are left of the question whether a site makes a difference.
func (n *narrower) breadth(site, differs dl.Concept) int {
	_, edges := regions.Leaves(n.Store, regions.Narrow(n.World, dl.Top, n.Store.And(site, differs)))
	return edges
}

// split returns sites that hold a site between them: one for each value of the
// attribute that leaves the least open, and one for none of them.
func (l *level) split(site dl.Concept) []dl.Concept {
	whole := l.breadth(site, l.differs)
	if whole <= maxNarrow {
		return []dl.Concept{site}
	}
	best, least := []dl.Concept{site}, whole/manyValues*2
	for _, a := range l.Vocabulary.Attributes() {
		values := l.Vocabulary.Values(a)
		if len(values) <= manyValues {
			continue
		}
		var cases, lacks []dl.Concept
		for i := range values {
			has := l.Store.Some(l.Vocabulary.Select(a).Role, l.anyOf(values[i:i+1]))
			cases, lacks = append(cases, l.Store.And(site, has)), append(lacks, has.Not())
		}
		cases = append(cases, l.Store.And(site, l.Store.And(lacks...)))
		if edges := l.breadth(cases[len(cases)/2], l.differs); edges < least {
			best, least = cases, edges
		}
	}
	return best
}
