package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/query"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func init() { register("query", newQueryCommand) }

type queryCommand struct {
	analysisFlags
	text          report.QueryText
	format        report.Format
	as            []string
	who, decision string
}

func newQueryCommand() *cobra.Command {
	c := queryCommand{format: report.Text}
	cmd := &cobra.Command{
		Use:   "query POLICY [CONCEPT]",
		Short: "Show what happens to some requests, by which rules, and for whom",
		Long: `Show which decisions the requests in CONCEPT can get, which of them get each, and
which rules can apply. CONCEPT is in the .dl language; without it, all requests count.

"role = Developer" takes in whoever has other roles besides. To ask about one role
alone, use --as role=Developer.

The exit status is 0 for any answer, 2 if an input is at fault, and 3 if part of
the answer is unknown.`,
		Example: `  reasoner query policy.xml --as action=write --who role
  reasoner query policy.xml --as role=Developer
  reasoner query policy.xml 'age < 18 and action in {write, delete}' --decision Permit`,
		Args: arguments(1, 2),
		RunE: c.run,
	}
	c.add(cmd)
	flags := cmd.Flags()
	flags.StringArrayVar(&c.as, "as", nil, "take the requests with `ATTRIBUTE=VALUE` and no other value of it (repeatable)")
	flags.StringVar(&c.who, "who", "", "list the minimal sets of values of `ATTRIBUTE` that get Permit, or the --decision")
	flags.BoolVar(&c.text.AllRegions, "all-regions", false, "show every region and every value in it")
	flags.BoolVar(&c.text.AllRules, "all-rules", false, "show every rule that can apply")
	choiceFlag(cmd, &c.decision, "decision", "look for this decision alone", "Permit", "Deny", "NotApplicable", "Indeterminate")
	choiceFlag(cmd, &c.format, "format", "how to write the result", report.Text, report.JSON)
	return cmd
}

func (c *queryCommand) query(cmd *cobra.Command, args []string) (query.Query, error) {
	q := query.Query{Concept: strings.Join(args[1:], ""), Who: c.who, As: map[string][]string{}}
	if cmd.Flags().Changed("who") && c.who == "" {
		return q, errors.New("--who needs the name of an attribute")
	}
	for _, pair := range c.as {
		name, value, ok := strings.Cut(pair, "=")
		if !ok {
			return q, fmt.Errorf("--as takes ATTRIBUTE=VALUE, not %q", pair)
		}
		values := q.As[name]
		if value != "" {
			values = append(values, value)
		}
		q.As[name] = values
	}
	for d := range xacml.Indeterminate + 1 {
		if d.String() == c.decision {
			q.Decisions = append(q.Decisions, d)
		}
	}
	return q, nil
}

func (c *queryCommand) run(cmd *cobra.Command, args []string) error {
	q, err := c.query(cmd, args)
	if err != nil {
		return usageError(cmd, err)
	}
	w, err := c.open(cmd, c.options(), args[0])
	if err != nil {
		return err
	}
	shown := w.Warnings()
	result, err := query.Ask(cmd.Context(), w, 0, q)
	if err != nil {
		return err
	}
	warn(cmd, slices.DeleteFunc(w.Warnings(), func(d source.Diagnostic) bool { return slices.Contains(shown, d) }))
	if err := c.writeWitnesses(result, w.Policies[0].Root.Standard); err != nil {
		return err
	}
	if err := c.write(cmd, w, q, result); err != nil {
		return err
	}
	return outcome(false, !result.Settled())
}

func (c *queryCommand) writeWitnesses(result *query.Result, standard xacml.Standard) (err error) {
	for _, o := range result.Outcomes {
		if err == nil {
			err = c.writeWitness(o.Decision.String(), o.Witness, standard)
		}
	}
	for i := 0; err == nil && result.Who != nil && i < len(result.Who.Holders); i++ {
		err = c.writeWitness(fmt.Sprintf("who-%d", i+1), result.Who.Holders[i].Witness, standard)
	}
	return err
}

func (c *queryCommand) write(cmd *cobra.Command, w *engine.World, q query.Query, result *query.Result) error {
	linked := report.LinkedOf(w)
	if c.format == report.JSON {
		return report.WriteJSON(cmd.OutOrStdout(), report.QueryOf(result, linked))
	}
	if linked != nil {
		fmt.Fprintf(cmd.OutOrStdout(), "%s\n\n", linked)
	}
	c.text.Decisions = q.Decisions
	return c.text.Write(cmd.OutOrStdout(), result)
}
