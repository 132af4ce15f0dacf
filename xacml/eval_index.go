package xacml

// A policy with many children is indexed by the values that their targets ask
// for, so that a request visits only those that might apply. The index only
// leaves out children whose target is false.

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
)

const (
	// fewChildren is how many children are faster tried than looked up.
	fewChildren = 8
	// mostSieves is how many AnyOfs of each target are indexed.
	mostSieves = 4
	// marksPerTry is how many children are marked in the time that one is tried.
	marksPerTry = 32
)

type childIndex struct {
	sieves []*sieve
	// required are attributes whose absence is an error, and so rules nothing out.
	required map[Attribute]bool
	// chosen and passed are scratch, with a bit for each child.
	chosen, passed []uint64
	lists          [][]int32 // scratch too
}

// A sieve lets a child through if the request has a value that one of the
// child's AnyOfs asks for, or if the child is not in it.
type sieve struct {
	byValue map[Attribute]map[string][]int32 // the children, by the key of a value
	members []uint64
}

// A wantedValue is what a Match for equality asks of a request.
type wantedValue struct {
	designator *Expr
	key        string
}

func wantedBy(m *Match) (wantedValue, bool) {
	return wantedValue{m.Bag, m.Value.Key()}, m.Function.Family() == builtin.Equal && m.Bag.Kind == ExprDesignator
}

func matchesOf(t Target) iter.Seq[*Match] {
	return func(yield func(*Match) bool) {
		for _, anyOf := range t {
			for _, allOf := range anyOf {
				for i := range allOf {
					if !yield(&allOf[i]) {
						return
					}
				}
			}
		}
	}
}

func newChildIndex(n *node) *childIndex {
	words := (n.size() + 63) / 64
	x := &childIndex{required: map[Attribute]bool{}, chosen: make([]uint64, words), passed: make([]uint64, words)}
	uses := map[wantedValue]int{}
	for i := range n.size() {
		element, _ := n.child(i)
		for m := range matchesOf(element.Target) {
			if wanted, ok := wantedBy(m); ok {
				uses[wanted]++
			}
		}
	}
	for i := range n.size() {
		element, standard := n.child(i)
		if standard != XACML3 && !x.ruleOutErrors(element.Target) {
			continue
		}
		for depth, d := range demandsOf(element.Target, uses) {
			x.add(depth, i, d.values)
		}
	}
	return x
}

func (x *childIndex) add(depth, child int, values []wantedValue) {
	if depth == len(x.sieves) {
		x.sieves = append(x.sieves, &sieve{map[Attribute]map[string][]int32{}, make([]uint64, len(x.chosen))})
	}
	s := x.sieves[depth]
	s.members[child/64] |= 1 << (child % 64)
	for _, wanted := range values {
		x.require(wanted.designator)
		a := wanted.designator.Attribute
		if s.byValue[a] == nil {
			s.byValue[a] = map[string][]int32{}
		}
		s.byValue[a][wanted.key] = append(s.byValue[a][wanted.key], int32(child))
	}
}

// A demand is values without any of which an AnyOf is false, and how often they are used.
type demand struct {
	values []wantedValue
	uses   int
}

// demandsOf returns the rarest demands of a target, the rarest first.
func demandsOf(t Target, uses map[wantedValue]int) (demands []demand) {
	for _, anyOf := range t {
		if d := rarestValues(anyOf, uses); d.values != nil {
			demands = append(demands, d)
		}
	}
	slices.SortStableFunc(demands, func(a, b demand) int { return a.uses - b.uses })
	return demands[:min(len(demands), mostSieves)]
}

func rarestValues(anyOf AnyOf, uses map[wantedValue]int) (d demand) {
	for _, allOf := range anyOf {
		var rarest wantedValue
		count := 0
		for i := range allOf {
			if wanted, ok := wantedBy(&allOf[i]); ok && (count == 0 || uses[wanted] < count) {
				rarest, count = wanted, uses[wanted]
			}
		}
		if count == 0 {
			return demand{}
		}
		d.values, d.uses = append(d.values, rarest), d.uses+count
	}
	return d
}

// ruleOutErrors tells whether t has no error once the required attributes are
// there. Before 3.0 an error in one AnyOf outweighs another that is false.
func (x *childIndex) ruleOutErrors(t Target) bool {
	for m := range matchesOf(t) {
		family := m.Function.Family()
		if m.Bag.Kind != ExprDesignator || family == builtin.Vendor || family > builtin.RFC822Match ||
			family == builtin.RegexpMatch && (m.Value.detail == nil || m.Value.detail.pattern == nil) {
			return false
		}
		x.require(m.Bag)
	}
	return true
}

func (x *childIndex) require(designator *Expr) {
	if designator.MustBePresent {
		x.required[designator.Attribute] = true
	}
}

// choose returns a bit for each child that might apply, or nil if all might.
func (x *childIndex) choose(c *requestContext) []uint64 {
	for a := range x.required {
		if len(c.bag(&a)) == 0 {
			return nil
		}
	}
	for w := range x.chosen {
		x.chosen[w] = ^uint64(0)
	}
	left := 64 * len(x.chosen)
	for _, s := range x.sieves {
		marks := len(x.chosen)
		x.lists = x.lists[:0]
		for a, children := range s.byValue {
			for _, v := range c.bag(&a) {
				list := children[v.Key()]
				x.lists, marks = append(x.lists, list), marks+len(list)
			}
		}
		if marks > left*marksPerTry {
			break
		}
		left = x.sift(s)
	}
	return x.chosen
}

// sift drops the members of s that are in none of x.lists, and counts the children that are left.
func (x *childIndex) sift(s *sieve) (left int) {
	clear(x.passed)
	for _, list := range x.lists {
		for _, i := range list {
			x.passed[i/64] |= 1 << (i % 64)
		}
	}
	for w := range x.chosen {
		x.chosen[w] &= x.passed[w] | ^s.members[w]
		left += bits.OnesCount64(x.chosen[w])
	}
	return left
}

// candidates yields, in order, the children of n that might apply. It builds
// the index once n has been asked often enough to repay that.
func (e *Evaluator) candidates(n *node) iter.Seq[int] {
	return func(yield func(int) bool) {
		chosen := e.choose(n)
		for i := 0; chosen == nil && i < n.size(); i++ {
			if !yield(i) {
				return
			}
		}
		for w, word := range chosen {
			for ; word != 0; word &= word - 1 {
				if i := w*64 + bits.TrailingZeros64(word); i >= n.size() || !yield(i) {
					return
				}
			}
		}
	}
}

func (e *Evaluator) choose(n *node) []uint64 {
	const visitsBeforeIndex = 8
	if n.visits++; n.size() <= fewChildren || n.visits <= visitsBeforeIndex {
		return nil
	}
	if n.index == nil {
		n.index = newChildIndex(n)
	}
	return n.index.choose(&e.context)
}
