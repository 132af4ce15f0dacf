package source

import (
	"errors"
	"io"
	"io/fs"
	"os"
)

// MaxFileSize is over three times a policy of 100,000 rules.
const MaxFileSize = 512 << 20

// Disk is the operating system's files. Unlike os.DirFS it takes any path,
// absolute or relative. Readers accept another fs.FS in its place, such as a
// past revision, and pass it paths in the same form.
var Disk fs.FS = disk{}

type disk struct{}

func (disk) Open(name string) (fs.File, error) { return open(name) }

// Stat does not open the file, which would wait on a pipe.
func (disk) Stat(name string) (fs.FileInfo, error) { return os.Stat(name) }

// ReadBytes returns a file's content. A nil fsys is Disk.
func ReadBytes(fsys fs.FS, name string) ([]byte, error) {
	if fsys == nil {
		fsys = Disk
	}
	f, err := fsys.Open(name)
	if err != nil {
		return nil, FileError(name, err)
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return nil, FileError(name, err)
	}
	if info.IsDir() {
		return nil, Errorf(Position{File: name}, "this is a folder, where a file is needed")
	}
	tooLarge := Errorf(Position{File: name}, "the file is past the size limit of %d MiB; split it", MaxFileSize>>20)
	if info.Size() > MaxFileSize {
		return nil, tooLarge
	}
	// One byte to spare shows whether the size was the whole truth: a pipe has none.
	data := make([]byte, info.Size()+1)
	n, err := io.ReadFull(f, data)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return data[:n], nil
	}
	if err != nil {
		return nil, FileError(name, err)
	}
	rest, err := io.ReadAll(io.LimitReader(f, MaxFileSize))
	if err != nil {
		return nil, FileError(name, err)
	}
	if len(data)+len(rest) > MaxFileSize {
		return nil, tooLarge
	}
	return append(data, rest...), nil
}

// Read returns a text file, decoded. A nil fsys is Disk.
func Read(fsys fs.FS, name string) (*File, error) {
	data, err := ReadBytes(fsys, name)
	if err != nil {
		return nil, err
	}
	return Decode(name, data)
}

// FileError words a file system's error as "name: cause".
func FileError(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return Errorf(Position{File: name}, "%v", err)
}
