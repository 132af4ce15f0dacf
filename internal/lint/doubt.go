package lint

// The questions without an answer make one finding for a policy. It matters as
// much as the findings that they may hide.

import (
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A doubt is a place where a check cannot tell whether it has a finding.
type doubt struct {
	kind   *finding.Kind
	place  finding.Place
	reason source.Diagnostic
}

// unanswered notes a doubt of the check in hand.
func (r *reporter) unanswered(place finding.Place, reason source.Diagnostic) {
	if at := place.Position; !r.ignores.cover(r.kind.Code, at, at) && !r.ignores.cover(unanswered.Code, at, at) {
		r.doubts = append(r.doubts, doubt{r.kind, place, reason})
	}
}

func (r *reporter) reportDoubts() {
	first := r.doubts[0].reason.Message
	f := r.add(r.places.Policy(r.home), r.home.Position, "", "%s: %s.", report.Count(len(r.doubts), "question has no answer", "questions have no answer"), first)
	if f == nil {
		return
	}
	level, reasons := finding.Note, []string{}
	for i, same := 0, 0; i < len(r.doubts); i++ {
		d := r.doubts[i]
		if len(reasons) < maxRelated && !slices.Contains(reasons, d.reason.Message) {
			if reasons = append(reasons, d.reason.Message); d.reason.File != "" {
				f.Related = append(f.Related, finding.Related{Place: finding.InFile(d.reason.Position), Role: "is where " + d.reason.Message})
			}
		}
		if i+1 < len(r.doubts) && r.doubts[i+1].kind == d.kind {
			continue
		}
		line := fmt.Sprintf("Not known: %s, for %s", d.kind.Code, describe(r.doubts[same].place))
		if i > same {
			line += fmt.Sprintf(" and %d more", i-same)
		}
		f.About, f.Details = f.About+d.kind.Code+" ", append(f.Details, line+".")
		level, same = max(level, r.opts.level(d.kind)), i+1
	}
	if _, isSet := r.opts.Levels[unanswered.Code]; !isSet {
		f.Level = level
	}
}
