package cli

import (
	"encoding/json"
	"encoding/xml"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// eachOutput checks what each command writes in a format. No line of it may steer a terminal.
func eachOutput(t *testing.T, format string, check func(out, file string)) {
	t.Helper()
	calls, file := hostileCalls(t)
	for _, call := range calls {
		out, errs, code := run(t, append(call, "--format", format)...)
		require.Equal(t, exitFinding, code, "%s: %s", call[0], errs)
		assertPrintable(t, out+errs)
		check(out, file)
	}
}

func assertPrintable(t *testing.T, text string) {
	t.Helper()
	for line := range strings.SplitSeq(text, "\n") {
		assert.Equal(t, source.Printable(line), line)
		assert.False(t, strings.HasPrefix(strings.TrimSpace(line), "::error::c"), "a newline got through: %s", line)
	}
}

func TestTextStaysText(t *testing.T) {
	calls, file := hostileCalls(t)
	calls = append(calls,
		[]string{"verify", file, "p.dl", "--all", "--explain", "--witness-dir", "w"}, []string{"eval", file, "w/_i___.xml", "--all"},
		[]string{"query", file, "--who", "action"}, []string{"export", file}, []string{"export", file, "--format", "dot"},
		[]string{"redundancy", file, "--fix"})
	for _, call := range calls {
		out, errs, code := run(t, call...)
		require.NotEqual(t, exitFault, code, errs)
		assert.Contains(t, out, "<script>", call[0])
		assertPrintable(t, out+errs)
	}
}

func TestMarkdownKeepsText(t *testing.T) {
	ours := strings.NewReplacer("<br>", "", "<details><summary>", "", "</summary>", "", "</details>", "", "&#124;", "", "  > ", "")
	spans := regexp.MustCompile("``` .*? ```|`` .*? ``|`[^`]*`")
	eachOutput(t, "markdown", func(out, _ string) {
		assert.Contains(t, out, "<script>")
		_, body, _ := strings.Cut(out, "\n")
		assert.NotRegexp(t, "[][<>@&`\\\\/]", ours.Replace(spans.ReplaceAllString(body, "")))
	})
}

func TestGitHubKeepsText(t *testing.T) {
	command := regexp.MustCompile(`^::(?:error|warning|notice) file=([^:,]+),line=\d+,endLine=\d+(?:,col=\d+,endColumn=\d+)?,title=[^:,]+::(.+)$`)
	eachOutput(t, "github", func(out, file string) {
		assert.Contains(t, out, "d%250A")
		for line := range strings.Lines(out) {
			parts := command.FindStringSubmatch(strings.TrimSuffix(line, "\n"))
			require.NotNil(t, parts, line)
			path, err := url.PathUnescape(parts[1])
			require.NoError(t, err)
			assert.Contains(t, []string{"p.dl", strings.ReplaceAll(file, "\x1b", `\x1b`)}, path)
		}
	})
}

func TestGitLabKeepsText(t *testing.T) {
	eachOutput(t, "gitlab", func(out, file string) {
		var issues []struct {
			Description, Fingerprint string
			Location                 struct{ Path string }
		}
		require.NoError(t, json.Unmarshal([]byte(out), &issues))
		require.NotEmpty(t, issues)
		seen := map[string]bool{}
		for _, issue := range issues {
			assert.Contains(t, []string{"p.dl", file}, issue.Location.Path)
			assert.NotContains(t, issue.Description, "\n")
			assert.False(t, seen[issue.Fingerprint])
			seen[issue.Fingerprint] = true
		}
	})
}

func TestJUnitKeepsText(t *testing.T) {
	eachOutput(t, "junit", func(out, _ string) {
		var suites struct {
			Failures int      `xml:"failures,attr"`
			Texts    []string `xml:"testsuite>testcase>failure"`
		}
		require.NoError(t, xml.Unmarshal([]byte(out), &suites))
		assert.Len(t, suites.Texts, suites.Failures)
		assert.Contains(t, strings.Join(suites.Texts, ""), "<script>document.title='owned'</script>")
	})
}

func TestHTMLKeepsText(t *testing.T) {
	eachOutput(t, "html", func(out, _ string) {
		page, err := html.Parse(strings.NewReader(out))
		require.NoError(t, err)
		counts, text := map[string]int{}, ""
		for n := range page.Descendants() {
			if counts[n.Data]++; n.Type == html.TextNode {
				text += n.Data
			}
		}
		assert.Equal(t, 1, counts["script"])
		assert.Zero(t, counts["img"])
		assert.Contains(t, text, source.Printable(hostile))
	})
}

func TestCommentOpensWithWhoGainsWhat(t *testing.T) {
	t.Chdir(t.TempDir())
	rule := func(role, action string) *xacml.Rule {
		return build.Rule(role, xacml.Permit, build.All(build.Is(policytest.Role, role), build.Is(policytest.Action, action)), nil)
	}
	writePolicy(t, "old.xml", build.Policy("p", xacml.DenyUnlessPermit, nil, rule("gone", "a"), rule("A", "b")))
	writePolicy(t, "new.xml", build.Policy("p", xacml.DenyUnlessPermit, nil, rule("A", "a"), rule("B", "b"), rule("C", "c"), rule("@D|", "d")))
	out, _, _ := run(t, "compare", "old.xml", "new.xml", "--format", "markdown")
	assert.Contains(t, strings.ReplaceAll(out, "`", "'"), `
| Who | Gains | Loses |
| --- | --- | --- |
| role 'A' | 'a' | 'b' |
| role 'B' | 'b' |  |
| role 'C' | 'c' |  |
| role '@D'&#124; | 'd' |  |
| role 'gone' |  | 'a' |
`)
	assert.Contains(t, out, "<details><summary>All such requests")
}

func TestCommentTellsARuleOnceByShortNames(t *testing.T) {
	t.Chdir(t.TempDir())
	org := build.Attribute(xacml.CategorySubject, "urn:example:org", xacml.String)
	rule := build.Rule("r", xacml.Permit, build.All(build.Is(org, " a"), build.Is(policytest.Action, " b")), nil)
	writePolicy(t, "p.xml", build.Policy("p", xacml.DenyUnlessPermit, nil, rule))
	out, _, _ := run(t, "review", "p.xml", "--format", "markdown")
	assert.Equal(t, 2, strings.Count(out, "`padded-value`"))
	assert.Equal(t, 1, strings.Count(out, "Permit when org is"))
}
