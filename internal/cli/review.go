package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/lint"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/review"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

func init() { register("review", newReviewCommand) }

// A reviewGate is the least that fails a review: a level, or one of these.
type reviewGate string

const (
	gateAccess reviewGate = "new-access" // errors, and new access
	gateNever  reviewGate = "never"
)

func (g reviewGate) least() (level finding.Level) {
	if g == gateAccess {
		return finding.Error
	} else if level.UnmarshalText([]byte(g)) != nil {
		return finding.Error + 1
	}
	return level
}

type reviewCommand struct {
	analysisFlags
	formatFlag
	review.Options
	gate    reviewGate
	levels  []string
	outputs outputsFlag
}

func newReviewCommand() *cobra.Command {
	c := reviewCommand{gate: "warning"}
	cmd := &cobra.Command{
		Use:   "review [PATH...]",
		Short: "Tell what a change in a git repository does to its policies",
		Long: `Find the policies that have changed since the merge base with --base, in commits
or in the work tree. Report the access that is gained and lost, the rules that have
become redundant, the properties that now fail, and lint's new findings.
Without --base, verify and lint every policy. PATH confines the review.

A .reasoner.yaml at the top of the repository can tie policies to properties
and ontologies, exclude paths, and set levels.

The exit status is 1 if a new finding, such as a faulty file, is at the level of
--fail-on or above, 3 if a question has no answer, 2 if the call or the
configuration is at fault, and otherwise 0.`,
		Example: `  reasoner review --base main
  reasoner review --base HEAD --with props.dl            # what is not yet committed
  reasoner review policies/ --base origin/main --fail-on new-access \
      --output markdown=comment.md --output sarif=review.sarif`,
		RunE: c.run,
	}
	c.add(cmd)
	c.addFormat(cmd)
	flags := cmd.Flags()
	flags.Lookup("with").Usage = "read assumptions and properties for every policy from `FILE.dl` (repeatable)"
	flags.StringVar(&c.Base, "base", "", "compare with the merge base of HEAD and `REV`")
	flags.StringVar(&c.Config, "config", "", configUsage)
	flags.StringSliceVar(&c.levels, "level", nil, "set a code's level to off, note, warning or error, as `CODE=LEVEL`")
	flags.IntVar(&c.Limit, "limit", lint.DefaultLimit, "show at most `N` of lint's findings with one code in a policy; 0 for no limit")
	flags.VarP(&c.outputs, "output", "o", "also write the result to a file, as `FORMAT=FILE` (repeatable)")
	choiceFlag(cmd, &c.gate, "fail-on", "the least that gives exit status 1", "note", "warning", gateAccess, "error", gateNever)
	cobra.CheckErr(errors.Join(
		cmd.MarkFlagFilename("config", "yaml", "yml"),
		cmd.RegisterFlagCompletionFunc("base", completeRevisions),
		cmd.RegisterFlagCompletionFunc("output", completeOutputs),
		cmd.RegisterFlagCompletionFunc("level", completeLevels(review.Codes))))
	return cmd
}

func (c *reviewCommand) settle(cmd *cobra.Command, args []string) error {
	switch {
	case c.Limit < 0 || c.timeout < 0:
		return errors.New("--limit and --timeout cannot be negative")
	case c.Base == "" && cmd.Flags().Changed("base"): // as from an unset variable
		return errors.New("--base is empty")
	case c.Limit == 0:
		c.Limit = lint.NoLimit
	}
	c.Paths, c.World, c.Levels = args, c.options(), map[string]finding.Level{}
	c.KeepWorlds = needsWorlds(c.format) || slices.ContainsFunc(c.outputs, func(o output) bool { return needsWorlds(o.format) })
	c.Progress = func(done, total int) { setProgress(cmd, fmt.Sprintf("%d of %d policies", done, total)) }
	if c.gate == gateAccess {
		c.Levels[report.KindNewAccess.Code] = finding.Error
	}
	for _, setting := range c.levels {
		if err := review.SetLevel(c.Levels, setting); err != nil {
			return fmt.Errorf("--level %s: %w", source.Printable(setting), err)
		}
	}
	return nil
}

func (c *reviewCommand) run(cmd *cobra.Command, args []string) error {
	if err := c.settle(cmd, args); err != nil {
		return usageError(cmd, err)
	}
	result, err := review.Run(cmd.Context(), c.Options)
	if err != nil {
		return c.writeFault(cmd, err)
	}
	warn(cmd, result.Warnings)
	r := &finding.Report{Summary: result.Summary, FailOn: c.gate.least(), Path: result.Path}
	for _, p := range result.Policies {
		r.Sections = append(r.Sections, p.Section)
		if err := c.writeFindingWitnesses(p.Section); err != nil {
			return err
		}
	}
	c.formatFlag.written = true
	if err := writeReview(cmd, cmd.OutOrStdout(), c.format, r, result); err != nil {
		return err
	}
	if err := c.outputs.write(cmd, r, result); err != nil {
		return err
	}
	return c.outcome(r)
}

// outcome takes a question without an answer at the level that its answer could have had.
func (c *reviewCommand) outcome(r *finding.Report) error {
	fails, unknown := false, false
	for _, e := range r.Entries() {
		couldFail := c.gate != gateNever && e.Kind == report.KindPropertyUnknown || c.gate == gateAccess && e.Kind == report.KindChangeUnknown
		fails = fails || r.Fails(e.Finding) && !e.Kind.Unanswered
		unknown = unknown || e.Kind.Unanswered && (r.Fails(e.Finding) || couldFail)
	}
	return outcome(fails, unknown)
}
