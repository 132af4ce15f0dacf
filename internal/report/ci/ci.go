// Package ci writes a report of findings for code review and for CI systems.
// Each format has its own way to keep users' text as text.
package ci

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/words"
)

// A span is a stretch of a file. Its end is just after its last character.
type span struct {
	// path is from the root of the repository.
	path                             string
	line, column, endLine, endColumn int
}

// A locator knows where the places in a report end.
type locator struct {
	report *finding.Report
	ends   map[source.Position]source.Position
	files  map[string]*source.File
}

func newLocator(r *finding.Report) *locator {
	l := &locator{report: r, ends: map[source.Position]source.Position{}, files: map[string]*source.File{}}
	for _, s := range r.Sections {
		if s.Policy == nil {
			continue
		}
		var starts []source.Position
		for _, f := range s.Findings {
			starts = append(starts, f.Place.Position)
			for _, related := range f.Related {
				starts = append(starts, related.Place.Position)
			}
		}
		for start, end := range s.Policy.Ends(starts) {
			l.ends[start] = end
		}
	}
	return l
}

func (l *locator) path(file string) string {
	if l.report.Path == nil {
		return filepath.ToSlash(file)
	}
	return l.report.Path(file)
}

// span returns the element at a finding's place or, where there is none, the
// rest of the line. What has no place, as a question asked by a flag, is put at
// the start of its section's policy.
func (l *locator) span(pos source.Position, in *finding.Section) span {
	if pos.File == "" && in.Policy != nil {
		pos = in.Policy.Root.Position
	}
	pos.File = cmp.Or(pos.File, in.Name, ".")
	s := span{path: l.path(pos.File), line: max(pos.Line, 1), column: max(pos.Column, 1)}
	if end, ok := l.ends[pos]; ok {
		s.endLine, s.endColumn = end.Line, end.Column
		return s
	}
	file, tried := l.files[pos.File]
	if !tried {
		file = readRegular(pos.File)
		l.files[pos.File] = file
	}
	if s.endLine, s.endColumn = s.line, s.column+1; file != nil {
		s.endColumn = max(s.endColumn, utf8.RuneCountInString(file.Line(s.line))+1)
	}
	return s
}

// readRegular returns nil for what cannot be read, or not twice, as a pipe.
func readRegular(name string) *source.File {
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	file, _ := source.Read(nil, name)
	return file
}

// fingerprints returns a text for each entry that no other has, and that does
// not depend on lines or on the folder in which the command ran.
func (l *locator) fingerprints(entries []finding.Entry) []string {
	findings := make([]finding.Finding, len(entries))
	for i, e := range entries {
		findings[i] = *e.Finding
		findings[i].Place.File = l.span(e.Place.Position, e.Section).path
	}
	return finding.Distinct(findings)
}

// longestText is how many characters of a finding go into an annotation or an alert.
const longestText = 8000

// plainText returns the whole of a finding, in lines.
func plainText(f *finding.Finding) string {
	lines := append([]string{source.Printable(report.Heading(f))}, report.FindingLines(f)...)
	return words.Clip(strings.Join(lines, "\n"), longestText)
}
