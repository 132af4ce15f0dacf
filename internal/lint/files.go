package lint

// Which files are roots is not known until references are resolved. So files are
// loaded in waves: first those whose id no other file mentions, then, of those that
// are still not reached, the ones that none of the rest mentions, and so on.

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/xacml-reasoner/reasoner/internal/catalog"
	"github.com/xacml-reasoner/reasoner/internal/parallel"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A file is a policy file to check, or with Combine a folder.
type file struct {
	path string
	// id and references are as far as they can be read.
	id         string
	isSet      bool
	references []string
	// inFolder tells that it was found in a folder, and not only named.
	inFolder bool

	// A file that no other reaches gets a document or a fault.
	document   *xacml.Document
	fault      error
	isFragment bool
}

var workingDir = sync.OnceValues(os.Getwd)

// absolute returns the name by which a file is known, however a path spells it.
func absolute(path string) string {
	if dir, err := workingDir(); err == nil && !filepath.IsAbs(path) {
		return filepath.Join(dir, path)
	}
	return filepath.Clean(path)
}

// listFiles returns each file once, and apart from them the paths that lead to none.
func listFiles(fsys fs.FS, paths []string, combine bool) (files, faulty []*file) {
	folders, known := catalog.New(fsys), map[string]*file{}
	add := func(path string, entry *catalog.Entry) *file {
		f := known[absolute(path)]
		if f == nil {
			f = &file{path: path}
			files, known[absolute(path)] = append(files, f), f
		}
		if entry != nil {
			f.id, f.isSet = entry.ID, entry.IsSet
		}
		return f
	}
	for _, path := range paths {
		switch info, err := catalog.Stat(fsys, path); {
		case err != nil:
			faulty = append(faulty, &file{path: path, fault: err})
		case info.Mode().IsRegular() && len(paths) > 1:
			add(filepath.Clean(path), catalog.Peek(fsys, path))
		case !info.IsDir() || combine:
			add(filepath.Clean(path), nil)
		default:
			folder, err := folders.Folder(path, true)
			if err == nil && len(folder.Entries)+len(folder.Faulty) == 0 {
				err = source.FileError(path, errors.New("there is no XACML policy in or below this folder"))
			}
			if err != nil {
				faulty = append(faulty, &file{path: path, fault: err})
				continue
			}
			for _, entry := range slices.Concat(folder.Entries, folder.Faulty) {
				add(entry.Path, entry).inFolder = true
			}
		}
	}
	return files, faulty
}

// loadRoots loads and returns the files that no other one reaches. One that a
// faulty file refers to is a fragment.
func loadRoots(ctx context.Context, fsys fs.FS, loader *xacml.Loader, files []*file) (roots []*file) {
	parallel.Each(ctx, len(files), func(i int) {
		if f := files[i]; f.isSet && len(files) > 1 {
			contents, _ := catalog.Scan(fsys, f.path) // a fault shows when the file is loaded
			f.references = contents.References
		}
	})
	reached, wanted := map[string]bool{}, map[string]bool{}
	for len(files) > 0 && ctx.Err() == nil {
		wave := unmentioned(files)
		parallel.Each(ctx, len(wave), func(i int) { wave[i].document, wave[i].fault = loader.Load(wave[i].path) })
		for _, f := range wave {
			reached[absolute(f.path)], f.isFragment = true, wanted[f.id]
			if f.document != nil {
				for _, path := range f.document.Files {
					reached[absolute(path)] = true
				}
				continue
			}
			for _, id := range f.references {
				wanted[id] = true
			}
		}
		roots, files = append(roots, wave...), slices.DeleteFunc(files, func(f *file) bool { return reached[absolute(f.path)] })
	}
	return roots
}

// unmentioned returns the files whose id no other one refers to or, in a cycle, the first file.
func unmentioned(files []*file) (wave []*file) {
	mentioned := map[string]bool{}
	for _, f := range files {
		for _, id := range f.references {
			mentioned[id] = mentioned[id] || id != f.id
		}
	}
	for _, f := range files {
		if !mentioned[f.id] {
			wave = append(wave, f)
		}
	}
	if len(wave) == 0 {
		return []*file{files[0]}
	}
	return wave
}
