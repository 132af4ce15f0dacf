package htmlreport

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/compare"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func exampleSection(t *testing.T) *finding.Section {
	t.Helper()
	w, err := engine.Open(t.Context(), engine.Options{}, "../../testdata/example/policy.xml", "../../testdata/example/policy-leaddev.xml")
	require.NoError(t, err)
	result, err := compare.Run(t.Context(), w, compare.Options{Regions: true})
	require.NoError(t, err)
	s := finding.NewSection("policy-leaddev.xml", w)
	s.Findings = report.ChangeFindings(result, s.Policy.Root, finding.NewPlaces(s.Policy.Root))
	return s
}

func sectionOf(t *testing.T, root *xacml.Policy) *finding.Section {
	t.Helper()
	files, err := build.Files(root)
	require.NoError(t, err)
	w, err := engine.Open(t.Context(), engine.Options{FS: files}, build.RootFile)
	require.NoError(t, err)
	return finding.NewSection(root.ID, w)
}

func pageOf(t *testing.T, sections ...*finding.Section) string {
	t.Helper()
	var b strings.Builder
	require.NoError(t, Write(t.Context(), &b, &finding.Report{Command: "review", Sections: sections}))
	return b.String()
}

// assertLinksLead checks that ids are unique, and that each link leads to one.
func assertLinksLead(t *testing.T, page string) {
	t.Helper()
	ids := map[string]int{}
	for _, m := range regexp.MustCompile(` id="([^"]*)"`).FindAllStringSubmatch(page, -1) {
		ids["#"+m[1]]++
		assert.Equal(t, 1, ids["#"+m[1]], m[1])
	}
	for _, m := range regexp.MustCompile(` (?:href|src)="([^"]*)"`).FindAllStringSubmatch(page, -1) {
		assert.Equal(t, 1, ids[m[1]], m[1])
	}
}

func TestSharedPoliciesAreWrittenOnce(t *testing.T) {
	const levels = 40
	p := build.Policy("leaf", xacml.FirstApplicable, nil, build.Rule("the-rule", xacml.Permit, build.All(build.Is(policytest.Role, "a")), nil))
	for i := range levels {
		p = build.Refer(build.Set(fmt.Sprint("set", i), xacml.DenyOverrides, nil), p, p)
	}
	page := pageOf(t, sectionOf(t, p))
	assert.Equal(t, levels, strings.Count(page, `<li class="policy">`))
	assert.Equal(t, 1, strings.Count(page, "<b>the-rule</b>"))
	assertLinksLead(t, page)
}

func TestEachRuleIsOnThePageOnce(t *testing.T) {
	for seed := range 40 {
		root := policytest.New(seed, policytest.Everything(xacml.XACML3)).Root
		page, rules := pageOf(t, sectionOf(t, root)), 0
		root.Walk(func(p *xacml.Policy) { rules += len(p.Rules) })
		assert.Equal(t, rules, strings.Count(page, `<li class="rule`), "seed %d", seed)
		assertLinksLead(t, page)
	}
}

func TestSeveralSections(t *testing.T) {
	faulty := &finding.Section{Name: "bad.xml", Findings: report.FaultFindings(assert.AnError, "bad.xml")}
	page := pageOf(t, faulty, exampleSection(t), exampleSection(t))
	assert.Regexp(t, `(?s)<h2>policy-leaddev.xml.*<h2>policy-leaddev.xml.*<h2>bad.xml`, page)
	assert.Contains(t, page, assert.AnError.Error())
	assertLinksLead(t, page)
}
