package xacml_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func versionXML(id, version string) string {
	return strings.Replace(policyXML(id, ""), `Version="1.0"`, `Version="`+version+`"`, 1)
}

func TestReferencesReadOnlyWhatTheyNeed(t *testing.T) {
	doc := policyFiles{
		"p.xml":         setXML("s", policyRefXML("\n <!-- why --> a\n")+policyXML("inline", "")+policyRefXML("b")+policyRefXML("a")),
		"any name":      policyXML("a", ""),
		"a.xml.bak":     policyXML("a", ruleXML("")),
		"broken.xml":    "<Policy",
		"faulty.xml":    policyXML("unused", "<Nonsense/>"),
		"twin.xml":      policyXML("unused", ""),
		"notes.txt":     "text",
		"lib/a.xml":     versionXML("a", "9"),
		"lib/sub/b.xml": policyXML("b", ""),
	}.mustLoad(t, "lib")
	assert.Equal(t, []string{"p.xml", "any name", "lib/sub/b.xml"}, doc.Files)
	assert.Equal(t, "inline", doc.Root.Policies[1].ID)
	assert.Same(t, doc.Root.Policies[0], doc.Root.Policies[3])
	assert.Empty(t, doc.Warnings)
}

func TestReferenceTakesTheLatestVersionAllowed(t *testing.T) {
	files := policyFiles{}
	for _, v := range []string{"1", "1.2", "1.10", "1.10.3", "2.0"} {
		files[v+".xml"] = versionXML("a", v)
	}
	for constraint, want := range map[string]string{
		``: "2.0", `Version="1"`: "1", `Version="1.*"`: "1.10", `Version="1.+"`: "1.10.3", `LatestVersion="1.9"`: "1.2",
		`EarliestVersion="1.3" LatestVersion="1.10"`: "1.10", `EarliestVersion="1.*" Version="*.2"`: "1.2",
	} {
		files["p.xml"] = setXML("s", "<PolicyIdReference "+constraint+">a</PolicyIdReference>")
		assert.Equal(t, want, files.mustLoad(t).Root.Policies[0].Version, constraint)
	}
}

func TestReferencesWithOneSensibleReading(t *testing.T) {
	for warning, other := range map[string]string{
		"is written inside a policy set":   setXML("t", policyXML("a", "")),
		"should be a PolicySetIdReference": setXML("a", ""),
	} {
		doc := policyFiles{"p.xml": setXML("s", policyRefXML("a")), "a.xml": other}.mustLoad(t)
		assert.Equal(t, "a", doc.Root.Policies[0].ID)
		assert.ErrorContains(t, source.List(doc.Warnings), warning)
	}
}

// The first bytes of a file, cut inside a character, do not look like UTF-8.
func TestReferenceToOneLongLine(t *testing.T) {
	for _, pad := range []string{"", " "} {
		long := "<!--é-->" + policyXML("a", pad+"<!--"+strings.Repeat("é", 5000)+"-->")
		assert.Equal(t, "a", policyFiles{"p.xml": setXML("s", policyRefXML("a")), "a.xml": long}.mustLoad(t).Root.Policies[0].ID)
	}
}

func TestFaultyReferences(t *testing.T) {
	root := setXML("s", "\n<PolicySetIdReference EarliestVersion='1.0'>alpha</PolicySetIdReference>")
	for want, files := range map[string]policyFiles{
		`p.xml:2:1: dangling reference: no PolicySet has the id "alpha" .*did you mean "alpah"`: {"a.xml": setXML("alpah", "")},
		`p.xml:2:1: dangling .* a file that cannot be read: a.xml:1`:                            {"a.xml": "<PolicySet x"},
		`p.xml:2:1: no version of "alpha" meets EarliestVersion="1.0"; there is only 0.9`:       {"a.xml": strings.Replace(setXML("alpha", ""), "1.0", "0.9", 1)},
		`p.xml:2:1: the reference is ambiguous.* a.xml:1:1 and at b.xml:1:1`:                    {"a.xml": setXML("alpha", ""), "b.xml": setXML("alpha", " ")},
		`a.xml:2:1: the references form a cycle: "s" → "alpha" → "s"`:                           {"a.xml": setXML("alpha", "\n"+setRefXML("s"))},
		`a.xml:2:1: <Nonsense> is not understood`:                                               {"a.xml": setXML("alpha", "\n<Nonsense/>")},
	} {
		files["p.xml"] = root
		_, err := files.load()
		require.Len(t, source.Diagnostics(err), 1, want)
		assert.Regexp(t, want, err.Error())
		assert.NotEmpty(t, source.Diagnostics(err)[0].SourceLine, want)
	}
}

func TestFolder(t *testing.T) {
	files := policyFiles{
		"d/b.xml": setXML("b", policyRefXML("used")), "d/a.xml": policyXML("a", ""), "d/c.xml": policyXML("a", " "),
		"d/used.xml": versionXML("used", "2"), "d/old.xml": versionXML("used", "1"),
		"d/request.xml": "<Request/>", "d/sub/x.xml": policyXML("x", ""),
	}
	_, err := xacml.Load("d", xacml.LoadOptions{FS: files.fs()})
	assert.ErrorContains(t, err, "--combine")

	doc, err := xacml.Load("d", xacml.LoadOptions{FS: files.fs(), Combine: new(xacml.PermitOverrides)})
	require.NoError(t, err)
	var roots []string
	for _, p := range doc.Root.Policies {
		roots = append(roots, p.Position.File)
	}
	assert.Equal(t, []string{"d/a.xml", "d/b.xml", "d/c.xml"}, roots)
	assert.Equal(t, xacml.PermitOverrides, doc.Root.Algorithm)
	assert.Regexp(t, `d/old.xml.*left out\nd/sub: .*not combined`, source.List(doc.Warnings).Error())

	files["d/cut.xml"] = "<Policy "
	_, err = xacml.Load("d", xacml.LoadOptions{FS: files.fs(), Combine: new(xacml.PermitOverrides)})
	assert.ErrorContains(t, err, "d/cut.xml:1")
}

func TestIdentify(t *testing.T) {
	fsys := policyFiles{"s.xml": setXML("s", policyXML("p", "")+setXML("t", policyRefXML("q"))), "other.xml": "<Policy xmlns='urn:ws'/>"}.fs()
	id, err := xacml.Identify(fsys, "s.xml")
	require.NoError(t, err)
	assert.Equal(t, &xacml.Identity{ID: "s", Version: "1.0", IsSet: true, Inline: []string{"p", "t"}, References: []string{"q"}}, id)
	id, err = xacml.Identify(fsys, "other.xml")
	require.NoError(t, err)
	assert.Nil(t, id)
}

func TestLoaderIsSafeForConcurrentUse(t *testing.T) {
	files := policyFiles{"q.xml": policyXML("q", "")}
	for i := range 20 {
		files[fmt.Sprint(i, ".xml")] = setXML(fmt.Sprint(i), policyRefXML("q"))
	}
	loader := xacml.NewLoader(xacml.LoadOptions{FS: files.fs()})
	var group sync.WaitGroup
	for i := range 20 {
		group.Go(func() {
			if doc, err := loader.Load(fmt.Sprint(i, ".xml")); assert.NoError(t, err) {
				assert.Equal(t, []string{fmt.Sprint(i), "q"}, []string{doc.Root.ID, doc.Root.Policies[0].ID})
			}
		})
	}
	group.Wait()
}
