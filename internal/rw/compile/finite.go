package compile

// Over finite classes a formula is a circuit of two kinds of test: that the
// request names a given member, and that a variable is true. Both are
// string-is-in, so the policy needs no vendor's function and can be analysed.

import (
	"context"
	"fmt"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/rw"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// MaxParts bounds the tests and connectives of a finite policy, so that its
// file stays within what can be read back.
const MaxParts = 400_000

// A StateSource says where a finite policy finds which variables are true.
type StateSource string

// With StateInRequest, what is proved of the policy holds in every state.
// StateFixed builds in the instance's own.
const (
	StateInRequest StateSource = "request"
	StateFixed     StateSource = "fixed"
)

// Finite returns a policy of standard functions alone. It denies a request
// unless that names one action, one predicate, and one member for the user and
// for each parameter.
func Finite(ctx context.Context, in *rw.Instance, from StateSource) (*xacml.Policy, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	c := newCircuit(func() {
		stop(fmt.Errorf("the policy grows past the limit of %d parts in this instance; use fewer agents or objects, or compile to SQL", MaxParts))
	})
	g := rw.Grounder{Instance: in, Store: c.store, Variable: func(v rw.Variable) dl.Concept {
		switch {
		case from == StateInRequest:
			return c.has(text(xacml.CategoryEnvironment, stateID), v.String())
		case in.State.Holds(v):
			return dl.Top
		}
		return dl.Bottom
	}}
	permissions := in.System.Permissions()
	conditions := make([]dl.Concept, len(permissions))
	for i, permission := range permissions {
		slots := slotsOf(permission.Predicate)
		g.Is = func(slot int, member string) dl.Concept { return c.has(slots[slot], member) }
		formula, err := g.Ground(ctx, permission.Formula, make([]string, len(slots))) // each is rw.Open
		conditions[i] = c.store.And(c.wellFormed(in, permission.Predicate), formula)
		if ctx.Err() != nil {
			err = context.Cause(ctx)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", permission.ID(), err)
		}
	}

	rules := make([]*xacml.Rule, len(permissions))
	for i, condition := range c.expressions(conditions) {
		rules[i] = permit(permissions[i], condition)
	}
	form := "The attribute " + stateID + " lists the true variables."
	if from == StateFixed {
		form = "It holds for one state, which is built in."
	}
	p := policy(in.System, form, rules)
	p.Variables = c.definitions
	return p, nil
}

// wellFormed says that a request is about exactly one variable of a predicate.
func (c *circuit) wellFormed(in *rw.Instance, p *rw.Predicate) dl.Concept {
	parts := []dl.Concept{c.single(text(xacml.CategoryAction, actionID)), c.single(text(xacml.CategoryResource, resourceID))}
	for i, slot := range slotsOf(p) {
		class := in.System.Agents()
		if i != rw.UserSlot {
			class = p.Parameters[i-1].Class
		}
		var members []dl.Concept
		for _, member := range in.Members(class) {
			members = append(members, c.has(slot, member))
		}
		parts = append(parts, c.store.And(c.single(slot), c.store.Or(members...)))
	}
	return c.store.And(parts...)
}
