package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/redundant"
	"github.com/xacml-reasoner/reasoner/internal/report"
)

func init() { register("redundancy", newRedundancyCommand) }

type redundancyCommand struct {
	analysisFlags
	formatFlag
	fix, dryRun, fixShared bool
}

func newRedundancyCommand() *cobra.Command {
	var c redundancyCommand
	cmd := &cobra.Command{
		Use:   "redundancy POLICY",
		Short: "Find the rules whose deletion changes no decision, and say why",
		Long: `Find each rule whose deletion changes no request's decision, and say why.

The exit status is 0 if no rule is redundant, 1 if one is, 2 if an input is at
fault, and 3 if none is known to be but one is unknown. After --fix, it is
that of the policy as it is left.`,
		Example: `  reasoner redundancy policy.xml
  reasoner redundancy policy.xml --with assumptions.dl --format json
  reasoner redundancy policy.xml --fix --dry-run | git apply`,
		Args: arguments(1, 1),
		RunE: c.run,
	}
	c.add(cmd)
	cmd.Flags().BoolVar(&c.fix, "fix", false, "delete removable rules until none is left, once the result is proved equivalent")
	cmd.Flags().BoolVar(&c.dryRun, "dry-run", false, "with --fix, print the patch and change no file")
	cmd.Flags().BoolVar(&c.fixShared, "fix-shared", false, "with --fix, also delete rules that other policies refer to")
	c.addFormat(cmd)
	return cmd
}

func (c *redundancyCommand) run(cmd *cobra.Command, args []string) error {
	if !c.fix && (c.dryRun || c.fixShared) {
		return usageError(cmd, errors.New("--dry-run and --fix-shared need --fix"))
	}
	if c.fix && c.fromFindings() {
		return usageError(cmd, errors.New("--fix goes with --format text or json"))
	}
	w, err := c.open(cmd, c.options(), args[0])
	if err != nil {
		return err
	}
	opts := redundant.Options{Witnesses: c.witnessDir != ""}
	if c.fix {
		return c.runFix(cmd, w, redundant.FixOptions{Options: opts, Path: args[0], Load: c.options(), Shared: c.fixShared})
	}
	result, err := redundant.Find(cmd.Context(), w, 0, opts)
	if err != nil {
		return err
	}
	if err := c.writeWitnesses(w, result); err != nil {
		return err
	}
	if err := c.write(cmd, args[0], w, result, nil); err != nil {
		return err
	}
	return redundancyOutcome(result)
}

func (c *redundancyCommand) runFix(cmd *cobra.Command, w *engine.World, opts redundant.FixOptions) error {
	fix, err := redundant.PlanFix(cmd.Context(), w, opts)
	if err != nil {
		return err
	}
	if err := c.writeWitnesses(w, fix.Before); err != nil {
		return err
	}
	left := fix.Before
	if !c.dryRun {
		if left, err = fix.After, fix.Write(); err != nil {
			return err
		}
	}
	warn(cmd, fix.Warnings)
	if c.dryRun && c.format == report.Text {
		cmd.PrintErrln(report.FixSummary(fix, c.dryRun))
		_, err = cmd.OutOrStdout().Write(fix.Patch())
	} else {
		err = c.write(cmd, opts.Path, w, fix.Before, fix)
	}
	return cmp.Or(err, redundancyOutcome(left))
}

func (c *redundancyCommand) writeWitnesses(w *engine.World, result *redundant.Result) error {
	for _, n := range result.Needed {
		name := fmt.Sprintf("%s-line%d", n.Rule.ID, n.Rule.Position.Line)
		if err := c.writeWitness(name, n.Witness, w.Policies[0].Root.Standard); err != nil {
			return err
		}
	}
	return nil
}

// write prints a result, and its fix unless that is nil.
func (c *redundancyCommand) write(cmd *cobra.Command, name string, w *engine.World, result *redundant.Result, fix *redundant.Fix) error {
	if c.fromFindings() {
		return c.writeSections(cmd, redundancySection(name, w, result))
	}
	linked := report.LinkedOf(w)
	if c.format == report.JSON {
		out := report.RedundancyOf(result)
		out.Linked, out.Fix = linked, report.FixOf(fix, c.dryRun)
		return report.WriteJSON(cmd.OutOrStdout(), out)
	}
	if linked != nil {
		fmt.Fprintf(cmd.OutOrStdout(), "%s\n\n", linked)
	}
	if err := report.WriteRedundancy(cmd.OutOrStdout(), result); err != nil || fix == nil {
		return err
	}
	_, err := fmt.Fprintln(cmd.OutOrStdout(), report.FixSummary(fix, c.dryRun))
	return err
}

func redundancyOutcome(result *redundant.Result) error {
	return outcome(len(result.Redundant) > 0, len(result.Unknown) > 0)
}
