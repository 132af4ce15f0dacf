package lint

// A comment <!-- reasoner: ignore CODE reason --> before an element suppresses that
// element's findings with the code. Inside it, it suppresses the next one.

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// Ignores are the ignore comments of some policies.
type Ignores struct {
	byElement map[xacml.Position][]*ignore
	all       []*ignore
}

type ignore struct {
	xacml.Note
	verb, code, reason string
	// holder is the element that has the comment, or whose reference has.
	holder xacml.Step
	// isInside tells that it follows the element's start tag, and used is then the finding that it has suppressed.
	isInside bool
	used     xacml.Position
}

// NewIgnores reads the comments in and below some policies. One before a reference is about what that leads to.
func NewIgnores(roots ...*xacml.Policy) *Ignores {
	s := &Ignores{byElement: map[xacml.Position][]*ignore{}}
	(&xacml.Policy{Policies: roots}).Walk(func(p *xacml.Policy) {
		s.read(xacml.Step{Policy: p}, p.Notes, p.Position, p.Position)
		for _, r := range p.Rules {
			s.read(xacml.Step{Policy: p, Rule: r}, r.Notes, r.Position, r.Position)
		}
		for _, ref := range p.References {
			s.read(xacml.Step{Policy: p}, ref.Notes, ref.Policy.Position, xacml.Position{})
		}
	})
	return s
}

func (s *Ignores) read(holder xacml.Step, notes []xacml.Note, element, start xacml.Position) {
	for _, note := range notes {
		ig := &ignore{Note: note, holder: holder, isInside: start.Line > 0 && comparePositions(start, note.Position) < 0}
		words := append(strings.Fields(note.Text), "", "")
		ig.verb, ig.code = words[0], strings.TrimRight(words[1], ":,")
		if reason := strings.Join(words[2:], " "); strings.ContainsFunc(reason, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }) {
			ig.reason = reason
		}
		if s.all = append(s.all, ig); ig.verb == "ignore" && ig.reason != "" {
			s.byElement[element] = append(s.byElement[element], ig)
		}
	}
}

func comparePositions(a, b xacml.Position) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
}

// Covers tells whether a comment suppresses a finding that is at the start tag of a rule or a policy.
func (s *Ignores) Covers(f finding.Finding) bool {
	return s.cover(f.Kind.Code, f.Place.Position, f.Place.Position)
}

// cover must be asked about the findings inside an element in document order.
func (s *Ignores) cover(code string, element, at xacml.Position) bool {
	for _, ig := range s.byElement[element] {
		switch {
		case ig.code != code:
		case !ig.isInside || at == element || at == ig.used:
			return true
		case ig.used.Line == 0 && at.Line >= ig.Position.Line:
			ig.used = at
			return true
		}
	}
	return false
}

func checkIgnores(p *pass) {
	if len(p.ignores.all) == 0 {
		return
	}
	codes := Codes()
	for _, k := range slices.Concat(report.Kinds(), p.opts.Known) {
		codes = append(codes, k.Code)
	}
	for _, ig := range p.ignores.all {
		fault := ""
		switch {
		case ig.verb != "ignore" || ig.code == "":
			fault = "it is not of the form <!-- reasoner: ignore CODE reason -->"
		case !slices.Contains(codes, ig.code):
			nearest, _ := source.Nearest(ig.code, codes)
			fault = "there is no code " + quote(ig.code) + "; the nearest is " + quote(nearest)
		case ig.reason == "":
			fault = "it gives no reason after " + ig.code
		default:
			continue
		}
		p.add(p.places.Step(ig.holder), ig.Position, ig.Text, "This comment suppresses nothing: %s.", fault)
	}
}
