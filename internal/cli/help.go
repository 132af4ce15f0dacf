package cli

// The root's help, the version, and what the shell completes.

import (
	"cmp"
	"fmt"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/gitfs"
)

// release is set by "make dist".
var release string

// version falls back on what Go knows of the checkout that it built from.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && release == "" && info.Main.Version != "(devel)" {
		return cmp.Or(info.Main.Version, "devel")
	}
	return cmp.Or(release, "devel")
}

// arrangeHelp puts the root's commands in groups. It sets no template: one would
// keep the linker from dropping unused methods, and so slow each start.
func arrangeHelp(root *cobra.Command) {
	const findings = "findings"
	for _, g := range []struct {
		cobra.Group
		names []string
	}{
		{cobra.Group{ID: findings, Title: "Check policies:"}, []string{"review", "lint", "verify", "compare", "redundancy"}},
		{cobra.Group{ID: "explore", Title: "Explore a policy or an ontology:"}, []string{"query", "eval", "export", "ontology"}},
		{cobra.Group{ID: "languages", Title: "Other policy languages:"}, []string{"rw", "adql", "rewrite"}},
	} {
		root.AddGroup(&g.Group)
		for _, cmd := range root.Commands() {
			if !slices.Contains(g.names, cmd.Name()) {
				continue
			}
			if cmd.GroupID = g.ID; g.ID == findings {
				addColourFlag(cmd)
			}
		}
	}
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	addExamples(root)
}

// addExamples gives some to cobra's own commands, and to a group the first of each command in it.
func addExamples(cmd *cobra.Command) {
	var firsts []string
	for _, child := range cmd.Commands() {
		if cmd.Name() == "completion" {
			child.Example = map[string]string{
				"fish":       "  reasoner completion fish | source",
				"powershell": "  reasoner completion powershell | Out-String | Invoke-Expression",
			}[child.Name()]
			child.Example = cmp.Or(child.Example, fmt.Sprintf("  source <(reasoner completion %s)", child.Name()))
		} else if child.Name() == "help" {
			child.Example = "  reasoner help review"
		}
		addExamples(child)
		first, _, _ := strings.Cut(child.Example, "\n")
		firsts = append(firsts, first)
	}
	cmd.Example = cmp.Or(cmd.Example, strings.Join(firsts, "\n"))
}

func completeRevisions(cmd *cobra.Command, _ []string, _ string) ([]string, cobra.ShellCompDirective) {
	here, _ := os.Getwd()
	repository, err := gitfs.Open(cmd.Context(), here)
	if err != nil {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return append(repository.Revisions(cmd.Context()), "HEAD"), cobra.ShellCompDirectiveNoFileComp
}

// completeLevels completes CODE=LEVEL.
func completeLevels(codes func() []string) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) (words []string, _ cobra.ShellCompDirective) {
		if code, _, ok := strings.Cut(typed, "="); ok {
			return []string{code + "=off", code + "=note", code + "=warning", code + "=error"}, cobra.ShellCompDirectiveNoFileComp
		}
		for _, code := range codes() {
			words = append(words, code+"=")
		}
		return words, cobra.ShellCompDirectiveNoSpace | cobra.ShellCompDirectiveNoFileComp
	}
}
