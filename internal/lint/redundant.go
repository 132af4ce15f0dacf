package lint

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/redundant"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// redundancy is what the checks on redundant rules and policies share.
type redundancy struct {
	result *redundant.Result
	// findings are those worth telling, and rules has the rules of each by its position.
	findings []finding.Finding
	rules    map[xacml.Position][]redundant.Rule
}

// checkRedundancy reports those of the findings that have the kind in hand.
func checkRedundancy(p *pass) {
	if p.redundancy.result == nil {
		p.findRedundancy()
	}
	for _, f := range p.redundancy.findings {
		if f.Kind == p.kind && !p.ignores.Covers(f) {
			f.Level = p.opts.level(f.Kind)
			p.findings = append(p.findings, f)
		}
	}
}

func (p *pass) findRedundancy() {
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
	p.redundancy = redundancy{result: result, rules: map[xacml.Position][]redundant.Rule{}}
	for _, entry := range report.RedundancyEntries(result) {
		p.redundancy.rules[xacml.Position{File: entry.Place.File, Line: entry.Place.Line, Column: entry.Place.Column}] = entry.Rules
	}
	p.redundancy.findings = slices.DeleteFunc(report.RedundancyFindings(result, p.places), func(f finding.Finding) bool {
		return f.Kind.Unanswered || !slices.ContainsFunc(p.redundancy.rules[f.Place.Position], p.isWorthTelling)
	})
}

// isWorthTelling is false for a rule that only spells out the default: a Deny that
// tests nothing, and that a combining algorithm or another such rule covers.
func (p *pass) isWorthTelling(r redundant.Rule) bool {
	restates := r.Reason == redundant.Covered && r.Rule.Effect == xacml.Deny && isDefault(xacml.Step{Policy: r.Policy, Rule: r.Rule}) &&
		!slices.ContainsFunc(r.Because, func(s xacml.Step) bool { return s.Rule != nil && !isDefault(s) })
	return !restates && !p.ignores.cover(report.KindRedundantRule.Code, r.Rule.Position, r.Rule.Position)
}
