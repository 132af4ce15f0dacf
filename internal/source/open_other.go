//go:build !unix

package source

import (
	"io/fs"
	"os"
)

func open(name string) (fs.File, error) { return os.Open(name) }
