package lint

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// folderOf writes each policy, without those that it refers to, as d/ID.xml.
func folderOf(t *testing.T, policies ...*xacml.Policy) fstest.MapFS {
	t.Helper()
	files := fstest.MapFS{}
	for _, p := range policies {
		files["d/"+p.ID+".xml"] = filesOf(t, p)[build.RootFile]
	}
	return files
}

func named(id string, rules ...*xacml.Rule) *xacml.Policy {
	return build.Policy(id, xacml.FirstApplicable, nil, rules...)
}

func over(id string, target xacml.Target, children ...*xacml.Policy) *xacml.Policy {
	return build.Refer(build.Set(id, xacml.FirstApplicable, target), children...)
}

// codes returns each finding as "file code id".
func codes(r *Result) (lines []string) {
	for _, f := range r.Findings() {
		lines = append(lines, strings.TrimSpace(f.Place.File+" "+f.Kind.Code+" "+f.Place.ID))
	}
	return lines
}

func TestSharedFileIsReportedOnce(t *testing.T) {
	shared := named("shared", permit("r", is(action, "read ")))
	files := folderOf(t, shared, over("a", all(is(role, "a")), shared), over("b", all(is(role, "b")), shared))
	for _, paths := range [][]string{{"d"}, {"d/shared.xml", "d/a.xml", "d/b.xml", "d/a.xml"}} {
		result := lintPaths(t, files, only(t, "padded-value", "permits-anyone"), paths...)
		assert.Equal(t, []string{"d/shared.xml padded-value r"}, codes(result))
		assert.Equal(t, 3, result.Files)
	}
}

func TestSharedRuleMustBeRedundantUnderEachRoot(t *testing.T) {
	shared := named("shared", permit("needed-by-b", is(role, "x")), permit("needed", is(role, "y")), permit("dead", is(role, "y")))
	guard := named("guard", deny("d", is(role, "x")))
	files := folderOf(t, shared, guard, over("a", nil, guard, shared), over("b", nil, shared))
	opts := only(t, "redundant-rule")
	assert.Contains(t, codes(lintPaths(t, files, opts, "d/a.xml")), "d/shared.xml redundant-rule needed-by-b")
	assert.Equal(t, []string{"d/shared.xml redundant-rule needed", "d/shared.xml redundant-rule dead"}, codes(lintPaths(t, files, opts, "d")))
}

func TestFaultyFileLeavesTheOthers(t *testing.T) {
	part := named("part", permit("r", is(action, "read ")))
	files := folderOf(t, part, over("root", all(is(role, "a")), part, named("gone", deny("d"))), named("sound", permit("s")))
	files["d/cut.xml"] = &fstest.MapFile{Data: files["d/part.xml"].Data[:60]}
	files["d/notes.txt"] = &fstest.MapFile{Data: []byte("no policy")}
	result := lintPaths(t, files, only(t, "padded-value", "permits-anyone", "unreferenced-file"), "d", "nowhere")
	assert.Equal(t, []string{
		"d/cut.xml faulty-input", "d/part.xml padded-value r", "d/root.xml faulty-input", "d/sound.xml permits-anyone s", "nowhere faulty-input",
	}, codes(result), "the part is not taken for a root")
	assert.Len(t, result.Faults, 3)
}

func TestCycleIsAFault(t *testing.T) {
	files := folderOf(t, over("a", nil, over("b", nil)), over("b", nil, over("a", nil)))
	result := lintPaths(t, files, Options{}, "d")
	require.NotEmpty(t, result.Faults)
	assert.Contains(t, result.Faults[0].Message, "cycle")
}

func TestUnreferencedFile(t *testing.T) {
	used, lost := named("used", permit("r", is(role, "a"))), named("lost", deny("r", is(role, "a")))
	opts := only(t, "unreferenced-file", "roots-overlap")
	assert.Equal(t, []string{"d/lost.xml unreferenced-file lost"}, codes(lintPaths(t, folderOf(t, used, lost, over("root", nil, used)), opts, "d")))
	assert.Empty(t, codes(lintPaths(t, folderOf(t, used, lost, over("root", nil, used, lost)), opts, "d")))
	assert.Empty(t, codes(lintPaths(t, folderOf(t, used, lost), only(t, "unreferenced-file"), "d")), "a folder of roots")
}

func TestRootsOverlap(t *testing.T) {
	a, b := named("a", permit("r", is(resource, "x"))), named("b", permit("r", is(resource, "y")))
	agrees, differs := named("c", permit("r", is(role, "z"))), named("e", deny("r", is(resource, "y")))
	opts := only(t, "roots-overlap")
	assert.Empty(t, lintPaths(t, folderOf(t, a, b), opts, "d").Findings())
	assert.Equal(t, "c Permit{role=z resource=x}", brief(lintPaths(t, folderOf(t, a, agrees), opts, "d").Findings()))
	found := lintPaths(t, folderOf(t, a, b, agrees, differs), opts, "d").Findings()
	require.Len(t, found, 1)
	assert.Equal(t, "d/e.xml", found[0].Place.File)

	result, err := Paths(t.Context(), engine.Options{FS: folderOf(t, b, differs), Combine: new(xacml.DenyOverrides)}, opts, "d")
	require.NoError(t, err)
	assert.Empty(t, result.Findings(), "it is said how they combine")
}

func TestSharedID(t *testing.T) {
	files := folderOf(t, named("a", permit("r")), named("b", permit("r")))
	files["d/copy.xml"], files["d/below/a.xml"] = files["d/a.xml"], files["d/a.xml"]
	assert.Equal(t, []string{"d/copy.xml shared-id a"}, codes(lintPaths(t, files, only(t, "shared-id"), "d")))
}

func TestAssumptionAboutSomeRoots(t *testing.T) {
	files := folderOf(t, named("a", deny("d", is(role, "x")), permit("r")), named("b", deny("d", is(resource, "x")), permit("r")))
	files["with.dl"] = &fstest.MapFile{Data: []byte("assume role min 1")}
	result, err := Paths(t.Context(), engine.Options{FS: files, With: []string{"with.dl"}}, only(t, "missing-attribute"), "d")
	require.NoError(t, err)
	assert.Equal(t, []string{"d/b.xml missing-attribute d"}, codes(result))
}

func TestLimit(t *testing.T) {
	var rules []*xacml.Rule
	for i := range 5 {
		rules = append(rules, permit(fmt.Sprint(i), is(action, fmt.Sprint(i, " "))))
	}
	for code, rest := range map[string]string{"padded-value": "3 more findings", "permits-anyone": "up to 3 more"} {
		opts := only(t, code)
		opts.Limit = 2
		found := lintRoot(t, filesOf(t, first(rules...)), "", opts)
		require.Len(t, found, 2)
		assert.Contains(t, strings.Join(found[1].Details, ""), rest)
		opts.Limit = NoLimit
		assert.Len(t, lintRoot(t, filesOf(t, first(rules...)), "", opts), 5)
	}
}

func TestUnansweredHasTheLevelOfItsCheck(t *testing.T) {
	files := filesOf(t, first(when(permit("r"), build.Call(xacml.LookupFunction("urn:x:is"), build.Designator(role)))))
	for _, level := range []finding.Level{finding.Note, finding.Error} {
		opts := only(t)
		opts.Levels["no-decision"] = level
		found := lintRoot(t, files, "", opts)
		require.Len(t, found, 1)
		assert.Equal(t, level, found[0].Level)
		assert.Contains(t, found[0].Message, "urn:x:is")
	}
}

// TestDiamonds would not end if a shared policy were visited by each way to it.
func TestDiamonds(t *testing.T) {
	top := named("leaf", deny("d", is(resource, "x")), permit("r", is(action, "y")))
	for i := range 60 {
		top = over(fmt.Sprint("level", i), nil, top, top)
	}
	found := map[string]bool{}
	for _, f := range lintRoot(t, filesOf(t, top), "", Options{Limit: 2}) {
		found[f.Kind.Code] = true
	}
	assert.Equal(t, []string{"missing-attribute", "no-decision", "order-decides", "permits-anyone"}, slices.Sorted(maps.Keys(found)))
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Paths(ctx, engine.Options{FS: folderOf(t, named("a", permit("r")))}, Options{}, "d")
	assert.ErrorIs(t, err, context.Canceled)
}
