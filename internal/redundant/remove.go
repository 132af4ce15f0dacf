package redundant

// Rules that are redundant one by one may not be so together. So they are deleted
// in turn, the last first, and each is asked about without those before it.

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/tableau"
)

// removeAll adds rules to a.deleted until no other of them can go.
func (a *analyser) removeAll(ctx context.Context, rules []*item) {
	for removed := true; removed; {
		removed = false
		for _, r := range slices.Backward(rules) {
			if ctx.Err() == nil && !a.deleted[r.rule] && a.canRemove(ctx, r) {
				a.deleted[r.rule], removed = true, true
			}
		}
	}
}

func (a *analyser) canRemove(ctx context.Context, r *item) bool {
	if r.witness != nil && a.replay(r, changesResponse, a.Complete(r.witness)).yes {
		return false
	}
	kept := slices.DeleteFunc(slices.Clone(r.proof), func(it *item) bool { return a.deleted[it.rule] })
	if r.finding != notFound && len(kept) == len(r.proof) && a.root.can&canDirect == 0 {
		return true // the proof allowed for anything in its gaps
	}
	found := a.ask(ctx, r, changesResponse, kept)
	r.witness = found.witness
	return found.Answer == tableau.No
}
