package review

// What is said of the review as a whole: what it covered, and what it did not.

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

const (
	// mostListed is how many files a sentence names.
	mostListed = 5
	// shortCommit is how much of a commit's name is shown.
	shortCommit = 7
)

func listOf(paths []string) string {
	if len(paths) > mostListed {
		return fmt.Sprintf("%s and %d more", strings.Join(paths[:mostListed], ", "), len(paths)-mostListed)
	}
	return strings.Join(paths, ", ")
}

func (r *run) say(format string, args ...any) {
	r.result.Summary = append(r.result.Summary, fmt.Sprintf(format, args...))
}

func (r *run) summarise(pairs []*pair) {
	r.result.Path = r.fromTop
	var roots []string
	inputs := map[string]bool{r.now.config.Path: true}
	for _, u := range r.now.units {
		for _, f := range u.files {
			if inputs[f.path] = true; u.isRoot {
				roots = append(roots, r.Absolute(f.path))
			}
		}
	}
	for _, p := range pairs {
		for _, path := range p.inputs() {
			inputs[path] = true
		}
	}
	r.result.Inputs = slices.Sorted(maps.Keys(inputs))
	r.result.Warnings = append(r.result.Warnings, r.now.config.Unmatched(roots)...)
	count := report.Count(len(pairs), "policy", "policies")
	switch {
	case r.old != nil:
		r.summariseChange(len(pairs), inputs)
	case len(pairs) == 0:
		r.say("No XACML policy was found.")
	default:
		r.say("Reviewed %s.", count)
	}
}

func (r *run) summariseChange(changed int, inputs map[string]bool) {
	since := r.result.MergeBase[:shortCommit]
	if !strings.HasPrefix(r.result.MergeBase, r.Base) {
		since = fmt.Sprintf("%s (merge base %s)", r.Base, since)
	}
	if changed == 0 {
		r.say("No policy has changed since %s.", since)
	} else {
		r.say("%s changed since %s.", report.Count(changed, "policy has", "policies have"), since)
	}
	old := 0
	for _, p := range r.result.Policies {
		old += p.OldFindings
	}
	if old > 0 {
		r.say("%s not shown.", report.Count(old, "finding was there before, and is", "findings were there before, and are"))
	}
	if path := cmp.Or(r.now.config.Path, r.old.config.Path); path != "" && r.changed(path) {
		r.say("%s has changed too. This review goes by the new one.", path)
	}
	if untied := r.untied(inputs); len(untied) > 0 {
		r.say("No policy is tied to %s, so changes there are not reviewed.", listOf(untied))
	}
	r.reportBlind()
}

// untied returns the changed files that look like knowledge, but that no review has read.
func (r *run) untied(inputs map[string]bool) []string {
	return slices.DeleteFunc(r.names(r.past.Touched()), func(path string) bool {
		return !isKnowledge(path) || inputs[path] || !r.covers(path) || r.now.config.Excludes(r.Absolute(path)) || !r.changed(path)
	})
}

// reportBlind has a finding for each changed submodule that cannot be looked into.
func (r *run) reportBlind() {
	for _, path := range r.past.Blind {
		name := r.name(path)
		f := report.KindChangeUnknown.At(finding.InFile(source.Position{File: name}), "",
			"This submodule has changed, but its old or its new commit is not at hand. Check it out in full, or exclude it in the configuration.")
		if f.Level = r.level(f); r.covers(path) && !r.now.config.Excludes(path) && f.Level != finding.Off {
			r.result.Policies = append(r.result.Policies, &Policy{Section: &finding.Section{Name: name, Findings: []finding.Finding{f}}, Status: Modified})
		}
	}
}
