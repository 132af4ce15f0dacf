package review

// The review of one pair. A side that is absent stands as a policy with no rules.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/xacml-reasoner/reasoner/internal/compare"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// An analysis is the work on one pair.
type analysis struct {
	*run
	pair *pair
	out  *Policy
	// oldDoc and doc are nil where the side is absent, and oldDoc also where it is faulty.
	oldDoc, doc *xacml.Document
	// world has the new policy at index, after the old one if there is a base.
	world  *engine.World
	index  int
	places *finding.Places
	// oldWorld is openOld, with its result kept.
	oldWorld func() (*engine.World, error)
}

func (r *run) review(p *pair) *Policy {
	a := &analysis{run: r, pair: p, out: &Policy{Section: &finding.Section{Name: p.current().path}}}
	a.oldWorld = sync.OnceValues(a.openOld)
	a.introduce()
	if err := a.analyse(); err != nil && r.ctx.Err() == nil {
		a.out.Findings = append(a.out.Findings, faultFindings(err, a.out.Name)...)
		a.say("It is not analysed, since an input is at fault.")
	}
	return a.out
}

func faultFindings(err error, file string) []finding.Finding {
	findings := report.FaultFindings(err, file)
	for i := range findings {
		findings[i].About = findings[i].Message
	}
	return findings
}

func (a *analysis) say(format string, args ...any) {
	a.out.Summary = append(a.out.Summary, fmt.Sprintf(format, args...))
}

// introduce sets the status, and says why the policy is in the review.
func (a *analysis) introduce() {
	p := a.pair
	if p.old != nil {
		a.out.OldName = p.old.path
	}
	switch {
	case a.old == nil:
		a.out.Status = Present
	case p.old == nil:
		a.out.Status = Added
		a.say("This policy is new.")
	case p.now == nil:
		a.out.Status = Deleted
		a.say("This policy is deleted.")
	case p.old.path != p.now.path:
		a.out.Status = Renamed
		a.say("It is renamed from %s.", p.old.path)
	default:
		a.out.Status = Modified
	}
	if others := slices.DeleteFunc(slices.Clone(p.causes), func(path string) bool { return path == a.out.Name || path == a.out.OldName }); len(others) > 0 {
		a.say("It depends on changes in %s.", listOf(others))
	}
}

func (a *analysis) analyse() (err error) {
	if a.pair.old != nil {
		if a.oldDoc, err = a.pair.old.load(); err != nil && (a.pair.now == nil || a.pair.now.isSound()) {
			a.faultyBase(err)
		}
	}
	if a.pair.now != nil {
		if a.doc, err = a.pair.now.load(); err != nil {
			return err
		}
	} else if a.oldDoc == nil {
		return nil
	}
	if err := a.open(); err != nil {
		return err
	}
	if a.old != nil {
		if err := a.compare(); err != nil {
			return err
		}
	}
	if a.doc == nil {
		return nil
	}
	return a.check()
}

func (u *unit) isSound() bool {
	_, err := u.load()
	return err == nil
}

// faultyBase reports the first fault. Its line is one of the old file, so it is no place in the work tree.
func (a *analysis) faultyBase(err error) {
	fault := source.Diagnostics(err)[0]
	place := finding.InFile(source.Position{File: cmp.Or(fault.File, a.out.Name)})
	a.out.Findings = append(a.out.Findings, faultyBase.At(place, fault.Message, "The base's version is at fault: "+fault.String()))
}

func (a *analysis) open() (err error) {
	documents := []*xacml.Document{a.doc}
	if a.old != nil {
		some := cmp.Or(a.doc, a.oldDoc).Root
		nothing := &xacml.Document{Root: &xacml.Policy{Element: xacml.Element{ID: some.ID, Position: source.Position{File: a.out.Name}}, Standard: some.Standard}}
		documents, a.index = []*xacml.Document{cmp.Or(a.oldDoc, nothing), cmp.Or(a.doc, nothing)}, 1
	}
	if a.world, err = a.pair.current().world(a.ctx, documents...); err != nil {
		return err
	}
	s, policy := a.out.Section, &a.world.Policies[a.index]
	a.places, s.Policy, s.Warnings = finding.NewPlaces(policy.Root), &engine.Policy{Document: policy.Document}, knowledgeWarnings(a.world)
	if a.KeepWorlds {
		if s.World, s.Policy = a.world, policy; a.old != nil {
			s.Old = &a.world.Policies[0]
		}
	}
	return nil
}

// knowledgeWarnings leaves out those about policies, which lint reports.
func knowledgeWarnings(w *engine.World) []source.Diagnostic {
	return slices.DeleteFunc(w.Warnings(), func(d source.Diagnostic) bool {
		return slices.ContainsFunc(w.Policies, func(p engine.Policy) bool { return slices.Contains(p.Warnings, d) })
	})
}

// compare reports the changes in decisions, and the properties about them.
func (a *analysis) compare() error {
	result, err := compare.Run(a.ctx, a.world, compare.Options{Regions: true, Plain: true})
	if err != nil {
		return err
	}
	if a.oldDoc != nil && a.doc != nil {
		if result, err = a.acrossOntologies(result); err != nil {
			return err
		}
		a.say("%s", report.RelationSentence(result))
	}
	for _, line := range report.WhoLines(result) {
		a.say("%s.", strings.Replace(line, ":   ", ": ", 1))
	}
	a.out.Comparison, a.out.Properties = result, result.Properties
	shown := *result
	if a.oldDoc == nil || a.doc == nil {
		isAside := func(t compare.Transition) bool { return !t.Gains() && !t.Loses() }
		shown.Changes = slices.DeleteFunc(slices.Clone(result.Changes), func(c compare.Change) bool { return isAside(c.Transition) })
		shown.Unknown = slices.DeleteFunc(slices.Clone(result.Unknown), func(u compare.Undecided) bool { return isAside(u.Transition) })
	}
	failed, passed := report.PropertyFindings(result.Properties, a.places)
	a.out.Findings = slices.Concat(a.out.Findings, report.ChangeFindings(&shown, a.world.Policies[a.index].Root, a.places), failed)
	a.out.Passed = passed
	return nil
}
