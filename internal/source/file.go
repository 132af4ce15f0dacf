// Package source is what every reader shares: files decoded to UTF-8,
// positions in them, and diagnostics that show the line with a caret.
package source

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// A Position is a place in a file. Lines and columns start at 1, and a column
// counts characters. Line is 0 when only the file is known.
type Position struct {
	File   string
	Line   int
	Column int
}

// String returns "file:line:column", or as much of it as is known.
func (p Position) String() string {
	if p.Line == 0 {
		return p.File
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// A File is decoded text. Its methods are safe for concurrent use.
type File struct {
	Name string
	// Text is UTF-8 without a byte-order mark. Line ends are as they were.
	Text string
	// Warnings are about the decoding.
	Warnings []Diagnostic

	once  sync.Once
	lines []int // the offset at which each line starts
}

// lineStarts takes LF, CRLF and a lone CR as line ends.
func (f *File) lineStarts() []int {
	f.once.Do(func() {
		f.lines = []int{0}
		for i := range len(f.Text) {
			if c := f.Text[i]; c == '\n' || c == '\r' && !strings.HasPrefix(f.Text[i+1:], "\n") {
				f.lines = append(f.lines, i+1)
			}
		}
	})
	return f.lines
}

// Position returns the place of a byte offset in Text.
func (f *File) Position(offset int) Position {
	offset = min(offset, len(f.Text))
	starts := f.lineStarts()
	line, exact := slices.BinarySearch(starts, offset)
	if exact {
		line++
	}
	return Position{File: f.Name, Line: line, Column: 1 + utf8.RuneCountInString(f.Text[starts[line-1]:offset])}
}

// Line returns line n without its line end, or "" if there is none.
func (f *File) Line(n int) string {
	starts := f.lineStarts()
	if n < 1 || n > len(starts) {
		return ""
	}
	end := len(f.Text)
	if n < len(starts) {
		end = starts[n]
	}
	return strings.TrimRight(f.Text[starts[n-1]:end], "\r\n")
}

// Errorf returns a diagnostic at a byte offset.
func (f *File) Errorf(offset int, format string, args ...any) Diagnostic {
	return f.ErrorAt(f.Position(offset), format, args...)
}

// ErrorAt returns a diagnostic at a position in this file.
func (f *File) ErrorAt(pos Position, format string, args ...any) Diagnostic {
	return Diagnostic{Position: pos, Message: fmt.Sprintf(format, args...), SourceLine: f.Line(pos.Line)}
}
