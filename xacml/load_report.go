package xacml

import (
	"fmt"

	"github.com/xacml-reasoner/reasoner/internal/catalog"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// maxFaults bounds the time and memory that a file which is wrong throughout can take.
const maxFaults = 1000

// hasGivenUp tells that no more faults are wanted. From then on the model is incomplete.
func (l *loading) hasGivenUp() bool { return len(l.faults) >= maxFaults }

// canSuggest keeps the costly search for a near name to the faults that are
// shown, and to lists of names that are not huge.
func (l *loading) canSuggest(names int) bool { return len(l.faults) < 20 && names <= 5000 }

func (l *loading) errorf(pos Position, format string, args ...any) {
	if !l.hasGivenUp() {
		l.faults = append(l.faults, source.Errorf(pos, format, args...))
	}
}

func (l *loading) report(err error) {
	if !l.hasGivenUp() {
		l.faults = append(l.faults, source.Diagnostics(err)...)
	}
}

func (l *loading) warnf(pos Position, format string, args ...any) {
	l.warnings.add(source.Errorf(pos, format, args...))
}

// addSourceLines reads files again for the faults that were found after their
// text had been let go.
func (l *loading) addSourceLines() {
	texts := map[string]*source.File{}
	for i, d := range l.faults {
		if d.SourceLine != "" || d.Line == 0 {
			continue
		}
		if texts[d.File] == nil {
			texts[d.File] = l.text(d.File)
		}
		l.faults[i].SourceLine = texts[d.File].Line(d.Line)
	}
}

func (l *loading) text(path string) *source.File {
	if info, err := catalog.Stat(l.opts.FS, path); err == nil && info.Mode().IsRegular() {
		data, _ := source.ReadBytes(l.opts.FS, path)
		if r, err := xmlin.NewReader(path, data); err == nil {
			return r.File
		}
	}
	return &source.File{}
}

// A warningSet keeps the first place of each message, and counts the others.
type warningSet struct {
	first []Diagnostic
	count map[string]int
	total int
}

func (w *warningSet) add(d Diagnostic) {
	if w.count == nil {
		w.count = map[string]int{}
	}
	if w.count[d.Message] == 0 {
		w.first = append(w.first, d)
	}
	w.count[d.Message]++
	w.total++
}

func (w *warningSet) list() []Diagnostic {
	for i, d := range w.first {
		if more := w.count[d.Message] - 1; more == 1 {
			w.first[i].Message += " (and in 1 more place)"
		} else if more > 1 {
			w.first[i].Message += fmt.Sprintf(" (and in %d more places)", more)
		}
	}
	return source.Diagnostics(source.List(w.first).Err())
}
