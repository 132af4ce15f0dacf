package lint

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A reporter gathers the findings of one check after another.
type reporter struct {
	opts     Options
	places   *finding.Places
	ignores  *Ignores
	findings []finding.Finding
	doubts   []doubt
	// home is the policy at which the doubts are reported.
	home *xacml.Policy

	kind  *finding.Kind // of the check in hand
	count int           // of its findings
}

func newReporter(opts Options, roots ...*xacml.Policy) *reporter {
	return &reporter{opts: opts, places: finding.NewPlaces(roots...), ignores: NewIgnores(roots...), home: roots[0]}
}

// start tells whether findings of a kind are wanted, and makes it the kind of the next ones.
func (r *reporter) start(k *finding.Kind) bool {
	r.kind, r.count = k, 0
	return r.opts.level(k) != finding.Off
}

// add reports a finding at a position in an element. It returns the finding, to
// be filled in before the next one, or nil if a comment suppresses it.
func (r *reporter) add(element finding.Place, at xacml.Position, about, format string, args ...any) *finding.Finding {
	if r.ignores.cover(r.kind.Code, element.Position, at) {
		return nil
	}
	f := r.kind.At(element.Within(at), about, fmt.Sprintf(format, args...))
	f.Level = r.opts.level(r.kind)
	r.findings, r.count = append(r.findings, f), r.count+1
	return &r.findings[len(r.findings)-1]
}

// ignored tells whether a comment would suppress a finding on an element as a whole.
func (r *reporter) ignored(e *xacml.Element) bool {
	return r.ignores.cover(r.kind.Code, e.Position, e.Position)
}

// explains tells whether the latest finding is one of those that get a witness.
func (r *reporter) explains() bool { return r.count <= r.opts.limit() }

// stop says, under the latest finding, what the check has not looked at.
func (r *reporter) stop(rest string) {
	last := &r.findings[len(r.findings)-1]
	last.Details = append(last.Details, fmt.Sprintf("The check stops here, and %s. --limit 0 shows all.", rest))
}

// finish reports the doubts, and sorts the findings.
func (r *reporter) finish() {
	if len(r.doubts) > 0 && r.start(&unanswered) {
		r.reportDoubts()
	}
	finding.Sort(r.findings)
}

// describe returns such as `rule "edit"`.
func describe(p finding.Place) string { return p.Element + " " + quote(p.ID) }

// opening is describe at the start of a sentence.
func opening(p finding.Place) string { return strings.ToUpper(p.Element[:1]) + describe(p)[1:] }

// maxQuoted keeps a message to a line or two.
const maxQuoted = 100

// quote returns text in quotes, without the middle if it is long.
func quote(text string) string {
	if runes := []rune(text); len(runes) > maxQuoted {
		text = string(runes[:maxQuoted/2]) + "…" + string(runes[len(runes)-maxQuoted/2:])
	}
	return strconv.Quote(text)
}

// Cap keeps the first findings of each code, and says under the last how many
// more there were. A zero limit is DefaultLimit.
func Cap(findings []finding.Finding, limit int) (kept []finding.Finding) {
	limit = (&Options{Limit: limit}).limit()
	counts, last := map[string]int{}, map[string]int{}
	for _, f := range findings {
		if counts[f.Kind.Code]++; counts[f.Kind.Code] <= limit {
			last[f.Kind.Code], kept = len(kept), append(kept, f)
		}
	}
	for code, i := range last {
		if more := counts[code] - limit; more > 0 {
			line := fmt.Sprintf("This policy has %s of %s. --limit 0 shows all.", report.Count(more, "more finding", "more findings"), code)
			kept[i].Details = append(slices.Clip(kept[i].Details), line)
		}
	}
	return kept
}
