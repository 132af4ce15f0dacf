package cli

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

// writeOutput writes to a file, or to standard output if path is "". It refuses
// to replace one of the command's inputs.
func writeOutput(cmd *cobra.Command, path string, inputs []string, data []byte) error {
	if path == "" {
		_, err := cmd.OutOrStdout().Write(data)
		return err
	}
	written, _ := os.Stat(path) // nil, which is no file, if it does not exist
	for _, input := range inputs {
		if read, err := os.Stat(input); err == nil && os.SameFile(read, written) {
			return source.FileError(path, errors.New("the output would replace this input"))
		}
	}
	return source.WriteFile(path, data)
}
