package redundant

// Widening brings children out of a gap. Those that cannot apply together with
// the subject stay in it, and once no other has some ability, the gap loses it.

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// widenUsed widens the gaps to which a model gives a result, and tells whether there is one.
func (a *analyser) widenUsed(ctx context.Context, literals []dl.Concept, budget int) (widened bool) {
	v, holds := &a.view, map[dl.Concept]bool{}
	for _, l := range literals {
		holds[l] = true
	}
	for i, g := range v.gaps {
		var used abilities
		switch on := v.switches[i]; {
		case holds[on.permit]:
			used = canPermit
		case holds[on.deny]:
			used = canDeny
		case holds[on.fail], holds[on.first]:
			used = canFail
		default:
			continue
		}
		if g.policy.policy.Algorithm == xacml.OnlyOneApplicable {
			used = canDecide
		}
		widened = a.widen(ctx, g, used, budget) || widened
	}
	return widened
}

func (a *analyser) widenAll(ctx context.Context, gaps []gap, budget int) {
	for _, g := range gaps {
		a.widen(ctx, g, canDecide, budget)
	}
}

// widen includes up to budget children that have one of some abilities, and
// tells whether the view has changed.
func (a *analyser) widen(ctx context.Context, g gap, wanted abilities, budget int) (changed bool) {
	v, p := &a.view, g.policy
	var found []*item
	for i := range a.candidates(g) {
		child := p.children[i]
		if p.abilitiesOf(child)&wanted == 0 || child.seen == v.number || a.deleted[child.rule] ||
			a.Possible(ctx, append(slices.Clip(v.context), child.live)...).Answer == tableau.No {
			continue
		}
		if found = append(found, child); len(found) == budget {
			g.end = i + 1
			break
		}
	}
	changed, v.guessed = v.choose(found), append(v.guessed, found...)
	for at := p.partAt(g.start); at < len(p.parts) && p.parts[at].end <= g.end; at++ {
		changed = changed || p.parts[at].can&wanted != 0
		p.parts[at].can &^= wanted
	}
	for _, child := range found {
		if child.rule == nil && len(child.children) > 0 {
			a.widen(ctx, gap{child, 0, len(child.children)}, wanted, 1)
		}
	}
	return changed
}
