package xacml

import (
	"errors"
	"fmt"
	"hash/maphash"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/catalog"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// LoadOptions say where policies are found, and how they are read.
type LoadOptions struct {
	// FS is nil for the disk. Another one is given paths in the disk's form.
	FS fs.FS
	// Refs are folders to search, at any depth, for the references that the
	// files beside the policy do not resolve.
	Refs []string
	// Combine is the algorithm over the unreferenced files of a folder. It has
	// no effect on a file.
	Combine *Algorithm
	// Functions gives vendors' functions, by identifier, a meaning as in DefineFunction.
	Functions map[string]string
}

// A Document is a policy with its references resolved and its types checked.
type Document struct {
	Root *Policy
	// Files are those that Root was read from, in the order of first use.
	Files    []string
	Warnings []Diagnostic

	fsys   fs.FS
	seed   maphash.Seed
	sums   map[string]uint64   // of each file's bytes
	copies map[string][]string // of each file, those that references could as well have led to
}

// Load reads the policy in a file, or with Combine the policies in a folder.
// Its error lists every fault that was found, with file, line and column.
func Load(path string, opts LoadOptions) (*Document, error) { return NewLoader(opts).Load(path) }

// A Loader loads many policies, and looks through each folder only once. It is
// safe for concurrent use, and its documents share nothing that can be changed.
type Loader struct {
	opts    LoadOptions
	catalog *catalog.Catalog
}

// NewLoader returns a Loader.
func NewLoader(opts LoadOptions) *Loader {
	if opts.FS == nil {
		opts.FS = source.Disk
	}
	return &Loader{opts: opts, catalog: catalog.New(opts.FS)}
}

// A loading is the state of one Load.
type loading struct {
	*Loader
	doc      *Document
	home     string // the folder that references look in first
	check    checker
	faults   source.List
	warnings warningSet
	files    map[string]*policyFile // by clean path
	heights  map[*Policy]int        // of each linked policy; 0 while it is being linked
	chain    []*Policy              // the policies being linked
	resolved map[referenceKey]*Policy
	shared   sharedParts
	// uncategorised are the designators that lack a Category.
	uncategorised []*Expr
}

// A policyFile is a file that has been read. Its root is nil if it is no policy.
type policyFile struct {
	root   *Policy
	inline map[Position]*Policy
}

// Load is like the function Load.
func (ld *Loader) Load(path string) (*Document, error) {
	l := &loading{
		Loader:   ld,
		doc:      &Document{fsys: ld.opts.FS, seed: maphash.MakeSeed(), sums: map[string]uint64{}, copies: map[string][]string{}},
		files:    map[string]*policyFile{},
		heights:  map[*Policy]int{},
		resolved: map[referenceKey]*Policy{},
		shared:   newSharedParts(),
	}
	if err := l.applyOptions(); err != nil {
		return nil, err
	}
	info, err := catalog.Stat(l.opts.FS, path)
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		l.home = path
		l.doc.Root = l.folder(path)
	} else {
		l.home = filepath.Dir(path)
		l.doc.Root = l.file(path).root
		l.link(l.doc.Root)
	}
	l.settleCategories()
	if len(l.faults) > 0 {
		l.addSourceLines()
		return nil, l.faults.Err()
	}
	l.doc.Warnings = l.warnings.list()
	return l.doc, nil
}

func (l *loading) applyOptions() error {
	l.check = checker{errorf: l.errorf, warnf: l.warnf}
	for _, id := range slices.Sorted(maps.Keys(l.opts.Functions)) {
		f, err := DefineFunction(id, l.opts.Functions[id])
		if err != nil {
			return fmt.Errorf("the meaning of %s: %w", id, err)
		}
		l.check.meanings = append(l.check.meanings, f)
	}
	for _, dir := range l.opts.Refs {
		info, err := catalog.Stat(l.opts.FS, dir)
		if err != nil {
			return err
		}
		if !info.IsDir() {
			return source.FileError(dir, errors.New("this is a file, where a folder of referenced policies is needed"))
		}
	}
	return nil
}

// file reads a file, once, and leaves its references unresolved.
func (l *loading) file(path string) *policyFile {
	key := filepath.Clean(path)
	if l.files[key] == nil {
		f := &policyFile{inline: map[Position]*Policy{}}
		l.files[key] = f
		data, err := source.ReadBytes(l.opts.FS, path)
		if err == nil {
			l.doc.Files = append(l.doc.Files, path)
			l.doc.sums[path] = maphash.Bytes(l.doc.seed, data)
			err = l.read(f, path, data)
		}
		l.report(err)
	}
	return l.files[key]
}

// An Identity is what a policy file is called, and what it needs.
type Identity struct {
	ID      string
	Version string
	IsSet   bool
	// Inline is the ids of the policies inside the root, and References the ids
	// that the file refers to. Both are in document order.
	Inline, References []string
}

// Identify tells whether a file is an XACML policy, at far less cost than Load
// and without checking it. It returns nil and no error for any other file. An
// error is about a file that is, or may be, a policy but is not readable XML;
// what is known of it is returned too. A nil fsys is the disk.
func Identify(fsys fs.FS, path string) (*Identity, error) {
	if fsys == nil {
		fsys = source.Disk
	}
	entry := catalog.Peek(fsys, path)
	if entry == nil {
		return nil, nil
	}
	id := &Identity{ID: entry.ID, Version: entry.Version, IsSet: entry.IsSet}
	if !entry.IsSet {
		return id, entry.Fault
	}
	contents, err := catalog.Scan(fsys, path)
	for _, h := range contents.Inline {
		id.Inline = append(id.Inline, h.ID)
	}
	id.References = contents.References
	return id, err
}
