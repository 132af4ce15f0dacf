package cli

// What only a terminal gets: a line of progress on standard error, and colour.

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"
)

const (
	// progressDelay is how long a run is before it shows progress.
	progressDelay  = time.Second
	progressPeriod = 200 * time.Millisecond
)

// A screen keeps the line of progress out of the way of all other output.
type screen struct {
	out, err *os.File

	mutex  sync.Mutex
	detail string
	shown  int // the length of the line on the screen
	// isStopped is set once results have begun, and isMidLine while a warning is unfinished.
	isStopped, isMidLine bool
}

func newScreen(out, err *os.File) *screen { return &screen{out: out, err: err} }

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" }

type screenKey struct{}

// attach gives a command that is about to run its streams.
func (s *screen) attach(cmd *cobra.Command) {
	var out io.Writer = s.out
	if isTerminal(s.err) && !isServer(cmd) && !cmd.Hidden && !readsTerminal(cmd) {
		out = writerFunc(s.writeResult)
		cmd.SetErr(writerFunc(s.writeWarning))
		cmd.SetContext(context.WithValue(cmd.Context(), screenKey{}, s))
		go s.showProgress(cmd.CommandPath())
	}
	if wantsColour(cmd, isTerminal(s.out)) {
		out = painter{out}
	}
	cmd.SetOut(out)
}

// readsTerminal tells whether the command may be waiting for the user to type.
func readsTerminal(cmd *cobra.Command) bool {
	return slices.ContainsFunc(cmd.Flags().Args(), func(arg string) bool { return arg == "-" || arg == "/dev/stdin" }) && isTerminal(os.Stdin)
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func (s *screen) writeResult(p []byte) (int, error) {
	s.stopProgress()
	return s.out.Write(p)
}

func (s *screen) writeWarning(p []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.show("")
	s.isMidLine = len(p) > 0 && p[len(p)-1] != '\n'
	return s.err.Write(p)
}

// setProgress says how far a command has come, if that is shown.
func setProgress(cmd *cobra.Command, detail string) {
	if s, ok := cmd.Context().Value(screenKey{}).(*screen); ok {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		s.detail = detail + ", "
	}
}

func (s *screen) showProgress(name string) {
	start := time.Now()
	time.Sleep(progressDelay)
	for running := true; running; time.Sleep(progressPeriod) {
		s.mutex.Lock()
		if running = !s.isStopped; running && !s.isMidLine {
			s.show(fmt.Sprintf("%s: %s%s", name, cmp.Or(s.detail, "working, "), time.Since(start).Truncate(time.Second)))
		}
		s.mutex.Unlock()
	}
}

func (s *screen) stopProgress() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.isStopped = true
	s.show("")
}

// show replaces the line of progress. It uses no escape sequence, which not every console knows.
func (s *screen) show(line string) {
	if s.shown > 0 || line != "" {
		fmt.Fprint(s.err, "\r", line, strings.Repeat(" ", max(0, s.shown-len(line))), "\r")
	}
	s.shown = len(line)
}
