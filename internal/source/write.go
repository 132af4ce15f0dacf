package source

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// WriteFile replaces a file in one step, so that a reader or a crash sees the
// old content or the new. It follows a symbolic link and keeps the permissions.
func WriteFile(name string, data []byte) error {
	defer Uninterrupted()()
	path, mode := name, fs.FileMode(0o644)
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		path = resolved
	}
	if info, err := os.Stat(path); err == nil {
		if !info.Mode().IsRegular() {
			return Errorf(Position{File: name}, "this is not a regular file, so it cannot be replaced")
		}
		mode = info.Mode().Perm()
	}
	temp, err := os.CreateTemp(filepath.Dir(path), ".reasoner-*")
	if err != nil {
		return FileError(name, err)
	}
	_, err = temp.Write(data)
	if err = errors.Join(err, temp.Chmod(mode), temp.Sync(), temp.Close()); err == nil {
		err = os.Rename(temp.Name(), path)
	}
	if err != nil {
		os.Remove(temp.Name())
		return FileError(name, err)
	}
	return nil
}
