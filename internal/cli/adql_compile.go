package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/adql"
	"github.com/xacml-reasoner/reasoner/internal/adql/store"
	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func newADQLCompileCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compile [SCRIPT...]",
		Short: "Translate the policies, with the current facts, to XACML 3.0",
		Long: `Write an XACML 3.0 policy that permits what CHECK ACCESS grants, and denies the
rest. The facts are those of the store, if any, and then of the scripts. The store
is not changed. Each variable is an attribute with its container's name.`,
		Example: `  reasoner adql compile model.adql -o policy.xml
  reasoner adql compile --db access.db -o now.xml
  reasoner adql compile --db access.db change.adql -o next.xml
  reasoner compare now.xml next.xml`,
	}
	output := cmd.Flags().StringP("output", "o", "", "write to this `FILE` rather than standard output")
	id := cmd.Flags().String("id", "adql", "the PolicyId, a `URI`")
	var flags adqlFlags
	flags.attach(cmd, func(ctx context.Context, scripts []*syntax.Script) error {
		if flags.db == "" && len(scripts) == 0 {
			return usageError(cmd, errors.New("compile takes a SCRIPT, --db, or both"))
		}
		if _, err := url.Parse(*id); err != nil || *id == "" {
			return usageError(cmd, fmt.Errorf("--id %q is not a URI", *id))
		}
		compiled, err := compileADQL(ctx, flags.db, scripts, *id)
		if err != nil {
			return err
		}
		text, err := compiledADQLText(compiled, flags.format)
		if err != nil {
			return err
		}
		return writeOutput(cmd, *output, append(cmd.Flags().Args(), flags.db), text)
	})
	return cmd
}

func compileADQL(ctx context.Context, target string, scripts []*syntax.Script, id string) (_ *adql.Compiled, err error) {
	model := adql.New()
	if target != "" {
		if model, err = store.Snapshot(ctx, target); err != nil {
			return nil, err
		}
	}
	if _, err := model.Run(ctx, nil, scripts...); err != nil {
		return nil, err
	}
	return model.Compile(ctx, id)
}

func compiledADQLText(compiled *adql.Compiled, format report.Format) ([]byte, error) {
	var text bytes.Buffer
	if err := xacml.WritePolicy(&text, compiled.Policy); err != nil || format == report.Text {
		return text.Bytes(), err
	}
	type attribute struct {
		Variable string         `json:"variable"`
		Category string         `json:"category"`
		ID       string         `json:"id"`
		DataType xacml.DataType `json:"datatype"`
	}
	result := struct {
		Attributes []attribute `json:"attributes"`
		XACML      string      `json:"xacml"`
	}{[]attribute{}, text.String()}
	for _, name := range slices.Sorted(maps.Keys(compiled.Attributes)) {
		a := compiled.Attributes[name]
		result.Attributes = append(result.Attributes, attribute{name, a.Category, a.ID, a.DataType})
	}
	text.Reset()
	err := report.WriteJSON(&text, result)
	return text.Bytes(), err
}
