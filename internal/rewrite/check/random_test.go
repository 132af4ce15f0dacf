package check_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/check"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/rewritetest"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

var seeds = flag.Uint64("systems", 600, "how many random systems to try")

// A trial holds the claims about one system against the naive rewriter.
type trial struct {
	*testing.T
	naive   naiveSystem
	system  *rewrite.System
	samples []*tree
}

func (t trial) tree(u term.Term) *tree {
	var args []*tree
	for _, arg := range t.system.Args(u) {
		args = append(args, t.tree(arg))
	}
	return node(t.system.Signature(t.system.Root(u)).Name, args...)
}

func TestClaimsAgreeWithBruteForce(t *testing.T) {
	counts, methods := map[string]int{}, []string{"subterm", "finite hierarchy", "shorter", "path order", "unfolded"}
	for seed := range *seeds {
		g := generator{rand.New(rand.NewPCG(seed, 2))}
		naive, symbols := g.system()
		tr := trial{T: t, naive: naive, system: rewritetest.Load(t, naive.String()+"users b, s(b)\nactions b")}
		for i := range 24 { // instances of left sides, where loops and overlaps start
			tr.samples = append(tr.samples, naive[i%len(naive)][0].with(map[string]*tree{"X": g.term(i/9, nil, symbols), "Y": g.term(i/9, nil, symbols)}))
		}
		tr.evaluation()
		for _, r := range check.All(t.Context(), tr.system, check.Options{MaxSteps: 300}) {
			for _, method := range methods {
				counts[method] += min(1, strings.Count(fmt.Sprint(r.Details), method))
			}
			if counts[fmt.Sprint(r.Property, " ", r.Verdict)]++; r.Verdict != check.Unknown {
				map[check.Property]func(check.Result){
					check.Termination: tr.termination, check.Confluence: tr.confluence,
					check.Consistency: tr.consistency, check.Totality: tr.totality,
				}[r.Property](r)
			}
		}
	}
	t.Log(counts)
	for _, method := range methods {
		assert.Positive(t, counts[method], method)
	}
	for _, p := range []string{"termination", "confluence", "consistency", "totality"} {
		assert.Positive(t, counts[p+" fails"], p)
		assert.Positive(t, counts[p+" holds"], p)
		assert.Less(t, counts[p+" unknown"], int(*seeds)/4, p)
	}
}

func (t trial) evaluation() {
	e := t.system.NewEvaluator(300)
	for _, sample := range t.samples[:4] {
		start, err := t.system.ParseTerm("term", sample.text)
		require.NoError(t, err)
		if normal, err := e.Reduce(t.Context(), start); err == nil && t.system.Size(normal) < 100 {
			if want := t.naive.evaluate(sample); want != nil {
				require.Equal(t, want.text, t.tree(normal).text, "%s in\n%s", sample.text, t.naive)
			}
		} else if _, loops := err.(*rewrite.LoopError); loops { //nolint:errorlint // Reduce does not wrap it
			require.Nil(t, t.naive.evaluate(sample), "%s in\n%s", sample.text, t.naive)
		}
	}
}

// recurs reports whether start reduces to a term that holds an instance of it.
func (t trial) recurs(start *tree, limit int) bool {
	for reduct := range t.naive.reach(start, limit) {
		if reduct.some(func(u *tree) bool { return u.name == start.name && start.matches(u, map[string]*tree{}) }) {
			return true
		}
	}
	return false
}

func (t trial) termination(r check.Result) {
	if r.Verdict == check.Fails {
		witness := t.tree(r.Witness)
		require.True(t, t.recurs(witness, 20_000), "%s in\n%s", r.Reason, t.naive)
		return
	}
	for _, sample := range t.samples {
		require.False(t, t.recurs(sample, 25), "%s loops in\n%s", sample.text, t.naive)
		_, err := t.system.NewEvaluator(100_000).Reduce(t.Context(), t.parse(sample))
		require.NoError(t, err, "%s in\n%s", sample.text, t.naive)
	}
}

func (t trial) parse(u *tree) term.Term {
	parsed, err := t.system.ParseTerm("term", u.text)
	require.NoError(t, err)
	return parsed
}

func (t trial) normalForms(start *tree, limit int) (forms []string) {
	for reduct := range t.naive.reach(start, limit) {
		if len(t.naive.steps(reduct)) == 0 {
			forms = append(forms, reduct.text)
		}
	}
	return forms
}

func (t trial) confluence(r check.Result) {
	if r.Verdict == check.Holds {
		for _, sample := range t.samples {
			require.Less(t, len(t.normalForms(sample, 20)), 2, "%s in\n%s", sample.text, t.naive)
		}
		return
	}
	var forms []string
	for _, side := range t.naive.steps(t.tree(r.Witness)) {
		if normal := t.naive.evaluate(side); normal != nil {
			forms = append(forms, normal.text)
		}
	}
	require.NotEqual(t, r.Reducts[0], r.Reducts[1])
	require.Subset(t, forms, []string{t.tree(r.Reducts[0]).text, t.tree(r.Reducts[1]).text}, t.naive.String())
}

func requests() []*tree {
	return []*tree{node("access", node("b"), node("b")), node("access", node("s", node("b")), node("b"))}
}

func (t trial) consistency(r check.Result) {
	disputed := false
	for _, request := range requests() {
		reached := map[string]bool{}
		for reduct := range t.naive.reach(request, map[check.Verdict]int{check.Holds: 40, check.Fails: 3000}[r.Verdict]) {
			if reached[reduct.text] = true; reached["grant"] && reached["deny"] {
				disputed = true
				break
			}
		}
	}
	require.Equal(t, disputed, r.Verdict == check.Fails, t.naive.String())
}

func (t trial) totality(r check.Result) {
	total := true
	for _, request := range requests() {
		normal := t.naive.evaluate(request)
		total = total && normal != nil && (normal.name == "grant" || normal.name == "deny")
	}
	require.Equal(t, total, r.Verdict == check.Holds, t.naive.String())
}
