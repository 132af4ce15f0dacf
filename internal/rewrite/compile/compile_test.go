package compile_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/compile"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/rewritetest"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const awkward = `include hierarchy
users "]]><&\"", " Ann ", team(1), 7
actions "é #", 1
objects (a, b), "a/b"
roles(U) -> ["../C E:O%", "urn:x:Boss"]
dsub("../C E:O%") -> ["Root", "Root"]
dsub("urn:x:Boss") -> []
dsub("Root") -> [root]
dsub(root) -> []
dp("../C E:O%") -> []
dp("urn:x:Boss") -> [(1, "a/b"), (1, undeclared), nonsense]
dp("Root") -> []
dp(root) -> [("é #", (a, b))]`

// randomACL decides by remainders, with objects or without.
func randomACL(seed uint64) string {
	r := rand.New(rand.NewPCG(seed, 3))
	modulus, objects := 2+r.IntN(4), []string{""}
	text := "access(U, A) -> t(rem(U, %d), A)\n"
	if r.IntN(2) == 0 {
		text, objects = "objects 1, 2\naccess(U, A, O) -> t(rem(U, %d), A, O)\n", []string{", 1", ", 2"}
	}
	text = fmt.Sprintf(text+"users 0..%d\nactions r, w, x\n", modulus, r.IntN(12))
	for class := range modulus {
		for _, action := range "rwx" {
			for _, object := range objects {
				text += fmt.Sprintf("t(%d, %c%s) -> %s\n", class, action, object, []string{"grant", "deny"}[r.IntN(2)])
			}
		}
	}
	return text
}

func policies(t *testing.T, random uint64) []string {
	texts := []string{awkward, rewritetest.Example(t, "flat") + "redefine check(_) -> grant"}
	for _, name := range []string{"acl", "flat", "hierarchy", "purchasing"} {
		texts = append(texts, rewritetest.Example(t, name))
	}
	for seed := range random {
		texts = append(texts, randomACL(seed), rewritetest.NewRandomRBAC(seed).Text)
	}
	return texts
}

// written is a translation as XML.
type written struct {
	*compile.Compiled
	files fstest.MapFS
}

func translate(t *testing.T, s *rewrite.System, profile bool) written {
	form := compile.Table
	if profile {
		form = compile.Profile
	}
	compiled, err := form(t.Context(), s, "id", rewrite.DefaultMaxSteps)
	require.NoError(t, err)
	texts, err := report.RewriteXACMLOf(compiled)
	require.NoError(t, err)
	w := written{compiled, fstest.MapFS{}}
	for _, file := range texts.Files {
		require.NotContains(t, w.files, strings.ToLower(file.Name))
		w.files[file.Name] = &fstest.MapFile{Data: []byte(file.XACML)}
	}
	return w
}

func (w written) load(t *testing.T, name string) *xacml.Policy {
	doc, err := xacml.Load(name, xacml.LoadOptions{FS: w.files})
	require.NoError(t, err)
	require.Empty(t, doc.Warnings)
	return doc.Root
}

func bag(a xacml.Attribute, texts ...string) xacml.Bag {
	b := xacml.Bag{Attribute: a}
	for _, text := range texts {
		b.Values = append(b.Values, build.Value(a.DataType, text))
	}
	return b
}

func text(s *rewrite.System, value term.Term) string {
	if signature := s.Signature(s.Root(value)); signature.Kind == term.Name && signature.Arity == 0 {
		return signature.Name
	}
	return s.String(value)
}

// agree compares the decisions on every request. subject gives what stands for a user.
func agree(t *testing.T, s *rewrite.System, w written, subject func(user string) xacml.Bag) {
	root := w.load(t, build.RootFile)
	for _, user := range s.Users {
		who := subject(text(s, user))
		for request := range s.RequestsOf(user) {
			bags := []xacml.Bag{who}
			for i, arg := range s.Args(request)[1:] {
				bags = append(bags, bag(w.Attributes[i+1], text(s, arg)))
			}
			want := map[string]xacml.Decision{"grant": xacml.Permit, "deny": xacml.Deny}[rewritetest.Eval(t, s, s.String(request))]
			require.Equal(t, want, xacml.Evaluate(root, &xacml.Request{Bags: bags}).Decision, s.String(request))
			bags[0] = subject("12345")
			require.Equal(t, xacml.Deny, xacml.Evaluate(root, &xacml.Request{Bags: bags}).Decision, "an undeclared user")
		}
	}
}

func TestTableAgreesWithTheRules(t *testing.T) {
	for _, policy := range policies(t, 100) {
		s := rewritetest.Load(t, policy)
		w := translate(t, s, false)
		agree(t, s, w, func(user string) xacml.Bag { return bag(w.Attributes[0], user) })
	}
}

// The roles of a request are those that the assignment policy lets its user enable.
func TestProfileAgreesWithTheRules(t *testing.T) {
	for _, policy := range policies(t, 100) {
		s := rewritetest.Load(t, policy)
		if !s.IsRBAC() {
			_, err := compile.Profile(t.Context(), s, "id", 100)
			require.ErrorContains(t, err, "includes rbac")
			continue
		}
		w := translate(t, s, true)
		assignment, roleSets := w.load(t, compile.AssignmentFile), w.Files[0].Policy.Policies
		agree(t, s, w, func(user string) xacml.Bag {
			var enabled []string
			for _, set := range roleSets[:len(roleSets)-1] {
				role := strings.TrimPrefix(set.ID, "id:RPS:")
				if xacml.Evaluate(assignment, &xacml.Request{Bags: []xacml.Bag{
					bag(build.Attribute(xacml.CategorySubject, compile.SubjectID, xacml.String), user),
					bag(build.Attribute(xacml.CategoryResource, compile.RoleID, xacml.AnyURI), role),
					bag(build.Attribute(xacml.CategoryAction, compile.ActionID, xacml.AnyURI), compile.EnableRole),
				}}).Decision == xacml.Permit {
					enabled = append(enabled, role)
				}
			}
			return bag(w.Attributes[0], enabled...)
		})
	}
}

func TestTranslationIsTheSameEachTimeAndWarnsOfWhatItLeavesOut(t *testing.T) {
	for _, profile := range []bool{false, true} {
		assert.Equal(t, translate(t, rewritetest.Load(t, awkward), profile).files, translate(t, rewritetest.Load(t, awkward), profile).files)
		assert.Len(t, translate(t, rewritetest.Load(t, awkward), profile).Warnings, 2)
	}
}

func TestTableRefuses(t *testing.T) {
	for policy, want := range map[string]string{
		"include acl\nusers 1, \"1\"": `1 and "1" would be the same value`,
		"include acl\nusers ann":      "access(ann, r) stops at",
		"include acl":                 "no users are declared",
	} {
		_, err := compile.Table(t.Context(), rewritetest.Load(t, policy), "id", 100)
		assert.ErrorContains(t, err, want)
	}
}

func TestTranslationsFitTheSchema(t *testing.T) {
	xmllint := corpus.Validator(t, corpus.PolicySchema)
	var args []string
	dir, count := t.TempDir(), 0
	for _, policy := range policies(t, 30) {
		s := rewritetest.Load(t, policy)
		for _, w := range []written{translate(t, s, false), translate(t, s, s.IsRBAC())} {
			for _, file := range w.files {
				args, count = append(args, filepath.Join(dir, fmt.Sprint(count, ".xml"))), count+1
				require.NoError(t, os.WriteFile(args[len(args)-1], file.Data, 0o600))
			}
		}
	}
	xmllint.Args = append(xmllint.Args, args...)
	output, err := xmllint.CombinedOutput()
	require.NoError(t, err, "%s", output)
	assert.Equal(t, count, strings.Count(string(output), " validates"))
}
