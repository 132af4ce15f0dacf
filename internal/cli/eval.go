package cli

import (
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func init() { register("eval", newEvalCommand) }

type evalFlags struct {
	analysisFlags
	format report.Format
	now    string
	all    bool
	db     evalDatabase
}

func newEvalCommand() *cobra.Command {
	flags := evalFlags{format: report.Text}
	cmd := &cobra.Command{
		Use:   "eval POLICY REQUEST",
		Short: "Decide one request, and say why",
		Long: `Decides a request as the standard says, and shows the rule that decided. If the
request is not permitted, it also shows what kept the nearest Permit rules from
applying. REQUEST is XACML 1.x, 2.0 or 3.0 XML, or the JSON profile; "-" reads
standard input. With an ontology, the request first gains the values that its
own imply.

Exits with 0 for any decision, and 3 if it depends on a function that is not understood.`,
		Example: `  reasoner eval policy.xml request.json
  reasoner eval policies/ request.xml --combine deny-overrides --now 2030-01-31T22:00:00Z
  reasoner eval compiled-from-rw.xml request.xml --db conference.db`,
		Args: arguments(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error { return flags.run(cmd, args[0], args[1]) },
	}
	flags.add(cmd)
	cobra.CheckErr(cmd.Flags().MarkHidden("witness-dir"))
	flags.db.add(cmd)
	choiceFlag(cmd, &flags.format, "format", "how to write the result", report.Text, report.JSON)
	cmd.Flags().StringVar(&flags.now, "now", "", "the current `TIME` for a request that has none, such as 2030-01-31T22:00:00Z")
	cmd.Flags().BoolVar(&flags.all, "all", false, "show every rule that might have permitted, not only the nearest")
	return cmd
}

func (f *evalFlags) run(cmd *cobra.Command, policyPath, requestPath string) error {
	now, err := f.instant()
	if err != nil {
		return usageError(cmd, err)
	}
	evalOptions := xacml.EvalOptions{Now: func() time.Time { return now }}
	doc, request, err := f.load(cmd, policyPath, requestPath)
	if err != nil {
		return err
	}
	evaluation, err := f.db.evaluate(cmd, evalOptions, func(opts xacml.EvalOptions) *report.Evaluation {
		return report.Evaluate(doc.Root, request, opts, f.all)
	})
	if err != nil {
		return err
	}
	if f.format == report.JSON {
		err = report.WriteJSON(cmd.OutOrStdout(), evaluation)
	} else {
		err = evaluation.WriteText(cmd.OutOrStdout())
	}
	if err != nil {
		return err
	}
	return outcome(false, evaluation.Unknown != nil)
}

// load reads the policy and the request. The logic has a part only if a .dl file or an ontology is given.
func (f *evalFlags) load(cmd *cobra.Command, policyPath, requestPath string) (*xacml.Document, *xacml.Request, error) {
	if len(f.with)+len(f.ontologies) == 0 {
		doc, err := xacml.Load(policyPath, f.policyFlags.options())
		if err != nil {
			return nil, nil, err
		}
		warn(cmd, doc.Warnings)
		request, err := readRequest(cmd, requestPath)
		return doc, request, err
	}
	w, err := f.open(cmd, f.options(), policyPath)
	if err != nil {
		return nil, nil, err
	}
	request, err := readRequest(cmd, requestPath)
	if err != nil {
		return nil, nil, err
	}
	implied, fits, err := w.Imply(cmd.Context(), request)
	if err != nil {
		return nil, nil, err
	}
	at := source.Position{File: requestPath}
	if fits == tableau.No {
		warn(cmd, []source.Diagnostic{source.Errorf(at, "the assumptions or the ontology rule this request out, so no proof covers it")})
	}
	for _, bag := range implied {
		name, _ := w.Scope.Name(bag.Attribute)
		for _, v := range bag.Values {
			cmd.PrintErrln(source.Errorf(at, "the ontology adds %s = %s", name, report.Value(v.String())).String())
		}
	}
	request.Bags = append(request.Bags, implied...)
	return w.Policies[0].Document, request, nil
}

// instant takes a time with no zone as UTC, as the evaluator does.
func (f *evalFlags) instant() (time.Time, error) {
	if f.now == "" {
		return time.Now(), nil
	}
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05", time.DateOnly} {
		if now, err := time.Parse(layout, f.now); err == nil {
			return now, nil
		}
	}
	return time.Time{}, fmt.Errorf("--now must be a time such as 2030-01-31T22:00:00Z, but is %q", f.now)
}

func readRequest(cmd *cobra.Command, path string) (*xacml.Request, error) {
	var data []byte
	var err error
	if path != "-" {
		data, err = source.ReadBytes(nil, path)
	} else {
		path = "<stdin>"
		if data, err = io.ReadAll(io.LimitReader(cmd.InOrStdin(), source.MaxFileSize+1)); len(data) > source.MaxFileSize {
			err = fmt.Errorf("standard input is past the limit of %d bytes", source.MaxFileSize)
		}
	}
	if err != nil {
		return nil, err
	}
	request, warnings, err := xacml.ParseRequest(path, data)
	warn(cmd, warnings)
	return request, err
}
