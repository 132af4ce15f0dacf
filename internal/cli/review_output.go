package cli

// The review in several formats at once.

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/review"
)

type output struct {
	format report.Format
	path   string
}

// An outputsFlag is the uses of --output FORMAT=FILE.
type outputsFlag []output

func (*outputsFlag) String() string { return "" }

func (*outputsFlag) Type() string { return "output" }

// Set refuses at once what would otherwise fail after a long run.
func (f *outputsFlag) Set(setting string) error {
	name, path, _ := strings.Cut(setting, "=")
	if path == "" {
		return errors.New("the form is FORMAT=FILE")
	}
	o := output{path: filepath.Clean(path)}
	if err := (choice[report.Format]{&o.format, allFormats()}).Set(name); err != nil {
		return fmt.Errorf("as for the format, %w", err)
	}
	if info, err := os.Stat(filepath.Dir(o.path)); err != nil || !info.IsDir() {
		return fmt.Errorf("there is no folder %s", filepath.Dir(o.path))
	}
	if slices.ContainsFunc(*f, func(other output) bool { return other.path == o.path }) {
		return errors.New("another output goes to this file")
	}
	*f = append(*f, o)
	return nil
}

func completeOutputs(_ *cobra.Command, _ []string, typed string) (words []string, _ cobra.ShellCompDirective) {
	if strings.Contains(typed, "=") {
		return nil, cobra.ShellCompDirectiveDefault
	}
	for _, format := range allFormats() {
		words = append(words, string(format)+"=")
	}
	return words, cobra.ShellCompDirectiveNoSpace | cobra.ShellCompDirectiveNoFileComp
}

func (f *outputsFlag) write(cmd *cobra.Command, r *finding.Report, result *review.Result) error {
	for _, o := range *f {
		var text bytes.Buffer
		if err := errors.Join(writeReview(cmd, &text, o.format, r, result), cmd.Context().Err()); err != nil {
			return err
		}
		if err := writeOutput(cmd, o.path, result.Inputs, text.Bytes()); err != nil {
			return err
		}
	}
	return nil
}

// writeFault puts a fault that ends the review into the outputs, so that none is stale, and returns it.
// No input is known by then, so a file that could be one is left as it is.
func (c *reviewCommand) writeFault(cmd *cobra.Command, err error) error {
	if cmd.Context().Err() != nil {
		return err
	}
	r, result := &finding.Report{Sections: []*finding.Section{faultSection(err, ".")}}, &review.Result{}
	outputs := slices.DeleteFunc(slices.Clone(c.outputs), func(o output) bool { return review.MayBeInput(o.path) })
	if failure := outputs.write(cmd, r, result); failure != nil {
		return errors.Join(err, failure)
	}
	return err
}

func writeReview(cmd *cobra.Command, out io.Writer, format report.Format, r *finding.Report, result *review.Result) error {
	switch format {
	case report.Text:
		return report.WriteReview(out, r)
	case report.JSON:
		return report.WriteJSON(out, reviewJSON(r, result))
	default:
		return writeFindings(cmd, out, format, r)
	}
}

func reviewJSON(r *finding.Report, result *review.Result) report.Review {
	var findings []finding.Finding
	for _, e := range r.Entries() {
		findings = append(findings, *e.Finding)
	}
	out := report.Review{
		Base: result.MergeBase, Summary: append([]string{}, r.Summary...),
		Policies: []report.ReviewedPolicy{}, Findings: report.LintOf(findings, 0).Findings,
	}
	for _, p := range result.Policies {
		one := report.ReviewedPolicy{
			File: p.Name, OldFile: p.OldName, Status: string(p.Status), Summary: append([]string{}, p.Summary...),
			Changes: []report.Change{}, Unknown: []report.Undecided{}, Properties: report.Properties(p.Properties),
		}
		if p.Comparison != nil {
			comparison := report.ComparisonOf(p.Comparison)
			one.Relation, one.Changes, one.Unknown = &comparison.Relation, comparison.Changes, comparison.Unknown
		}
		out.Policies, out.OldFindings = append(out.Policies, one), out.OldFindings+p.OldFindings
	}
	return out
}
