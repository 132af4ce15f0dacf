package source

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	// maxShown keeps a file that is wrong throughout from flooding the screen.
	maxShown = 20
	// excerptWidth is how much of a long line is shown round the caret.
	excerptWidth = 100
)

// A Diagnostic is a fault or a warning, with its place.
type Diagnostic struct {
	Position
	Message string
	// SourceLine is the text of the line at Position, if it is at hand.
	SourceLine string
}

// Errorf returns a diagnostic whose source line is not at hand.
func Errorf(pos Position, format string, args ...any) Diagnostic {
	return Diagnostic{Position: pos, Message: fmt.Sprintf(format, args...)}
}

// String returns "file:line:column: message", safe to print on a terminal.
func (d Diagnostic) String() string {
	if d.File == "" {
		return Printable(d.Message)
	}
	return Printable(d.Position.String() + ": " + d.Message)
}

// Error returns String, followed by the source line and a caret.
func (d Diagnostic) Error() string {
	if d.SourceLine == "" {
		return d.String()
	}
	// A whole policy can be one line, so only the part near the caret is decoded.
	text, at := d.SourceLine, max(d.Column-1, 0)
	for ; at > 2*excerptWidth && text != ""; at-- {
		_, size := utf8.DecodeRuneInString(text)
		text = text[size:]
	}
	line := []rune(strings.ReplaceAll(text[:min(len(text), 4*excerptWidth*utf8.UTFMax)], "\t", " "))
	at = min(at, len(line))
	from := 0
	if len(line) > excerptWidth {
		from = max(0, at-excerptWidth/3)
	}
	to := min(len(line), from+excerptWidth)
	before, after := Printable(string(line[from:at])), Printable(string(line[at:to]))
	if from > 0 {
		before = "…" + before
	}
	if to < len(line) {
		after += "…"
	}
	return fmt.Sprintf("%s\n    %s%s\n    %s^", d.String(), before, after, strings.Repeat(" ", len([]rune(before))))
}

// A List is several faults as one error.
type List []Diagnostic

// Err returns the list, sorted and without repeats, or nil if it is empty.
func (l List) Err() error {
	if len(l) == 0 {
		return nil
	}
	sorted := slices.Clone(l)
	slices.SortStableFunc(sorted, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
	return slices.Compact(sorted)
}

// Error shows the first faults, and counts the rest.
func (l List) Error() string {
	var parts []string
	for _, d := range l[:min(len(l), maxShown)] {
		parts = append(parts, d.Error())
	}
	if len(l) > maxShown {
		parts = append(parts, fmt.Sprintf("and %d more", len(l)-maxShown))
	}
	return strings.Join(parts, "\n")
}

// Diagnostics returns the faults in err. One with no place has only a message.
func Diagnostics(err error) List {
	if err == nil {
		return nil
	}
	if list, ok := errors.AsType[List](err); ok {
		return list
	}
	if d, ok := errors.AsType[Diagnostic](err); ok {
		return List{d}
	}
	return List{{Message: err.Error()}}
}
