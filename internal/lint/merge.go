package lint

// A file that several roots reach is reported once. A request that shows a mistake
// under one root is enough, but a rule is redundant only if it is so under each.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// An outcome is what the checks found below one root.
type outcome struct {
	document   *xacml.Document
	findings   []finding.Finding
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
	for _, path := range o.document.Files {
		m.readers[absolute(path)]++
	}
	for _, pos := range o.redundancy.all {
		m.agreeing[anywhere(pos)]++
	}
}

// merge returns the findings of an outcome that are true of all, and new.
func (m *merger) merge(o outcome) []finding.Finding {
	isDisputed := func(rule xacml.Position) bool { return m.agreeing[anywhere(rule)] < m.readers[absolute(rule.File)] }
	return m.fresh(slices.DeleteFunc(o.findings, func(f finding.Finding) bool {
		return f.Kind == &redundantRule && slices.ContainsFunc(o.redundancy.byFinding[f.Place.Position], isDisputed)
	}))
}

// fresh returns the findings that it has not been given before.
func (m *merger) fresh(findings []finding.Finding) []finding.Finding {
	return slices.DeleteFunc(findings, func(f finding.Finding) bool {
		key := reportKey{anywhere(f.Place.Position), f.Kind.Code, f.About}
		repeats := m.reported[key]
		m.reported[key] = true
		return repeats
	})
}
