package lint

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A Result is what was found in some files and folders.
type Result struct {
	// Findings are sorted, and capped for each root.
	Findings []finding.Finding
	// Files counts the policy files that were read.
	Files int
	// Faults are those among the findings, with their source lines.
	Faults source.List
	// Warnings are about the .dl files and the ontologies.
	Warnings []source.Diagnostic
	// Standards has the version of XACML for the witnesses in each file.
	Standards map[string]xacml.Standard
}

// Paths checks the policy files at and below some paths. A faulty policy is a
// finding; an error is about the options or the files that they name.
func Paths(ctx context.Context, world engine.Options, opts Options, paths ...string) (*Result, error) {
	world.FS = cmp.Or(world.FS, source.Disk)
	library, err := engine.ReadLibrary(world)
	if err != nil {
		return nil, err
	}
	files, faults := listFiles(world.FS, paths, world.Combine != nil)
	loader := xacml.NewLoader(xacml.LoadOptions{FS: world.FS, Refs: world.Refs, Combine: world.Combine, Functions: library.Functions})
	r := &run{ctx: ctx, world: world, opts: opts, library: library, merger: newMerger()}
	for _, f := range loadRoots(ctx, world.FS, loader, files) {
		if f.document != nil {
			r.roots = append(r.roots, f)
		} else {
			faults = append(faults, f.fault)
			r.read(f.path)
		}
	}
	if err := errors.Join(ctx.Err(), r.checkRoots()); err != nil {
		return nil, err
	}
	if err := r.checkFolders(); err != nil {
		return nil, err
	}
	for _, fault := range faults {
		r.Faults = append(r.Faults, source.Diagnostics(fault)...)
		r.Findings = append(r.Findings, Cap(r.fresh(Faults(fault)), opts.Limit)...)
	}
	finding.Sort(r.Findings)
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
		outcomes[i] = outcome{r.roots[i].document, p.findings, p.redundancy}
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
		inParallel(r.ctx, len(r.roots), func(i int) {
			var w *engine.World
			if w, errs[i] = engine.New(r.ctx, r.world, r.library, r.roots[i].document); errs[i] == nil {
				check(i, w, 0)
			}
		})
	}
	if err := cmp.Or(r.ctx.Err(), cmp.Or(errs...)); err != nil {
		return err
	}
	r.Standards = map[string]xacml.Standard{}
	for _, o := range outcomes {
		r.note(o)
		for _, path := range o.document.Files {
			r.Standards[path] = o.document.Root.Standard
		}
	}
	for _, o := range outcomes {
		r.Findings = append(r.Findings, Cap(r.merge(o), r.opts.Limit)...)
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
	r.Findings = append(r.Findings, findings...)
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
