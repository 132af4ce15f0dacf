package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/compare"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/verify"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func init() { register("compare", newCompareCommand) }

// A compareGate is the least that makes a comparison a finding. A property that fails always does.
type compareGate string

const (
	gateChange    compareGate = "change"
	gateNewAccess compareGate = "new-access"
	gateProperty  compareGate = "property"
)

func (g compareGate) stops(t compare.Transition) bool {
	return g == gateChange || g == gateNewAccess && t.Gains()
}

type compareCommand struct {
	analysisFlags
	compare.Options
	subsumes              []string
	gate                  compareGate
	allRegions, noRegions bool
	formatFlag
}

func newCompareCommand() *cobra.Command {
	c := compareCommand{gate: gateChange}
	cmd := &cobra.Command{
		Use:   "compare OLD NEW [PROPS.dl]",
		Short: "Show every way in which decisions change",
		Long: `Show every way in which the decisions, obligations and advice of two policies differ.
With PROPS.dl, also check its "never changes" properties, and its others on NEW.

The exit status is 0 if the policies are equivalent and all properties hold, 1 if
they differ or one fails, 2 if an input is at fault, and 3 if that is unknown.
To let intended changes pass, use --fail-on.`,
		Example: `  reasoner compare old.xml new.xml --with assumptions.dl
  reasoner compare old.xml new.xml props.dl --fail-on property
  reasoner compare old.xml new.xml --subsumes Permit`,
		Args: arguments(2, 3),
		RunE: c.run,
	}
	c.add(cmd)
	flags := cmd.Flags()
	flags.StringSliceVar(&c.subsumes, "subsumes", nil, "ask whether NEW gives `DECISION` wherever OLD does (repeatable)")
	flags.BoolVar(&c.Incompatible, "incompatible", false, "ask whether no request is permitted or denied by both")
	flags.BoolVar(&c.allRegions, "all-regions", false, "print every region of each change, not only the first few")
	flags.BoolVar(&c.noRegions, "no-regions", false, "give only a witness of each change")
	choiceFlag(cmd, &c.gate, "fail-on", "the least that gives exit status 1", gateChange, gateNewAccess, gateProperty)
	c.addFormat(cmd)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("subsumes", cobra.FixedCompletions(decisionNames(), cobra.ShellCompDirectiveNoFileComp)))
	return cmd
}

// decisionNames are indexed by xacml.Decision.
func decisionNames() (names []string) {
	for d := range xacml.Indeterminate + 1 {
		names = append(names, d.String())
	}
	return names
}

// asksVerdict tells whether a flag asks one question, which then takes the place of the changes.
func (c *compareCommand) asksVerdict() bool { return len(c.subsumes) > 0 || c.Incompatible }

func (c *compareCommand) settle(cmd *cobra.Command) error {
	for _, name := range c.subsumes {
		i := slices.IndexFunc(decisionNames(), func(known string) bool { return strings.EqualFold(known, name) })
		if i < 0 {
			return usageError(cmd, fmt.Errorf("--subsumes takes one of %s, not %q", strings.Join(decisionNames(), ", "), name))
		}
		if d := xacml.Decision(i); !slices.Contains(c.Subsumes, d) {
			c.Subsumes = append(c.Subsumes, d)
		}
	}
	if c.asksVerdict() && !cmd.Flags().Changed("fail-on") {
		c.gate = gateProperty
	}
	c.Regions = !c.noRegions && (c.showsChanges() || c.format != report.Text)
	return nil
}

func (c *compareCommand) showsChanges() bool { return !c.asksVerdict() || c.gate != gateProperty }

func (c *compareCommand) run(cmd *cobra.Command, args []string) error {
	if err := c.settle(cmd); err != nil {
		return err
	}
	w, err := c.open(cmd, c.options(args[2:]...), args[:2]...)
	if err != nil {
		return err
	}
	c.Properties = len(args) > 2
	if c.Properties && len(w.Scope.Properties) == 0 {
		warn(cmd, []source.Diagnostic{source.Errorf(source.Position{File: args[2]}, "this file has no property, so only its assumptions count")})
	}
	result, err := compare.Run(cmd.Context(), w, c.Options)
	if err != nil {
		return err
	}
	if err := c.writeWitnesses(result, w.Policies[1].Root.Standard); err != nil {
		return err
	}
	if err := c.write(cmd, args[1], w, result); err != nil {
		return err
	}
	return c.outcome(result)
}

func (c *compareCommand) writeWitnesses(r *compare.Result, standard xacml.Standard) error {
	for _, change := range r.Changes {
		if err := c.writeWitness(fmt.Sprintf("%s-to-%s", change.From, change.To), change.Witness, standard); err != nil {
			return err
		}
	}
	return c.writePropertyWitnesses(r.Properties, standard)
}

func (c *compareCommand) write(cmd *cobra.Command, name string, w *engine.World, r *compare.Result) error {
	if c.fromFindings() {
		return c.writeSections(cmd, compareSection(name, w, r, c.gate))
	}
	out, linked := cmd.OutOrStdout(), report.LinkedOf(w)
	if c.format == report.JSON {
		comparison := report.ComparisonOf(r)
		comparison.Linked = linked
		return report.WriteJSON(out, comparison)
	}
	if linked != nil {
		fmt.Fprintf(out, "%s\n\n", linked)
	}
	if c.showsChanges() {
		if err := report.WriteComparison(out, r, c.allRegions); err != nil || len(r.Properties) == 0 {
			return err
		}
		fmt.Fprintln(out)
	}
	return report.WriteProperties(out, r.Properties)
}

func (c *compareCommand) outcome(r *compare.Result) error {
	some := func(v verify.Verdict) bool {
		return slices.ContainsFunc(r.Properties, func(p verify.Result) bool { return p.Verdict == v })
	}
	return outcome(
		some(verify.Fails) || slices.ContainsFunc(r.Changes, func(change compare.Change) bool { return c.gate.stops(change.Transition) }),
		some(verify.Unknown) || slices.ContainsFunc(r.Unknown, func(u compare.Undecided) bool { return c.gate.stops(u.Transition) }))
}
