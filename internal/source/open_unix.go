//go:build unix

package source

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// open is os.Open without the five system calls that offer a file to the network
// poller, which a policy in many small files would feel.
func open(name string) (fs.File, error) {
	for {
		fd, err := syscall.Open(name, syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
		if err == nil {
			return os.NewFile(uintptr(fd), name), nil
		}
		if !errors.Is(err, syscall.EINTR) {
			return nil, &fs.PathError{Op: "open", Path: name, Err: err}
		}
	}
}
