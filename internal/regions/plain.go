package regions

// Most of a long list is often about requests that a reader does not picture: two
// actions at once, or "Read" for "read". The rest of it can be a few lines.

import (
	"context"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
)

// fewRegions is how many a reader takes in at a glance.
const fewRegions = 3

// ListPlain is List among the plain requests: those with at most one value of each
// attribute, spelled as a policy spells it. It returns nil unless all, which List
// has returned, is long, and this list is no longer.
func ListPlain(ctx context.Context, p *engine.Prover, all *Set, parts ...dl.Concept) *Set {
	if len(all.Regions) <= fewRegions || p.HasOntology {
		return nil
	}
	s := p.Store
	var bounds []dl.Concept
	for _, a := range p.Vocabulary.Attributes() {
		bounds = append(bounds, s.AtMost(1, p.Vocabulary.Select(a).Role, dl.Top))
	}
	asSpelled := s.Rewriter(func(leaf dl.Concept) dl.Concept { return asSpelled(p.World, leaf) })
	plain := make([]dl.Concept, len(parts))
	for i, part := range parts {
		plain[i] = asSpelled(part)
	}
	set := ListWithin(ctx, p, s.And(bounds...), plain...)
	if set.Partial || len(set.Regions) == 0 || len(set.Regions) > len(all.Regions) {
		return nil
	}
	set.Plain, set.Count, set.Several = true, nil, nil
	return set
}

// asSpelled turns a test for a value in any case into one for the spellings that policies have.
func asSpelled(w *engine.World, leaf dl.Concept) dl.Concept {
	s, r := w.Store, restrictionOf(w.Store, leaf)
	if !isCaseBlind(s, leaf) {
		return leaf
	}
	a, _ := w.Vocabulary.AttributeOf(r.role)
	var named []dl.Concept
	for _, v := range w.Vocabulary.Values(a) {
		if text := v.String(); strings.ToLower(text) == s.TestOf(r.filler).Arg {
			named = append(named, s.Some(r.role, s.Test(dl.Test{Op: dl.OpEqual, Arg: text})))
		}
	}
	if len(named) == 0 {
		return leaf
	}
	return s.Or(named...)
}
