// Package policytest makes small random policies from a seed, and a finite
// universe of requests in which they do all that they can do. A test can then
// check an analysis by brute force over the evaluator.
package policytest

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// Options say what a policy may have. The zero value is the XACML 3.0 of Kolovski,
// Hendler and Parsia's "Analyzing Web Access Control Policies": targets and three algorithms.
type Options struct {
	Standard      xacml.Standard
	Conditions    bool // and variables, and Matches on Age
	MustBePresent bool
	AllAlgorithms bool // all those of the Standard
	Obligations   bool // and advice; in 3.0 they can be Indeterminate if anything else can
	References    bool // some to a policy that is referenced elsewhere too
}

// Everything returns the options with all that a version of XACML has.
func Everything(s xacml.Standard) Options {
	return Options{Standard: s, Conditions: true, MustBePresent: true, AllAlgorithms: true, Obligations: true, References: true}
}

// A Case is a random policy. Its policies and rules have distinct ids.
type Case struct {
	Root *xacml.Policy
	// Files are what Root was loaded from. The root is build.RootFile.
	Files   fstest.MapFS
	Options Options
}

// New returns the policy of a seed.
func New(seed int, opts Options) *Case {
	g := newGenerator(seed, opts, "")
	return load(g.policy(maxDepth), opts)
}

func newGenerator(seed int, opts Options, prefix string) *generator {
	return &generator{Options: opts, Rand: rand.New(rand.NewPCG(uint64(seed), uint64(len(prefix)))), prefix: prefix}
}

func load(root *xacml.Policy, opts Options) *Case {
	c := &Case{Options: opts}
	if opts.Standard == xacml.XACML3 {
		c.Files = must(build.Files(root))
	} else {
		c.Files = legacyFiles(root, opts.Standard)
	}
	c.Root = c.Copy()
	return c
}

// must panics on an error, which can only be a fault of the generator or the reader.
func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

// Copy returns a model of the policy that the caller may change.
func (c *Case) Copy() *xacml.Policy {
	return must(xacml.Load(build.RootFile, xacml.LoadOptions{FS: c.Files})).Root
}

// Without returns a model of the policy that lacks the rules with these ids.
func (c *Case) Without(ids ...string) *xacml.Policy {
	root := c.Copy()
	root.Walk(func(p *xacml.Policy) {
		p.Rules = slices.DeleteFunc(p.Rules, func(r *xacml.Rule) bool { return slices.Contains(ids, r.ID) })
	})
	return root
}

// Write puts the files in a new temporary folder, and returns the path of the root.
func (c *Case) Write(tb testing.TB) string {
	tb.Helper()
	dir := tb.TempDir()
	if err := os.CopyFS(dir, c.Files); err != nil {
		tb.Fatal(err)
	}
	return filepath.Join(dir, build.RootFile)
}

// String returns the text of all the files, for the message of a test that fails.
func (c *Case) String() string {
	var b strings.Builder
	for _, name := range slices.Sorted(maps.Keys(c.Files)) {
		fmt.Fprintf(&b, "-- %s --\n%s", name, c.Files[name].Data)
	}
	return b.String()
}
