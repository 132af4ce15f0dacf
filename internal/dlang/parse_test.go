package dlang

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// show writes an expression in prefix form.
func show(e *Expr) string {
	head := map[Op]string{OpTop: "top", OpBottom: "bottom", OpNot: "not", OpAnd: "and", OpOr: "or"}[e.Op]
	switch e.Op {
	case OpName, OpValue:
		return e.Name.String()
	case OpCompare:
		return [...]string{"<", "<=", ">", ">=", "~"}[e.Comparison] + e.Name.String()
	case OpAtLeast:
		if head = fmt.Sprintf("%d %s", e.Count, e.Role.Name); e.Role.Inverse {
			head += "^-1"
		}
	default:
	}
	for _, arg := range e.Args {
		head += " " + show(arg)
	}
	if len(e.Args) == 0 {
		return head
	}
	return "(" + head + ")"
}

func TestConcepts(t *testing.T) {
	for text, want := range map[string]string{
		`a = v`:                                 `(1 a v)`,
		`not a = v and b = w or c = x`:          `(or (and (not (1 a v)) (1 b w)) (1 c x))`,
		`A implies B implies C or D`:            `(or (not A) (or (not B) (or C D)))`,
		`a in {v, "w x",}`:                      `(1 a (or v "w x"))`,
		`a only {v} and a only w`:               `(and (not (1 a (not (or v)))) (not (1 a (not w))))`,
		`a.b-c = 1.5 and n >= -3`:               `(and (1 a.b-c 1.5) (1 n >=-3))`,
		`a matches "^x\.y"`:                     `(1 a ~"^x\\.y")`,
		`a max 0 or a min 2 (not v)`:            `(or (not (1 a top)) (2 a (not v)))`,
		`a exactly 1 and b = c`:                 `(and (and (1 a top) (not (2 a top))) (1 b c))`,
		`n some (> 1 and < 5)`:                  `(1 n (and >1 <5))`,
		`co:E and co:boss some <http://x/y#P>`:  `(and co:E (1 co:boss <http://x/y#P>))`,
		`inverse role max 3`:                    `(not (4 role^-1 top))`,
		`∃role.¬Manager ⊓ ∃age.≤21 ⊓ ≥2 action`: `(and (1 role (not Manager)) (1 age <=21) (2 action top))`,
		`∃a.b.c ⊔ ∀"x.y".⊥`:                     `(or (1 a b.c) (not (1 "x.y" (not bottom))))`,
		`≤1 role⁻.⊤ ⊓ >1action`:                 ``,
		`∃boss.≥2 role.Manager`:                 `(1 boss (2 role Manager))`,
		`min = max and value < 3`:               `(and (1 min max) (1 value <3))`,
	} {
		e, err := ParseConcept(&source.File{Name: "c", Text: text})
		if want == "" {
			require.Error(t, err, text)
			continue
		}
		require.NoError(t, err, text)
		require.Equal(t, want, show(e), text)
	}
}

func TestStatements(t *testing.T) {
	f, err := Parse(&source.File{Text: `import "company.owl" # why
prefix co: <http://example.org/company#>
attribute org = resource "urn:org#1"
function "urn:cv-equal" means equal
assume disjoint role = a, role = b
assume CIO-of subpropertyof inverse employs
assume A ⊑ B
property p: never Permit or Deny when a = b
    # a comment does not end it
    together with Permit when a = c
    for the same role, department
property q:a = b->Permit
property r: never changes from Deny to Permit when a in {
    x
}`})
	require.NoError(t, err)
	require.Equal(t, "http://example.org/company#", f.Prefixes[0].Namespace)
	require.Equal(t, "urn:org#1", f.Attributes[0].ID.Text)
	require.Equal(t, []AssumptionKind{Disjoint, SubProperty, SubClass}, []AssumptionKind{f.Assumptions[0].Kind, f.Assumptions[1].Kind, f.Assumptions[2].Kind})
	require.True(t, f.Assumptions[1].Roles[1].Inverse)
	p, q, r := f.Properties[0], f.Properties[1], f.Properties[2]
	require.Equal(t, []xacml.Decision{xacml.Permit, xacml.Deny}, p.Decisions)
	require.Equal(t, "(1 a c)", show(p.Together.When))
	require.Len(t, p.Same, 2)
	require.Len(t, Lines(f.Text[p.Offset:p.Limit]), 3)
	require.Equal(t, []xacml.Decision{xacml.Deny}, q.Decisions)
	require.Equal(t, NeverChanges, r.Mode)
	require.Equal(t, []xacml.Decision{xacml.Permit}, r.To)
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"asume a = b":                              `1:1: unknown statement "asume"; did you mean "assume"?`,
		"assume a = b\nand c = d":                  `2:1: expected a statement`,
		"assume a = b\n  assume c = d":             `2:3: expected the end of the statement, found "assume"; a statement starts in the first column`,
		"property p: never permit":                 `1:19: unknown decision "permit"; did you mean "Permit"?`,
		"property p: nevr Permit":                  `1:13: expected never, always or sometimes, found "nevr"; did you mean "never"?`,
		"property p: never Permit if a = b":        `1:26: expected "when"`,
		"property p: always Permit together":       `1:27: "together with" goes with never or sometimes`,
		"assume a exacly 1":                        `1:10: unknown word "exacly"; did you mean "exactly"?`,
		"assume A subClassOf B":                    `1:10: unknown word "subClassOf"; did you mean "subclassof"?`,
		"assume a != b":                            `1:10: an attribute can have several values`,
		"assume a = and b = c":                     `1:12: expected a value`,
		"assume a = \"b":                           `1:12: this string is not closed`,
		"assume a min 99999999999":                 `1:14: this count is past the limit`,
		"assume " + strings.Repeat("(", 1_000_000): `past the nesting limit`,
	} {
		_, err := Parse(&source.File{Name: "f", Text: text})
		require.ErrorContains(t, err, want)
	}
}

func TestSpellReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.OneOf(rapid.String(), rapid.StringMatching(`[a.:\-># "\\]{0,5}|and|not`)).Draw(t, "text")
		e, err := ParseConcept(&source.File{Text: "a = " + Spell(text)})
		require.NoError(t, err)
		require.Equal(t, text, e.Args[0].Name.Text)
	})
}

func FuzzParse(f *testing.F) {
	paths, err := filepath.Glob("../../testdata/example/*.dl")
	require.NoError(f, err)
	for _, path := range paths {
		data, err := os.ReadFile(path)
		require.NoError(f, err)
		f.Add(string(data))
	}
	f.Add("property p: ∃role.¬Manager ⊓ ∃age.≤21 ⊓ ≥2 action ↦ Deny")
	f.Fuzz(func(t *testing.T, text string) {
		_, err := Parse(&source.File{Name: "f", Text: text})
		for _, d := range source.Diagnostics(err) {
			require.Positive(t, d.Line, d.Message)
		}
	})
}
