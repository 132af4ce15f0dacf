package htmlreport

// One cell of the matrix. No meaning rests on colour alone.

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/matrix"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/tableau"
)

type look struct{ class, sign, words string }

func lookOf(a matrix.Access) look {
	return [...]look{
		matrix.Always:     {"always", "●", "always permitted"},
		matrix.Sometimes:  {"sometimes", "◐", "sometimes permitted"},
		matrix.Never:      {"never", "·", "never permitted"},
		matrix.Impossible: {"impossible", "∅", "no such request"},
		matrix.Unknown:    {"unknown", "?", "no answer"},
	}[a]
}

func (s *section) cell(c matrix.Cell, first bool) {
	l := lookOf(c.Access)
	permitted := c.Access == matrix.Always || c.Access == matrix.Sometimes
	if permitted {
		l.words += ", as by " + report.StepPlace(c.By).String()
	}
	var change look
	switch gains, loses := c.Gains == tableau.Yes, c.Loses == tableau.Yes; {
	case gains && loses:
		change = look{" both", "±", "new and lost access"}
	case gains:
		change = look{" gains", "+", "new access"}
	case loses:
		change = look{" loses", "−", "lost access"}
	}
	if c.Gains == tableau.Unknown || c.Loses == tableau.Unknown {
		change.sign, change.words = change.sign+"?", strings.TrimPrefix(change.words+", perhaps a change with no answer", ", ")
	}
	if change.words != "" {
		if c.Access == matrix.Never {
			l.sign = ""
		}
		l.words = change.words + "; before: " + lookOf(c.Before).words + "; now: " + l.words
	}
	s.put(`<td class="§" title="§">`, l.class+change.class+firstClass(first), l.words)
	if permitted && s.tree.idOf(c.By) != "" {
		s.put(`<a href="#§" aria-label="§">§</a></td>`, s.tree.idOf(c.By), l.words, change.sign+l.sign)
	} else {
		s.put("§</td>", change.sign+l.sign)
	}
}
