package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/words"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// WriteText writes the decision alone on the first line, and then the reasons.
func (e *Evaluation) WriteText(w io.Writer) error {
	var b strings.Builder
	line := func(depth int, format string, args ...any) {
		b.WriteString(strings.Repeat("  ", depth) + source.Printable(fmt.Sprintf(format, args...)) + "\n")
	}
	line(0, "%s", e.Decision)
	line(0, "")
	e.writeTrace(line)
	for _, part := range []struct {
		title string
		list  []instruction
	}{{"Obligations:", e.Obligations}, {"Advice:", e.Advice}} {
		if len(part.list) > 0 {
			line(0, "")
			line(0, "%s", part.title)
		}
		for _, in := range part.list {
			line(1, "%s", in.ID)
			for _, a := range in.Assignments {
				line(2, "%s = %s", a.ID, quoted(a.DataType, a.Value))
			}
		}
	}
	if e.Doubt != nil {
		line(0, "")
		line(0, "The decision is certain, but its trace, obligations and advice are not: %s.", e.Doubt)
	}
	e.writeMisses(line)
	_, err := io.WriteString(w, b.String())
	return err
}

type lineWriter func(depth int, format string, args ...any)

func (c *cause) String() string {
	return fmt.Sprintf("%s (%s)", c.Message, FileLine(source.Position{File: c.File, Line: c.Line}))
}

func (e *Evaluation) writeTrace(line lineWriter) {
	const deepest = 12
	switch {
	case e.Unknown != nil:
		var possible phrase
		possible.list(len(e.Possible), " or ", func(i int) { possible.WriteString(e.Possible[i].String()) })
		line(0, "The decision could be %s:", &possible)
	case len(e.steps) == 0:
		line(0, "No rule applies to this request.")
	case e.steps[0].Decision == xacml.Indeterminate:
		line(0, "An error kept the policy from deciding:")
	default:
		line(0, "Decided by:")
	}
	depth := 0
	for i, s := range e.steps {
		depth = min(i+1, deepest)
		switch last := i == len(e.steps)-1; {
		case s.Rule != nil || last && (e.Cause != nil || e.Unknown != nil):
			line(depth, "%s", StepPlace(s))
		default:
			line(depth, "%s, where %s", StepPlace(s), algorithmWords(s.Policy, !last && e.steps[i+1].Decision == xacml.Indeterminate))
			if last {
				line(depth+1, "nothing in it gives %s", map[xacml.Decision]xacml.Decision{xacml.Permit: xacml.Deny, xacml.Deny: xacml.Permit}[s.Decision])
			}
		}
	}
	for _, ground := range e.grounds {
		line(depth+1, "%s", ground)
	}
	for _, c := range []*cause{e.Cause, e.Unknown} {
		if c != nil {
			line(depth+1, "%s", c)
		}
	}
}

func algorithmWords(p *xacml.Policy, onError bool) string {
	if onError && p.IsSet && p.Algorithm == xacml.LegacyDenyOverrides {
		return "an error counts as Deny"
	}
	return words.Algorithm(p)
}

func (e *Evaluation) writeMisses(line lineWriter) {
	if len(e.Misses) > 0 {
		line(0, "")
		line(0, "What might have permitted it:")
	}
	for _, m := range e.Misses {
		line(1, "%s", m.Place)
		for _, reason := range m.Reasons {
			line(2, "%s", reason)
		}
	}
	if e.OtherMisses > 0 {
		line(1, "and %d more, which --all shows", e.OtherMisses)
	}
}
