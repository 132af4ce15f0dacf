//go:build unix

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A pipe that stays open stands for a file that takes long to read.
func TestOneSignalStopsACommandThatIsReading(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "policy.xml")
	require.NoError(t, syscall.Mkfifo(pipe, 0o600))
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), "reasoner", "redundancy", pipe)
	cmd.Stderr = &stderr
	require.NoError(t, cmd.Start())
	writer, err := os.OpenFile(pipe, os.O_WRONLY, 0) // this waits for the reader
	require.NoError(t, err)
	defer writer.Close()

	require.NoError(t, cmd.Process.Signal(os.Interrupt))
	require.Error(t, cmd.Wait())
	assert.Equal(t, int(exitInterrupted), cmd.ProcessState.ExitCode())
	assert.Equal(t, "reasoner: interrupted\n", stderr.String())
}
