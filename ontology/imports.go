package ontology

// An import is looked for among the files already read, then in a catalog,
// then at its own IRI if that is a file, and last beside the importing file.

import (
	"cmp"
	"fmt"
	"io/fs"
	"net/url"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/owl"
	"github.com/xacml-reasoner/reasoner/internal/owlrdf"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// extensions are those of the neighbours that may hold an import.
var extensions = []string{".owl", ".rdf", ".ttl", ".owx", ".ofn", ".nt", ".n3", ".rdfs", ".xml"}

type parsed struct {
	file *file
	err  error
}

type loader struct {
	fsys  fs.FS
	graph *rdf.Graph
	// files are the ontology so far. The cache, by absolute path, also holds
	// the neighbours that were only looked at.
	files    []*file
	cache    map[string]parsed
	catalogs map[string]*catalog
}

func newLoader(fsys fs.FS) *loader {
	if fsys == nil {
		fsys = source.Disk
	}
	return &loader{fsys: fsys, graph: owlrdf.NewGraph(), cache: map[string]parsed{}, catalogs: map[string]*catalog{}}
}

func (l *loader) read(path string) (*file, error) {
	key := absolute(path)
	p, ok := l.cache[key]
	if !ok {
		p.file, p.err = l.parse(path)
		l.cache[key] = p
	}
	return p.file, p.err
}

func (l *loader) include(path string) error {
	f, err := l.read(path)
	if err == nil && !slices.Contains(l.files, f) {
		l.files = append(l.files, f)
	}
	return err
}

func (l *loader) load(paths []string) error {
	for _, path := range paths {
		if err := l.include(path); err != nil {
			return err
		}
	}
	for i := 0; i < len(l.files); i++ { //nolint:intrange // each import adds a file
		for _, wanted := range l.files[i].Imports {
			if isVocabulary(wanted.Text) || slices.ContainsFunc(l.files, func(f *file) bool { return f.isNamed(wanted.Text) }) {
				continue
			}
			path, err := l.locate(wanted, l.files[i], paths)
			if err == nil {
				err = l.include(path)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// bare drops the separator with which an IRI is often written as a namespace.
func bare(iri string) string { return strings.TrimRight(iri, "#/") }

// isVocabulary reports whether an import is of a language that is built in.
func isVocabulary(iri string) bool {
	return slices.ContainsFunc([]string{rdf.OWL, rdf.RDF, rdf.RDFS, rdf.XSD, owlrdf.SWRL, owlrdf.SWRLBuiltIns},
		func(namespace string) bool { return bare(namespace) == bare(iri) })
}

func (f *file) isNamed(iri string) bool {
	return bare(iri) != "" && (bare(f.IRI) == bare(iri) || bare(f.Version) == bare(iri))
}

func (l *loader) isFile(path string) bool {
	info, err := fs.Stat(l.fsys, path)
	return err == nil && info.Mode().IsRegular()
}

// locate returns the path of what a file imports. Roots are the paths asked for.
func (l *loader) locate(wanted *owl.Node, from *file, roots []string) (string, error) {
	iri, at := wanted.Text, from.File.Position(int(wanted.Offset))
	var dirs []string
	for _, near := range append([]string{from.File.Name}, roots...) {
		if dir := filepath.Dir(near); !slices.Contains(dirs, dir) {
			dirs = append(dirs, dir)
		}
	}
	for _, dir := range dirs {
		path, err := l.lookUp(filepath.Join(dir, catalogName), iri, map[string]bool{})
		switch {
		case err != nil || l.isFile(path):
			return path, err
		case path != "":
			return "", from.File.ErrorAt(at, "cannot import <%s>: %s maps it to %s, which is not a file", iri, filepath.Join(dir, catalogName), path)
		}
	}
	if path, ok := filePath(iri, from.File.Name); ok && l.isFile(path) {
		return path, nil
	}
	path, doubt := l.neighbour(iri, dirs)
	if path == "" {
		return "", from.File.ErrorAt(at, "cannot import <%s>: no file in %s is that ontology, and nothing is fetched from the network; save it there, or map it in %s",
			iri, dirs[0], catalogName)
	}
	if doubt != "" {
		from.Warnings = append(from.Warnings, source.Errorf(at, "<%s> is read from %s, %s; to settle it, map it in %s", iri, path, doubt, catalogName))
	}
	return path, nil
}

// neighbour returns the file in dirs that has an ontology IRI, or else a name
// like it, and any reason to doubt the choice.
func (l *loader) neighbour(iri string, dirs []string) (found, doubt string) {
	alike, others := l.candidates(iri, dirs)
	for _, paths := range [][]string{alike, others} {
		paths = slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
			f, err := l.read(path)
			return err != nil || !f.isNamed(iri)
		})
		if len(paths) > 1 {
			return paths[0], "though " + paths[1] + " has that IRI too"
		} else if len(paths) == 1 {
			return paths[0], ""
		}
	}
	for _, path := range alike {
		switch f, err := l.read(path); {
		case err == nil && slices.Contains(l.files, f) && f.IRI != "":
			// A namesake of the import, and most likely the file that asks for it.
		case err == nil && f.IRI != "":
			return path, fmt.Sprintf("though that calls itself <%s>", f.IRI)
		default:
			return path, ""
		}
	}
	return "", ""
}

// candidates lists the files in dirs that are named like the end of an IRI, and the other ontologies.
func (l *loader) candidates(iri string, dirs []string) (alike, others []string) {
	last := bare(iri)
	last = last[strings.LastIndexAny(last, "/:")+1:]
	unescaped, _ := url.PathUnescape(last)
	last = cmp.Or(unescaped, last)
	for _, dir := range dirs {
		entries, _ := fs.ReadDir(l.fsys, dir)
		for _, entry := range entries {
			name, full := entry.Name(), filepath.Join(dir, entry.Name())
			known := slices.Contains(extensions, strings.ToLower(path.Ext(name)))
			switch {
			case !known && name != last || !l.isFile(full):
			case name == last:
				alike = slices.Insert(alike, 0, full)
			case stem(name) == last || stem(name) == stem(last):
				alike = append(alike, full)
			default:
				others = append(others, full)
			}
		}
	}
	return alike, others
}

func stem(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }
