package xacml_test

import (
	"bytes"
	"fmt"
	"math/rand"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/xacml-reasoner/reasoner/xacml"
)

// layout writes X for a rule to delete, and K for one to keep.
var layout = strings.NewReplacer("X", `<Rule RuleId="x" Effect="Deny"/>`, "K", `<Rule RuleId="k" Effect="Permit"/>`).Replace

func deleteX(t *testing.T, text string) xacml.Edit {
	t.Helper()
	doc := policyFiles{"p.xml": text}.mustLoad(t)
	edits, err := doc.DeleteRules(rulesX(doc))
	require.NoError(t, err)
	require.Len(t, edits, 1)
	return edits[0]
}

func TestDeleteRulesChangesNothingElse(t *testing.T) {
	const parameters = `<RuleCombinerParameters RuleIdRef="%s"/>`
	for before, after := range map[string]string{
		"\n  K\n  X \t\n\n  K\n":         "\n  K\n\n  K\n",
		"\r\n\tX\r\n\tX\r\n\tK\r\n":      "\r\n\tK\r\n",
		"\r X\r K\r":                     "\r K\r",
		"\n X  X\n K":                    "\n K",
		"KXK X X K":                      "KK   K",
		"\n <!-- a -->\n X <!-- b -->\n": "\n <!-- a -->\n  <!-- b -->\n",
		"\n K X\n X":                     "\n K \n ",
		"\n <Rule RuleId='x'\n Effect='Deny'><!-- </Rule> -->\n </Rule >\n":           "\n",
		"\n" + fmt.Sprintf(parameters, "x") + "\nX\nK" + fmt.Sprintf(parameters, "k"): "\nK" + fmt.Sprintf(parameters, "k"),
	} {
		assert.Equal(t, policyXML("p", layout(after)), string(deleteX(t, policyXML("p", layout(before))).New), before)
	}
}

func TestDeleteRulesKeepsParametersOfANamesake(t *testing.T) {
	const rest = `X<RuleCombinerParameters RuleIdRef="x"/>`
	doc := mustLoadXML(t, policyXML("p", layout("X"+rest)))
	edits, err := doc.DeleteRules(doc.Root.Rules[:1])
	require.NoError(t, err)
	assert.Equal(t, policyXML("p", layout(rest)), string(edits[0].New))
}

func TestDeleteRulesKeepsTheEncoding(t *testing.T) {
	for _, c := range []struct {
		label, sample string
		encoding.Encoding
	}{
		{"UTF-8", "é😀", unicode.UTF8BOM},
		{"UTF-16", "é😀\u010a", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
		{"UTF-16", "é😀", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
		{"UTF-32", "é😀", utf32.UTF32(utf32.BigEndian, utf32.UseBOM)},
		{"ISO-8859-1", "éß", charmap.ISO8859_1},
		{"UTF-8", "é€", charmap.Windows1252},
		{"Shift_JIS", "表示", japanese.ShiftJIS},
		{"ISO-2022-JP", "表示", japanese.ISO2022JP},
	} {
		encode := func(body string) string {
			text := `<?xml version="1.0" encoding="` + c.label + `"?>` + policyXML("p", strings.ReplaceAll(layout(body), "C", "<!--"+c.sample+"-->"))
			encoded, err := c.NewEncoder().String(text)
			require.NoError(t, err)
			return encoded
		}
		assert.Equal(t, encode("C\r\n K CC"), string(deleteX(t, encode("C\r\n X\r\n K CXC")).New), c.label)
	}
}

func TestDeleteRulesRefusals(t *testing.T) {
	for want, files := range map[string]policyFiles{
		"comes from an XML entity":            {"p.xml": layout(`<!DOCTYPE Policy [<!ENTITY e 'X'>]>`) + policyXML("p", "&e;")},
		"b.xml is a copy":                     {"p.xml": setXML("s", policyRefXML("a")), "a.xml": policyXML("a", layout("X")), "b.xml": policyXML("a", layout("X"))},
		"how the rest of the file is decoded": {"p.xml": policyXML("p", "<!--é--><Rule RuleId='x\xe9\xe8' Effect='Deny'/>")},
	} {
		doc := files.mustLoad(t)
		_, err := doc.DeleteRules(rulesX(doc))
		assert.ErrorContains(t, err, want)
	}

	fsys := policyFiles{"p.xml": setXML("s", policyRefXML("a")), "a.xml": policyXML("a", layout("X"))}.fs()
	doc, err := xacml.Load("p.xml", xacml.LoadOptions{FS: fsys})
	require.NoError(t, err)
	_, err = doc.DeleteRules([]*xacml.Rule{{}})
	assert.ErrorContains(t, err, "is not in the files that were loaded")
	fsys["p.xml"].Data = append(fsys["p.xml"].Data, '\n')
	_, err = doc.DeleteRules(rulesX(doc))
	assert.EqualError(t, err, "p.xml: the file has changed since it was loaded")
}

func TestDeleteRulesRefusesAFileLoadedTwice(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("a.xml", []byte(policyXML("a", layout("X"))), 0o600))
	require.NoError(t, os.Symlink("a.xml", "b.xml"))
	doc, err := xacml.Load(".", xacml.LoadOptions{Combine: new(xacml.DenyOverrides)})
	require.NoError(t, err)
	_, err = doc.DeleteRules(rulesX(doc)[:1])
	assert.ErrorContains(t, err, "also loaded as b.xml")
}

func TestEditDiff(t *testing.T) {
	edit := deleteX(t, policyXML("p", layout("\n\n\n\n X\nK X\n\n\n\n")))
	assert.Equal(t, layout("--- a/p.xml\n+++ b/p.xml\n@@ -2,8 +2,7 @@\n \n \n \n- X\n-K X\n+K \n \n \n \n"), string(edit.Diff()))
}

func TestEditDiffApplies(t *testing.T) {
	for _, command := range [][]string{{"git", "apply", "--whitespace=nowarn"}, {"patch", "-p1", "--binary", "--fuzz=0"}} {
		t.Run(command[0], func(t *testing.T) {
			if _, err := exec.LookPath(command[0]); err != nil {
				t.Skip(err)
			}
			t.Chdir(t.TempDir())
			edits, diff := randomEdits(t)
			cmd := exec.Command(command[0], command[1:]...)
			cmd.Stdin = bytes.NewReader(diff)
			out, err := cmd.CombinedOutput()
			require.NoError(t, err, string(out))
			assert.NotContains(t, string(out), "offset")
			for _, e := range edits {
				got, err := os.ReadFile(e.File)
				require.NoError(t, err)
				assert.Equal(t, e.New, got, e.File)
			}
		})
	}
}

// randomEdits writes policies in all kinds of layout to the working folder.
func randomEdits(t *testing.T) (edits []xacml.Edit, diff []byte) {
	random := rand.New(rand.NewSource(1))
	parts := []string{"X", "K", " ", "\n", "\n", "\r\n", "\nX\n", "\nK\nK\nK\nK\n"}
	for i := range 120 {
		body := "X"
		for range random.Intn(30) {
			body += parts[random.Intn(len(parts))]
		}
		text := policyXML("p", layout(body)) + strings.Repeat("\n", random.Intn(2))
		if i%5 == 0 {
			text, _ = unicode.UTF16(i%2 == 0, unicode.UseBOM).NewEncoder().String(text)
		}
		edit := deleteX(t, text)
		edit.File = fmt.Sprintf([]string{"%d.xml", "./a %d.xml", "é %d.xml"}[i%3], i)
		require.NoError(t, os.WriteFile(edit.File, edit.Old, 0o600))
		edits, diff = append(edits, edit), append(diff, edit.Diff()...)
	}
	return edits, diff
}

func TestDocumentEnds(t *testing.T) {
	doc := mustLoadXML(t, policyXML("p", "\n"+ruleXML("<Condition>\n<!--é-->$true\n</Condition>")+"\n"))
	rule := doc.Root.Rules[0]
	at := func(line, column int) xacml.Position {
		return xacml.Position{File: "p.xml", Line: line, Column: column}
	}
	assert.Equal(t, map[xacml.Position]xacml.Position{at(1, 1): at(5, 10), at(2, 1): at(4, 20), at(3, 9): at(3, 9+len(expandXML("$true")))},
		doc.Ends([]xacml.Position{doc.Root.Position, rule.Position, rule.Condition.Position, at(9, 9)}))
}

func rulesX(doc *xacml.Document) (rules []*xacml.Rule) {
	doc.Root.Walk(func(p *xacml.Policy) {
		for _, r := range p.Rules {
			if strings.HasPrefix(r.ID, "x") {
				rules = append(rules, r)
			}
		}
	})
	return rules
}
