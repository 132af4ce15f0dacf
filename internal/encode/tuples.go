package encode

// A function of several operands is written out for each choice of their members.
// That is a product, so it has a budget, past which functions are left as terms.

import (
	"math"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

const (
	// maxTuples bounds the choices that one vocabulary writes out, beyond those
	// that are free. It allows for two bags of 700 constants each.
	maxTuples = 1 << 19
	// freeTuples is how many choices a function may have beyond one for each member.
	freeTuples = 256
)

// choices returns the product and the sum of the operands' numbers of members.
func choices(args []*operand) (product, sum int) {
	product = 1
	for _, a := range args {
		product, sum = int(min(int64(product)*int64(len(a.members)), math.MaxInt32)), sum+len(a.members)
	}
	return product, sum
}

// affords takes work from the budget, unless there is not enough left. As much as size is free.
func (v *Vocabulary) affords(work, size int) bool {
	cost := max(0, work-size-freeTuples)
	if cost > maxTuples-v.spent {
		return false
	}
	v.spent += cost
	return true
}

// tuples calls visit with each choice of one member from each operand, if the
// budget allows it. The tuple is reused.
func (v *Vocabulary) tuples(args []*operand, visit func(tuple []member)) bool {
	count, size := choices(args)
	if !v.affords(count, size) {
		return false
	}
	tuple := make([]member, len(args))
	for n := range count {
		for i, a := range slices.Backward(args) {
			tuple[i] = a.members[n%len(a.members)]
			n /= len(a.members)
		}
		visit(tuple)
	}
	return true
}

// present returns where all the members are.
func (v *Vocabulary) present(tuple []member) dl.Concept {
	whens := make([]dl.Concept, 0, usualWidth)
	for _, m := range tuple {
		whens = append(whens, m.when)
	}
	return v.store.And(whens...)
}
