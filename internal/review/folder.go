package review

// The checks across the files of a folder, for the folders that the review touches.

import (
	"maps"
	"path/filepath"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/lint"
	"github.com/xacml-reasoner/reasoner/internal/parallel"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// overlapCode is the one check across files that asks the reasoner.
const overlapCode = "roots-overlap"

func (r *run) checkFolders(pairs []*pair) {
	touched, byName := map[string]bool{}, map[string]*Policy{}
	for i, p := range pairs {
		byName[r.result.Policies[i].Name] = r.result.Policies[i]
		for _, path := range p.inputs() {
			touched[filepath.Dir(path)] = true
		}
	}
	dirs, now, old := slices.Sorted(maps.Keys(touched)), r.now.rootsByFolder(), r.old.rootsByFolder()
	found := make([][]finding.Finding, len(dirs))
	parallel.Each(r.ctx, len(dirs), func(i int) {
		if found[i] = r.checkFolder(dirs[i], now[dirs[i]], r.lintOptions()); len(found[i]) > 0 && r.old != nil {
			found[i] = finding.New(r.checkFolder(dirs[i], old[dirs[i]], confinedTo(found[i], r.lintOptions())), found[i])
		}
	})
	for _, f := range slices.Concat(found...) {
		name := f.Place.File
		if byName[name] == nil && r.covers(name) {
			byName[name] = &Policy{Section: &finding.Section{Name: name}, Status: Present}
			r.result.Policies = append(r.result.Policies, byName[name])
		}
		if p := byName[name]; p != nil {
			p.Findings = append(p.Findings, f)
		}
	}
}

// rootsByFolder returns, for each folder, the roots that are read from a file in it.
func (v *version) rootsByFolder() map[string][]*unit {
	if v == nil {
		return nil
	}
	roots := map[string][]*unit{}
	for _, u := range v.units {
		if !u.isRoot || u.isFragment || u.Combine != nil {
			continue
		}
		for _, path := range u.sources() {
			if dir := filepath.Dir(path); len(roots[dir]) == 0 || roots[dir][len(roots[dir])-1] != u {
				roots[dir] = append(roots[dir], u)
			}
		}
	}
	return roots
}

// checkFolder leaves out faulty roots, which are reported by themselves.
func (r *run) checkFolder(dir string, roots []*unit, opts lint.Options) []finding.Finding {
	if len(roots) < 2 {
		return nil
	}
	parallel.Each(r.ctx, len(roots), func(i int) { roots[i].isSound() })
	var documents []*xacml.Document
	for _, u := range roots {
		if doc, err := u.load(); err == nil {
			documents = append(documents, doc)
		}
	}
	written, asked := opts, lint.Options{Levels: allOff(), Limit: r.Limit}
	if level, isSet := opts.Levels[overlapCode]; isSet {
		asked.Levels[overlapCode] = level
	} else {
		delete(asked.Levels, overlapCode)
	}
	written.Levels = maps.Clone(opts.Levels)
	written.Levels[overlapCode] = finding.Off
	findings, _ := lint.Folder(r.ctx, engine.Options{}, &dlang.Library{}, documents, written)
	if library, err := roots[0].library(); err == nil {
		overlaps, _ := lint.Folder(r.ctx, roots[0].Options, library, documents, asked)
		findings = append(findings, overlaps...)
	}
	return slices.DeleteFunc(findings, func(f finding.Finding) bool { return filepath.Dir(f.Place.File) != dir })
}
