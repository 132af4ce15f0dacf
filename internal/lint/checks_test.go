package lint

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A fixture is a policy with the findings of one check, as brief writes them.
type fixture struct {
	name       string
	policy     *xacml.Policy
	statements string
	want       string
}

func checkFixtures(t *testing.T, code string, fixtures []fixture) {
	t.Helper()
	for _, f := range fixtures {
		assert.Equal(t, f.want, brief(lintRoot(t, filesOf(t, f.policy), f.statements, only(t, code))), f.name)
	}
}

func oneOf(a xacml.Attribute, texts ...string) *xacml.Expr {
	var values []*xacml.Expr
	for _, text := range texts {
		values = append(values, build.String(text))
	}
	return build.Apply("string-at-least-one-member-of", build.Designator(a), build.Apply("string-bag", values...))
}

func TestPaddedValue(t *testing.T) {
	variable := &xacml.Variable{ID: "v", Expr: build.String("a\n")}
	withVariable := first(when(permit("r"), build.Apply("string-is-in", build.Use(variable), build.Designator(role))))
	withVariable.Variables = []*xacml.Variable{variable}
	checkFixtures(t, "padded-value", []fixture{
		{"on a line of its own", first(permit("r", is(role, "\n  a\n"))), "", "r NotApplicable{role=a} Permit{role=\n  a\n}"},
		{"in a bag", first(when(deny("r"), oneOf(role, "a", "b "))), "", "r NotApplicable{role=b} Deny{role=b }"},
		{"negated", first(when(deny("r"), build.Not(oneOf(role, " a")))), "", "r Deny{role=a} NotApplicable{role= a}"},
		{"in a variable", withVariable, "", "r NotApplicable{role=a} Permit{role=a\n}"},
		{"in a policy's target", build.Policy("p", xacml.DenyOverrides, all(is(role, "a\t")), permit("r")), "", "p NotApplicable{role=a} Permit{role=a\t}"},
		{"where it makes no difference", first(permit("all"), permit("r", is(role, "a "))), "", "r"},
		{"a pattern", first(permit("r", match("string-regexp-match", role, "\n^a$\n"))), "", "r"},
		{"inside", first(permit("r", is(role, "a b"))), "", ""},
		{"a prefix with a space", first(permit("r", match("string-starts-with", role, "Dr "))), "", ""},
		{"normalised", first(when(permit("r"), build.Apply("string-is-in", build.Apply("string-normalize-space", build.String("\na\n")), build.Designator(role)))), "", ""},
	})
}

func TestCaseMismatch(t *testing.T) {
	checkFixtures(t, "case-mismatch", []fixture{
		{"the rarer", first(deny("r", is(role, "Admin")), permit("s", is(role, "admin"), is(action, "a")), permit("t", is(role, "admin"), is(action, "b"))), "", "r Deny{role=Admin} NotApplicable{role=admin}"},
		{"the sensitive one", first(deny("r", is(role, "A")), permit("s", match("string-equal-ignore-case", role, "a"))), "", "r Deny{role=A} Permit{role=a}"},
		{"neither is sensitive", first(deny("r", match("string-equal-ignore-case", role, "A")), permit("s", match("string-equal-ignore-case", role, "a"))), "", ""},
		{"both are listed", first(when(permit("r"), oneOf(role, "a", "A"))), "", ""},
		{"of two attributes", first(permit("r", is(role, "A")), permit("s", is(action, "a"))), "", ""},
	})
}

func TestBothValues(t *testing.T) {
	both := first(build.Rule("r", xacml.Permit, xacml.Target{{{is(role, "a"), is(role, "b")}, {is(role, "c")}}}, nil))
	checkFixtures(t, "both-values", []fixture{
		{"in an AllOf", both, "", "r NotApplicable{role=a} Permit{role=a,b}"},
		{"in two AnyOfs", first(build.Rule("r", xacml.Deny, xacml.Target{{{is(role, "a")}}, {{is(role, "b")}}}, nil)), "", "r NotApplicable{role=a} Deny{role=a,b}"},
		{"never", both, "assume role max 1", "r"},
		{"one is the other", both, "assume a subclassof b", ""},
		{"there are always two", both, "assume role min 2", ""},
		{"either", first(build.Rule("r", xacml.Permit, xacml.Target{build.Any(is(role, "a"), is(role, "b"))}, nil)), "", ""},
		{"one value in any case", first(permit("r", is(role, "a"), match("string-equal-ignore-case", role, "A"))), "", ""},
	})
}

func TestUnanchoredPattern(t *testing.T) {
	for pattern, surprise := range map[string]string{
		"admin": "not-admin", "^a|b$": "a-not", "^a$|b": "ba", `.*@x\.org`: "@x.org-not", "index.jsp": "not-index.jsp", "(?i)ab": "not-ab",
		"^admin$": "", "^(a|b)$": "", "^a$|^b$": "", "^/public/": "", `\.pdf$`: "", ".*admin.*": "", `^a(\?|$)`: "", "^a|^b": "",
	} {
		want := ""
		if surprise != "" {
			want = "r Permit{role=" + surprise + "} NotApplicable{role=other}"
		}
		checkFixtures(t, "unanchored-pattern", []fixture{{pattern, first(permit("r", match("string-regexp-match", role, pattern))), "", want}})
	}
}

func TestPlaceholder(t *testing.T) {
	for _, text := range []string{"${org}", "a/{{ app }}", "[ORG]", "[org]", "app_[ORG]", "%ROLE%", "@ROLE@", "__ROLE__", "<your role>", "TODO", "REPLACE_ME", "id-goes-here"} {
		checkFixtures(t, "placeholder", []fixture{{text, first(permit("r", is(role, text)), permit("s", is(action, text))), "", "r"}})
	}
	for _, text := range []string{"a%C3%A9%FF%", "[::1]", "a[1]", "a@B.ORG", "/users/{id}", `{"a":{"b":1}}`, "TODOS", "a__b", "$5"} {
		checkFixtures(t, "placeholder", []fixture{{text, first(permit("r", is(role, text))), "", ""}})
	}
	checkFixtures(t, "placeholder", []fixture{
		{"an id", first(permit("${id}")), "", "${id}"},
		{"a condition", first(when(permit("r"), oneOf(role, "${role}"))), "", "r"},
		{"a class of characters", first(permit("r", match("string-regexp-match", role, "^[ABC]$"))), "", ""},
	})
}

func TestDuplicateID(t *testing.T) {
	shared := first(permit("r"))
	checkFixtures(t, "duplicate-id", []fixture{
		{"rules", first(permit("r"), deny("s"), deny("r"), deny("r")), "", "r"},
		{"policies", build.Set("s", xacml.DenyOverrides, nil, first(permit("r")), first(deny("r"))), "", "p"},
		{"referenced twice", build.Refer(build.Set("s", xacml.DenyOverrides, nil), shared, shared), "", ""},
	})
}
