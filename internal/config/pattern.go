package config

// Patterns are those of .gitignore, without negation.

import (
	"errors"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

const anyDepth = "**"

type pattern struct {
	text     string
	position source.Position
	segments []string
}

type patterns []pattern

func newPattern(text string, position source.Position) (pattern, error) {
	p := pattern{text: text, position: position}
	if strings.HasPrefix(text, "!") {
		return p, errors.New("a pattern cannot be negated")
	}
	if !strings.Contains(strings.TrimSuffix(text, "/"), "/") {
		p.segments = []string{anyDepth}
	}
	for segment := range strings.SplitSeq(text, "/") {
		if _, err := path.Match(segment, ""); err != nil {
			return p, errors.New("this pattern has an unfinished [ or \\")
		} else if segment != "" && segment != "." {
			p.segments = append(p.segments, segment)
		}
	}
	return p, nil
}

// segments returns the steps from the file's folder to an absolute path.
func (c *Config) segments(absolute string) []string {
	relative, err := filepath.Rel(c.dir, absolute)
	if err != nil {
		relative = absolute
	}
	return strings.Split(filepath.ToSlash(relative), "/")
}

func (ps patterns) match(segments []string) bool {
	return slices.ContainsFunc(ps, func(p pattern) bool { return p.match(segments) })
}

// match tells whether the pattern matches a path or a folder above it.
func (p pattern) match(segments []string) bool {
	reached := make([]bool, len(segments)+1) // the lengths of the prefixes that the pattern so far matches
	reached[0] = true
	for _, want := range p.segments {
		if want == anyDepth {
			for i := range segments {
				reached[i+1] = reached[i+1] || reached[i]
			}
			continue
		}
		for i, segment := range slices.Backward(segments) {
			if reached[i+1] = reached[i]; reached[i] {
				reached[i+1], _ = path.Match(want, segment)
			}
		}
		reached[0] = false
	}
	return slices.Contains(reached, true)
}
