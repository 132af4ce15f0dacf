package catalog

import (
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A Catalog remembers the folders that it has listed. It is safe for concurrent use.
type Catalog struct {
	fsys    fs.FS
	mutex   sync.Mutex
	folders map[folderKey]*Folder
}

type folderKey struct {
	path string
	deep bool
}

// New returns a catalog of a file system.
func New(fsys fs.FS) *Catalog { return &Catalog{fsys: fsys, folders: map[folderKey]*Folder{}} }

// A Folder is the policy files of a folder, in name order.
type Folder struct {
	Entries    []*Entry
	Faulty     []*Entry // files that may be policies, but cannot be read that far
	Subfolders []string // those that were not entered

	fsys    fs.FS
	byID    map[string][]*Entry
	scanned sync.Once
	inline  map[string][]*Entry
}

// Folder lists a folder and, if deep, all below it. Hidden files and folders,
// editors' backups and links to folders are left out.
func (c *Catalog) Folder(path string, deep bool) (*Folder, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	key := folderKey{filepath.Clean(path), deep}
	if c.folders[key] == nil {
		f := &Folder{fsys: c.fsys, byID: map[string][]*Entry{}}
		if err := f.list(key.path, deep); err != nil {
			return nil, err
		}
		c.folders[key] = f
	}
	return c.folders[key], nil
}

func (f *Folder) list(dir string, deep bool) error {
	items, err := fs.ReadDir(f.fsys, dir)
	if err != nil {
		return source.FileError(dir, err)
	}
	for _, item := range items {
		path := filepath.Join(dir, item.Name())
		switch {
		case IsClutter(item.Name()):
		case item.IsDir() && deep:
			if err := f.list(path, deep); err != nil {
				f.add(&Entry{Path: path, Fault: err})
			}
		case item.IsDir():
			f.Subfolders = append(f.Subfolders, path)
		case item.Type().IsRegular():
			f.add(Peek(f.fsys, path))
		default:
			if info, err := Stat(f.fsys, path); err != nil {
				f.add(faulty(path, nil, err))
			} else if info.Mode().IsRegular() {
				f.add(Peek(f.fsys, path))
			}
		}
	}
	return nil
}

func (f *Folder) add(e *Entry) {
	switch {
	case e == nil:
	case e.Fault != nil:
		f.Faulty = append(f.Faulty, e)
	default:
		f.Entries = append(f.Entries, e)
		f.byID[e.ID] = append(f.byID[e.ID], e)
	}
}

// IsClutter tells whether a name is that of a hidden file or of a backup.
func IsClutter(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "#") || strings.HasSuffix(name, "~") ||
		slices.Contains([]string{".bak", ".orig", ".rej", ".swp", ".tmp"}, strings.ToLower(filepath.Ext(name)))
}

// Stat describes a file. On the disk it does not open it, which would wait on a pipe.
func Stat(fsys fs.FS, path string) (fs.FileInfo, error) {
	info, err := fs.Stat(fsys, path)
	if err != nil {
		return nil, source.FileError(path, err)
	}
	return info, nil
}

// Files returns the files whose root has an id.
func (f *Folder) Files(id string) []*Entry { return f.byID[id] }

// IDs returns the ids of the files' roots.
func (f *Folder) IDs() []string { return slices.Sorted(maps.Keys(f.byID)) }

// Inline returns the policies with an id that lie inside a file's root. The
// first call reads every policy set in full.
func (f *Folder) Inline(id string) []*Entry {
	f.scanned.Do(func() {
		f.inline = map[string][]*Entry{}
		for _, e := range f.Entries {
			if !e.IsSet {
				continue
			}
			contents, _ := Scan(f.fsys, e.Path) // a fault shows if the file is loaded
			for _, h := range contents.Inline {
				f.inline[h.ID] = append(f.inline[h.ID], &Entry{Header: h, Path: e.Path, IsInline: true})
			}
		}
	})
	return f.inline[id]
}
