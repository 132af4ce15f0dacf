package ci

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

func TestProse(t *testing.T) {
	for text, want := range map[string]string{
		`Rule "R4" is dead (a.xml:3).`: "Rule 'R4' is dead ('a.xml:3').",
		`the value " a" or ""`:         `the value '" a"' or '""'`,
		"ask @ops about #12, GH-3":     "ask '@ops' about '#12', 'GH-3'",
		"a|b :smile: www.example.org":  "'a'&#124;'b' ':smile': 'www.example.org'",
		"1. first":                     "'1'. first",
		"- item\n# title":              `'-' 'item\n#' title`,
		"add:  assume role max 1":      "add: 'assume role max 1'",
	} {
		assert.Equal(t, want, strings.ReplaceAll(prose(text), "`", "'"))
	}
	assert.Equal(t, "``` `a``b ```", code("`a``b"))
}

// outsideCode drops the code spans, as CommonMark finds them.
func outsideCode(text string) string {
	runs := regexp.MustCompile("`+").FindAllStringIndex(text, -1)
	for _, run := range runs[min(1, len(runs)):] {
		if run[1]-run[0] == runs[0][1]-runs[0][0] {
			return text[:runs[0][0]] + "C" + outsideCode(text[run[1]:])
		}
	}
	return text
}

func FuzzProse(f *testing.F) {
	for _, seed := range []string{"<script>", "a`b ``", "[a](http://b)", "![](x)", "*a* _b_ ~~c~~", `\\|`, "&lt;", "1)", "$x$", "/close", "a:  b`", "a@b.org", `"@a"`, "\x1b[0m", ":a:"} {
		f.Add(seed)
	}
	harmless, block := regexp.MustCompile(`^[\pL\pN '(),.:;=?…-]*$`), regexp.MustCompile(`^(\d+[.)]|[-= ])|:\w`)
	f.Fuzz(func(t *testing.T, text string) {
		require.NotContains(t, prose(text), "|")
		rest := strings.ReplaceAll(outsideCode(prose(text)), "&#124;", "C")
		require.Regexp(t, harmless, rest)
		require.NotRegexp(t, block, rest)
	})
}

func TestCommentFitsAndSaysWhatIsCut(t *testing.T) {
	for _, c := range []struct{ sections, findings, length int }{{1, 5000, 10}, {3000, 1, 10}, {2, 40, 30000}, {4000, 0, 10}} {
		text, r := strings.Repeat("é|", c.length), &finding.Report{Command: "review"}
		for i := range c.sections {
			s := &finding.Section{Name: fmt.Sprint(i, text), Summary: []string{text}}
			for range c.findings {
				f := report.KindRedundantRule.At(finding.InFile(source.Position{File: s.Name, Line: 1}), "", text)
				f.Details = []string{text, text}
				s.Findings = append(s.Findings, f)
			}
			r.Sections = append(r.Sections, s)
		}
		gain := report.KindNewAccess.At(finding.Place{}, "", "Guests may now write")
		gain.Details = []string{"All about it"}
		r.Sections = append(r.Sections, &finding.Section{Name: "last.xml", Findings: []finding.Finding{gain}})
		var b strings.Builder
		require.NoError(t, WriteMarkdown(t.Context(), &b, r))
		assert.Less(t, b.Len(), CommentLimit)
		assert.Regexp(t, "(?s)^.{0,200}last.xml.{0,100}Guests may now write\n\nAll about it", b.String()[:500])
		assert.Contains(t, b.String()[b.Len()-400:], "Left out to fit in a comment")
	}
}
