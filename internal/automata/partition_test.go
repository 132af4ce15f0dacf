package automata_test

import (
	"fmt"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/automata"
)

func TestPartitionHasEachWayToPassTheTests(t *testing.T) {
	r, short := rand.New(rand.NewSource(3)), shortStrings()
	for range 100 {
		samples := []sample{{"ab", automata.Equal("ab"), func(s string) bool { return s == "ab" }}}
		languages := []*automata.Language{samples[0].language}
		for i := range 4 {
			samples = append(samples, randomSample(t, r))
			languages = append(languages, samples[i+1].language)
		}
		passes := func(text string) (answers string) {
			for _, s := range samples {
				answers += fmt.Sprint(s.name, s.has(text))
			}
			return answers
		}
		texts, err := automata.Partition(t.Context(), languages, automata.MaxSteps)
		require.NoError(t, err)
		found := map[string]bool{}
		for _, text := range texts[1:] {
			require.False(t, found[passes(text)], "%q is like an earlier text", text)
			found[passes(text)] = true
		}
		for _, text := range short[1:] {
			require.True(t, found[passes(text)], "no text is like %q: %s", text, passes(text))
		}
	}
	_, err := automata.Partition(t.Context(), []*automata.Language{pattern(t, "a.{30}$")}, 10_000)
	require.ErrorIs(t, err, automata.ErrLimit)
}
