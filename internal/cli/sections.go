package cli

// What verify, redundancy and compare give to the formats of findings.

import (
	"github.com/xacml-reasoner/reasoner/internal/compare"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/redundant"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/verify"
)

func verifySection(name string, w *engine.World, results []verify.Result) *finding.Section {
	s, places := newSection(name, w, "Properties: "+report.PropertySummary(results)+".")
	s.Findings, s.Passed = report.PropertyFindings(results, places)
	return s
}

func redundancySection(name string, w *engine.World, result *redundant.Result) *finding.Section {
	s, places := newSection(name, w, report.RedundancySummary(result)+".")
	s.Findings, s.Redundancy = report.RedundancyFindings(result, places), result
	return s
}

// compareSection has as notes the changes that the gate lets pass.
func compareSection(name string, w *engine.World, r *compare.Result, gate compareGate) *finding.Section {
	s, places := newSection(name, w, report.RelationSentence(r))
	changes := report.ChangeFindings(r, s.Policy.Root, places)
	for i := range changes {
		var t compare.Transition
		if i < len(r.Changes) {
			t = r.Changes[i].Transition
		} else {
			t = r.Unknown[i-len(r.Changes)].Transition
		}
		if !gate.stops(t) {
			changes[i].Level = finding.Note
		}
	}
	s.Findings, s.Passed = report.PropertyFindings(r.Properties, places)
	s.Findings = append(changes, s.Findings...)
	return s
}
