package mtbdd

// The variables are the leaves of concepts, such as "role has Manager". A diagram
// knows nothing of how leaves bear on each other, but for the set that it is built under.

import (
	"context"

	"github.com/xacml-reasoner/reasoner/dl"
)

// A Builder makes diagrams from the concepts of one store.
type Builder struct {
	*Manager
	// Leaves has the leaf at each level. One that is met for the first time goes to the end.
	Leaves []dl.Concept

	store  *dl.Store
	levels map[dl.Concept]int
	built  map[dl.Concept]Node
	care   Node
}

// NewBuilder returns a Builder whose order starts with some leaves.
func NewBuilder(ctx context.Context, store *dl.Store, order []dl.Concept, budget int) *Builder {
	b := &Builder{Manager: NewManager(ctx, budget), store: store, levels: make(map[dl.Concept]int, len(order))}
	for _, leaf := range order {
		b.Level(leaf)
	}
	b.Under(True)
	return b
}

// Level returns the level of a leaf or of its complement.
func (b *Builder) Level(leaf dl.Concept) int {
	level, known := b.levels[leaf.Positive()]
	if !known {
		level = len(b.Leaves)
		b.levels[leaf.Positive()], b.Leaves = level, append(b.Leaves, leaf.Positive())
	}
	return level
}

// Under makes later diagrams right only within a set, which can keep them far smaller.
func (b *Builder) Under(care Node) {
	b.care, b.built = care, map[dl.Concept]Node{dl.Top: True, dl.Bottom: False}
}

// Concept returns the set of assignments to the leaves that make c true.
func (b *Builder) Concept(c dl.Concept) Node {
	result, known := b.built[c]
	switch {
	case known || b.err != nil:
		return result
	case b.store.Kind(c) == dl.KindAnd:
		result = b.junction(c)
	case c.Negated():
		result = b.Not(b.Concept(c.Not()))
	default:
		result = b.constrain(b.Var(b.Level(c)), b.care)
	}
	b.built[c] = result
	return result
}

func (b *Builder) junction(c dl.Concept) Node {
	o, unit, zero := opAnd, True, False
	if c.Negated() {
		o, unit, zero = opOr, False, True
	}
	operands := make([]Node, len(b.store.Operands(c)))
	for i, operand := range b.store.Operands(c) {
		if c.Negated() {
			operand = operand.Not()
		}
		if operands[i] = b.Concept(operand); operands[i] == zero {
			return zero
		}
	}
	return b.fold(o, unit, operands)
}
