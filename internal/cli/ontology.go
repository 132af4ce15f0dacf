package cli

import (
	"errors"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/owlask"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/ontology"
)

func init() { register("ontology", newOntologyCommand) }

const subsumptionsFormat report.Format = "tsv"

func newOntologyCommand() *cobra.Command {
	return group(&cobra.Command{
		Use:   "ontology",
		Short: "Check, compare and classify OWL ontologies",
		Long: `These commands reason about OWL 2 ontologies, with no policy. A file may be
RDF/XML, Turtle, N-Triples, OWL/XML or functional syntax. Imports are read from
local files only.`,
		Example: `  reasoner ontology check company.owl
  reasoner ontology entails new.owl old.owl
  reasoner ontology classify company.owl --format tsv`,
	}, newOntologyCheckCommand(), newOntologyEntailsCommand(), newOntologyClassifyCommand())
}

// An ontologyCall holds the flags of an ontology command, and what it has loaded.
type ontologyCall struct {
	format   report.Format
	limits   owlask.Limits
	store    *dl.Store
	ontology *ontology.Ontology
}

func newOntologyCall(cmd *cobra.Command, formats ...report.Format) *ontologyCall {
	c := &ontologyCall{format: report.Text}
	choiceFlag(cmd, &c.format, "format", "output format", append([]report.Format{report.Text, report.JSON}, formats...)...)
	cmd.Flags().DurationVar(&c.limits.Question, "timeout", time.Minute, "give up on a question after this long; 0 is never")
	return c
}

func (c *ontologyCall) addDetailTimeout(cmd *cobra.Command, details string) {
	cmd.Flags().DurationVar(&c.limits.Details, "detail-timeout", 5*time.Second, "after the verdict, spend at most this long on "+details+"; 0 is no limit")
}

func (c *ontologyCall) load(cmd *cobra.Command, paths ...string) (err error) {
	if c.limits.Question < 0 || c.limits.Details < 0 {
		return usageError(cmd, errors.New("a time limit cannot be negative"))
	}
	c.store = dl.NewStore()
	if c.ontology, err = ontology.Load(c.store, paths, ontology.Options{}); err == nil {
		warn(cmd, c.ontology.Warnings)
	}
	return err
}

func (c *ontologyCall) asker() *owlask.Asker { return owlask.New(c.store, c.ontology, c.limits) }

// writeOntologyAnswer prints a result, unless the run was interrupted, and returns exit.
func writeOntologyAnswer[T any](cmd *cobra.Command, format report.Format, result T, write func(io.Writer, T) error, exit error) error {
	if err := cmd.Context().Err(); err != nil {
		return err
	}
	if format == report.JSON {
		write = report.WriteJSON
	}
	if err := write(cmd.OutOrStdout(), result); err != nil {
		return err
	}
	return exit
}

func newOntologyCheckCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "check FILE...",
		Example: "  reasoner ontology check company.ttl",
		Short:   "Tell whether an ontology is consistent, and which classes are empty",
		Long: `Check tells whether the files, taken together, have a model. If they have none, it
shows a minimal set of axioms that clash. Otherwise it lists the classes that can
have no members. It exits with 0 if consistent, 1 if not, and 3 if that is unknown.`,
		Args: arguments(1, -1),
	}
	call := newOntologyCall(cmd)
	call.addDetailTimeout(cmd, "classes and explanations")
	explain := cmd.Flags().Bool("explain", false, "show the axioms that make each empty class so")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := call.load(cmd, args...); err != nil {
			return err
		}
		c := call.asker().Check(cmd.Context(), *explain)
		return writeOntologyAnswer(cmd, call.format, c, report.WriteOntologyCheck, outcome(c.Verdict == owlask.Inconsistent, c.Verdict == owlask.Unknown))
	}
	return cmd
}

func newOntologyEntailsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "entails PREMISE CONCLUSION",
		Example: "  reasoner ontology entails company.ttl claim.ofn",
		Short:   "Tell whether one ontology follows from another",
		Long: `Entails tells whether every axiom of CONCLUSION follows from PREMISE, and lists
those that do not. It exits with 0 if entailed, 1 if not, and 3 if that is unknown.`,
		Args: arguments(2, 2),
	}
	call := newOntologyCall(cmd)
	call.addDetailTimeout(cmd, "listing the axioms that do not follow")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := call.load(cmd, args[0]); err != nil {
			return err
		}
		conclusion, err := ontology.Load(call.store, args[1:], ontology.Options{Premise: call.ontology})
		if err != nil {
			return err
		}
		warn(cmd, conclusion.Warnings)
		e := call.asker().Entails(cmd.Context(), conclusion)
		return writeOntologyAnswer(cmd, call.format, e, report.WriteEntailment, outcome(e.Verdict == owlask.NotEntailed, e.Verdict == owlask.Unknown))
	}
	return cmd
}

func newOntologyClassifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "classify FILE...",
		Example: "  reasoner ontology classify company.ttl --format tsv",
		Short:   "Compute the hierarchy of an ontology's classes",
		Long: `Classify prints each class with its equivalents and its direct superclasses, or
with --format tsv every pair of a class and a superclass. It exits with 0, or
with 3 if some pair may be missing.`,
		Args: arguments(1, -1),
	}
	call := newOntologyCall(cmd, subsumptionsFormat)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := call.load(cmd, args...); err != nil {
			return err
		}
		h, write := call.asker().Classify(cmd.Context()), report.WriteHierarchy
		if call.format == subsumptionsFormat {
			write = report.WriteSubsumptions
		}
		warnOfHierarchy(cmd, h, source.Position{File: args[0]})
		return writeOntologyAnswer(cmd, call.format, h, write, outcome(false, h.Incomplete()))
	}
	return cmd
}

func warnOfHierarchy(cmd *cobra.Command, h owlask.Hierarchy, at source.Position) {
	if h.Verdict == owlask.Inconsistent {
		warn(cmd, source.List{source.Errorf(at, "the ontology is inconsistent, so every class is empty; 'reasoner ontology check' shows why")})
	}
	reasons := []string{"", h.Reason}
	for _, c := range h.Classes {
		reasons = append(reasons, c.Reason)
	}
	slices.Sort(reasons)
	for _, reason := range slices.Compact(reasons)[1:] {
		warn(cmd, source.List{source.Errorf(at, "the hierarchy may be incomplete: %s", reason)})
	}
}
