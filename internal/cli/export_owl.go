package cli

import (
	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/policyowl"
)

func exportOWL(cmd *cobra.Command, w *engine.World) error {
	data, lost, err := policyowl.Export(cmd.Context(), w)
	if err != nil {
		return err
	}
	warn(cmd, lost)
	_, err = cmd.OutOrStdout().Write(data)
	return err
}
