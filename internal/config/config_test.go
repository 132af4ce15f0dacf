package config

import (
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

const example = `
exclude: [vendor, "*.draft.xml"]
levels: {new-access: off}
policies:
  - match: "apps/**/policy.xml"
    properties: &common [common.dl]
  - match: apps/pay
    assumptions: *common
    properties: pay.dl
    ontologies: org.ttl
    combine: first-applicable
`

func read(text string) (*Config, error) {
	return Read(fstest.MapFS{Name: {Data: []byte(text)}}, filepath.FromSlash("/top"), Name, []string{"new-access"})
}

func TestEntriesAddUp(t *testing.T) {
	c, err := read(example)
	require.NoError(t, err)
	assert.Equal(t, map[string]finding.Level{"new-access": finding.Off}, c.Levels)
	pay := c.Apply(engine.Options{With: []string{"flag.dl"}}, "/top/apps/pay/policy.xml")
	assert.Equal(t, []string{"flag.dl", "common.dl", "pay.dl"}, pay.With)
	assert.Equal(t, []string{"org.ttl"}, pay.Ontologies)
	assert.Equal(t, "first-applicable", pay.Combine.String())
	assert.Equal(t, engine.Options{With: []string{"common.dl"}}, c.Apply(engine.Options{}, "/top/apps/policy.xml"))
	assert.True(t, c.Excludes("/top/a/vendor/b.xml"))
	assert.False(t, c.Excludes("/top/vendors/b.xml"))
}

func TestPatterns(t *testing.T) {
	for _, c := range []struct {
		pattern, path string
		want          bool
	}{
		{"*.xml", "a/b.xml", true}, {"/*.xml", "a/b.xml", false}, {"a/*.xml", "a/b/c.xml", false}, {"a/**/c.xml", "a/c.xml", true},
		{"a/", "x/a/b.xml", true}, {"a/b", "x/a/b", false}, {"./a", "a/b.xml", true}, {"**/b/**", "a/b/c/d.xml", true}, {"a?[0-9]", "ab1", true},
	} {
		p, err := newPattern(c.pattern, source.Position{})
		require.NoError(t, err)
		assert.Equal(t, c.want, p.match(strings.Split(c.path, "/")), "%s on %s", c.pattern, c.path)
	}
}

func TestFaultsHaveTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"\nexlude: a":                      `:2:1: there is no key "exlude"`,
		"exclude: a\nexclude: b":           `:2:1: "exclude" is given twice`,
		"levels:\n  new-access: loud":      ":2:15: ",
		"policies:\n  - refs: a":           `:2:5: this entry needs "match"`,
		"exclude:\n  - [a]":                ":2:5: a path is needed",
		"exclude: '!a'":                    ":1:10: a pattern cannot be negated",
		"levels: {}\nexclude: *.xml":       "needs quotes",
		"exclude: a\n---\nexclude: b":      "one YAML document",
		"policies: {match: a, combine: x}": "the algorithm must be one of",
		"- a":                              ":1:1: pairs such as",
	} {
		_, err := read(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range []string{example, "", "# nothing", "---", "policies: &a [*a]"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		c, err := read(text)
		for _, fault := range source.Diagnostics(err) {
			assert.Equal(t, Name, fault.File)
		}
		if err == nil {
			c.Apply(engine.Options{}, "/top/a/b.xml")
		}
	})
}
