package rewrite

import (
	"context"
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

// IsRBAC reports whether the policy includes the rbac library and has no rule for
// a function of a library. Then access(u, a, o) is grant exactly if (a, o) is in
// the list permissions(u), and is deny if that list lacks it.
func (s *System) IsRBAC() bool { return s.libraries["rbac"] && !s.altered }

// SeparatesDuties reports whether the policy includes the separation library.
func (s *System) SeparatesDuties() bool { return s.libraries["separation"] }

// A Role is a node of the hierarchy.
type Role struct {
	Name term.Term
	// Privileges are its own, without those of its Juniors.
	Privileges []term.Term
	Juniors    []*Role

	done bool
}

// An RBAC is the assignments of a policy, as its rules evaluate.
type RBAC struct {
	// Roles has each role that a rule names or a user holds, after its juniors.
	Roles []*Role
	// Enabled has the roles of each declared user, less those that separation of duty erases.
	Enabled map[term.Term][]*Role
}

// A RoleError is a cycle of roles, or an assignment that is no list of values.
type RoleError struct {
	Message string
	// Terms are the roles of the cycle, or the call that gives no list.
	Terms []term.Term
	Rules []*Rule
}

func (e *RoleError) Error() string { return e.Message }

type roleReader struct {
	*Evaluator
	model  *RBAC
	byName map[term.Term]*Role
	path   []term.Term
	// privileges is the function that gives a role's own.
	privileges string
}

// RBAC reads the assignments of a policy for which IsRBAC holds. Its errors are
// those of Reduce, and *RoleError.
func (e *Evaluator) RBAC(ctx context.Context) (*RBAC, error) {
	r := &roleReader{Evaluator: e, model: &RBAC{Enabled: map[term.Term][]*Role{}}, byName: map[term.Term]*Role{}, privileges: "priv"}
	var facts []*Rule
	if e.libraries["hierarchy"] {
		r.privileges, facts = "dp", e.rulesNamed("dsub")
	}
	for _, rule := range slices.Concat(facts, e.rulesNamed(r.privileges)) {
		if name := e.Args(rule.Left)[0]; e.IsValue(name) {
			if _, err := r.role(ctx, name); err != nil {
				return nil, err
			}
		}
	}
	for _, user := range e.Users {
		roles, err := r.roles(ctx, e.Call("enabled", user))
		if err != nil {
			return nil, err
		}
		r.model.Enabled[user] = roles
	}
	return r.model, nil
}

// ReduceList evaluates a call that must give a list of values.
func (e *Evaluator) ReduceList(ctx context.Context, call term.Term) ([]term.Term, error) {
	normal, err := e.Reduce(ctx, call)
	if err != nil {
		return nil, err
	}
	items, isList := e.Items(normal)
	switch {
	case e.HasCall(normal):
		return nil, &RoleError{Message: e.WhyStuck(normal), Terms: []term.Term{call}}
	case normal == call:
		return nil, &RoleError{Message: "no rule applies to " + e.String(call), Terms: []term.Term{call}}
	case !isList:
		return nil, &RoleError{e.String(call) + " is " + e.String(normal) + ", which is no list", []term.Term{call}, e.MayMatch(call)}
	}
	return items, nil
}

func (r *roleReader) roles(ctx context.Context, call term.Term) (roles []*Role, err error) {
	names, err := r.ReduceList(ctx, call)
	if err != nil {
		return nil, err
	}
	seen := map[*Role]bool{}
	for _, name := range names {
		role, err := r.role(ctx, name)
		if err != nil {
			return nil, err
		}
		if !seen[role] {
			roles, seen[role] = append(roles, role), true
		}
	}
	return roles, nil
}

func (r *roleReader) role(ctx context.Context, name term.Term) (role *Role, err error) {
	if role = r.byName[name]; role != nil {
		if !role.done {
			return nil, r.cycle(append(r.path[slices.Index(r.path, name):], name))
		}
		return role, nil
	}
	if len(r.byName) >= MaxItems {
		return nil, LimitError(fmt.Sprintf("the roles are past the limit of %d", MaxItems))
	}
	role = &Role{Name: name}
	r.byName[name], r.path = role, append(r.path, name)
	if r.libraries["hierarchy"] {
		if role.Juniors, err = r.roles(ctx, r.Call("dsub", name)); err != nil {
			return nil, err
		}
	}
	if role.Privileges, err = r.ReduceList(ctx, r.Call(r.privileges, name)); err != nil {
		return nil, err
	}
	role.done, r.path, r.model.Roles = true, r.path[:len(r.path)-1], append(r.model.Roles, role)
	return role, nil
}

func (r *roleReader) cycle(names []term.Term) *RoleError {
	err := &RoleError{Message: "the role hierarchy has a cycle: " + r.Chain(names, " > "), Terms: names}
	for _, name := range names[:len(names)-1] {
		err.Rules = append(err.Rules, r.MayMatch(r.Call("dsub", name))...)
	}
	return err
}
