package compare

// Under first-applicable, a child that one side lacks makes no difference where a
// later one gives the same, and nothing between the two gives something else.

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// blockSize is how many items share one disjunction, which keeps the masks of distant siblings short.
const blockSize = 256

// An answer is what a child on one side gives: a decision, and the directives of a mark.
type answer struct {
	side     int
	decision xacml.Decision
	mark     int
}

type block struct {
	answer
	start int
}

// coverMask is the mask of a later sibling.
func (s *sifter) coverMask(item, sibling int, d xacml.Decision) dl.Concept {
	lacking := before
	if s.items[item][after] == absent {
		lacking = after
	}
	child, other := s.sides(item)[1-lacking], s.sides(sibling)[lacking]
	if s.items[item][lacking] != absent || child.mark != other.mark || d == xacml.Indeterminate {
		return dl.Top
	}
	both := s.Store.And(child.Decision(d), other.Decision(d))
	if both == dl.Bottom {
		return dl.Top
	}
	given := answer{lacking, d, child.mark}
	cases := []dl.Concept{both.Not()}
	for i := item + 1; i < sibling; i++ {
		if i%blockSize == 0 && i+blockSize <= sibling {
			cases, i = append(cases, s.blockDeparts(block{given, i})), i+blockSize-1
		} else {
			cases = append(cases, s.departs(given, i))
		}
	}
	return s.Store.Or(cases...)
}

// departs returns where an item may give something other than an answer.
func (s *sifter) departs(from answer, item int) dl.Concept {
	child := s.sides(item)[from.side]
	if child.mark != from.mark {
		return child.NotApplicable.Not()
	}
	return s.Store.And(child.NotApplicable.Not(), child.Decision(from.decision).Not())
}

func (s *sifter) blockDeparts(b block) dl.Concept {
	if _, known := s.blocks[b]; !known {
		var cases [blockSize]dl.Concept
		for i := range cases {
			cases[i] = s.departs(b.answer, b.start+i)
		}
		s.blocks[b] = s.Store.Or(cases[:]...)
	}
	return s.blocks[b]
}
