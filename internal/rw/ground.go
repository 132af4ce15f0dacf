package rw

// In a finite instance a quantifier is a long conjunction or disjunction, so a
// formula is a Boolean circuit over variables. The circuit is kept in a
// dl.Store, which shares equal parts and folds constants.

import (
	"context"
	"errors"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// MaxGroundSteps bounds the subformulas that a Grounder expands, and with them
// its time and memory.
const MaxGroundSteps = 50_000_000

// ErrTooLarge says that a Grounder went past MaxGroundSteps.
var ErrTooLarge = errors.New("the formulas expand past the limit of 50 million parts in this instance; use fewer agents or objects")

// Open is the value of a slot that is left to a request. No member has this name.
const Open = ""

// A Grounder expands formulas over an instance. It remembers expansions, so
// Variable and Is must not change their answers for one formula.
type Grounder struct {
	Instance *Instance
	Store    *dl.Store
	// Variable returns the circuit for a variable's value.
	Variable func(Variable) dl.Concept
	// Is returns the circuit that says that an Open slot holds a member. The
	// caller sees to it that the slot holds exactly one member of its class.
	Is func(slot int, member string) dl.Concept

	steps      int
	err        error
	free       map[*Formula][]int // by the body of a quantifier
	expansions map[expansion]dl.Concept
}

// Ground returns the circuit for f, given the value in each slot.
func (g *Grounder) Ground(ctx context.Context, f *Formula, slots []string) (dl.Concept, error) {
	c := g.ground(ctx, f, slots)
	return c, g.err
}

func (g *Grounder) ground(ctx context.Context, f *Formula, slots []string) dl.Concept {
	if g.steps++; g.steps > MaxGroundSteps {
		g.err = ErrTooLarge
	} else if g.err == nil {
		g.err = ctx.Err()
	}
	if g.err != nil {
		return dl.Bottom
	}
	switch f.Kind {
	case True:
		return dl.Top
	case Atom, Equal:
		return g.atomic(ctx, f, slots)
	case Not:
		return g.ground(ctx, f.Operands[0], slots).Not()
	case And, Or:
		if f.Kind == And && slices.ContainsFunc(f.Operands, func(operand *Formula) bool { return falseEquality(operand, slots) }) {
			return dl.Bottom // "user = a" settles it for all agents but one
		}
		return g.combine(f.Kind == Or, len(f.Operands), func(i int) dl.Concept { return g.ground(ctx, f.Operands[i], slots) })
	case Exists, ForAll:
		return g.quantify(ctx, f.Kind == Exists, f.Bound, f.Operands[0], slots)
	}
	return dl.Bottom
}

func falseEquality(f *Formula, slots []string) bool {
	if f.Kind != Equal {
		return false
	}
	left, right := f.Terms[0].Value(slots), f.Terms[1].Value(slots)
	return left != Open && right != Open && left != right
}

// combine returns the disjunction or the conjunction of n parts, and does not
// expand those after one that settles it.
func (g *Grounder) combine(disjunction bool, n int, part func(i int) dl.Concept) dl.Concept {
	join, decisive := g.Store.And, dl.Bottom
	if disjunction {
		join, decisive = g.Store.Or, dl.Top
	}
	var parts []dl.Concept
	for i := 0; i < n && g.err == nil; i++ {
		switch c := part(i); c {
		case decisive:
			return c
		case decisive.Not():
		default:
			parts = append(parts, c)
		}
	}
	return join(parts...)
}

// atomic splits on Open slots only here, at the leaves, so that the circuit
// grows with the arguments of one atom and not with all of a rule's.
func (g *Grounder) atomic(ctx context.Context, f *Formula, slots []string) dl.Concept {
	values := make([]string, len(f.Terms))
	for i, term := range f.Terms {
		values[i] = term.Value(slots)
	}
	if open := slices.Index(values, Open); open >= 0 {
		binder := f.Terms[open].Binder
		members := g.Instance.Members(binder.Class)
		if f.Kind == Equal && values[1-open] != Open {
			return g.Is(binder.Slot, values[1-open])
		}
		chosen := slices.Clone(slots)
		return g.combine(true, len(members), func(i int) dl.Concept {
			chosen[binder.Slot] = members[i]
			return g.Store.And(g.Is(binder.Slot, members[i]), g.ground(ctx, f, chosen))
		})
	}
	switch {
	case f.Kind == Atom:
		return g.Variable(Variable{f.Predicate, values})
	case values[0] == values[1]:
		return dl.Top
	}
	return dl.Bottom
}
