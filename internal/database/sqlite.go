package database

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	_ "modernc.org/sqlite" // the driver

	"github.com/xacml-reasoner/reasoner/internal/source"
)

// busyMilliseconds is how long to wait for another process's transaction.
const busyMilliseconds = 5000

func openSQLite(ctx context.Context, name string, access Access) (*DB, error) {
	info, err := os.Stat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist) && access == ReadWrite:
		if _, err := os.Stat(filepath.Dir(name)); err != nil {
			return nil, source.FileError(filepath.Dir(name), err)
		}
	case err != nil:
		return nil, source.FileError(name, err)
	case !info.Mode().IsRegular():
		return nil, source.FileError(name, errors.New("not a regular file, so not a SQLite database"))
	}
	path, err := filepath.Abs(name)
	if err != nil {
		return nil, source.FileError(name, err)
	}

	options := url.Values{"_pragma": {fmt.Sprintf("busy_timeout(%d)", busyMilliseconds)}}
	if access == ReadOnly {
		options.Set("mode", "ro")
		options.Add("_pragma", "query_only(1)")
	} else {
		// A transaction that may write takes its lock at once, and is on disk when it ends.
		options.Set("_txlock", "immediate")
		options.Add("_pragma", "synchronous(extra)")
	}
	uri := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: options.Encode()}
	pool, err := sql.Open("sqlite", uri.String())
	if err != nil {
		return nil, source.FileError(name, err)
	}
	return (&DB{DB: pool, Dialect: SQLite, Name: name}).ready(ctx)
}
