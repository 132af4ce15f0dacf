package xmledit

// A unified diff, made from the cuts and so with no search. Like patch and git,
// it takes a line to end at the byte 0x0A, whatever the encoding.

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
)

const contextLines = 3

// A change replaces the old lines from first up to last.
type change struct {
	first, last int
	added       [][]byte
}

// Diff returns the patch that makes the cuts in data, for a path with slashes.
func Diff(path string, data []byte, cuts []Span) []byte {
	lines := slices.Collect(bytes.Lines(data))
	changes := changesOf(data, lines, cuts)
	if len(changes) == 0 {
		return nil
	}
	out := fmt.Appendf(nil, "--- %s\n+++ %s\n", label("a/"+path), label("b/"+path))
	shift := 0
	for len(changes) > 0 {
		n := 1
		for n < len(changes) && changes[n].first-changes[n-1].last <= 2*contextLines {
			n++
		}
		from, to := max(changes[0].first-contextLines, 0), min(changes[n-1].last+contextLines, len(lines))
		body, growth := hunk(lines, from, to, changes[:n])
		out = fmt.Appendf(out, "@@ -%d,%d +%d,%d @@\n%s", from+1, to-from, from+1+shift, to-from+growth, body)
		shift, changes = shift+growth, changes[n:]
	}
	return out
}

func changesOf(data []byte, lines [][]byte, cuts []Span) (changes []change) {
	starts := make([]int, len(lines)+1)
	for i, line := range lines {
		starts[i+1] = starts[i] + len(line)
	}
	lineOf := func(offset int) int {
		next, _ := slices.BinarySearch(starts, offset+1)
		return min(next, len(lines)) - 1
	}
	for len(cuts) > 0 {
		// A change runs to the end of the line that follows its last cut.
		n := 1
		for n < len(cuts) && lineOf(cuts[n].Start) == lineOf(cuts[n-1].End) {
			n++
		}
		c := change{first: lineOf(cuts[0].Start), last: lineOf(cuts[n-1].End) + 1}
		c.added = slices.Collect(bytes.Lines(without(data, Span{starts[c.first], starts[c.last]}, cuts[:n])))
		if len(c.added) == 1 && bytes.Equal(c.added[0], lines[c.last-1]) {
			c.added, c.last = nil, c.last-1
		}
		changes, cuts = append(changes, c), cuts[n:]
	}
	return changes
}

// hunk also returns by how many lines the text grows.
func hunk(lines [][]byte, from, to int, changes []change) (body []byte, growth int) {
	write := func(sign byte, lines [][]byte) {
		for _, line := range lines {
			if body = append(append(body, sign), line...); !bytes.HasSuffix(line, []byte("\n")) {
				body = append(body, "\n\\ No newline at end of file\n"...)
			}
		}
	}
	for _, c := range changes {
		write(' ', lines[from:c.first])
		write('-', lines[c.first:c.last])
		write('+', c.added)
		from, growth = c.last, growth+len(c.added)-(c.last-c.first)
	}
	write(' ', lines[from:to])
	return body, growth
}

// label writes a path as git does: in C's quotes if it needs them, and ended by a tab if it has a space.
func label(path string) string {
	var b strings.Builder
	for _, c := range []byte(path) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			fmt.Fprintf(&b, `\%03o`, c)
		} else {
			b.WriteByte(c)
		}
	}
	switch {
	case b.Len() > len(path):
		return `"` + b.String() + `"`
	case strings.Contains(path, " "):
		return path + "\t"
	}
	return path
}
