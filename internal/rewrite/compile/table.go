package compile

import (
	"context"
	"fmt"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/check"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// Table returns one policy that permits the declared requests that the evaluator
// grants, and denies all others. Users with the same privileges share their rules.
func Table(ctx context.Context, s *rewrite.System, id string, maxSteps int) (*Compiled, error) {
	c, err := newCompiler(s, maxSteps)
	if err != nil {
		return nil, err
	}
	if !s.IsRBAC() && s.RequestCount() > check.MaxRequests {
		return nil, rewrite.LimitError(fmt.Sprintf("the declared requests are past the limit of %d", check.MaxRequests))
	}
	var holders grouping
	for _, user := range s.Users {
		privileges, err := c.privileges(ctx, user)
		if err != nil {
			return nil, err
		}
		holders.add(c.set(privileges), user)
	}
	policy := build.Policy(id, xacml.FirstApplicable, nil)
	for _, key := range holders.keys {
		privileges, _ := c.Items(key)
		c.permit(policy, xacml.Target{c.users.anyOf(holders.values[key])}, privileges)
	}
	policy.Rules = append(policy.Rules, denyRule())
	attributes := []xacml.Attribute{c.users.Attribute, c.actions.Attribute}
	if len(s.Objects) > 0 {
		attributes = append(attributes, c.objects.Attribute)
	}
	return &Compiled{Files: []File{{build.RootFile, policy}}, Attributes: attributes, Warnings: c.warnings}, nil
}

// privileges returns the pairs of an action and an object that a user is granted.
// Where access takes no object, nil stands for it.
func (c *compiler) privileges(ctx context.Context, user term.Term) (granted []term.Term, err error) {
	if c.IsRBAC() {
		granted, err = c.ReduceList(ctx, c.Call("permissions", user))
		return c.declared(granted), err
	}
	for request := range c.RequestsOf(user) {
		switch normal, err := c.Reduce(ctx, request); {
		case err != nil:
			return nil, fmt.Errorf("%s: %w", c.String(request), err)
		case c.Root(normal) == term.Grant:
			args := append(c.Args(request), c.Make(term.Nil))
			granted = append(granted, c.Make(term.Pair, args[1], args[2]))
		case c.Root(normal) != term.Deny:
			return nil, fmt.Errorf("%s stops at %s", c.String(request), c.String(normal))
		}
	}
	return granted, nil
}
