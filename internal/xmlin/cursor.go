package xmlin

import (
	"strings"
	"unicode/utf8"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A cursor turns rising offsets into positions, passing over the text once.
type cursor struct {
	file           *source.File
	ascii          bool
	offset         int
	line, column   int
	nextLF, nextCR int // the next of each, or the length of the text
}

func newCursor(file *source.File, ascii bool) cursor {
	c := cursor{file: file, ascii: ascii, line: 1, column: 1}
	c.nextLF, c.nextCR = c.find('\n', 0), c.find('\r', 0)
	return c
}

func (c *cursor) find(b byte, from int) int {
	if i := strings.IndexByte(c.file.Text[from:], b); i >= 0 {
		return from + i
	}
	return len(c.file.Text)
}

func (c *cursor) position(offset int) source.Position {
	for c.nextLF < offset || c.nextCR < offset {
		end := min(c.nextLF, c.nextCR)
		if end == c.nextCR {
			c.nextCR = c.find('\r', end+1)
			if end+1 == c.nextLF {
				end++
			}
		}
		if end == c.nextLF {
			c.nextLF = c.find('\n', end+1)
		}
		c.line, c.column, c.offset = c.line+1, 1, end+1
	}
	if c.ascii {
		c.column += offset - c.offset
	} else {
		c.column += utf8.RuneCountInString(c.file.Text[c.offset:offset])
	}
	c.offset = offset
	return source.Position{File: c.file.Name, Line: c.line, Column: c.column}
}
