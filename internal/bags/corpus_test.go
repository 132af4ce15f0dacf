package bags_test

import (
	"html"
	"os"
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/internal/xregexp"
)

// cedaPatterns returns the patterns of the largest CEDA policy, all on one attribute.
func cedaPatterns(tb testing.TB) (patterns []string) {
	text, err := os.ReadFile(corpus.Path(tb, "real", "ceda", "policy_cmip5.xml"))
	require.NoError(tb, err)
	for _, match := range regexp.MustCompile(`>(\^[^<]*)</AttributeValue>`).FindAllSubmatch(text, -1) {
		patterns = append(patterns, html.UnescapeString(string(match[1])))
	}
	slices.Sort(patterns)
	require.Greater(tb, len(patterns), 300)
	return slices.Compact(patterns)
}

// askEach asks, as redundancy does, for a value that matches one pattern and
// none of the others. It leaves out any that is found to cover another.
func askEach(tb testing.TB, patterns []string, found func(pattern int, text string, covering []bool)) {
	f := newFixture(tb, dl.SortText)
	leaves, covering := make([]dl.Concept, len(patterns)), make([]bool, len(patterns))
	for i, pattern := range patterns {
		leaves[i] = f.some(f.is(dl.OpMatches, pattern))
	}
	var literals []dl.Concept
	for i := 0; i < len(leaves); {
		literals = append(literals[:0], leaves[i])
		for j, leaf := range leaves {
			if j != i && !covering[j] {
				literals = append(literals, leaf.Not())
			}
		}
		result := f.check(literals...)
		if result.Conflicts == nil {
			found(i, result.Bags[f.a][0].Text, covering)
			i++
			continue
		}
		require.Len(tb, result.Conflicts[0], 2)
		covering[slices.Index(leaves, result.Conflicts[0][1].Not())] = true
	}
}

func TestCEDAValuesAgreeWithGo(t *testing.T) {
	patterns := cedaPatterns(t)
	matchers := make([]*regexp.Regexp, len(patterns))
	for i, pattern := range patterns {
		var err error
		matchers[i], err = xregexp.Compile(pattern)
		require.NoError(t, err)
	}
	askEach(t, patterns, func(i int, text string, covering []bool) {
		for j, matcher := range matchers {
			if (j == i || !covering[j]) && matcher.MatchString(text) != (j == i) {
				t.Fatalf("%q, found for %s, is wrong for %s", text, patterns[i], patterns[j])
			}
		}
	})
}

func BenchmarkCEDA(b *testing.B) {
	patterns := cedaPatterns(b)
	b.ReportAllocs()
	for b.Loop() {
		askEach(b, patterns, func(int, string, []bool) {})
	}
	b.ReportMetric(float64(len(patterns)), "patterns")
}
