package review

// The roots of one version. A file is loaded to find them only if it has references.

import (
	"io/fs"
	"path/filepath"
	"slices"
	"sync"

	"github.com/xacml-reasoner/reasoner/internal/config"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/parallel"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A version is the policies of the work tree, or of the base.
type version struct {
	config *config.Config
	// units are in the order of their files.
	units  []*unit
	byPath map[string]*unit
	setups map[string]*setup
	// readers has, for each file that a reference leads to, the roots that reach it.
	readers map[string][]*unit
}

// A unit is what is analysed as one policy: a file, or a folder whose files are combined.
type unit struct {
	path  string
	files []*file
	*setup
	load func() (*xacml.Document, error)
	// isRoot tells that no other unit reaches it, and isFragment that a faulty one means to.
	isRoot, isFragment bool
}

func (r *run) newVersion(fsys fs.FS, settings *config.Config, files []*file) *version {
	v := &version{config: settings, byPath: map[string]*unit{}, setups: map[string]*setup{}, readers: map[string][]*unit{}}
	given := r.World
	given.FS = fsys
	options := map[*unit]engine.Options{}
	for _, f := range files {
		path, opts := f.path, settings.Apply(given, r.Absolute(f.path))
		if opts.Combine != nil {
			path = filepath.Dir(path)
		}
		u := v.byPath[path]
		if u == nil {
			u = &unit{path: path}
			v.units, v.byPath[path] = append(v.units, u), u
		} else {
			opts = settings.Apply(options[u], r.Absolute(f.path))
		}
		u.files, options[u] = append(u.files, f), opts
	}
	for _, u := range v.units {
		u.setup = v.setupFor(options[u])
		u.units = append(u.units, u)
		u.load = sync.OnceValues(func() (*xacml.Document, error) { return u.loader().Load(u.path) })
	}
	r.findRoots(v)
	return v
}

// isSimple tells that the unit is one file without references.
func (u *unit) isSimple() bool { return u.Combine == nil && len(u.files[0].References) == 0 }

// sources returns the policy files that the unit is read from, as far as they are known.
func (u *unit) sources() (paths []string) {
	if !u.isSimple() {
		if doc, err := u.load(); err == nil {
			return doc.Files
		}
	}
	for _, f := range u.files {
		paths = append(paths, f.path)
	}
	return paths
}

// findRoots works in waves: first the units whose ids no other mentions, then, of
// those that are still not reached, the ones that none of the rest mentions, and so on.
func (r *run) findRoots(v *version) {
	wanted := map[string]bool{}
	for rest := slices.Clone(v.units); len(rest) > 0 && r.ctx.Err() == nil; {
		wave := unmentioned(rest)
		parallel.Each(r.ctx, len(wave), func(i int) { wave[i].sources() })
		for _, u := range wave {
			u.isRoot, u.isFragment = true, wanted[u.files[0].ID]
		}
		for _, u := range wave {
			v.follow(u, wanted)
		}
		rest = slices.DeleteFunc(rest, func(u *unit) bool {
			return u.isRoot || !slices.ContainsFunc(u.files, func(f *file) bool { return v.readers[f.path] == nil })
		})
	}
}

// follow notes the files that a root reaches or, if it is faulty, the ids that it wants.
func (v *version) follow(root *unit, wanted map[string]bool) {
	if root.isSimple() {
		return
	}
	if doc, err := root.load(); err == nil {
		for _, path := range doc.Files {
			v.readers[path] = append(v.readers[path], root)
		}
		return
	}
	for _, f := range root.files {
		for _, id := range f.References {
			wanted[id] = true
		}
	}
}

// unmentioned returns the units with a file whose id no other file refers to or, in a cycle, the first unit.
func unmentioned(units []*unit) (wave []*unit) {
	mentioned := map[string]bool{}
	for _, u := range units {
		for _, f := range u.files {
			for _, id := range f.References {
				mentioned[id] = mentioned[id] || id != f.ID
			}
		}
	}
	for _, u := range units {
		if slices.ContainsFunc(u.files, func(f *file) bool { return !mentioned[f.ID] }) {
			wave = append(wave, u)
		}
	}
	if len(wave) == 0 {
		return []*unit{units[0]}
	}
	return wave
}
