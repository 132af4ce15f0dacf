package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/redundant"
	"github.com/xacml-reasoner/reasoner/internal/report"
)

func init() { register(newRedundancyCommand) }

type redundancyCommand struct {
	analysisFlags
	format report.Format
}

func newRedundancyCommand() *cobra.Command {
	c := redundancyCommand{format: report.Text}
	cmd := &cobra.Command{
		Use:   "redundancy POLICY",
		Short: "Find the rules whose deletion changes no decision, and say why",
		Long: `Find each rule whose deletion changes no request's decision, and say why.

The exit status is 0 if no rule is redundant, 1 if one is, 2 if an input is at
fault, and 3 if none is known to be but one is unknown.`,
		Example: `  reasoner redundancy policy.xml
  reasoner redundancy policy.xml --with assumptions.dl --format json`,
		Args: arguments(1, 1),
		RunE: c.run,
	}
	c.add(cmd)
	choiceFlag(cmd, &c.format, "format", "how to write the result", report.Text, report.JSON)
	return cmd
}

func (c *redundancyCommand) run(cmd *cobra.Command, args []string) error {
	w, err := c.open(cmd, c.options(), args[0])
	if err != nil {
		return err
	}
	result, err := redundant.Find(cmd.Context(), w, 0, redundant.Options{Witnesses: c.witnessDir != ""})
	if err != nil {
		return err
	}
	for _, n := range result.Needed {
		name := fmt.Sprintf("%s-line%d", n.Rule.ID, n.Rule.Position.Line)
		if err := c.writeWitness(name, n.Witness, w.Policies[0].Root.Standard); err != nil {
			return err
		}
	}
	if err := c.write(cmd, w, result); err != nil {
		return err
	}
	return outcome(len(result.Redundant) > 0, len(result.Unknown) > 0)
}

func (c *redundancyCommand) write(cmd *cobra.Command, w *engine.World, result *redundant.Result) error {
	linked := report.LinkedOf(w)
	if c.format == report.JSON {
		out := report.RedundancyOf(result)
		out.Linked = linked
		return report.WriteJSON(cmd.OutOrStdout(), out)
	}
	if linked != nil {
		fmt.Fprintf(cmd.OutOrStdout(), "%s\n\n", linked)
	}
	return report.WriteRedundancy(cmd.OutOrStdout(), result)
}
