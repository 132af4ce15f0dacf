package finding

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/redundant"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A Report is all that one run of a command found.
type Report struct {
	// Command is such as "verify", and Version is the program's.
	Command, Version string
	// Summary has sentences about the whole run.
	Summary  []string
	Sections []*Section
	// FailOn is the least level that fails the run. Off stands for Warning.
	FailOn Level
	// Path returns the path of a file from the root of its repository, with slashes.
	Path func(file string) string
}

// A Section is what was found about one policy, or about a file that is at fault.
type Section struct {
	// Name is the path of the policy.
	Name string
	// Summary has sentences about it.
	Summary  []string
	Findings []Finding
	// Passed are the properties that hold, with any details. They have no Kind.
	Passed   []Finding
	Warnings []source.Diagnostic

	// World holds Policy and, in a comparison, Old. Any of the three may be nil.
	World       *engine.World
	Policy, Old *engine.Policy
	// Redundancy is that of Policy, if it has been worked out.
	Redundancy *redundant.Result
}

// NewSection returns an empty section about the last policy of a world. If the
// world has two, the first is the old one.
func NewSection(name string, w *engine.World) *Section {
	s := &Section{Name: name, World: w, Policy: &w.Policies[len(w.Policies)-1], Warnings: w.Warnings()}
	if len(w.Policies) > 1 {
		s.Old = &w.Policies[0]
	}
	return s
}

// An Entry is a finding in its section.
type Entry struct {
	*Finding
	Section *Section
}

// Entries returns the section's findings that are not Off, the most urgent first.
func (s *Section) Entries() []Entry { return (&Report{Sections: []*Section{s}}).Entries() }

// Entries returns all findings that are not Off, the most urgent first.
func (r *Report) Entries() (entries []Entry) {
	for _, s := range r.Sections {
		for i := range s.Findings {
			if s.Findings[i].Level != Off {
				entries = append(entries, Entry{&s.Findings[i], s})
			}
		}
	}
	slices.SortStableFunc(entries, func(a, b Entry) int { return ByUrgency(a.Finding, b.Finding) })
	return entries
}

// Ordered returns the sections in the order of their most urgent findings.
func (r *Report) Ordered() (sections []*Section) {
	seen := map[*Section]bool{}
	for _, e := range r.Entries() {
		if !seen[e.Section] {
			seen[e.Section], sections = true, append(sections, e.Section)
		}
	}
	return append(sections, slices.DeleteFunc(slices.Clone(r.Sections), func(s *Section) bool { return seen[s] })...)
}

// Fails tells whether a finding is at a level that fails the run.
func (r *Report) Fails(f *Finding) bool {
	return f.Level >= r.FailOn && (r.FailOn != Off || f.Level >= Warning)
}
