package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/check"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/compile"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A rewriteForm is a way to write a rewrite system as XACML.
type rewriteForm string

const (
	formAuto  rewriteForm = "auto"
	formTable rewriteForm = "table"
	formRBAC  rewriteForm = "rbac"
)

type rewriteCompileFlags struct {
	rewriteFlags
	form       rewriteForm
	output, id string
}

func newRewriteCompileCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compile FILE",
		Short: "Translate a policy to XACML 3.0",
		Long: `Write XACML 3.0 that permits the declared requests that the rules grant, and
denies the rest. The form "table" is one file that decides by user. The form "rbac"
is a folder in the XACML RBAC profile: policy.xml decides by role, and
assignment.xml says who may enable which role. It is the default for a policy that
includes rbac.

Exit code: 0 if it is written, 1 if the policy is inconsistent, not total or has
faulty roles, 2 for faulty input, 3 for a limit.`,
		Example: `  reasoner rewrite compile acl.trs -o acl.xml
  reasoner rewrite compile rbac.trs -o xacml
  reasoner verify xacml/policy.xml props.dl
  reasoner rewrite compile rbac.trs --form table -o users.xml`,
		Args: arguments(1, 1),
	}
	f := rewriteCompileFlags{form: formAuto}
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "write to this `PATH`: a file, or a folder for the form rbac")
	cmd.Flags().StringVar(&f.id, "id", "rewrite", "the id of the policy, a `URI` that also starts the ids of its parts")
	choiceFlag(cmd, &f.form, "form", "shape of the XACML", formAuto, formTable, formRBAC)
	f.attach(cmd, func(system *rewrite.System) error { return f.run(cmd, system) })
	return cmd
}

func (f *rewriteCompileFlags) run(cmd *cobra.Command, system *rewrite.System) error {
	translate := compile.Table
	if f.form == formRBAC || f.form == formAuto && system.IsRBAC() {
		f.form, translate = formRBAC, compile.Profile
	}
	if _, err := url.Parse(f.id); err != nil || f.id == "" {
		return usageError(cmd, fmt.Errorf("--id %q is not a URI", f.id))
	}
	if f.form == formRBAC && f.format == report.Text && (f.output == "" || filepath.Ext(f.output) == ".xml") {
		return usageError(cmd, errors.New("the RBAC profile takes several files: give -o FOLDER, or --form table for one file"))
	}
	if err := f.vet(cmd, system); err != nil {
		return err
	}
	ctx, cancel := f.context(cmd)
	defer cancel()
	compiled, err := translate(ctx, system, f.id, f.maxSteps)
	if _, limited := errors.AsType[rewrite.LimitError](err); limited || errors.Is(err, context.DeadlineExceeded) {
		cmd.PrintErrln("reasoner: nothing was written:", source.Printable(err.Error()))
		return exitUnknown
	}
	if err != nil {
		return source.FileError(system.Files[0], err)
	}
	for _, warning := range compiled.Warnings {
		warn(cmd, []source.Diagnostic{source.Errorf(source.Position{File: system.Files[0]}, "%s", warning)})
	}
	return f.write(cmd, system.Files, compiled)
}

// vet refuses a policy whose requests do not each have one answer, and warns of other findings.
func (f *rewriteCompileFlags) vet(cmd *cobra.Command, system *rewrite.System) error {
	file := source.Position{File: system.Files[0]}
	if missing := system.Undeclared(); missing != "" {
		return source.Errorf(file, "there are no requests to compile: %s", missing)
	}
	results, err := f.check(cmd, system)
	if err != nil {
		return err
	}
	needed := []check.Property{check.Consistency, check.Totality, check.Roles}
	var obstacles []check.Result
	for _, r := range results {
		switch {
		case r.Verdict == check.Fails && slices.Contains(needed, r.Property), r.Verdict == check.Unknown && r.Property == check.Totality:
			obstacles = append(obstacles, r)
		case r.Verdict != check.Holds:
			warn(cmd, []source.Diagnostic{source.Errorf(file, "%s is not proved: %s", r.Property, r.Reason)})
		}
	}
	if len(obstacles) == 0 {
		return nil
	}
	if err := report.WriteRewriteCheck(cmd.ErrOrStderr(), report.Text, system, obstacles); err != nil {
		return err
	}
	cmd.PrintErrln("reasoner: nothing was written")
	return rewriteOutcome(obstacles)
}

func (f *rewriteCompileFlags) write(cmd *cobra.Command, inputs []string, compiled *compile.Compiled) error {
	result, err := report.RewriteXACMLOf(compiled)
	switch {
	case err != nil:
		return source.FileError(inputs[0], err)
	case f.format == report.JSON:
		var text bytes.Buffer
		if err := report.WriteJSON(&text, result); err != nil {
			return err
		}
		return writeOutput(cmd, f.output, inputs, text.Bytes())
	case f.form != formRBAC:
		return writeOutput(cmd, f.output, inputs, []byte(result.Files[0].XACML))
	}
	if err := os.MkdirAll(f.output, 0o755); err != nil {
		return source.FileError(f.output, err)
	}
	for _, file := range slices.Backward(result.Files) { // the root last, so that its references resolve
		if err := writeOutput(cmd, filepath.Join(f.output, file.Name), inputs, []byte(file.XACML)); err != nil {
			return err
		}
	}
	return nil
}
