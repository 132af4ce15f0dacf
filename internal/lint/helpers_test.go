package lint

import (
	"fmt"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

var (
	role, action, resource, age = policytest.Role, policytest.Action, policytest.Resource, policytest.Age
	is, all                     = build.Is, build.All
)

func permit(id string, matches ...xacml.Match) *xacml.Rule {
	return build.Rule(id, xacml.Permit, all(matches...), nil)
}

func deny(id string, matches ...xacml.Match) *xacml.Rule {
	return build.Rule(id, xacml.Deny, all(matches...), nil)
}

func when(r *xacml.Rule, condition *xacml.Expr) *xacml.Rule {
	r.Condition = condition
	return r
}

func match(function string, a xacml.Attribute, text string) xacml.Match {
	return build.Match(function, xacml.StringValue(text), build.Designator(a))
}

func first(rules ...*xacml.Rule) *xacml.Policy {
	return build.Policy("p", xacml.FirstApplicable, nil, rules...)
}

// only returns the options that run only some checks.
func only(tb testing.TB, codes ...string) Options {
	tb.Helper()
	opts := Options{Levels: map[string]finding.Level{}}
	require.NoError(tb, SetLevel(opts.Levels, "all=off"))
	for _, code := range codes {
		require.NoError(tb, SetLevel(opts.Levels, code+"=warning"))
	}
	return opts
}

func filesOf(tb testing.TB, root *xacml.Policy) fstest.MapFS {
	tb.Helper()
	files, err := build.Files(root)
	require.NoError(tb, err)
	return files
}

// lintRoot checks a root file, under the statements of a .dl file if there are any.
func lintRoot(tb testing.TB, files fstest.MapFS, statements string, opts Options) []finding.Finding {
	tb.Helper()
	world := engine.Options{FS: files}
	if statements != "" {
		files["with.dl"], world.With = &fstest.MapFile{Data: []byte(statements)}, []string{"with.dl"}
	}
	result, err := Paths(tb.Context(), world, opts, build.RootFile)
	require.NoError(tb, err)
	require.Empty(tb, result.Faults)
	return result.Findings()
}

func lintPaths(tb testing.TB, fsys fs.FS, opts Options, paths ...string) *Result {
	tb.Helper()
	result, err := Paths(tb.Context(), engine.Options{FS: fsys}, opts, paths...)
	require.NoError(tb, err)
	return result
}

// brief returns each finding as its element's id and then its witnesses, such as "r Permit{role=a}".
func brief(findings []finding.Finding) string {
	var lines []string
	for _, f := range findings {
		line := f.Place.ID
		if f.Kind.Unanswered {
			line = "?"
		}
		for _, w := range f.Witnesses {
			var bags []string
			for _, a := range w.Attributes {
				bags = append(bags, a.Name+"="+strings.Join(a.Values, ","))
			}
			line += fmt.Sprintf(" %s{%s}", w.Result.Decision, strings.Join(bags, " "))
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "; ")
}
