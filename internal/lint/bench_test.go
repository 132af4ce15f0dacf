package lint

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func BenchmarkAltinn(b *testing.B) {
	dir := corpus.Path(b, "real", "altinn")
	for b.Loop() {
		lintPaths(b, nil, Options{}, dir)
	}
}

// BenchmarkLarge runs each check on random rules under first-applicable.
func BenchmarkLarge(b *testing.B) {
	for _, size := range []int{1000, 10_000} {
		random, rules := rand.New(rand.NewPCG(1, 2)), make([]*xacml.Rule, size)
		for i := range rules {
			rules[i] = permit(fmt.Sprint("r", i), is(role, fmt.Sprint(random.IntN(100))), is(action, fmt.Sprint(random.IntN(8))), is(resource, fmt.Sprint(random.IntN(size/5))))
			if i%5 == 0 {
				rules[i].Effect = xacml.Deny
			}
		}
		w, err := engine.Open(b.Context(), engine.Options{FS: filesOf(b, first(rules...))}, build.RootFile)
		require.NoError(b, err)
		for _, c := range checks() {
			if c.policy == nil {
				continue
			}
			b.Run(fmt.Sprint(size, "/", c.Code), func(b *testing.B) {
				for b.Loop() {
					_, err := Policy(b.Context(), Input{World: w}, only(b, c.Code))
					require.NoError(b, err)
				}
			})
		}
	}
}
