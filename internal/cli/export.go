package cli

import (
	"errors"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/words"
)

func init() { register("export", newExportCommand) }

// An exporter writes the first policy of a world on standard output.
type exporter func(*cobra.Command, *engine.World) error

func exporters(smt *smtlibFlags) map[report.Format]exporter {
	return map[report.Format]exporter{
		"ddl": func(cmd *cobra.Command, w *engine.World) error {
			return report.TheoryOf(w, w.Policies[0].Theory).WriteText(cmd.OutOrStdout())
		},
		"dot": func(cmd *cobra.Command, w *engine.World) error {
			return report.WriteDot(cmd.OutOrStdout(), w.Policies[0].Root, words.In(w))
		},
		"owl":    exportOWL,
		"smtlib": smt.export,
		report.JSON: func(cmd *cobra.Command, w *engine.World) error {
			return report.WriteJSON(cmd.OutOrStdout(), report.TheoryOf(w, w.Policies[0].Theory))
		},
	}
}

func newExportCommand() *cobra.Command {
	var flags analysisFlags
	var smt smtlibFlags
	format := report.Format("ddl")
	cmd := &cobra.Command{
		Use:   "export POLICY",
		Short: "Write a policy in another form",
		Long: `Write a policy in another form, on standard output:

  ddl     its theory in defeasible description logic
  dot     its tree for Graphviz, with each rule in plain words
  json    the theory, for programs
  owl     an ontology in OWL/XML, with a class for the requests that get each decision
  smtlib  a script that asks Z3 about the properties in --with, and more with
          --redundancy and --against`,
		Example: "  reasoner export policy.xml --format ddl\n  reasoner export policy.xml --with props.dl --format smtlib | z3 -in",
		Args:    arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if format != "smtlib" && (smt.Redundancy || smt.against != "") {
				return usageError(cmd, errors.New("--redundancy and --against need --format smtlib"))
			}
			if smt.against != "" {
				args = append(args, smt.against)
			}
			w, err := flags.open(cmd, flags.options(), args...)
			if err != nil {
				return err
			}
			return exporters(&smt)[format](cmd, w)
		},
	}
	flags.add(cmd)
	smt.add(cmd)
	cobra.CheckErr(cmd.Flags().MarkHidden("witness-dir"))
	choiceFlag(cmd, &format, "format", "the form", slices.Sorted(maps.Keys(exporters(&smt)))...)
	return cmd
}
