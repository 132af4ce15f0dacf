package cli

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
)

func TestEveryCommandHasExamples(t *testing.T) {
	var check func(*cobra.Command)
	check = func(cmd *cobra.Command) {
		assert.NotEmpty(t, cmd.Short, cmd.CommandPath())
		assert.Contains(t, cmd.Example, cmd.CommandPath())
		for _, child := range cmd.Commands() {
			check(child)
		}
	}
	check(newRootCommand())
}

func TestEveryCommandIsInAGroup(t *testing.T) {
	for _, cmd := range newRootCommand().Commands() {
		assert.Equal(t, cmd.Name() == "help" || cmd.Name() == "completion", cmd.GroupID == "", cmd.Name())
	}
}

func TestColourIsForTerminals(t *testing.T) {
	t.Setenv("TERM", "xterm")
	t.Setenv("NO_COLOR", "")
	cmd, _, _ := newRootCommand().Find([]string{"lint"})
	assert.True(t, wantsColour(cmd, true))
	assert.False(t, wantsColour(cmd, false))
	t.Setenv("NO_COLOR", "1")
	assert.False(t, wantsColour(cmd, true))
}

func TestPaintKeepsTheText(t *testing.T) {
	line := "a.xml:1:2: note: it says error: no [code]"
	assert.Equal(t, bold.on("a.xml:1:2:")+" "+cyan.on("note:")+" it says error: no [code]", paint(line))
	detail := strings.Repeat(" ", 6) + line
	assert.Equal(t, detail, paint(detail))
}
