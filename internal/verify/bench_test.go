package verify_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/ddl"
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/verify"
	"github.com/xacml-reasoner/reasoner/internal/workload"
)

// stages times each stage of verify after reading, and all of it.
func stages(b *testing.B, policy string, with ...string) {
	open := func(b *testing.B) *engine.World {
		w, err := engine.Open(b.Context(), engine.Options{With: with}, policy)
		require.NoError(b, err)
		return w
	}
	check := func(b *testing.B, w *engine.World) {
		_, err := verify.All(b.Context(), w, 0, verify.Options{})
		require.NoError(b, err)
	}
	w := open(b)
	run := func(name string, stage func(*testing.B)) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				stage(b)
			}
		})
	}
	run("translate", func(*testing.B) {
		store := dl.NewStore()
		ddl.Translate(store, ddl.NewTranslator(store), w.Policies[0].Root)
	})
	run("solve", func(b *testing.B) {
		prover := w.NewProver()
		for _, p := range w.Scope.Properties {
			prover.Possible(b.Context(), w.Link.Own(p.When), w.Gets(&w.Policies[0], verify.Sought(p)...))
		}
	})
	run("witnesses", func(b *testing.B) { check(b, w) })
	run("whole", func(b *testing.B) { check(b, open(b)) })
}

func BenchmarkContinue(b *testing.B) {
	stages(b, corpus.Path(b, "continue", "CodeB", "RPSlist.xml"), "../../testdata/continue/properties.dl")
}

func BenchmarkTenThousandRules(b *testing.B) {
	for _, shape := range []workload.Shape{workload.Flat, workload.Tree} {
		b.Run(string(shape), func(b *testing.B) {
			dir := b.TempDir()
			require.NoError(b, workload.Spec{Shape: shape, Rules: 10_000, Seed: 1}.Create(dir))
			stages(b, filepath.Join(dir, workload.Old), filepath.Join(dir, workload.Properties), filepath.Join(dir, workload.Assumptions))
		})
	}
}
