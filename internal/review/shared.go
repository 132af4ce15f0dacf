package review

// A file that several roots reach is reported once, and a rule in it is redundant
// only if it is so under each of them, changed or not.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/lint"
	"github.com/xacml-reasoner/reasoner/internal/redundant"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// findRedundant returns the positions of a root's redundant rules and policies. A faulty root has none.
func (r *run) findRedundant(root *unit) map[source.Position]bool {
	doc, err := root.load()
	if err != nil {
		return nil
	}
	w, err := root.world(r.ctx, doc)
	if err != nil {
		return nil
	}
	result, err := redundant.Find(r.ctx, w, 0, redundant.Options{})
	if err != nil {
		return nil
	}
	positions := map[source.Position]bool{}
	for _, rule := range result.Redundant {
		positions[rule.Rule.Position] = true
	}
	for _, p := range result.Policies {
		positions[p.Policy.Position] = true
	}
	return positions
}

// withoutDisputed drops, from the findings under one root, what another root of the version needs.
func (r *run) withoutDisputed(findings []finding.Finding, v *version, under *unit) []finding.Finding {
	return slices.DeleteFunc(findings, func(f finding.Finding) bool {
		isNeededBy := func(root *unit) bool { return root != under && !r.redundantUnder(root)[f.Place.Position] }
		return (f.Kind == report.KindRedundantRule || f.Kind == report.KindRedundantPolicy) && slices.ContainsFunc(v.readers[f.Place.File], isNeededBy)
	})
}

// merge sets the levels, drops repeats, and caps lint's findings.
func (r *run) merge() {
	type key struct {
		position    source.Position
		code, about string
	}
	reported, warned, ownKinds := map[key]bool{}, map[source.Diagnostic]bool{}, lint.Kinds()
	ownKinds = append(ownKinds, &faultyBase, &propertyRemoved)
	for _, p := range r.result.Policies {
		var aboutRoot, aboutFiles []finding.Finding
		for _, f := range p.Findings {
			k := key{f.Place.Position, f.Kind.Code, f.About}
			switch f.Level = r.level(f); {
			case f.Level == finding.Off:
			case !slices.Contains(ownKinds, f.Kind):
				aboutRoot = append(aboutRoot, f)
			case !reported[k]:
				reported[k], aboutFiles = true, append(aboutFiles, f)
			}
		}
		p.Findings = slices.Concat(aboutRoot, lint.Cap(aboutFiles, r.Limit))
		for _, d := range p.Warnings {
			if !warned[d] {
				warned[d], r.result.Warnings = true, append(r.result.Warnings, d)
			}
		}
	}
}
