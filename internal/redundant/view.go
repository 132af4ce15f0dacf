package redundant

// A view is the policy cut down to a subject, some other items, and the policies
// that hold them. Each run of children that is left out is a gap. With the gaps
// taken as NotApplicable, a view is a small policy in which to look for a request.
// With the gaps free to give any result that their children could, whatever is
// proved of the view is true of the policy.

import (
	"cmp"
	"slices"

	"github.com/xacml-reasoner/reasoner/ddl"
	"github.com/xacml-reasoner/reasoner/dl"
)

// A view keeps its state in the items, so there is one at a time.
type view struct {
	number   int
	subject  *item
	policies []*item
	// chosen are the items that were included for their own sake, and guessed
	// those among them that no request pointed to.
	chosen, guessed []*item
	// context is where the subject can have any bearing on the root.
	context []dl.Concept

	gaps     []gap      // the free ones, in the concepts that were last built
	switches []switches // at least one for each gap
	children []ddl.Outcomes
}

// A part is one child of a policy, or a gap.
type part struct {
	start, end int
	child      *item
	can        abilities    // of a gap, for the witnesses of the question in hand
	outcomes   ddl.Outcomes // of a gap
}

// A gap is a part and its policy.
type gap struct {
	policy     *item
	start, end int
}

// switches are the propositions that choose the result of a free gap.
type switches struct{ permit, deny, fail, first, second dl.Concept }

// look starts a view of a subject and some items.
func (a *analyser) look(subject *item, items []*item) {
	v := &a.view
	v.number++
	v.subject, v.policies, v.chosen, v.guessed = subject, v.policies[:0], v.chosen[:0], v.guessed[:0]
	if v.context = v.context[:0]; subject.rule == nil {
		v.context = append(v.context, subject.reached)
	} else {
		v.context = append(v.context, subject.parents[0].parent.reached, subject.live)
	}
	v.include(subject)
	subject.above = v.number
	for _, p := range v.policies {
		p.above = v.number
	}
	v.choose(items)
}

// choose includes items, and tells whether any is new.
func (v *view) choose(items []*item) (grown bool) {
	for _, it := range items {
		if it.seen != v.number {
			v.include(it)
			v.chosen, grown = append(v.chosen, it), true
		}
	}
	return grown
}

func (v *view) members() []*item { return slices.Clone(v.chosen) }

// include puts an item in each of its places.
func (v *view) include(it *item) {
	if it.seen == v.number {
		return
	}
	if it.seen = v.number; it.rule == nil {
		it.parts = it.appendGap(it.parts[:0], 0, len(it.children), canDecide|canDirect)
		v.policies = append(v.policies, it)
	}
	for _, e := range it.parents {
		v.include(e.parent)
		p, at := e.parent, e.parent.partAt(e.index)
		old, split := p.parts[at], make([]part, 0, 3)
		split = p.appendGap(split, old.start, e.index, old.can)
		split = append(split, part{start: e.index, end: e.index + 1, child: it})
		p.parts = slices.Replace(p.parts, at, at+1, p.appendGap(split, e.index+1, old.end, old.can)...)
	}
}

func (it *item) appendGap(parts []part, start, end int, can abilities) []part {
	if start == end {
		return parts
	}
	return append(parts, part{start: start, end: end, can: can & it.abilitiesIn(start, end)})
}

// partAt returns the index of the part that has a child.
func (it *item) partAt(child int) int {
	at, _ := slices.BinarySearchFunc(it.parts, child, func(p part, child int) int { return cmp.Compare(p.end, child+1) })
	return at
}

// reopen gives the gaps back the abilities that they lost for another question.
func (v *view) reopen() {
	for _, p := range v.policies {
		for i := range p.parts {
			if part := &p.parts[i]; part.child == nil {
				part.can = p.abilitiesIn(part.start, part.end)
			}
		}
	}
}

// openGaps returns the gaps that may be other than NotApplicable.
func (v *view) openGaps(gaps []gap) []gap {
	for _, p := range v.policies {
		for i := range p.parts {
			if part := &p.parts[i]; part.can&canDecide != 0 {
				gaps = append(gaps, gap{p, part.start, part.end})
			}
		}
	}
	return gaps
}
