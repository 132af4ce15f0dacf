package owl

import (
	"strings"
	"unicode/utf8"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A cursor finds the places of ascending offsets in linear time, even when the
// whole file is one line.
type cursor struct {
	file         *source.File
	offset       int
	line, column int // from 0
}

// advance moves to the start of a token, which is never inside a line end.
func (c *cursor) advance(offset int) dl.Position {
	passed := c.file.Text[c.offset:offset]
	if last := strings.LastIndexAny(passed, "\r\n"); last >= 0 {
		c.line += strings.Count(passed, "\n")
		if returns := strings.Count(passed, "\r"); returns > 0 {
			c.line += returns - strings.Count(passed, "\r\n")
		}
		c.column, passed = 0, passed[last+1:]
	}
	c.offset, c.column = offset, c.column+utf8.RuneCountInString(passed)
	return dl.Position{File: c.file.Name, Line: c.line + 1, Column: c.column + 1}
}
