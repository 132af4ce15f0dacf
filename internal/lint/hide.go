package lint

// The search for a denied request that is permitted without one attribute.

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// hide prefers a request whose Deny rule is Indeterminate without the attribute.
func (p *pass) hide(a xacml.Attribute) []hiding {
	if p.impossible(p.holding(a, 0, 0)) {
		return nil
	}
	emptied := p.emptied(a)
	when, where := dl.Top, p.Store.And(p.policy.Decision(xacml.Deny), emptied(p.policy.Decision(xacml.Permit)))
	if !p.Link.Tied() { // with which the ontology's individuals could differ between the two
		when = emptied(p.Background)
	}
	if p.impossible(when, where) {
		return nil
	}
	var failing []dl.Concept
	for _, n := range p.nodes {
		if n.Rule != nil && n.Rule.Effect == xacml.Deny && p.outcomes(n).Indeterminate != dl.Bottom {
			failing = append(failing, p.Store.And(p.decides(n, xacml.Deny), emptied(p.outcomes(n).Indeterminate)))
		}
	}
	found := p.findHiding(a, when, p.Store.And(where, p.Store.Or(failing...)), true)
	if len(found) > 0 && found[0].doubt == nil {
		return found
	}
	return append(found, p.findHiding(a, when, where, false)...)
}

// findHiding returns one or none.
func (p *pass) findHiding(a xacml.Attribute, when, where dl.Concept, swallowed bool) []hiding {
	without := func(r *xacml.Request) *xacml.Request { return edited(r, a, func(xacml.Value) bool { return true }) }
	found := p.Find(p.ctx, engine.Goal{When: when, Where: where, Replay: func(r *xacml.Request) (bool, *xacml.Cause) {
		before := p.evaluator.Evaluate(r)
		if before.Unknown != nil || before.Decision != xacml.Deny {
			return false, before.Unknown
		}
		if n := p.decider(before); swallowed && (n.Rule == nil || !n.gives(without(r), xacml.Indeterminate)) {
			return false, nil
		}
		return engine.Decides(p.evaluator, xacml.Permit)(without(r))
	}})
	if found.Answer == tableau.Yes && !p.admitted(without(engine.Given(found.Example))) {
		found = engine.Finding{Reason: source.Errorf(source.Position{}, "it is not known whether the ontology lets a request do without %s", p.name(a))}
	}
	if found.Answer == tableau.Unknown {
		return []hiding{{swallowed: swallowed, doubt: &found.Reason}}
	}
	if found.Answer == tableau.No {
		return nil
	}
	denied := p.witness("This request", found.Example)
	permitted := p.witness("But this one", p.Describe(p.ctx, without(engine.Given(found.Example))))
	return []hiding{{a, p.decider(denied.Result), denied, permitted, swallowed, nil}}
}
