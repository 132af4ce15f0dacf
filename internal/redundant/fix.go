package redundant

// Deleting rules from their files. The edited bytes are loaded and compared with
// the old policy, so the proof covers the editing too.

import (
	"context"
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/compare"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// FixOptions say how a world's policy was loaded, and what may be deleted from it.
type FixOptions struct {
	Options
	Path string
	Load engine.Options
	// Shared lets rules go that other policies refer to as well.
	Shared bool
}

// A Fix is a proved way to delete every rule that can go. It has not been made.
type Fix struct {
	// Before and After are the findings about the policy as it is and as it will be.
	Before, After *Result
	// Deleted has the removable rules, and those that their deletion leaves removable.
	Deleted  []xacml.Step
	Edits    []xacml.Edit
	Warnings []source.Diagnostic
}

// PlanFix works out the fix of the world's first policy. If that cannot be proved
// to keep all decisions, obligations and advice, it is empty and has a warning.
func PlanFix(ctx context.Context, w *engine.World, opts FixOptions) (*Fix, error) {
	a, doc := newAnalyser(w, 0), w.Policies[0].Document
	fix := &Fix{Before: a.find(ctx, opts.Options, true)}
	if fix.After = fix.Before; len(a.deleted) == 0 {
		return fix, ctx.Err()
	}
	free, err := a.unshared(doc, opts, fix)
	if err != nil {
		return nil, err
	}
	if a.removeAll(ctx, free); ctx.Err() != nil || len(a.deleted) == 0 {
		return fix, ctx.Err()
	}
	var rules []*xacml.Rule
	var steps []xacml.Step
	for _, r := range a.rules {
		if a.deleted[r.rule] {
			rules, steps = append(rules, r.rule), append(steps, r.step())
		}
	}
	edits, err := doc.DeleteRules(rules)
	if err != nil {
		return nil, err
	}
	both, doubt, err := prove(ctx, doc, edits, opts)
	if err != nil {
		return nil, err
	} else if doubt != nil {
		fix.Warnings = append(fix.Warnings, *doubt)
		return fix, nil
	}
	fix.Deleted, fix.Edits = steps, edits
	fix.Warnings = append(fix.Warnings, caveats(w, edits, opts)...)
	fix.After, err = Find(ctx, both, 1, Options{})
	return fix, err
}

// prove returns a world of the old policy and the edited one. With a doubt, it is
// not known that they are equivalent.
func prove(ctx context.Context, old *xacml.Document, edits []xacml.Edit, opts FixOptions) (both *engine.World, doubt *source.Diagnostic, err error) {
	library, err := engine.ReadLibrary(opts.Load)
	if err != nil {
		return nil, nil, err
	}
	load := xacml.LoadOptions{FS: overlayOf(opts.Load.FS, edits), Refs: opts.Load.Refs, Combine: opts.Load.Combine, Functions: library.Functions}
	edited, err := xacml.Load(opts.Path, load)
	if err != nil {
		return nil, nil, fmt.Errorf("nothing is deleted, since the policy would no longer load: %w", err)
	}
	if both, err = engine.New(ctx, opts.Load, library, old, edited); err != nil {
		return nil, nil, err
	}
	switch result, err := compare.Run(ctx, both, compare.Options{}); {
	case err != nil:
		return nil, nil, err
	case len(result.Changes) > 0:
		return nil, nil, source.Errorf(source.Position{File: opts.Path}, "internal error: nothing is deleted, since the policy would be %s", result.Relation)
	case result.Relation != compare.Equivalent:
		reason := result.Unknown[0].Reason
		reason.Message = "nothing is deleted, since the result is not proved equivalent: " + reason.Message
		return nil, &reason, nil
	}
	return both, nil, nil
}

// caveats says what the proof does not cover.
func caveats(w *engine.World, edits []xacml.Edit, opts FixOptions) (warnings []source.Diagnostic) {
	if len(w.Scope.Assumptions) > 0 || w.HasOntology {
		warnings = append(warnings, source.Errorf(source.Position{File: opts.Path},
			"the result is equivalent only under the assumptions and the ontology; a request that breaks them may get another decision"))
	}
	for _, e := range edits {
		if slices.ContainsFunc(opts.Load.Refs, func(dir string) bool { return e.File != opts.Path && isBelow(dir, e.File) }) {
			warnings = append(warnings, source.Errorf(source.Position{File: e.File},
				"rules are deleted from this referenced file; a policy in another folder that refers to it may need them"))
		}
	}
	return warnings
}
