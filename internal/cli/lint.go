package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/lint"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

func init() { register("lint", newLintCommand) }

type lintCommand struct {
	analysisFlags
	formatFlag
	failOn, explain string
	config          string
	levels          []string
	limit           int
	list            bool
}

func newLintCommand() *cobra.Command {
	c := lintCommand{failOn: finding.Warning.String()}
	cmd := &cobra.Command{
		Use:   "lint POLICY...",
		Short: "Find likely mistakes, with no properties to write",
		Long: `Find likely mistakes in policy files, and in all the policies below a folder.

A comment before a rule or a policy suppresses a finding:
  <!-- reasoner: ignore CODE reason -->

The exit status is 2 if a file is faulty, 1 if a finding is at the level of
--fail-on or above, 3 if a check at such a level has no answer, and otherwise 0.`,
		Example: `  reasoner lint policy.xml
  reasoner lint policies/ --with assumptions.dl --fail-on note
  reasoner lint policies/ --level no-decision=off,indeterminate=error
  reasoner lint --explain padded-value`,
		Args: func(cmd *cobra.Command, args []string) error {
			if !c.list && !cmd.Flags().Changed("explain") {
				return arguments(1, -1)(cmd, args)
			} else if len(args) > 0 {
				return usageError(cmd, errors.New("--list and --explain take no POLICY"))
			}
			return nil
		},
		RunE: c.run,
	}
	c.add(cmd)
	flags := cmd.Flags()
	c.addFormat(cmd)
	choiceFlag(cmd, &c.failOn, "fail-on", "the least level that gives exit status 1", "note", "warning", "error", "never")
	flags.StringSliceVar(&c.levels, "level", nil, "set a check's level to off, note, warning or error, as `CODE=LEVEL`; the code all is every check")
	flags.IntVar(&c.limit, "limit", lint.DefaultLimit, "show at most `N` findings of one code in a policy; 0 for no limit")
	flags.StringVar(&c.config, "config", "", configUsage)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("level", completeLevels(lint.Codes)))
	flags.BoolVar(&c.list, "list", false, "list the checks")
	flags.StringVar(&c.explain, "explain", "", "describe the check with this `CODE`")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("explain", cobra.FixedCompletions(lint.Codes(), cobra.ShellCompDirectiveNoFileComp)))
	return cmd
}

func (c *lintCommand) run(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return c.describe(cmd)
	}
	opts, err := c.lintOptions()
	if err != nil {
		return usageError(cmd, err)
	}
	if err := configureLint(&opts, c.config); err != nil {
		return err
	}
	result, err := lint.Paths(cmd.Context(), c.options(), opts, args...)
	if err != nil {
		return err
	}
	warn(cmd, result.Warnings)
	for _, s := range result.Sections {
		if err := c.writeFindingWitnesses(s); err != nil {
			return err
		}
	}
	if err := c.write(cmd, result); err != nil {
		return err
	}
	return c.outcome(result)
}

func (c *lintCommand) describe(cmd *cobra.Command) error {
	if c.list {
		return report.WriteKinds(cmd.OutOrStdout(), lint.Kinds())
	}
	kind, err := lint.KindOf(c.explain)
	if err != nil {
		return err
	}
	return report.WriteKind(cmd.OutOrStdout(), kind)
}

func (c *lintCommand) lintOptions() (lint.Options, error) {
	opts := lint.Options{Levels: map[string]finding.Level{}, Limit: c.limit, KeepWorlds: c.fromFindings()}
	if c.limit < 0 || c.timeout < 0 {
		return opts, errors.New("--limit and --timeout cannot be negative")
	} else if c.limit == 0 {
		opts.Limit = lint.NoLimit
	}
	for _, setting := range c.levels {
		if err := lint.SetLevel(opts.Levels, setting); err != nil {
			return opts, fmt.Errorf("--level %s: %w", source.Printable(setting), err)
		}
	}
	return opts, nil
}

func (c *analysisFlags) writeFindingWitnesses(s *finding.Section) error {
	for _, f := range s.Findings {
		file := filepath.Base(f.Place.File)
		name := fmt.Sprintf("%s-%s-%d", f.Kind.Code, strings.TrimSuffix(file, filepath.Ext(file)), f.Place.Line)
		for _, w := range f.Witnesses {
			if err := c.writeWitness(name, w.Witness, s.Policy.Root.Standard); err != nil {
				return err
			}
			name += ".other"
		}
	}
	return nil
}

// least returns the lowest level that fails the run.
func (c *lintCommand) least() (level finding.Level) {
	if level.UnmarshalText([]byte(c.failOn)) != nil {
		return finding.Error + 1
	}
	return level
}

func (c *lintCommand) write(cmd *cobra.Command, result *lint.Result) error {
	switch findings := result.Findings(); {
	case c.fromFindings():
		summary := report.Count(result.Files, "file was", "files were") + " checked."
		return c.writeReport(cmd, &finding.Report{Summary: []string{summary}, Sections: result.Sections, FailOn: c.least()})
	case c.format == report.JSON:
		return report.WriteJSON(cmd.OutOrStdout(), report.LintOf(findings, result.Files))
	default:
		return report.WriteLint(cmd.OutOrStdout(), findings, result.Files)
	}
}

// outcome returns the faults as an error too, so that standard error has them as with any command.
func (c *lintCommand) outcome(result *lint.Result) error {
	if len(result.Faults) > 0 {
		return result.Faults.Err()
	}
	failing := slices.DeleteFunc(result.Findings(), func(f finding.Finding) bool { return f.Level < c.least() })
	return outcome(slices.ContainsFunc(failing, func(f finding.Finding) bool { return !f.Kind.Unanswered }), len(failing) > 0)
}
