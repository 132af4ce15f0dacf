package xacml

// A policy with many children is indexed by the values that their targets ask
// for, so that a request visits only those that might apply. The index only
// leaves out children whose target is false.

import (
	"iter"
	"math/bits"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
)

// fewChildren is how many children are faster tried than looked up.
const fewChildren = 8

type childIndex struct {
	byValue map[Attribute]map[string][]int // the children, by the key of a value
	// required are attributes whose absence is an error, and so rules nothing out.
	required map[Attribute]bool
	// always has a bit for each child that is not in byValue; chosen is scratch.
	always, chosen []uint64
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
	x := &childIndex{byValue: map[Attribute]map[string][]int{}, required: map[Attribute]bool{}, always: make([]uint64, (n.size()+63)/64)}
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
		rarest := rarestValues(element.Target, uses)
		if rarest == nil || standard != XACML3 && !x.ruleOutErrors(element.Target) {
			x.always[i/64] |= 1 << (i % 64)
			continue
		}
		for _, wanted := range rarest {
			x.require(wanted.designator)
			a := wanted.designator.Attribute
			if x.byValue[a] == nil {
				x.byValue[a] = map[string][]int{}
			}
			x.byValue[a][wanted.key] = append(x.byValue[a][wanted.key], i)
		}
	}
	return x
}

// rarestValues returns values without any of which some AnyOf of t is false, or nil.
func rarestValues(t Target, uses map[wantedValue]int) (best []wantedValue) {
	least := 0
	for _, anyOf := range t {
		var values []wantedValue
		total := 0
		for _, allOf := range anyOf {
			var rarest wantedValue
			count := 0
			for i := range allOf {
				if wanted, ok := wantedBy(&allOf[i]); ok && (count == 0 || uses[wanted] < count) {
					rarest, count = wanted, uses[wanted]
				}
			}
			if count > 0 {
				values, total = append(values, rarest), total+count
			}
		}
		if len(values) == len(anyOf) && (best == nil || total < least) {
			best, least = values, total
		}
	}
	return best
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
	x.chosen = append(x.chosen[:0], x.always...)
	for a, children := range x.byValue {
		for _, v := range c.bag(&a) {
			for _, i := range children[v.Key()] {
				x.chosen[i/64] |= 1 << (i % 64)
			}
		}
	}
	return x.chosen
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
				if !yield(w*64 + bits.TrailingZeros64(word)) {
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
