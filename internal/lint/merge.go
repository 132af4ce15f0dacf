package lint

// A file that several roots reach is reported once. A request that shows a mistake
// under one root is enough, but a rule is redundant only if it is so under each.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/redundant"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// An outcome is what the checks found below one root.
type outcome struct {
	*finding.Section
	redundancy redundancy
}

type merger struct {
	// readers counts the roots that reach each file, and agreeing those under which a rule is redundant.
	readers  map[string]int
	agreeing map[xacml.Position]int
	reported map[reportKey]bool
}

type reportKey struct {
	position    xacml.Position
	code, about string
}

func newMerger() *merger {
	return &merger{readers: map[string]int{}, agreeing: map[xacml.Position]int{}, reported: map[reportKey]bool{}}
}

func anywhere(pos xacml.Position) xacml.Position {
	pos.File = absolute(pos.File)
	return pos
}

// read counts a file that is the root of no outcome.
func (m *merger) read(path string) { m.readers[absolute(path)] += 0 }

// note must have had every outcome before one is merged.
func (m *merger) note(o outcome) {
	for _, path := range o.Policy.Files {
		m.readers[absolute(path)]++
	}
	if o.redundancy.result != nil {
		for _, r := range o.redundancy.result.Redundant {
			m.agreeing[anywhere(r.Rule.Position)]++
		}
	}
}

// merge returns the findings of an outcome that are true of all, and new.
func (m *merger) merge(o outcome) []finding.Finding {
	isDisputed := func(r redundant.Rule) bool {
		return m.agreeing[anywhere(r.Rule.Position)] < m.readers[absolute(r.Rule.Position.File)]
	}
	return m.fresh(slices.DeleteFunc(o.Findings, func(f finding.Finding) bool {
		isRedundancy := f.Kind == report.KindRedundantRule || f.Kind == report.KindRedundantPolicy
		return isRedundancy && slices.ContainsFunc(o.redundancy.rules[f.Place.Position], isDisputed)
	}))
}

// fresh returns the findings that it has not been given before.
func (m *merger) fresh(findings []finding.Finding) []finding.Finding {
	return slices.DeleteFunc(findings, func(f finding.Finding) bool {
		key := reportKey{anywhere(f.Place.Position), f.Kind.Code, f.About}
		if f.Kind == report.KindFaultyInput {
			key.about = f.Message
		}
		repeats := m.reported[key]
		m.reported[key] = true
		return repeats
	})
}
