package cli

import (
	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/smtlib"
)

// smtlibFlags choose the questions of a script.
type smtlibFlags struct {
	smtlib.Options
	against string
}

func (f *smtlibFlags) add(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.Redundancy, "redundancy", false, "in smtlib, ask whether each rule is needed")
	cmd.Flags().StringVar(&f.against, "against", "", "in smtlib, ask which decisions change from POLICY to `NEW`")
}

func (f *smtlibFlags) export(cmd *cobra.Command, w *engine.World) error {
	script, inexact, err := smtlib.Export(cmd.Context(), w, f.Options)
	if err != nil {
		return err
	}
	warn(cmd, inexact)
	_, err = cmd.OutOrStdout().Write(script)
	return err
}
