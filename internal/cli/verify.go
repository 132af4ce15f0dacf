package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/verify"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func init() { register("verify", newVerifyCommand) }

type verifyCommand struct {
	analysisFlags
	verify.Options
	formatFlag
	allRegions bool
}

func newVerifyCommand() *cobra.Command {
	var c verifyCommand
	cmd := &cobra.Command{
		Use:   "verify POLICY PROPS.dl",
		Short: "Prove each property, or show a request that breaks it",
		Long: `Prove each property in PROPS.dl for all requests, or show a request that breaks it.

The exit status is 0 if all hold, 1 if one fails, 2 if an input is at fault, and
3 if none fails but one is unknown.`,
		Example: `  reasoner verify policy.xml props.dl
  reasoner verify policy.xml props.dl --ontology company.owl --explain
  reasoner verify policies/ props.dl --combine deny-overrides --witness-dir out`,
		Args: arguments(2, 2),
		RunE: c.run,
	}
	c.add(cmd)
	cmd.Flags().BoolVar(&c.Explain, "explain", false, "list the assumptions and axioms on which each proof rests")
	cmd.Flags().BoolVar(&c.All, "all", false, "list all the requests that break a property, as regions")
	cmd.Flags().BoolVar(&c.allRegions, "all-regions", false, "like --all, and show every region and every value in it")
	c.addFormat(cmd)
	return cmd
}

func (c *verifyCommand) run(cmd *cobra.Command, args []string) error {
	w, err := c.open(cmd, c.options(args[1]), args[0])
	if err != nil {
		return err
	}
	c.All = c.All || c.allRegions || c.format == report.Markdown || c.format == report.HTML
	results, err := verify.All(cmd.Context(), w, 0, c.Options)
	if err != nil {
		return err
	}
	for _, p := range w.Scope.Properties {
		if p.Mode == dlang.NeverChanges {
			warn(cmd, []source.Diagnostic{source.Errorf(p.Position, "%s is about a change, so compare and review check it, and verify does not", p.Name)})
		}
	}
	if len(w.Scope.Properties) == 0 {
		warn(cmd, []source.Diagnostic{source.Errorf(source.Position{File: args[1]}, "this file has no property, so nothing is checked")})
	}
	if err := c.writePropertyWitnesses(results, w.Policies[0].Root.Standard); err != nil {
		return err
	}
	if err := c.write(cmd, args[0], w, results); err != nil {
		return err
	}
	return verdictsOutcome(results)
}

func (c *verifyCommand) write(cmd *cobra.Command, name string, w *engine.World, results []verify.Result) error {
	if c.fromFindings() {
		return c.writeSections(cmd, verifySection(name, w, results))
	}
	linked := report.LinkedOf(w)
	if c.format == report.JSON {
		return report.WriteJSON(cmd.OutOrStdout(), report.Verification{Properties: report.Properties(results), Linked: linked})
	}
	if linked != nil {
		fmt.Fprintf(cmd.OutOrStdout(), "%s\n\n", linked)
	}
	return report.WritePropertiesWith(cmd.OutOrStdout(), results, c.allRegions)
}

func (f *analysisFlags) writePropertyWitnesses(results []verify.Result, standard xacml.Standard) error {
	for _, r := range results {
		if err := errors.Join(f.writeWitness(r.Name, r.Witness, standard), f.writeWitness(r.Name+".other", r.OtherWitness, standard)); err != nil {
			return err
		}
	}
	return nil
}

func verdictsOutcome(results []verify.Result) error {
	some := func(v verify.Verdict) bool {
		return slices.ContainsFunc(results, func(r verify.Result) bool { return r.Verdict == v })
	}
	return outcome(some(verify.Fails), some(verify.Unknown))
}
