package lint

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// commented puts a comment on a line of its own before the first start tag of a kind.
func commented(files fstest.MapFS, tag, text string) fstest.MapFS {
	root := files[build.RootFile]
	root.Data = []byte(strings.Replace(string(root.Data), "<"+tag, "<!-- reasoner: "+text+" -->\n<"+tag, 1))
	return files
}

func TestIgnore(t *testing.T) {
	policy := first(permit("r", is(role, "a "), is(action, "b ")), permit("s", is(role, "c ")))
	for _, c := range []struct{ before, comment, want string }{
		{"Rule ", "ignore padded-value the directory pads", "padded-value s"},
		{"Rule ", "ignore padded-value: the directory\npads", "padded-value s"},
		{"Match ", "ignore padded-value only this one", "padded-value r, padded-value s"},
		{"Policy ", "ignore padded-value not for its rules", "padded-value r, padded-value r, padded-value s"},
		{"Rule ", "ignore new-access for review", "padded-value r, padded-value r, padded-value s"},
		{"Rule ", "ignore padded-value", "bad-ignore r, padded-value r, padded-value r, padded-value s"},
		{"Rule ", "ignore padded-value ...", "bad-ignore r, padded-value r, padded-value r, padded-value s"},
		{"Rule ", "ignore paded-value a slip", "bad-ignore r, padded-value r, padded-value r, padded-value s"},
		{"Rule ", "disable padded-value a slip", "bad-ignore r, padded-value r, padded-value r, padded-value s"},
		{"Rule ", "", "bad-ignore r, padded-value r, padded-value r, padded-value s"},
	} {
		var got []string
		for _, f := range lintRoot(t, commented(filesOf(t, policy), c.before, c.comment), "", only(t, "padded-value", "bad-ignore")) {
			got = append(got, f.Kind.Code+" "+f.Place.ID)
		}
		assert.Equal(t, c.want, strings.Join(got, ", "), c.comment)
	}
}

func TestIgnoreProvedFindings(t *testing.T) {
	dead := named("dead", permit("s", is(role, "a")), permit("t", is(role, "b")))
	for _, c := range []struct {
		code, before string
		policy       *xacml.Policy
	}{
		{"permits-anyone", "Rule ", first(permit("r"))},
		{"no-decision", "Policy ", first(permit("r", is(role, "a")))},
		{"missing-attribute", "Rule ", first(deny("d", is(role, "a")), permit("r"))},
		{"indeterminate", "Rule ", first(when(deny("d"), isMinor()))},
		{"redundant-rule", "Rule ", first(when(deny("d"), build.Boolean(false)), permit("r"))},
		{"redundant-policy", "PolicyIdReference", build.Refer(build.Set("s", xacml.FirstApplicable, nil, first(deny("d"))), dead)},
	} {
		opts := only(t, c.code, "bad-ignore")
		assert.Len(t, lintRoot(t, filesOf(t, c.policy), "", opts), 1, c.code)
		assert.Equal(t, []finding.Finding(nil), lintRoot(t, commented(filesOf(t, c.policy), c.before, "ignore "+c.code+" it is meant"), "", opts), c.code)
	}
}
