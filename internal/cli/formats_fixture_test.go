package cli

import (
	"bytes"
	"errors"
	"os"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// hostile is text that means something in each format, and on a terminal.
const hostile = "<script>document.title='owned'</script>\"'><img src=x> `a`` | b\n::error::c,d%0A\r@octocat [e](http://f) {0} ]]> &amp; \\ \u009b31m\u202e"

// run returns what a command writes on its two streams, and its exit code.
func run(t *testing.T, args ...string) (stdout, stderr string, code exitCode) {
	t.Helper()
	var out, errs bytes.Buffer
	root := newRootCommand()
	root.SetArgs(args)
	root.SetOut(&out)
	root.SetErr(&errs)
	if err := root.ExecuteContext(t.Context()); err != nil && !errors.As(err, &code) {
		return out.String(), errs.String() + err.Error(), exitFault
	}
	return out.String(), errs.String(), code
}

func writePolicy(t *testing.T, name string, p *xacml.Policy) {
	t.Helper()
	var b bytes.Buffer
	require.NoError(t, xacml.WritePolicy(&b, p))
	require.NoError(t, os.WriteFile(name, b.Bytes(), 0o600))
}

// hostileCalls writes policies with hostile names into a new working folder. It
// returns calls that each have findings about them, and the new policy's file.
func hostileCalls(t *testing.T) (calls [][]string, file string) {
	t.Helper()
	t.Chdir(t.TempDir())
	if file = "a #b,%41`@c&[d](e).xml"; runtime.GOOS != "windows" {
		file = "x:<b>|\n\x1b[31m" + file
	}
	odd := build.Attribute(xacml.CategorySubject, hostile, xacml.String)
	rule := func(action string) *xacml.Rule {
		r := build.Rule(hostile, xacml.Permit, build.All(build.Is(odd, hostile), build.Is(policytest.Action, action)), nil)
		r.Description = hostile
		r.Obligations = []xacml.Directive{{ID: hostile, On: xacml.Permit, Assignments: []xacml.Assignment{{AttributeID: hostile, Expr: build.String(hostile + action)}}}}
		return r
	}
	writePolicy(t, "old.xml", build.Policy(hostile, xacml.FirstApplicable, nil, rule("read"), rule("list")))
	writePolicy(t, file, build.Policy(hostile, xacml.FirstApplicable, nil, rule(hostile), rule("read"), rule("read"),
		build.Rule(hostile, xacml.Deny, nil, build.Call(xacml.LookupFunction("urn:"+hostile), build.Designator(odd)))))
	require.NoError(t, os.WriteFile("p.dl", []byte("property \"<b>@a|`\": never Permit\nproperty \"<i>::\": sometimes Permit\n"), 0o600))
	return [][]string{{"verify", file, "p.dl"}, {"redundancy", file}, {"compare", "old.xml", file, "p.dl"}, {"lint", file}, {"review", file}}, file
}
