package ci

// GitLab's Code Quality report is a list of issues in the form of Code Climate.

import (
	"io"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/words"
)

type gitLabIssue struct {
	Description string `json:"description"`
	CheckName   string `json:"check_name"`
	Fingerprint string `json:"fingerprint"`
	Severity    string `json:"severity"`
	Location    struct {
		Path  string `json:"path"`
		Lines struct {
			Begin int `json:"begin"`
			End   int `json:"end"`
		} `json:"lines"`
	} `json:"location"`
}

// WriteGitLab writes a Code Quality report.
func WriteGitLab(w io.Writer, r *finding.Report) error {
	l, entries := newLocator(r), r.Entries()
	issues := make([]gitLabIssue, len(entries))
	for i, fingerprint := range l.fingerprints(entries) {
		e, issue := entries[i], &issues[i]
		issue.Description, issue.CheckName, issue.Fingerprint = words.Clip(source.Printable(e.Message), longestText), e.Kind.Code, fingerprint
		issue.Severity = [...]string{finding.Note: "info", finding.Warning: "major", finding.Error: "critical"}[e.Level]
		s := l.span(e.Place.Position, e.Section)
		issue.Location.Path, issue.Location.Lines.Begin, issue.Location.Lines.End = s.path, s.line, s.endLine
	}
	return report.WriteJSON(w, issues)
}
