package cli

// Colour is laid over finished text, by how its lines start, so that the text is
// the same with it and without. Users' own escape sequences never get this far.

import (
	"io"
	"os"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/report"
)

type colourMode string

const (
	colourAuto   colourMode = "auto"
	colourAlways colourMode = "always"
	colourNever  colourMode = "never"
)

// A style is the parameters of an escape sequence.
type style string

const (
	bold   style = "1"
	red    style = "1;31"
	green  style = "32"
	yellow style = "1;33"
	cyan   style = "36"
)

func (s style) on(text string) string { return "\x1b[" + string(s) + "m" + text + "\x1b[0m" }

func addColourFlag(cmd *cobra.Command) {
	mode := colourAuto
	choiceFlag(cmd, &mode, "color", "when to colour text; auto is on a terminal, unless NO_COLOR is set", colourAuto, colourAlways, colourNever)
}

func wantsColour(cmd *cobra.Command, onTerminal bool) bool {
	mode := cmd.Flags().Lookup("color")
	if mode == nil || cmd.Flags().Lookup("format").Value.String() != string(report.Text) {
		return false
	}
	// The old Windows console would print the sequences.
	understands := runtime.GOOS != "windows" || os.Getenv("WT_SESSION")+os.Getenv("TERM") != ""
	return mode.Value.String() == string(colourAlways) ||
		mode.Value.String() == string(colourAuto) && onTerminal && understands && os.Getenv("NO_COLOR") == ""
}

// A painter colours what is written to it, which must be whole lines.
type painter struct{ io.Writer }

func (p painter) Write(text []byte) (int, error) {
	var b strings.Builder
	for line := range strings.Lines(string(text)) {
		content := strings.TrimSuffix(line, "\n")
		b.WriteString(paint(content) + line[len(content):])
	}
	_, err := io.WriteString(p.Writer, b.String())
	return len(text), err
}

type mark struct {
	text string
	style
}

func paint(line string) string {
	for _, label := range [...]mark{{"FAIL", red}, {"ok", green}, {"?", yellow}, {"REDUNDANT", yellow}} {
		if rest, ok := strings.CutPrefix(line, label.text+"  "); ok {
			return label.on(label.text) + "  " + rest
		}
	}
	for _, title := range [...]mark{
		{"== ", bold}, {"New access: ", red}, {"Lost access: ", yellow}, {"Other change: ", cyan}, {"Other obligations or advice: ", cyan},
		{"Neither shown nor ruled out: ", yellow}, {"The policies are equivalent", green}, {"The policies ", bold}, {"The new policy ", bold},
	} {
		if strings.HasPrefix(line, title.text) {
			return title.on(line)
		}
	}
	return paintFinding(line)
}

// paintFinding colours a line such as "file:1:2: warning: message [code]".
func paintFinding(line string) string {
	if strings.HasPrefix(line, " ") || !strings.HasSuffix(line, "]") {
		return line
	}
	painted, first := line, len(line)
	for _, level := range [...]mark{{"error:", red}, {"warning:", yellow}, {"note:", cyan}} {
		if place, message, ok := strings.Cut(line, " "+level.text+" "); ok && len(place) < first {
			painted, first = bold.on(place)+" "+level.on(level.text)+" "+message, len(place)
		}
	}
	return painted
}
