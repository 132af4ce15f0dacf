package check

import (
	"context"
	"errors"
	"fmt"

	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

func (c *checker) roles(ctx context.Context) Result {
	model, err := c.evaluator.RBAC(ctx)
	if err != nil {
		return c.unreadable(err)
	}
	return holds(fmt.Sprintf("each role has its privileges, and none is its own junior (%d in all)", len(model.Roles)))
}

func (c *checker) unreadable(err error) Result {
	if fault, ok := errors.AsType[*rewrite.RoleError](err); ok {
		return Result{Verdict: Fails, Reason: fault.Message, Witness: fault.Terms[0], Rules: fault.Rules[:min(len(fault.Rules), maxShown)]}
	}
	if loop, ok := errors.AsType[*rewrite.LoopError](err); ok {
		return c.looping(loop)
	}
	return unknown(err.Error())
}

// separation finds what the paper's clean lets through: it compares the assigned
// roles, and not their juniors.
func (c *checker) separation(ctx context.Context) Result {
	model, err := c.evaluator.RBAC(ctx)
	if err != nil {
		return c.unreadable(err)
	}
	exclusive, err := c.evaluator.ReduceList(ctx, c.Call("exclusive"))
	if err != nil {
		return c.unreadable(err)
	}
	if result, found := c.strayExclusion(model, exclusive); found {
		return result
	}
	var losers []string
	for _, user := range c.Users {
		held := map[term.Term]bool{}
		addRoles(held, model.Enabled[user])
		for _, both := range exclusive {
			if roles := c.Args(both); held[roles[0]] && held[roles[1]] && roles[0] != roles[1] {
				return Result{Verdict: Fails, Reason: c.String(user) + " has both " + c.Chain(roles, " and ") + " by way of the hierarchy", Witness: user}
			}
		}
		conflicts, err := c.evaluator.ReduceList(ctx, c.Call("conflicts", user))
		if err != nil {
			return c.unreadable(err)
		}
		if len(conflicts) > 0 {
			losers = append(losers, c.String(user))
		}
	}
	result := holds("no declared user is left with two exclusive roles")
	if len(losers) > 0 {
		result.Details = []string{"clashing roles are erased for " + enumeration(losers)}
	}
	return result
}

// strayExclusion keeps a misspelt role from passing for a proof.
func (c *checker) strayExclusion(model *rewrite.RBAC, exclusive []term.Term) (result Result, found bool) {
	known := map[term.Term]bool{}
	addRoles(known, model.Roles)
	for _, both := range exclusive {
		if c.Root(both) != term.Pair || !known[c.Args(both)[0]] || !known[c.Args(both)[1]] {
			reason := "exclusive has " + c.String(both) + ", which is not a pair of known roles"
			return Result{Verdict: Fails, Reason: reason, Witness: both, Rules: c.MayMatch(c.Call("exclusive"))}, true
		}
	}
	return Result{}, false
}

func addRoles(held map[term.Term]bool, roles []*rewrite.Role) {
	for _, role := range roles {
		if !held[role.Name] {
			held[role.Name] = true
			addRoles(held, role.Juniors)
		}
	}
}
