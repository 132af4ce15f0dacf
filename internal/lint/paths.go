package lint

import (
	"cmp"
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/parallel"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A Result is what was found in some files and folders.
type Result struct {
	// Sections has one for each root and each path that is at fault, with its findings capped.
	// The Policy of a root has only its Document, unless Options.KeepWorlds is set.
	Sections []*finding.Section
	// Files counts the policy files that were read.
	Files int
	// Faults are those among the findings, with their source lines.
	Faults source.List
	// Warnings are about the .dl files and the ontologies.
	Warnings []source.Diagnostic
}

// Findings returns those of all the sections, sorted.
func (r *Result) Findings() (all []finding.Finding) {
	for _, s := range r.Sections {
		all = append(all, s.Findings...)
	}
	finding.Sort(all)
	return all
}

// Paths checks the policy files at and below some paths. A faulty policy is a
// finding; an error is about the options or the files that they name.
func Paths(ctx context.Context, world engine.Options, opts Options, paths ...string) (*Result, error) {
	world.FS = cmp.Or(world.FS, source.Disk)
	library, err := engine.ReadLibrary(world)
	if err != nil {
		return nil, err
	}
	files, faulty := listFiles(world.FS, paths, world.Combine != nil)
	if opts.Excludes != nil {
		files = slices.DeleteFunc(files, func(f *file) bool { return f.inFolder && opts.Excludes(f.path) })
	}
	loader := xacml.NewLoader(xacml.LoadOptions{FS: world.FS, Refs: world.Refs, Combine: world.Combine, Functions: library.Functions})
	r := &run{ctx: ctx, world: world, opts: opts, library: library, merger: newMerger()}
	for _, f := range loadRoots(ctx, world.FS, loader, files) {
		if f.document != nil {
			r.roots = append(r.roots, f)
		} else {
			faulty = append(faulty, f)
			r.read(f.path)
		}
	}
	if err := r.checkRoots(); err != nil {
		return nil, err
	}
	if err := r.checkFolders(); err != nil {
		return nil, err
	}
	for _, f := range faulty {
		r.Faults = append(r.Faults, source.Diagnostics(f.fault)...)
		if findings := Cap(r.fresh(report.FaultFindings(f.fault, f.path)), opts.Limit); len(findings) > 0 {
			r.Sections = append(r.Sections, &finding.Section{Name: f.path, Findings: findings})
		}
	}
	slices.SortStableFunc(r.Sections, func(a, b *finding.Section) int { return cmp.Compare(a.Name, b.Name) })
	r.Files = len(r.readers)
	return &r.Result, nil
}

// A run is the state of one call of Paths.
type run struct {
	Result
	*merger
	ctx     context.Context
	world   engine.Options
	opts    Options
	library *dlang.Library
	roots   []*file
}

func (r *run) checkRoots() error {
	outcomes, errs := make([]outcome, len(r.roots)), make([]error, len(r.roots))
	check := func(i int, w *engine.World, index int) {
		p := checkPolicy(r.ctx, Input{World: w, Policy: index, Fragment: r.roots[i].isFragment}, r.opts)
		s := &finding.Section{Name: r.roots[i].path, Findings: p.findings, Policy: &engine.Policy{Document: p.policy.Document}}
		if r.opts.KeepWorlds {
			s.World, s.Policy, s.Redundancy = w, p.policy, p.redundancy.result
		}
		outcomes[i] = outcome{s, p.redundancy}
	}
	if len(r.roots) > 0 && len(r.world.With)+len(r.world.Ontologies) > 0 {
		// An assumption may name an attribute that only some of the policies have.
		w, err := engine.New(r.ctx, r.world, r.library, documents(r.roots)...)
		if err != nil {
			return err
		}
		r.Warnings = otherWarnings(w)
		for i := range r.roots {
			check(i, w, i)
		}
	} else {
		parallel.Each(r.ctx, len(r.roots), func(i int) {
			var w *engine.World
			if w, errs[i] = engine.New(r.ctx, r.world, r.library, r.roots[i].document); errs[i] == nil {
				check(i, w, 0)
			}
		})
	}
	if err := cmp.Or(r.ctx.Err(), cmp.Or(errs...)); err != nil {
		return err
	}
	for _, o := range outcomes {
		r.note(o)
	}
	for _, o := range outcomes {
		o.Findings = Cap(r.merge(o), r.opts.Limit)
		r.Sections = append(r.Sections, o.Section)
	}
	return nil
}

func (r *run) checkFolders() error {
	if !slices.ContainsFunc(r.roots, func(f *file) bool { return f.inFolder }) {
		return nil
	}
	all := documents(r.roots)
	compared := documents(slices.DeleteFunc(slices.Clone(r.roots), func(f *file) bool { return !f.inFolder || f.isFragment }))
	findings, err := checkFolders(r.ctx, r.world, r.library, all, compared, r.opts)
	sections := map[string]*finding.Section{}
	for _, s := range r.Sections {
		sections[s.Policy.Root.Position.File] = s
	}
	for _, f := range findings {
		sections[f.Place.File].Findings = append(sections[f.Place.File].Findings, f)
	}
	return err
}

func documents(files []*file) []*xacml.Document {
	all := make([]*xacml.Document, len(files))
	for i, f := range files {
		all[i] = f.document
	}
	return all
}

// otherWarnings returns the world's warnings but for those of its policies, which are findings.
func otherWarnings(w *engine.World) []source.Diagnostic {
	own := map[source.Diagnostic]bool{}
	for _, p := range w.Policies {
		for _, d := range p.Warnings {
			own[d] = true
		}
	}
	return slices.DeleteFunc(w.Warnings(), func(d source.Diagnostic) bool { return own[d] })
}
