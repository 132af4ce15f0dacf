package compile_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/internal/rw"
	"github.com/xacml-reasoner/reasoner/internal/rw/compile"
	"github.com/xacml-reasoner/reasoner/internal/rw/rwtest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func committee(tb testing.TB, system string) *rw.Instance {
	return rwtest.Instance(tb, rwtest.Read(tb, "../../../testdata/rw/"+system), rwtest.Read(tb, "../../../testdata/rw/committee.rwi"))
}

// instances returns the paper's two systems, and then random ones.
func instances(t *testing.T, random *rand.Rand, n int) []*rw.Instance {
	all := []*rw.Instance{committee(t, "conference.rw"), committee(t, "figure2.rw")}
	for range n {
		all = append(all, rwtest.Random(t, random))
	}
	return all
}

func finite(t *testing.T, in *rw.Instance, from compile.StateSource) *xacml.Policy {
	t.Helper()
	policy, err := compile.Finite(t.Context(), in, from)
	require.NoError(t, err)
	return policy
}

// evaluator writes a policy as XML, and reads it back.
func evaluator(t *testing.T, policy *xacml.Policy, opts xacml.EvalOptions) *xacml.Evaluator {
	t.Helper()
	doc, err := build.Load(policy, xacml.LoadOptions{})
	require.NoError(t, err)
	return xacml.NewEvaluator(doc.Root, opts)
}

// A tally counts the requests on which the two evaluators agree.
type tally map[xacml.Decision]int

// agree tries every request of an instance, with the state that XACML is told of.
func (seen tally) agree(t *testing.T, in *rw.Instance, e *xacml.Evaluator, told rw.State) {
	t.Helper()
	for _, r := range rwtest.Requests(in) {
		verdict, err := in.Decide(t.Context(), in.State, r)
		require.NoError(t, err)
		want, got := xacml.Deny, e.Evaluate(compile.Request(r, told))
		if verdict.Allowed {
			want = xacml.Permit
		}
		require.Equal(t, want, got.Decision, "%v by %v: %v", r, verdict.Permission, got.Cause)
		seen[want]++
	}
}

func (seen tally) atLeast(t *testing.T, each int) {
	t.Helper()
	t.Log(seen)
	assert.Greater(t, min(seen[xacml.Permit], seen[xacml.Deny]), each)
}

func TestFinitePoliciesAgreeWithTheEvaluator(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(8, 3)), tally{}
	for _, in := range instances(t, random, 60) {
		seen.agree(t, in, evaluator(t, finite(t, in, compile.StateFixed), xacml.EvalOptions{}), nil)
		e := evaluator(t, finite(t, in, compile.StateInRequest), xacml.EvalOptions{})
		for range 4 {
			seen.agree(t, in, e, in.State)
			rwtest.Shuffle(random, in)
		}
	}
	seen.atLeast(t, 3000)
}

func TestFinitePolicyDeniesWhatIsNotOneRequest(t *testing.T) {
	in := committee(t, "conference.rw")
	e := evaluator(t, finite(t, in, compile.StateInRequest), xacml.EvalOptions{})
	v, err := in.ParseVariable(rwtest.Text("author(p1, eve)"))
	require.NoError(t, err)
	good := compile.Request(rw.Request{User: "ann", Variable: v}, nil)
	require.Equal(t, xacml.Permit, e.Evaluate(good).Decision)
	stranger := xacml.StringValue("stranger")
	for i, bag := range good.Bags {
		for _, values := range [][]xacml.Value{nil, {stranger}, {bag.Values[0], stranger}} {
			bad := &xacml.Request{Bags: slices.Clone(good.Bags)}
			bad.Bags[i].Values = values
			assert.Equal(t, xacml.Deny, e.Evaluate(bad).Decision, "%s = %v", bag.Attribute.ID, values)
		}
	}
}

func TestPolicyPastTheLimitIsRefused(t *testing.T) {
	agents := make([]string, 100)
	for i := range agents {
		agents[i] = fmt.Sprint("a", i)
	}
	in := rwtest.Instance(t, "AccessControlSystem S Predicate p(a: Agent, b: Agent, c: Agent, d: Agent); p(a, b, c, d) { read: p(a, b, c, d); } End",
		"Agent = {"+strings.Join(agents, ",")+"};")
	_, err := compile.Finite(t.Context(), in, compile.StateInRequest)
	require.ErrorContains(t, err, "read-p: the policy grows past the limit of 400000 parts")
}

func TestPoliciesAreValidXACML(t *testing.T) {
	cmd, dir := corpus.Validator(t, corpus.PolicySchema), t.TempDir()
	bare := rwtest.Instance(t, "AccessControlSystem Überblick Predicate größe(é-1: Agent); größe(a) { read: größe(a); } End", "Agent = {};")
	for _, in := range append(instances(t, rand.New(rand.NewPCG(8, 5)), 20), bare) {
		for _, policy := range []*xacml.Policy{compile.WithSQL(in.System), finite(t, in, compile.StateInRequest), finite(t, in, compile.StateFixed)} {
			var text bytes.Buffer
			require.NoError(t, xacml.WritePolicy(&text, policy))
			path := filepath.Join(dir, fmt.Sprintf("%d.xml", len(cmd.Args)))
			require.NoError(t, os.WriteFile(path, text.Bytes(), 0o600))
			cmd.Args = append(cmd.Args, path)
		}
	}
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", output)
}
