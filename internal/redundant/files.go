package redundant

// The edited files: first in memory, over the real ones, and then on the disk.

import (
	"bytes"
	"cmp"
	"errors"
	"io/fs"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/catalog"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// An overlay is a file system in which some files have other contents.
type overlay struct {
	base     fs.FS
	contents map[string][]byte // by absolute path
}

func overlayOf(base fs.FS, edits []xacml.Edit) overlay {
	o := overlay{cmp.Or(base, source.Disk), map[string][]byte{}}
	for _, e := range edits {
		o.contents[absolute(e.File)] = e.New
	}
	return o
}

// Stat does not open a file, which would wait on a pipe.
func (o overlay) Stat(name string) (fs.FileInfo, error) { return catalog.Stat(o.base, name) }

func (o overlay) Open(name string) (fs.File, error) {
	file, err := o.base.Open(name)
	if data, edited := o.contents[absolute(name)]; edited && err == nil {
		return editedFile{file, bytes.NewReader(data)}, nil
	}
	return file, err
}

// An editedFile keeps the old one's size, which is an upper bound.
type editedFile struct {
	fs.File
	data *bytes.Reader
}

func (f editedFile) Read(p []byte) (int, error) { return f.data.Read(p) }

// Write makes the edits on the disk, each file in one step. Some of them alone may
// change decisions, so if one fails it takes the others back.
func (f *Fix) Write() error {
	for _, e := range f.Edits {
		if data, err := source.ReadBytes(nil, e.File); err != nil {
			return err
		} else if !bytes.Equal(data, e.Old) {
			return source.FileError(e.File, errors.New("the file has changed since it was read, so nothing is deleted"))
		}
	}
	defer source.Uninterrupted()()
	for i, e := range f.Edits {
		if err := source.WriteFile(e.File, e.New); err != nil {
			for _, done := range slices.Backward(f.Edits[:i]) {
				err = errors.Join(err, source.WriteFile(done.File, done.Old))
			}
			return err
		}
	}
	return nil
}

// Patch returns the edits as a unified diff.
func (f *Fix) Patch() (patch []byte) {
	for _, e := range f.Edits {
		patch = append(patch, e.Diff()...)
	}
	return patch
}
