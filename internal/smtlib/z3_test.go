package smtlib_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/compare"
	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/internal/redundant"
	"github.com/xacml-reasoner/reasoner/internal/smtlib"
	"github.com/xacml-reasoner/reasoner/internal/verify"
	"github.com/xacml-reasoner/reasoner/internal/workload"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// satisfiable runs Z3 on a script, and returns its answer to each claim.
func satisfiable(t *testing.T, script []byte) map[string]bool {
	t.Helper()
	if _, err := exec.LookPath("z3"); err != nil {
		corpus.Missing(t, "z3")
	}
	z3 := exec.CommandContext(t.Context(), "z3", "-in")
	z3.Stdin = bytes.NewReader(script)
	out, err := z3.Output()
	require.NoError(t, err, "%s", out)
	answers := map[string]bool{}
	for lines := strings.Split(strings.TrimSpace(string(out)), "\n"); len(lines) > 0; lines = lines[2:] {
		require.Contains(t, []string{"sat", "unsat"}, lines[1])
		answers[lines[0]] = lines[1] == "sat"
	}
	return answers
}

// ownAnswers returns the truth of the claims that the services have settled.
func ownAnswers(t *testing.T, w *engine.World) map[string]bool {
	t.Helper()
	answers := map[string]bool{}
	results, err := verify.All(t.Context(), w, 0, verify.Options{})
	require.NoError(t, err)
	for _, r := range results {
		require.NotEqual(t, verify.Unknown, r.Verdict)
		answers["property "+r.Name+" fails"], answers["property "+r.Name+" holds"] = r.Verdict == verify.Fails, r.Verdict == verify.Holds
	}

	rules, err := redundant.Find(t.Context(), w, 0, redundant.Options{})
	require.NoError(t, err)
	require.Empty(t, rules.Unknown)
	w.Policies[0].Root.Walk(func(p *xacml.Policy) {
		for _, r := range p.Rules {
			answers[fmt.Sprintf("rule %s is needed", r.Position)] = true
		}
	})
	for _, r := range rules.Redundant {
		answers[fmt.Sprintf("rule %s is needed", r.Rule.Position)] = false
	}

	if len(w.Policies) > 1 {
		changes, err := compare.Run(t.Context(), w, compare.Options{})
		require.NoError(t, err)
		require.Empty(t, changes.Unknown)
		for _, c := range changes.Changes {
			answers[fmt.Sprintf("%s changes to %s", c.From, c.To)] = true
		}
	}
	return answers
}

// agree checks every answer of Z3's against ours, and returns whether the script was exact.
func agree(t *testing.T, with []string, policies ...string) (exact bool) {
	t.Helper()
	w, err := engine.Open(t.Context(), engine.Options{With: with}, policies...)
	require.NoError(t, err)
	ours := ownAnswers(t, w)
	script, warnings, err := smtlib.Export(t.Context(), w, smtlib.Options{Redundancy: true})
	require.NoError(t, err)
	for claim, sat := range satisfiable(t, script) {
		if !sat || len(warnings) == 0 {
			require.Equal(t, sat, ours[claim], claim)
		}
	}
	return len(warnings) == 0
}

func TestWorkloadsAgreeWithZ3(t *testing.T) {
	for _, shape := range []workload.Shape{workload.Flat, workload.Tree} {
		dir := t.TempDir()
		require.NoError(t, workload.Spec{Shape: shape, Rules: 120, Seed: 1}.Create(dir))
		in := func(name string) string { return filepath.Join(dir, name) }
		require.True(t, agree(t, []string{in(workload.Properties)}, in(workload.Old), in(workload.New)))
		require.True(t, agree(t, []string{in(workload.Properties), in(workload.Assumptions)}, in(workload.Old), in(workload.New)))
	}
}

func TestRandomPoliciesAgreeWithZ3(t *testing.T) {
	const cases = 30
	exact := 0
	for seed := range cases {
		c := policytest.New(seed, policytest.Everything(xacml.Standard(seed%3)))
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			if agree(t, nil, c.Write(t), c.Mutate(seed).Write(t)) {
				exact++
			}
		})
	}
	if _, err := exec.LookPath("z3"); err == nil {
		require.Greater(t, exact, cases/2)
	}
}

func TestContinueAgreesWithZ3(t *testing.T) {
	before, after := corpus.Path(t, "continue", "CodeA", "RPSlist.xml"), corpus.Path(t, "continue", "CodeB", "RPSlist.xml")
	require.True(t, agree(t, []string{"../../testdata/continue/properties.dl"}, before, after))
}

func TestCountsPatternsHierarchiesAndPairsAgreeWithZ3(t *testing.T) {
	file := filepath.Join(t.TempDir(), "props.dl")
	require.NoError(t, os.WriteFile(file, []byte(`
assume LeadDev subclassof Developer
assume role max 3
attribute age = subject "age" integer
property implied:   always Permit when role = LeadDev and role max 1 and action = read and action max 1 and resource = Report
property three:     sometimes Permit when role min 3 and role only Manager
property four:      sometimes Permit when role min 4
property no-gap:    sometimes Permit when age max 1 and age > 3 and age < 4
property gap:       sometimes Permit when age max 1 and age > 3 and age < 5
property patterns:  sometimes Permit when action max 1 and action matches "^w" and action matches "e$"
property clash:     sometimes Permit when action max 1 and action matches "^w" and action matches "^r"
property both:      never Permit when action = read together with Permit when action = write for the same role
property opposites: never Permit when role = Manager together with Permit when role max 0 for the same role
`), 0o600))
	require.True(t, agree(t, []string{file}, "../../testdata/example/policy.xml"))
}
