package dlang

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// maxFiles ends a chain of imports that links make endless.
const maxFiles = 10_000

// A Library is some .dl files with all that they import.
type Library struct {
	// Files has each file once, after those that it imports.
	Files []*File
	// Ontologies are the imported files that are not .dl files.
	Ontologies []string
	// Functions gives the meaning of vendors' functions, as xacml.LoadOptions takes it.
	Functions map[string]string
}

type loader struct {
	Library
	fsys   fs.FS
	seen   map[string]bool
	faults source.List
}

// Load reads files and their imports. Files may import each other.
func Load(fsys fs.FS, paths []string) (*Library, error) {
	l := loader{fsys: fsys, seen: map[string]bool{}, Library: Library{Functions: map[string]string{}}}
	for _, path := range paths {
		l.load(path)
	}
	return &l.Library, l.faults.Err()
}

func (l *loader) load(path string) {
	key, err := filepath.Abs(path)
	if err != nil {
		key = path
	}
	if l.seen[key] {
		return
	}
	if l.seen[key] = true; len(l.seen) > maxFiles {
		l.faults = append(l.faults, source.Errorf(source.Position{File: path}, "this is past the limit of %d imported files", maxFiles))
		return
	}
	src, err := source.Read(l.fsys, path)
	if err != nil {
		l.faults = append(l.faults, source.Diagnostics(err)...)
		return
	}
	if strings.HasPrefix(strings.TrimSpace(src.Text), "<") {
		l.faults = append(l.faults, src.Errorf(0, "this looks like XML, where a .dl file is needed; the policy comes first, and an ontology goes after --ontology"))
		return
	}
	file, err := Parse(src)
	l.faults = append(l.faults, source.Diagnostics(err)...)
	for _, name := range file.Imports {
		l.follow(file, name)
	}
	for _, f := range file.Functions {
		l.define(file, f)
	}
	l.Files = append(l.Files, file)
}

func (l *loader) follow(from *File, name Name) {
	path := filepath.FromSlash(strings.ReplaceAll(name.Text, `\`, "/"))
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(from.Name), path)
	}
	_, err := fs.Stat(l.fsys, path)
	switch {
	case strings.Contains(name.Text, "://"):
		l.faults = append(l.faults, from.Errorf(name.Offset, "nothing is fetched from the network: save this file, and import it by its path"))
	case errors.Is(err, fs.ErrNotExist):
		l.faults = append(l.faults, from.Errorf(name.Offset, "there is no file %s to import", path))
	case strings.EqualFold(filepath.Ext(path), ".dl"):
		l.load(path)
	case !slices.Contains(l.Ontologies, path):
		l.Ontologies = append(l.Ontologies, path)
	}
}

func (l *loader) define(file *File, f Function) {
	id, means := f.ID.Whole(), f.Means.Whole()
	if _, err := xacml.DefineFunction(id, means); err != nil {
		l.faults = append(l.faults, file.Errorf(f.Means.Offset, "%v", err))
	} else if earlier, ok := l.Functions[id]; ok && earlier != means {
		l.faults = append(l.faults, file.Errorf(f.Means.Offset, "this function already means %s", earlier))
	}
	l.Functions[id] = means
}

// Whole returns the name as an identifier, in which a colon is no prefix's.
func (n Name) Whole() string {
	if n.Form == Prefixed {
		return n.String()
	}
	return n.Text
}
