// Package review tells what a change in a git repository does to its policies:
// the access that is gained and lost, and the findings that are new.
//
// Both versions are surveyed for their roots, the roots are paired, and each pair
// whose inputs differ is analysed by itself. A finding is old if the same analysis
// of the old version has it too.
package review

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/xacml-reasoner/reasoner/internal/compare"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/gitfs"
	"github.com/xacml-reasoner/reasoner/internal/parallel"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/verify"
)

// Options say what to review.
type Options struct {
	// Paths confine the review to the policies with an input at or below one of them.
	Paths []string
	// Base is the revision to compare with. Without one, all policies are reviewed.
	Base string
	// Config is the configuration file, if it is not the usual one.
	Config string
	// World is for every policy, beside what the configuration ties to each.
	World engine.Options
	// Levels come before those of the configuration.
	Levels map[string]finding.Level
	// Limit is as in lint.Options.
	Limit int
	// KeepWorlds keeps each section's World, which takes much memory.
	KeepWorlds bool
	// Progress, if set, is called from any goroutine when a policy is done.
	Progress func(done, total int)
}

// A Status is what has become of a root policy.
type Status string

// The statuses.
const (
	Present  Status = "present" // there is no base
	Added    Status = "added"
	Deleted  Status = "deleted"
	Renamed  Status = "renamed"
	Modified Status = "modified" // it, or something that it depends on
)

// A Policy is the review of one root.
type Policy struct {
	*finding.Section
	Status Status
	// OldName is its path in the base, if it had one.
	OldName string
	// Comparison is nil if there is no base, or a fault.
	Comparison *compare.Result
	Properties []verify.Result
	// OldFindings counts those that the base has too. The section leaves them out.
	OldFindings int
}

// A Result is a whole review. Its paths start from the working folder.
type Result struct {
	// MergeBase is the commit that was compared with, or "".
	MergeBase string
	// Policies are in the order of their names.
	Policies []*Policy
	// Summary has sentences about the whole review.
	Summary  []string
	Warnings []source.Diagnostic
	// Inputs are the files that the review read from the work tree.
	Inputs []string
	// Path returns a file's path from the top of the repository, with slashes.
	Path func(string) string
}

// A run is the state of one review.
type run struct {
	Options
	*Workspace
	ctx  context.Context
	past *gitfs.Past // nil, like old, without a base
	// changed tells whether a file differs from the base.
	changed func(path string) bool
	// redundantUnder is findRedundant, with its results kept.
	redundantUnder func(*unit) map[source.Position]bool
	old, now       *version
	levels         map[string]finding.Level
	result         Result
}

// Run reviews the repository, or else the folder, that the program runs in. A faulty
// policy, .dl file or ontology is a finding; an error is about the call or the configuration.
func Run(ctx context.Context, opts Options) (*Result, error) {
	workspace, err := NewWorkspace()
	if err != nil {
		return nil, err
	}
	r := &run{Options: opts, Workspace: workspace, ctx: ctx}
	r.redundantUnder = memo(r.findRedundant)
	defer func() {
		if r.past != nil {
			r.past.Close()
		}
	}()
	if err := r.survey(); err != nil {
		return nil, err
	}
	pairs := r.pairs()
	if len(pairs) == 0 && r.old == nil && len(opts.Paths) > 0 && ctx.Err() == nil {
		return nil, source.Errorf(source.Position{File: opts.Paths[0]}, "no XACML policy is at or below this path or depends on it, unless it is excluded")
	}
	r.result.Policies = make([]*Policy, len(pairs))
	var done atomic.Int64
	parallel.Each(ctx, len(pairs), func(i int) {
		if r.result.Policies[i] = r.review(pairs[i]); r.Progress != nil {
			r.Progress(int(done.Add(1)), len(pairs))
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	r.checkFolders(pairs)
	slices.SortStableFunc(r.result.Policies, func(a, b *Policy) int { return cmp.Compare(a.Name, b.Name) })
	r.merge()
	r.summarise(pairs)
	return &r.result, ctx.Err()
}

// memo returns f with its results kept. It is safe for concurrent use.
func memo[K comparable, V any](f func(K) V) func(K) V {
	var mutex sync.Mutex
	known := map[K]func() V{}
	return func(key K) V {
		mutex.Lock()
		get := known[key]
		if get == nil {
			get = sync.OnceValue(func() V { return f(key) })
			known[key] = get
		}
		mutex.Unlock()
		return get()
	}
}
