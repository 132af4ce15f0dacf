package rw

// A Kind tells which fields of a Formula are set.
type Kind uint8

// The kinds of formula. An implication is read as a disjunction.
const (
	True   Kind = iota
	False       // not in the paper's grammar, which can only leave a formula out
	Atom        // Predicate, Terms
	Equal       // two Terms
	Not         // one of Operands
	And         // Operands
	Or          // Operands
	Exists      // Bound, one of Operands
	ForAll      // Bound, one of Operands
)

// A Formula is a first-order condition on a state.
type Formula struct {
	Kind      Kind
	Predicate *Predicate
	Terms     []Term
	Operands  []*Formula
	Bound     *Binder
}

// A Term stands for an agent or an object. Only a goal, which is about one
// instance, has terms with a Constant and no Binder.
type Term struct {
	Binder   *Binder
	Constant string
}

// A Binder is the user, a formal parameter or a quantified variable.
type Binder struct {
	Name  string
	Class *Class
	// Slot is the number of binders round this one, and so its index in a
	// stack of their values.
	Slot int
}

// UserSlot is the slot of "user" in a Permission's formula.
const UserSlot = 0

// Value returns what the term stands for, given the value in each slot.
func (t Term) Value(slots []string) string {
	if t.Binder == nil {
		return t.Constant
	}
	return slots[t.Binder.Slot]
}

func negation(f *Formula) *Formula { return &Formula{Kind: Not, Operands: []*Formula{f}} }

func junction(kind Kind, operands []*Formula) *Formula {
	if len(operands) == 1 {
		return operands[0]
	}
	return &Formula{Kind: kind, Operands: operands}
}
