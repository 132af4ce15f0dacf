package cli

// Ctrl-C ends the program without waiting for a parser or an evaluator, which do
// not watch the context. Only a file that is being written is finished first.

import (
	"context"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/heap"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// How long a command has to stop by itself after a signal. A second signal cuts that short.
const (
	briefGrace    = 50 * time.Millisecond
	databaseGrace = 5 * time.Second // to roll back, and to remove the journal
	serverGrace   = time.Hour       // it bounds its own shutdown
)

func isServer(cmd *cobra.Command) bool { return cmd.Name() == "serve" }

func graceOf(cmd *cobra.Command) time.Duration {
	switch {
	case isServer(cmd):
		return serverGrace
	case cmd.Flags().Changed("db"):
		return databaseGrace
	}
	return briefGrace
}

// executeUntilSignal returns exitInterrupted if a signal ends the command. It may then still be running.
func executeUntilSignal(root *cobra.Command, s *screen) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()

	var grace atomic.Int64
	listening := make(chan struct{})
	root.PersistentPreRun = func(cmd *cobra.Command, _ []string) {
		grace.Store(int64(graceOf(cmd)))
		s.attach(cmd)
		if graceOf(cmd) > briefGrace {
			<-listening
		}
	}
	done := make(chan error, 1)
	go func() {
		heap.GrowStack()
		done <- root.ExecuteContext(ctx)
	}()
	// Listening starts two threads, which a command with nothing to wind up does not wait for.
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	close(listening)
	select {
	case err := <-done:
		return err
	case <-signals:
	}

	cancel()
	select {
	case err := <-done:
		if err == nil && grace.Load() > int64(briefGrace) {
			return nil // the server has shut down, or the transaction is committed
		}
	case <-signals:
	case <-time.After(time.Duration(grace.Load())):
	}
	source.FinishWrites()
	return exitInterrupted
}
