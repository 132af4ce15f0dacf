package gitfs

// All of a repository's old files come through one "git cat-file --batch".

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"sync"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A blob is the content of an old file, read when it is first wanted.
type blob func() ([]byte, error)

// A batch is the process, started when it is first needed.
type batch struct {
	mutex   sync.Mutex
	process *exec.Cmd
	in      io.WriteCloser
	out     *bufio.Reader
}

func (r *Repository) newBatch(ctx context.Context) *batch {
	return &batch{process: r.command(ctx, "cat-file", "--batch")}
}

func (b *batch) blob(object string) blob {
	return sync.OnceValues(func() ([]byte, error) { return b.read(object) })
}

func (b *batch) start() (err error) {
	if b.in, err = b.process.StdinPipe(); err != nil {
		return err
	}
	out, err := b.process.StdoutPipe()
	if err != nil {
		return err
	}
	b.out = bufio.NewReaderSize(out, 1<<16)
	return b.process.Start()
}

func (b *batch) read(object string) ([]byte, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.process.Process == nil {
		if err := b.start(); err != nil {
			return nil, err
		}
	}
	if _, err := io.WriteString(b.in, object+"\n"); err != nil {
		return nil, fmt.Errorf("git cat-file has stopped: %w", err)
	}
	header, _ := b.out.ReadString('\n')
	var size int
	if _, err := fmt.Sscanf(header, object+" blob %d\n", &size); err != nil {
		return nil, errors.New("git does not have this file's old content; in a partial clone, fetch without --filter")
	}
	if size > source.MaxFileSize {
		_, err := b.out.Discard(size + 1)
		return nil, errors.Join(err, fmt.Errorf("the file is past the size limit of %d MiB", source.MaxFileSize>>20))
	}
	data := make([]byte, size+1) // a line end follows
	if _, err := io.ReadFull(b.out, data); err != nil {
		return nil, fmt.Errorf("git cat-file has stopped: %w", err)
	}
	return data[:size], nil
}

func (b *batch) close() {
	if b.process.Process != nil {
		b.in.Close()
		_ = b.process.Wait() // whatever was read has been checked
	}
}
