package rw

// Miniscoping: E d [f(a,d) | g(d,b)] is E d [f(a,d)] | E d [g(d,b)]. Each half
// depends on fewer slots, so it is expanded once for many choices of the others.
// That makes the paper's conference quadratic in its agents, and not cubic.

import (
	"context"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
)

// maxExpansions bounds the memory spent on remembering them.
const maxExpansions = 1 << 20

// An expansion is a quantifier's body with the values of its free slots.
type expansion struct {
	body   *Formula
	values string
}

func (g *Grounder) quantify(ctx context.Context, exists bool, bound *Binder, body *Formula, slots []string) dl.Concept {
	switch {
	case body.Kind == Not:
		return g.quantify(ctx, !exists, bound, body.Operands[0], slots).Not()
	case exists && body.Kind == Or, !exists && body.Kind == And:
		return g.combine(exists, len(body.Operands), func(i int) dl.Concept { return g.quantify(ctx, exists, bound, body.Operands[i], slots) })
	}
	if g.free == nil {
		g.free, g.expansions = map[*Formula][]int{}, map[expansion]dl.Concept{}
	}
	free, known := g.free[body]
	if !known {
		free = body.slotsBelow(bound.Slot, nil)
		g.free[body] = free
	}
	var values strings.Builder
	for _, slot := range free {
		values.WriteString(slots[slot] + "\n") // no name has a line end
	}
	key := expansion{body, values.String()}
	c, known := g.expansions[key]
	if g.steps++; !known {
		members := g.Instance.Members(bound.Class)
		c = g.combine(exists, len(members), func(i int) dl.Concept { return g.ground(ctx, body, append(slots, members[i])) })
		if len(g.expansions) < maxExpansions {
			g.expansions[key] = c
		}
	}
	return c
}

// slotsBelow adds to found each slot that f uses and that is less than limit.
func (f *Formula) slotsBelow(limit int, found []int) []int {
	for _, term := range f.Terms {
		if b := term.Binder; b != nil && b.Slot < limit && !slices.Contains(found, b.Slot) {
			found = append(found, b.Slot)
		}
	}
	for _, operand := range f.Operands {
		found = operand.slotsBelow(limit, found)
	}
	return found
}
