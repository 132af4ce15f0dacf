package rw_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/rw"
	"github.com/xacml-reasoner/reasoner/internal/rw/rwtest"
)

const head = "AccessControlSystem S Class Doc; Predicate p(a: Agent), q(a: Agent), owns(a: Agent, d: Doc), E(a: Agent);\n"

func withFormula(formula string) string { return head + "p(a) { read: " + formula + "; }\nEnd" }

func TestFormulas(t *testing.T) {
	// Ann asks to read p(bob).
	const instance = "Agent = {ann, bob}; Doc = {d1, d2}; p(ann); owns(ann, d1); owns(bob, d2); E(bob);"
	for formula, want := range map[string]bool{
		"true":                        true,
		"false":                       false,
		"p(user) | p(a) & q(a)":       true,
		"(p(user) or p(a)) and q(a)":  false,
		"~p(a) & q(a)":                false,
		"~~p(user)":                   true,
		"~user=a":                     true,
		"p(user) | p(a) implies q(a)": false,
		"q(a) → q(a) → q(a)":          true,
		"(q(a) -> q(a)) -> q(a)":      false,
		"user=a->q(a)":                true,
		"E(a) & E E: Agent [E=a]":     true,
		"E a: Agent [p(a)] & ~p(a)":   true,
		"p(user) /* & q(a) */ # no\n": true,

		"A d: Doc, E x: Agent [owns(x, d)]":                         true,
		"E x: Agent, A d: Doc [owns(x, d)]":                         false,
		"E x, y: Agent, d: Doc [owns(x, d) & ~owns(y, d)]":          true,
		"E x: Agent, A y: Agent, d: Doc [owns(y, d) | ~x=y]":        false,
		"A my-doc.1: Doc [owns(user, my-doc.1) | owns(a,my-doc.1)]": true,
	} {
		assert.Equal(t, want, decide(t, rwtest.Instance(t, withFormula(formula), instance), "ann read p(bob)").Allowed, formula)
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"":                                     `1:1: expected "AccessControlSystem", found nothing more`,
		"AccessControlSystem S Class doc;":     "1:29: a class's name must start with a capital letter",
		"AccessControlSystem S Class D, D;":    "1:32: the class D is declared twice",
		"AccessControlSystem S Predicate p();": `1:35: expected a parameter's name, found ")"`,

		"AccessControlSystem S Predicate p(A: Agent);":              "1:35: a parameter's name must start with a lower-case letter",
		"AccessControlSystem S Predicate p(a: Agnet);":              `1:38: unknown class "Agnet"; did you mean "Agent"?`,
		"AccessControlSystem S Predicate p(a: Agent, a: Agent);":    "1:45: p has two parameters named a",
		"AccessControlSystem S Predicate p(a: Agent), p(a: Agent);": "1:46: the predicate p is already declared on line 1",

		head + "p(a) {}":                              `2:8: expected "End", found nothing more`,
		head + "p(a) {} End p":                        `2:13: expected nothing more, found "p"`,
		head + "p(a, b) {} End":                       "2:1: p(a: Agent) takes 1 argument(s), not 2",
		head + "p(user) {} End":                       "2:3: user is the agent who asks",
		head + "owns(a, a) {} End":                    "2:9: two formal parameters are named a",
		head + "p(a) {} p(b) {} End":                  "2:9: p already has a rule on line 2",
		head + "p(a) { read: true; read: true; } End": "2:20: p already has a read formula",
		head + "p(a) { delete: true; } End":           `2:8: expected "read", "write" or "}"`,

		withFormula("own(a)"):                    `2:14: unknown predicate "own"; did you mean "owns"?`,
		withFormula("owns(a)"):                   "2:14: owns(a: Agent, d: Doc) takes 2 argument(s), not 1",
		withFormula("owns(a, user)"):             "2:22: user is of class Agent, where Doc is needed",
		withFormula("E d: Doc [d = a]"):          "2:28: a is of class Agent, where Doc is needed",
		withFormula("E x: Agent [p(x)] & p(x)"):  `2:36: "x" is not user, a formal parameter or a quantified variable`,
		withFormula("E x, x: Agent [p(x)]"):      "2:19: x is quantified twice",
		withFormula("p(a) q(a)"):                 `2:19: expected ";" or a connective, found "q"`,
		withFormula("not p(a)"):                  "2:14: negation is written ~",
		withFormula("p(a) & !q(a)"):              "2:21: unexpected character '!'",
		withFormula("p(a) & (q(a) | p(a)"):       `2:21: this "(" is never closed`,
		withFormula("((p(a) & q(a) | p(a))"):     `2:14: this "(" is never closed`,
		withFormula("((p(a) & ~(q(a) & p(a)))"):  `2:14: this "(" is never closed`,
		withFormula("((p(a) -> q(a) -> p(a))"):   `2:14: this "(" is never closed`,
		withFormula(strings.Repeat("~(", 10000)): "past the nesting limit",
	} {
		_, err := rw.Parse(rwtest.Text(text))
		assert.ErrorContains(t, err, want)
	}
}

func TestEveryRuleIsChecked(t *testing.T) {
	_, err := rw.Parse(rwtest.Text(head + "p(a) { read: & ; }\nq(a) { read: r(a); }\nEnd"))
	require.ErrorContains(t, err, "test:2:14: expected a formula, found \"&\"\n    p(a) { read: & ; }\n                 ^\ntest:3:14: unknown predicate")
}

// Figure 2 of the paper leaves one parenthesis open, and ends in dots.
func TestSlipsOfThePaperAreWarnings(t *testing.T) {
	in := rwtest.Instance(t, head+"p(a) { read: q(a) or ((p(a)&user=a&~(E d: Doc [owns(a,d)])); }\n...\nEnd", "Agent = {ann, bob}; Doc = {}; p(ann);")
	require.Len(t, in.System.Warnings, 2)
	assert.Contains(t, in.System.Warnings[0].String(), `test:2:22: this "(" is never closed`)
	assert.Contains(t, in.System.Warnings[1].String(), `test:3:1: "..." stands for no rules`)
	assert.True(t, decide(t, in, "ann read p(ann)").Allowed)
	assert.False(t, decide(t, in, "bob read p(ann)").Allowed)
}

func TestInstanceFaults(t *testing.T) {
	system, err := rw.Parse(rwtest.Text(withFormula("true")))
	require.NoError(t, err)
	for text, want := range map[string]string{
		"Agent = {ann};":                             "1:15: the members of Doc are not given",
		"Agent = {ann, ann};":                        `1:15: "ann" is listed twice`,
		`Agent = {"a\tb"};`:                          "1:10: a name cannot be empty or hold a control character",
		"Agent = {a}; Agent = {b};":                  "1:14: the members of Agent are given twice",
		"Agents = {ann};":                            `1:1: unknown class "Agents"; did you mean "Agent"?`,
		"p(ann); Agent = {ann};":                     "1:3: the members of Agent have to be given before this",
		"Agent = {ann}; Doc = {d}; p(anne);":         `1:29: "anne" is not a member of Agent; did you mean "ann"?`,
		"Agent = {ann}; Doc = {d}; owns(d, ann);":    `1:32: "d" is not a member of Agent`,
		"Agent = {ann}; Doc = {d}; p(ann) & q(ann);": `1:34: expected ";"`,
	} {
		_, err := rw.ParseInstance(rwtest.Text(text), system)
		assert.ErrorContains(t, err, want)
	}
}

func TestGoalFaults(t *testing.T) {
	in := rwtest.Instance(t, withFormula("true"), "Agent = {ann}; Doc = {d};")
	for text, want := range map[string]string{
		"p(user)":  `1:3: "user" is not a member of Agent`,
		"ann = d":  `1:7: "d" is not a member of Agent`,
		"x = y":    `1:1: "x" is not a member of any class`,
		"p(ann))":  "1:7: expected nothing more",
		"((p(ann)": `1:2: this "(" is never closed`,
	} {
		_, err := in.ParseGoal(rwtest.Text(text))
		assert.ErrorContains(t, err, want)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(withFormula("E x, y: Agent, A d: Doc [owns(x, d) -> ~(x = y | p(a))]"), `Agent = {ann, "b,c"}; Doc = {1}; owns("b,c", 1);`)
	f.Add(rwtest.Read(f, "../../testdata/rw/figure2.rw"), rwtest.Read(f, "../../testdata/rw/committee.rwi"))
	f.Fuzz(func(t *testing.T, systemText, instanceText string) {
		system, err := rw.Parse(rwtest.Text(systemText))
		if err != nil {
			require.Regexp(t, `^test:\d+:\d+: `, err.Error())
			return
		}
		in, err := rw.ParseInstance(rwtest.Text(instanceText), system)
		if err != nil {
			require.Regexp(t, `^test:\d+:\d+: `, err.Error())
			return
		}
		for text, v := range in.State {
			again, err := in.ParseVariable(rwtest.Text(text))
			require.NoError(t, err)
			require.Equal(t, v, again)
		}
	})
}
