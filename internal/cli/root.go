package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

// commands holds the constructor of each top-level command. Each command's
// file registers its own.
var commands = map[string]func() *cobra.Command{}

func register(name string, newCommand func() *cobra.Command) { commands[name] = newCommand }

// newRootCommand builds only the command that the arguments start with, if there is one.
func newRootCommand(args ...string) *cobra.Command {
	root := group(&cobra.Command{
		Use:   "reasoner",
		Short: "Prove what an access-control policy allows",
		Long: `Prove what an XACML access-control policy allows, for all requests, or show one
that breaks it. OWL ontologies can supply what is known about roles and resources.

The exit status is 0 if there is nothing to report, 1 for a finding, 2 if an
input or the call is at fault, and 3 if a question has no answer.`,
		Example: `  reasoner lint policies/                 # likely mistakes, with nothing to write
  reasoner review --base main             # what this branch does to access
  reasoner verify policy.xml props.dl     # prove your own properties
  source <(reasoner completion bash)      # complete commands and flags`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	})
	root.SetFlagErrorFunc(usageError)
	called := len(args) > 0 && commands[args[0]] != nil
	root.CompletionOptions.DisableDefaultCmd = called
	for name, newCommand := range commands {
		if !called || name == args[0] {
			root.AddCommand(newCommand())
		}
	}
	arrangeHelp(root)
	return root
}

// group makes cmd a command that only holds others. It shows its help when
// called alone, and refuses a command that it does not hold.
func group(cmd *cobra.Command, children ...*cobra.Command) *cobra.Command {
	cmd.AddCommand(children...)
	cmd.Args = cobra.ArbitraryArgs
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return cmd.Help()
		}
		var names []string
		for _, child := range cmd.Commands() {
			names = append(names, child.Name())
		}
		return fmt.Errorf("unknown command %q%s", args[0], source.Suggest(args[0], names))
	}
	return cmd
}

// arguments accepts from least to most arguments; a negative most is no limit.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) >= least && (most < 0 || len(args) <= most) {
			return nil
		}
		_, wanted, _ := strings.Cut(cmd.Use, " ")
		return usageError(cmd, fmt.Errorf("%s takes %s, but got %d argument(s)", cmd.Name(), wanted, len(args)))
	}
}

// A misuse is a fault in the call, and not in any file.
type misuse struct{ error }

func usageError(cmd *cobra.Command, err error) error {
	return misuse{fmt.Errorf("%w; see '%s --help'", err, cmd.CommandPath())}
}
