package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/check"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

func init() { register("rewrite", newRewriteCommand) }

func newRewriteCommand() *cobra.Command {
	return group(&cobra.Command{
		Use:   "rewrite",
		Short: "Evaluate, check and compile policies written as rewrite rules",
		Long: `A policy is a term rewrite system in which access(user, action, object) reduces
to grant or deny. It may include the built-in libraries for ACL and RBAC.`,
		Example: `  reasoner rewrite eval policy.trs 'access(ann, read, report)'
  reasoner rewrite check policy.trs
  reasoner rewrite compile policy.trs -o xacml`,
	}, newRewriteEvalCommand(), newRewriteCheckCommand(), newRewriteCompileCommand(), newRewriteLibraryCommand())
}

// rewriteFlags are what eval, check and compile share.
type rewriteFlags struct {
	format   report.Format
	maxSteps int
	timeout  time.Duration
}

// attach adds the flags to cmd, and makes it call run with the system in its first argument.
func (f *rewriteFlags) attach(cmd *cobra.Command, run func(*rewrite.System) error) {
	f.format = report.Text
	choiceFlag(cmd, &f.format, "format", "output format", report.Text, report.JSON)
	cmd.Flags().IntVar(&f.maxSteps, "max-steps", rewrite.DefaultMaxSteps, "give up on a term after `N` steps")
	cmd.Flags().DurationVar(&f.timeout, "timeout", 0, "give up on a question after this long, such as 30s (default none)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if f.maxSteps < 1 || f.timeout < 0 {
			return usageError(cmd, errors.New("--max-steps must be at least 1, and --timeout not negative"))
		}
		system, err := rewrite.Load(nil, args[0])
		if err != nil {
			return err
		}
		warn(cmd, system.Warnings)
		return run(system)
	}
}

func (f *rewriteFlags) context(cmd *cobra.Command) (context.Context, context.CancelFunc) {
	if f.timeout == 0 {
		return context.WithCancel(cmd.Context())
	}
	return context.WithTimeout(cmd.Context(), f.timeout)
}

func (f *rewriteFlags) check(cmd *cobra.Command, system *rewrite.System) ([]check.Result, error) {
	results := check.All(cmd.Context(), system, check.Options{MaxSteps: f.maxSteps, Timeout: f.timeout})
	return results, cmd.Context().Err()
}

func rewriteOutcome(results []check.Result) error {
	has := func(v check.Verdict) bool {
		return slices.ContainsFunc(results, func(r check.Result) bool { return r.Verdict == v })
	}
	return outcome(has(check.Fails), has(check.Unknown))
}

func newRewriteEvalCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "eval FILE TERM",
		Short: "Reduce a term to its normal form",
		Long: `Reduce a term, such as a request or a review query. The leftmost innermost call
goes first, by the first rule that fits.

Exit code: 0 for any normal form, 2 for faulty input, 3 for a loop or a limit.`,
		Example: `  reasoner rewrite eval acl.trs 'access(101, w)' --steps
  reasoner rewrite eval rbac.trs 'who_can(read, report)' --format json`,
		Args: arguments(2, 2),
	}
	steps := cmd.Flags().Bool("steps", false, "show each step, with its rule")
	var flags rewriteFlags
	flags.attach(cmd, func(system *rewrite.System) error {
		t, err := system.ParseTerm("TERM", cmd.Flags().Arg(1))
		if err != nil {
			return err
		}
		ctx, cancel := flags.context(cmd)
		defer cancel()
		reduction := report.Reduce(ctx, system.NewEvaluator(flags.maxSteps), t, *steps)
		if err := cmd.Context().Err(); err != nil {
			return err
		}
		if err := report.WriteReduction(cmd.OutOrStdout(), flags.format, reduction); err != nil {
			return err
		}
		if reduction.Reason != "" && flags.format == report.Text {
			cmd.PrintErrln("reasoner:", source.Printable(reduction.Reason))
		}
		return outcome(false, reduction.NormalForm == "")
	})
	return cmd
}

func newRewriteCheckCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check FILE",
		Short: "Prove termination, confluence, consistency and totality, or show why not",
		Long: `Prove that each reduction ends, that the order of steps does not matter, and that
each declared request is either granted or denied. A failure comes with a loop, a
term with two normal forms, or a request that is stuck. An RBAC policy is also
checked for cycles of roles and for separation of duty.

Exit code: 0 if all holds, 1 if something fails, 2 for faulty input, 3 if
something is unknown.`,
		Example: `  reasoner rewrite check policy.trs
  reasoner rewrite check policy.trs --format json --timeout 30s`,
		Args: arguments(1, 1),
	}
	var flags rewriteFlags
	flags.attach(cmd, func(system *rewrite.System) error {
		results, err := flags.check(cmd, system)
		if err != nil {
			return err
		}
		if err := report.WriteRewriteCheck(cmd.OutOrStdout(), flags.format, system, results); err != nil {
			return err
		}
		return rewriteOutcome(results)
	})
	return cmd
}

func newRewriteLibraryCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "library [NAME]",
		Short: "List the built-in libraries, or print the rules of one",
		Example: `  reasoner rewrite library
  reasoner rewrite library rbac`,
		Args: arguments(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			text, ok := strings.Join(rewrite.Libraries(), "\n")+"\n", true
			if len(args) > 0 {
				text, ok = rewrite.Library(args[0])
			}
			if !ok {
				return fmt.Errorf("there is no library %q%s", args[0], source.Suggest(args[0], rewrite.Libraries()))
			}
			return writeOutput(cmd, "", nil, []byte(text))
		},
	}
}
