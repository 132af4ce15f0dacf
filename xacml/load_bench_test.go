package xacml_test

import (
	"fmt"
	"io"
	"math/rand"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// ruleList is a policy whose rules each name one or two values of four attributes.
func ruleList(rules int) *xacml.Policy {
	random := rand.New(rand.NewSource(1))
	p := build.Policy("list", xacml.FirstApplicable, nil)
	for i := range rules {
		var target xacml.Target
		for _, id := range []string{"role", "action", "type", "network"} {
			var matches []xacml.Match
			for range 1 + random.Intn(2) {
				matches = append(matches, build.Is(build.Attribute(xacml.CategorySubject, id, xacml.String), fmt.Sprint(id, random.Intn(50))))
			}
			target = append(target, build.Any(matches...))
		}
		p.Rules = append(p.Rules, build.Rule(fmt.Sprint("rule-", i), xacml.Permit, target, nil))
	}
	return p
}

// writeCopies puts a policy in a new folder n times.
func writeCopies(b *testing.B, p *xacml.Policy, n int) (paths []string) {
	files, err := build.Files(p)
	require.NoError(b, err)
	dir, data := b.TempDir(), files[build.RootFile].Data
	for i := range n {
		paths = append(paths, filepath.Join(dir, fmt.Sprint(i, ".xml")))
		require.NoError(b, os.WriteFile(paths[i], data, 0o600))
	}
	b.SetBytes(int64(n * len(data)))
	return paths
}

func benchmarkLoad(b *testing.B, paths ...string) {
	b.ReportAllocs()
	for b.Loop() {
		loader := xacml.NewLoader(xacml.LoadOptions{})
		for _, path := range paths {
			if _, err := loader.Load(path); err != nil {
				b.Fatal(err)
			}
		}
	}
}

func BenchmarkLoadContinue(b *testing.B) {
	benchmarkLoad(b, corpus.Path(b, "continue", "CodeB", "RPSlist.xml"))
}

func BenchmarkLoadRules(b *testing.B) {
	for _, rules := range []int{1000, 10_000, 100_000} {
		b.Run(fmt.Sprint(rules), func(b *testing.B) { benchmarkLoad(b, writeCopies(b, ruleList(rules), 1)...) })
	}
}

func BenchmarkLoadThousandFiles(b *testing.B) { benchmarkLoad(b, writeCopies(b, ruleList(4), 1000)...) }

func BenchmarkWritePolicy(b *testing.B) {
	p := ruleList(1000)
	b.ReportAllocs()
	for b.Loop() {
		require.NoError(b, xacml.WritePolicy(io.Discard, p))
	}
}
