package lint

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/redundant"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// redundancy has the positions of all the redundant rules, and of those that each finding is about.
type redundancy struct {
	all       []xacml.Position
	byFinding map[xacml.Position][]xacml.Position
}

func checkRedundancy(p *pass) {
	result := p.in.Redundancy
	if result == nil {
		var err error
		if result, err = redundant.Find(p.ctx, p.World, p.in.Policy, redundant.Options{}); err != nil {
			return // ctx has ended, which the caller sees
		}
	}
	for _, u := range result.Unknown {
		p.unanswered(p.places.Rule(u.Rule), u.Reason)
	}
	if len(result.Redundant) == 0 {
		return
	}
	for _, r := range result.Redundant {
		p.redundancy.all = append(p.redundancy.all, r.Rule.Position)
	}
	at := map[xacml.Position]*node{}
	for _, n := range p.nodes {
		at[n.Element().Position] = n
	}
	p.redundancy.byFinding = map[xacml.Position][]xacml.Position{}
	for _, entry := range report.RedundancyEntries(result) {
		if slices.ContainsFunc(entry.Rules, p.isWorthTelling) {
			p.flagRedundant(at[xacml.Position{File: entry.Place.File, Line: entry.Place.Line, Column: entry.Place.Column}], entry)
		}
	}
}

// isWorthTelling is false for a rule that only spells out the default: a Deny that
// tests nothing, and that a combining algorithm or another such rule covers.
func (p *pass) isWorthTelling(r redundant.Rule) bool {
	isDefault := func(r *xacml.Rule) bool { return r.Effect == xacml.Deny && len(r.Target) == 0 && r.Condition == nil }
	restates := r.Reason == redundant.Covered && isDefault(r.Rule) &&
		!slices.ContainsFunc(r.Because, func(s xacml.Step) bool { return s.Rule != nil && !isDefault(s.Rule) })
	return !restates && !p.ignored(&r.Rule.Element)
}

func (p *pass) flagRedundant(n *node, entry report.RedundancyEntry) {
	place, first := p.place(n), entry.Rules[0]
	why := [...]string{redundant.NeverApplies: "never applies", redundant.Overridden: "is always overridden", redundant.Covered: "is covered"}[first.Reason]
	if n.Rule == nil {
		why = "is redundant as a whole"
	}
	f := p.add(place, place.Position, "", "%s %s: deleting it changes no decision", describe(place), why)
	if f == nil {
		return
	}
	f.Details = entry.Lines
	for _, r := range entry.Rules {
		p.redundancy.byFinding[place.Position] = append(p.redundancy.byFinding[place.Position], r.Rule.Position)
	}
}
