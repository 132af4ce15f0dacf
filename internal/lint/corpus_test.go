package lint

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/report"
)

func TestPublicPolicies(t *testing.T) {
	dir := corpus.Path(t, "real")
	result, err := Paths(t.Context(), engine.Options{Refs: []string{filepath.Join(dir, "swiss-epr")}}, Options{}, dir)
	require.NoError(t, err)
	files, shown := map[string][]string{}, map[string]bool{}
	for _, f := range result.Findings() {
		name, err := filepath.Rel(dir, f.Place.File)
		require.NoError(t, err)
		if name = filepath.ToSlash(name); !slices.Contains(files[f.Kind.Code], name) {
			files[f.Kind.Code] = append(files[f.Kind.Code], name)
		}
		for _, w := range f.Witnesses {
			assert.Nil(t, w.Result.Unknown, name)
			shown[f.Kind.Code] = true
		}
	}
	var broken []string
	for _, row := range corpus.Rows(t, "real", "manifest.tsv") {
		if row[1] == "broken" {
			broken = append(broken, row[0])
		}
	}
	assert.ElementsMatch(t, broken, files[report.KindFaultyInput.Code])
	assert.Equal(t, []string{"pairs/swiss-203-whitespace/new.xml"}, files["padded-value"])
	assert.Equal(t, []string{"fedora3/fesl/access-fedora-internal-call.xml"}, files["both-values"])
	assert.Contains(t, files["unanchored-pattern"], "pairs/fedora-ipv6/new.xml")
	assert.NotContains(t, files["unanchored-pattern"], "pairs/fedora-ipv6/old.xml")
	assert.Contains(t, files["redundant-rule"], "pairs/altinn-simplify/old.xml")
	assert.NotContains(t, files["redundant-rule"], "pairs/altinn-simplify/new.xml")
	assert.Contains(t, files["placeholder"], "altinn/template/v8.xml")
	assert.Contains(t, files["nonstandard"], "escidoc/administrator.xml")
	assert.Contains(t, files["duplicate-id"], "altinn/agency/rr_brg_rrh-innrapportering.xml")
	assert.Equal(t, []string{"ceda/cmip5/cmip5-policyset-gsiftp.xml", "ceda/cmip5/cmip5-policyset-httpserver.xml"}, files["unreferenced-file"])
	for _, c := range checks() {
		assert.True(t, shown[c.Code] || !c.needsRoot, "a witness of %s", c.Code)
	}
}

func TestSoundPoliciesPass(t *testing.T) {
	for _, dir := range []string{"altinn/resource", "fedora3/examples", "wso2-is/templates/authn_role_based_policy_template.xml"} {
		for _, f := range lintPaths(t, nil, Options{}, corpus.Path(t, "real", dir)).Findings() {
			assert.Equal(t, finding.Note, f.Level, "%s: %s", f.Place.Position, f.Message)
		}
	}
}
