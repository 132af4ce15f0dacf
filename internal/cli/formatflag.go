package cli

// The formats that are written from findings, for every command that has them.

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/gitfs"
	"github.com/xacml-reasoner/reasoner/internal/htmlreport"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/report/ci"
)

// A formatFlag is --format, with text, json and the formats of findings.
type formatFlag struct {
	format  report.Format
	written bool
}

func allFormats() []report.Format {
	return []report.Format{report.Text, report.JSON, report.Markdown, report.SARIF, report.GitHub, report.GitLab, report.JUnit, report.HTML}
}

// addFormat adds the flag to a command that has its RunE. If that ends in a
// fault before it has written findings, the fault is written as one, so that a
// CI system always gets a valid file.
func (f *formatFlag) addFormat(cmd *cobra.Command) {
	f.format = report.Text
	choiceFlag(cmd, &f.format, "format", "how to write the result", allFormats()...)
	run := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		err := run(cmd, args)
		if err == nil || errors.As(err, new(exitCode)) || errors.As(err, new(misuse)) || f.written || !f.fromFindings() || cmd.Context().Err() != nil {
			return err
		}
		if failure := f.writeSections(cmd, faultSection(err, slices.Concat(args, []string{"."})[0])); failure != nil {
			return errors.Join(err, failure)
		}
		return err
	}
}

// faultSection has the faults that end a command. One that names no file is put in the given one.
func faultSection(err error, file string) *finding.Section {
	faults := report.FaultFindings(err, file)
	return &finding.Section{Name: faults[0].Place.File, Summary: []string{"Nothing has been checked, since an input is at fault."}, Findings: faults}
}

// fromFindings tells whether the result goes through writeReport.
func (f *formatFlag) fromFindings() bool { return f.format != report.Text && f.format != report.JSON }

// needsWorlds tells whether a format puts rules in words and asks who can do what.
func needsWorlds(f report.Format) bool { return f == report.HTML || f == report.Markdown }

func (f *formatFlag) writeSections(cmd *cobra.Command, sections ...*finding.Section) error {
	return f.writeReport(cmd, &finding.Report{Sections: sections})
}

// writeReport writes on standard output. It sets Command and Version, and Path if that is nil.
func (f *formatFlag) writeReport(cmd *cobra.Command, r *finding.Report) error {
	f.written = true
	return writeFindings(cmd, cmd.OutOrStdout(), f.format, r)
}

// writeFindings is writeReport for any format of findings and any destination.
func writeFindings(cmd *cobra.Command, out io.Writer, format report.Format, r *finding.Report) error {
	r.Command, r.Version = cmd.Name(), cmd.Root().Version
	if r.Path == nil {
		r.Path = repositoryPaths()
	}
	if format == report.HTML {
		return htmlreport.Write(cmd.Context(), out, r)
	}
	if format == report.Markdown {
		return ci.WriteMarkdown(cmd.Context(), out, r)
	}
	return map[report.Format]func(io.Writer, *finding.Report) error{
		report.SARIF: ci.WriteSARIF, report.GitHub: ci.WriteGitHub, report.GitLab: ci.WriteGitLab, report.JUnit: ci.WriteJUnit,
	}[format](out, r)
}

// newSection returns a section with a summary, and the places of its policy.
func newSection(name string, w *engine.World, summary string) (*finding.Section, *finding.Places) {
	s := finding.NewSection(name, w)
	s.Summary = []string{summary}
	if linked := report.LinkedOf(w); linked != nil {
		s.Summary = append(s.Summary, linked.String())
	}
	return s, finding.NewPlaces(s.Policy.Root)
}

// repositoryPaths returns a function that gives a file's path from the root of
// the git repository that holds it, or else from the working folder.
func repositoryPaths() func(string) string {
	paths := map[string]string{}
	return func(file string) string {
		if _, known := paths[file]; !known {
			paths[file] = filepath.ToSlash(repositoryPath(file))
		}
		return paths[file]
	}
}

func repositoryPath(file string) string {
	path, err := filepath.Abs(file)
	if err != nil {
		return file
	}
	// The repository of the working folder comes first, so that a file in a submodule has its path in that.
	here, _ := os.Getwd()
	for _, root := range []string{gitfs.Top(here), gitfs.Top(path)} {
		if relative, err := filepath.Rel(root, path); err == nil && filepath.IsLocal(relative) {
			return relative
		}
	}
	if relative, err := filepath.Rel(here, path); err == nil {
		return relative
	}
	return file
}
