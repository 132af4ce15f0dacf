// Package config reads .reasoner.yaml, which ties policies to what is known about
// their requests, leaves files out, and sets the level of each kind of finding.
package config

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// Name is the name of the file at the top of a repository.
const Name = ".reasoner.yaml"

// A Config is what the file says. The zero value says nothing.
type Config struct {
	// Path is the file's, or "" if there is none.
	Path string
	// Levels replace the default levels, by code.
	Levels map[string]finding.Level

	dir     string // absolute
	exclude patterns
	ties    []tie
}

// A tie gives the policies that match some patterns their files. Its paths start from the working folder.
type tie struct {
	match                  patterns
	with, ontologies, refs []string
	combine                *xacml.Algorithm
}

// Read reads the file at path, which is absolute or starts from the absolute
// folder here. A file that is absent says nothing. The codes are those that may have a level.
func Read(fsys fs.FS, here, path string, codes []string) (*Config, error) {
	if _, err := fs.Stat(fsys, path); errors.Is(err, fs.ErrNotExist) {
		return &Config{}, nil
	}
	file, err := source.Read(fsys, path)
	if err != nil {
		return nil, err
	}
	c, err := parse(file, codes)
	if err != nil {
		return nil, err
	}
	if c.dir = filepath.Dir(path); !filepath.IsAbs(path) {
		c.dir = filepath.Join(here, c.dir)
	}
	return c, nil
}

// Excludes tells whether the file at an absolute path is to be left out.
func (c *Config) Excludes(path string) bool {
	return len(c.exclude) > 0 && c.exclude.match(c.segments(path))
}

// Apply adds to opts what is tied to the policy at an absolute path. Each entry
// that matches adds its files. An algorithm in opts comes first, then that of the last entry.
func (c *Config) Apply(opts engine.Options, path string) engine.Options {
	if len(c.ties) == 0 {
		return opts
	}
	given, segments := opts.Combine, c.segments(path)
	for _, t := range c.ties {
		if t.match.match(segments) {
			opts.With, opts.Ontologies, opts.Refs = union(opts.With, t.with), union(opts.Ontologies, t.ontologies), union(opts.Refs, t.refs)
			if given == nil && t.combine != nil {
				opts.Combine = t.combine
			}
		}
	}
	return opts
}

func union(list, more []string) []string {
	for _, item := range more {
		if !slices.Contains(list, item) {
			list = append(slices.Clip(list), item)
		}
	}
	return list
}

// Unmatched returns a warning for each pattern under "policies" that matches none of some absolute paths.
func (c *Config) Unmatched(paths []string) (warnings []source.Diagnostic) {
	for _, t := range c.ties {
		for _, p := range t.match {
			if !slices.ContainsFunc(paths, func(path string) bool { return p.match(c.segments(path)) }) {
				warnings = append(warnings, source.Errorf(p.position, "%q matches no root policy, so it ties nothing", p.text))
			}
		}
	}
	return warnings
}
