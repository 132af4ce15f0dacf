package review

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/config"
	"github.com/xacml-reasoner/reasoner/internal/gitfs"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A Workspace is the working folder, and the top of its repository. Outside a
// repository, the working folder is the top.
type Workspace struct {
	here, top string // absolute, and without symbolic links
}

// NewWorkspace returns that of the program.
func NewWorkspace() (*Workspace, error) {
	here, err := os.Getwd()
	if err == nil {
		here, err = filepath.EvalSymlinks(here)
	}
	return &Workspace{here: here, top: cmp.Or(gitfs.Top(here), here)}, err
}

// Absolute returns the absolute form of a path.
func (w *Workspace) Absolute(path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(w.here, path)
}

// name returns the one name of a file in a review: its path from the working
// folder or, outside the repository, its absolute path.
func (w *Workspace) name(path string) string {
	path = w.Absolute(path)
	if relative, err := filepath.Rel(w.here, path); err == nil && isWithin(path, w.top) {
		return relative
	}
	return path
}

func (w *Workspace) fromTop(path string) string {
	if relative, err := filepath.Rel(w.top, w.Absolute(path)); err == nil {
		path = relative
	}
	return filepath.ToSlash(path)
}

// isWithin tells whether an absolute path is a folder or lies below it.
func isWithin(path, dir string) bool {
	const separator = string(filepath.Separator)
	rest, ok := strings.CutPrefix(path, strings.TrimSuffix(dir, separator))
	return ok && (rest == "" || strings.HasPrefix(rest, separator))
}

// Config reads the configuration: the file at path, which must exist, or if that is "" any at the top.
func (w *Workspace) Config(path string) (*config.Config, error) {
	if _, err := os.Stat(path); path != "" && err != nil {
		return nil, source.FileError(path, err)
	}
	return w.configIn(source.Disk, path)
}

func (w *Workspace) configIn(fsys fs.FS, path string) (*config.Config, error) {
	return config.Read(fsys, w.here, w.name(cmp.Or(path, filepath.Join(w.top, config.Name))), Codes())
}
