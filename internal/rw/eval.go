package rw

// The evaluator is section 2.1 of the paper and no more: a may read p in state
// s if s ⊨ r(p, a), and overwrite it if s ⊨ w(p, a). It shares nothing with the
// compilers or the search for plans, and so can check them.

import (
	"context"
	"slices"
)

// maxReasons bounds the memory that nested quantifiers can spend on reasons.
const maxReasons = 10_000

// A Fact is a variable with its value.
type Fact struct {
	Variable Variable `json:"variable"`
	Value    bool     `json:"value"`
}

// A Verdict answers a Request.
type Verdict struct {
	Allowed bool
	// Permission is the formula that was evaluated, or nil if there is none.
	Permission *Permission
	// Because is enough of the state to settle the formula. It is left empty
	// if that took more than maxReasons facts.
	Because []Fact
}

// Decide answers a request about the instance's members in a state. It fails
// only when ctx ends.
func (in *Instance) Decide(ctx context.Context, state State, r Request) (Verdict, error) {
	permission := r.Variable.Predicate.Permission(r.Action)
	if permission == nil {
		return Verdict{}, nil
	}
	e := evaluator{ctx: ctx, instance: in, state: state}
	allowed := e.holds(permission.Formula, r.Slots())
	if e.err != nil {
		return Verdict{Permission: permission}, e.err
	}
	return Verdict{Allowed: allowed, Permission: permission, Because: e.distinctReasons()}, nil
}

// Satisfies reports whether a goal holds in a state.
func (in *Instance) Satisfies(ctx context.Context, state State, goal *Formula) (bool, error) {
	e := evaluator{ctx: ctx, instance: in, state: state}
	holds := e.holds(goal, nil)
	return holds && e.err == nil, e.err
}

type evaluator struct {
	ctx      context.Context
	instance *Instance
	state    State
	reasons  []Fact
	overflow bool
	err      error
}

func (e *evaluator) holds(f *Formula, slots []string) bool {
	switch f.Kind {
	case Atom:
		return e.lookUp(f, slots)
	case Equal:
		return f.Terms[0].Value(slots) == f.Terms[1].Value(slots)
	case Not:
		return !e.holds(f.Operands[0], slots)
	case And, Or:
		return e.first(f.Kind == Or, len(f.Operands), func(i int) bool { return e.holds(f.Operands[i], slots) })
	case Exists, ForAll:
		members := e.instance.Members(f.Bound.Class)
		return e.first(f.Kind == Exists, len(members), func(i int) bool {
			return e.holds(f.Operands[0], append(slots, members[i]))
		})
	}
	return f.Kind == True
}

func (e *evaluator) lookUp(atom *Formula, slots []string) bool {
	v := Variable{Predicate: atom.Predicate, Arguments: make([]string, len(atom.Terms))}
	for i, term := range atom.Terms {
		v.Arguments[i] = term.Value(slots)
	}
	value := e.state.Holds(v)
	if e.overflow = e.overflow || len(e.reasons) == maxReasons; !e.overflow {
		e.reasons = append(e.reasons, Fact{v, value})
	}
	return value
}

// first returns decisive if one of n cases has that value, and then keeps the
// reasons of that case alone.
func (e *evaluator) first(decisive bool, n int, value func(i int) bool) bool {
	start := len(e.reasons)
	for i := range n {
		if e.err = e.ctx.Err(); e.err != nil {
			break
		}
		if own := len(e.reasons); value(i) == decisive {
			e.reasons = slices.Delete(e.reasons, start, own)
			return decisive
		}
	}
	return !decisive
}

func (e *evaluator) distinctReasons() []Fact {
	if e.overflow {
		return nil
	}
	seen := State{}
	return slices.DeleteFunc(e.reasons, func(f Fact) bool {
		repeated := seen.Holds(f.Variable)
		seen.Set(f.Variable, true)
		return repeated
	})
}
