package adql_test

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/adql"
	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// decider compiles a model, reads the XML back, and returns the deciding rule for a scope.
func decider(t *testing.T, m *adql.Model) func(scope) string {
	t.Helper()
	compiled, err := m.Compile(t.Context(), "id")
	require.NoError(t, err)
	doc, err := build.Load(compiled.Policy, xacml.LoadOptions{})
	require.NoError(t, err)
	require.Empty(t, doc.Warnings)
	evaluator := xacml.NewEvaluator(doc.Root, xacml.EvalOptions{})
	return func(s scope) string {
		var request xacml.Request
		for name, attribute := range compiled.Attributes {
			bag := xacml.Bag{Attribute: attribute}
			for _, text := range s[name] {
				bag.Values = append(bag.Values, build.Value(attribute.DataType, text))
			}
			request.Bags = append(request.Bags, bag)
		}
		result := evaluator.Evaluate(&request)
		require.NotEmpty(t, result.Trace)
		return fmt.Sprint(result.Decision, " ", result.Trace[len(result.Trace)-1].Rule.ID)
	}
}

func TestCompiledPolicyAgreesWithCheck(t *testing.T) {
	for seed := range uint64(400) {
		w := newWorld(seed)
		m := model(t, w.script.String())
		decide := decider(t, m)
		for range 40 {
			s, _ := w.scope()
			want := "Deny adql:invalid-scope"
			if verdict, err := m.Check(t.Context(), s.bindings()); err == nil {
				want = map[bool]string{true: "Permit ", false: "Deny "}[verdict.Granted] + cmp.Or(verdict.Policy, "adql:default-deny")
			}
			require.Equal(t, want, decide(s), "%v in\n%s", s, &w.script)
		}
	}
}

const awkward = `CREATE CONTAINERS "a b:%zz#[é]": {"]]><&\""}, n;
	CREATE POLICY "<p & q>": {(["a b:%zz#[é]"], "]]><&\""), ([n], 5, <)};`

func TestCompiledPolicyKeepsOddNamesAndRefusesOddNumbers(t *testing.T) {
	decide := decider(t, model(t, awkward))
	for number, want := range map[string]string{"4.5": "Permit <p & q>", "5": "Deny adql:default-deny", "NaN": "Deny adql:invalid-scope", "-INF": "Deny adql:invalid-scope"} {
		assert.Equal(t, want, decide(scope{"a b:%zz#[é]": {`]]><&"`}, "n": {number}}))
	}
}

func xmlOf(t *testing.T, script string) []byte {
	t.Helper()
	compiled, err := model(t, script).Compile(t.Context(), "id")
	require.NoError(t, err)
	var text bytes.Buffer
	require.NoError(t, xacml.WritePolicy(&text, compiled.Policy))
	return text.Bytes()
}

func TestCompiledPolicyIsTheSameEachTime(t *testing.T) {
	for seed := range uint64(50) {
		script := newWorld(seed).script.String()
		require.Equal(t, string(xmlOf(t, script)), string(xmlOf(t, script)))
	}
}

func TestCompiledPolicyGrowsWithTheLinks(t *testing.T) {
	levels := func(n int) string {
		var script strings.Builder
		for i := range n {
			fmt.Fprintf(&script, "CREATE ENTITIES principals: p%d, objects: o%[1]d; CREATE LINKS plevel: {(p%[1]d, %[1]d)}, olevel: {(o%[1]d, %[1]d)};", i)
		}
		return example(t, "bell-lapadula") + script.String()
	}
	for _, script := range []func(int) string{company, levels} {
		assert.Less(t, len(xmlOf(t, script(1000))), 12*len(xmlOf(t, script(100))))
	}
}

func TestCompiledPolicyFitsTheSchema(t *testing.T) {
	xmllint := corpus.Validator(t, corpus.PolicySchema)
	var args []string
	scripts := []string{"", awkward, "CREATE POLICY all: {};", example(t, "files"), example(t, "bell-lapadula"), example(t, "sap-r3"), example(t, "e-science")}
	for seed := range uint64(100) {
		scripts = append(scripts, newWorld(seed).script.String())
	}
	dir := t.TempDir()
	for i, script := range scripts {
		args = append(args, filepath.Join(dir, fmt.Sprint(i, ".xml")))
		require.NoError(t, os.WriteFile(args[len(args)-1], xmlOf(t, script), 0o600))
	}
	xmllint.Args = append(xmllint.Args, args...)
	output, err := xmllint.CombinedOutput()
	require.NoError(t, err, "%s", output)
	assert.Equal(t, len(scripts), bytes.Count(output, []byte(" validates")))
}

func TestCompileRefusesAHugeClosure(t *testing.T) {
	var script strings.Builder
	script.WriteString("CREATE CONTAINERS a, b; CREATE RELATION r(a, a) TRANSITIVE; CREATE POLICY p: {(r([a], .), [b])};")
	for i := range 1800 { // a hub, so that each reaches all in few steps
		fmt.Fprintf(&script, "CREATE LINKS r: {(%d, 0), (0, %[1]d)};", i)
	}
	_, err := model(t, script.String()).Compile(t.Context(), "id")
	assert.ErrorContains(t, err, "past the limit of 3000000")
}
