package policyowl

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/xregexp"
)

func TestPatternsMatchTheSameTexts(t *testing.T) {
	texts := []string{""}
	for i := 0; len(texts[i]) < 3; i++ {
		for _, r := range "abA$^-.\n" {
			texts = append(texts, texts[i]+string(r))
		}
	}
	tests := map[dl.Test]func(string) bool{
		{Op: dl.OpPrefix, Arg: "a."}:    func(s string) bool { return strings.HasPrefix(s, "a.") },
		{Op: dl.OpSuffix, Arg: "$"}:     func(s string) bool { return strings.HasSuffix(s, "$") },
		{Op: dl.OpContains, Arg: "^-"}:  func(s string) bool { return strings.Contains(s, "^-") },
		{Op: dl.OpEqualFold, Arg: "Ab"}: func(s string) bool { return strings.ToLower(s) == "ab" },
	}
	for _, pattern := range []string{``, `^`, `^$`, `a`, `^a|b$`, `^(a|b$)`, `(^a|b)\.`, `^[^a]+$`, `a.b`, `^a{2,}`, `^(ab?){1,2}$`, `[aA]\$`, `[\^\-]\w`, `^\s*$`} {
		re, err := xregexp.Compile(pattern)
		require.NoError(t, err)
		tests[dl.Test{Op: dl.OpMatches, Arg: pattern}] = re.MatchString
	}
	for test, passes := range tests {
		pattern, ok := patternOf(test)
		require.True(t, ok, test)
		facet, err := xregexp.CompileFacet(pattern)
		require.NoError(t, err)
		for _, text := range texts {
			require.Equal(t, passes(text), facet.MatchString(text), "%v as %s on %q", test, pattern, text)
		}
	}
	for _, test := range []dl.Test{{Op: dl.OpLess, Arg: "a"}, {Op: dl.OpMatches, Arg: "(^a)+"}} {
		_, ok := patternOf(test)
		assert.False(t, ok, test)
	}
}
