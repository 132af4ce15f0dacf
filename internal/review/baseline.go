package review

// The findings that one version has by itself, and which of them are new.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/lint"
	"github.com/xacml-reasoner/reasoner/internal/props"
	"github.com/xacml-reasoner/reasoner/internal/redundant"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/verify"
)

// check verifies and lints the new policy.
func (a *analysis) check() error {
	results, err := verify.All(a.ctx, a.world, a.index, verify.Options{All: true})
	if err != nil {
		return err
	}
	a.out.Properties = append(a.out.Properties, results...)
	findings, passed := propertyFindings(results, a.places)
	a.out.Passed = append(a.out.Passed, passed...)
	in := lint.Input{World: a.world, Policy: a.index, Fragment: a.pair.now.isFragment || !a.pair.now.isRoot}
	if a.KeepWorlds {
		if in.Redundancy, err = redundant.Find(a.ctx, a.world, a.index, redundant.Options{}); err != nil {
			return err
		}
		a.out.Redundancy = in.Redundancy
	}
	linted, err := lint.Policy(a.ctx, in, a.lintOptions())
	if err != nil {
		return err
	}
	findings = append(findings, a.withoutDisputed(linted, a.now, a.pair.now)...)
	if a.oldDoc != nil && (len(findings) > 0 || a.pair.isSetupChanged) {
		old, err := a.baseline(findings)
		if err != nil {
			return err
		}
		fresh := finding.New(old, findings)
		a.out.OldFindings, findings = a.countShown(findings)-a.countShown(fresh), fresh
	}
	a.out.Findings = append(a.out.Findings, findings...)
	return nil
}

// propertyFindings makes a finding about a reworded property a new one.
func propertyFindings(results []verify.Result, places *finding.Places) (findings, passed []finding.Finding) {
	findings, passed = report.PropertyFindings(results, places)
	for i, f := range findings {
		findings[i].About = results[slices.IndexFunc(results, func(r verify.Result) bool { return r.Position == f.Place.Position })].Text
	}
	return findings, passed
}

// lintOptions asks for all findings where there is a base, since old ones could use up a limit.
func (r *run) lintOptions() lint.Options {
	if r.old != nil {
		return lint.Options{Levels: r.levels, Limit: lint.NoLimit}
	}
	return lint.Options{Levels: r.levels, Limit: r.Limit}
}

// baseline returns the old policy's findings, of the kinds that the new one has.
func (a *analysis) baseline(now []finding.Finding) (old []finding.Finding, err error) {
	w, err := a.oldWorld()
	if err != nil {
		a.faultyBase(err)
		return nil, a.ctx.Err()
	}
	a.reportRemoved(w.Scope.Properties)
	results, err := verify.All(a.ctx, w, 0, verify.Options{})
	if err != nil {
		return nil, err
	}
	old, _ = propertyFindings(results, finding.NewPlaces(a.oldDoc.Root))
	in := lint.Input{World: w, Fragment: a.pair.old.isFragment || !a.pair.old.isRoot}
	linted, err := lint.Policy(a.ctx, in, confinedTo(now, a.lintOptions()))
	return append(old, a.withoutDisputed(linted, a.old, a.pair.old)...), err
}

// openOld returns a world whose first policy is the old one, under the old assumptions.
func (a *analysis) openOld() (*engine.World, error) {
	if !a.pair.isSetupChanged {
		return a.world, nil
	}
	return a.pair.old.world(a.ctx, a.oldDoc, a.doc)
}

// confinedTo turns off the checks that have none of some findings. If one of those is
// a question without an answer, any check may have asked it.
func confinedTo(findings []finding.Finding, opts lint.Options) lint.Options {
	if slices.ContainsFunc(findings, func(f finding.Finding) bool { return f.Kind.Unanswered }) {
		return opts
	}
	opts.Levels = allOff()
	for _, f := range findings {
		opts.Levels[f.Kind.Code] = f.Level
	}
	return opts
}

func allOff() map[string]finding.Level {
	levels := map[string]finding.Level{}
	for _, code := range lint.Codes() {
		levels[code] = finding.Off
	}
	return levels
}

func (a *analysis) reportRemoved(old []props.Property) {
	for _, p := range old {
		if !slices.ContainsFunc(a.world.Scope.Properties, func(now props.Property) bool { return now.Name == p.Name }) {
			f := propertyRemoved.At(finding.Named(source.Position{File: p.Position.File}, "property", p.Name), p.Name, "")
			f.Message, f.Details = "Property \""+p.Name+"\" is no longer checked.", []string{"The property said:  " + p.Text}
			a.out.Findings = append(a.out.Findings, f)
		}
	}
}

func (r *run) level(f finding.Finding) finding.Level {
	if level, ok := r.levels[f.Kind.Code]; ok {
		return level
	}
	return f.Level
}

func (r *run) countShown(findings []finding.Finding) (n int) {
	for _, f := range findings {
		if r.level(f) != finding.Off {
			n++
		}
	}
	return n
}
