package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/compare"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// Review is the JSON form of the review command's result.
type Review struct {
	Base     string           `json:"base,omitempty"`
	Summary  []string         `json:"summary"`
	Policies []ReviewedPolicy `json:"policies"`
	// Findings are the new ones of all the policies, and OldFindings counts the rest.
	Findings    []LintFinding `json:"findings"`
	OldFindings int           `json:"old_findings"`
}

// A ReviewedPolicy is the JSON form of what a review says of one root.
type ReviewedPolicy struct {
	File       string            `json:"file"`
	OldFile    string            `json:"old_file,omitempty"`
	Status     string            `json:"status"`
	Summary    []string          `json:"summary"`
	Relation   *compare.Relation `json:"relation,omitempty"`
	Changes    []Change          `json:"changes"`
	Unknown    []Undecided       `json:"unknown"`
	Properties []Property        `json:"properties"`
}

// WriteReview writes each policy with its findings, the most urgent first, and then the summary.
func WriteReview(w io.Writer, r *finding.Report) error {
	var b strings.Builder
	for _, s := range r.Ordered() {
		if len(s.Summary)+len(s.Findings)+len(s.Passed) == 0 {
			continue
		}
		fmt.Fprintf(&b, "== %s\n", source.Printable(s.Name))
		for _, sentence := range s.Summary {
			fmt.Fprintln(&b, source.Printable(sentence))
		}
		if len(s.Passed) > 0 {
			fmt.Fprintf(&b, "%s.\n", Count(len(s.Passed), "property holds", "properties hold"))
		}
		for _, e := range s.Entries() {
			b.WriteByte('\n')
			writeFinding(&b, e.Finding)
		}
		b.WriteByte('\n')
	}
	for _, sentence := range r.Summary {
		fmt.Fprintln(&b, source.Printable(sentence))
	}
	_, err := io.WriteString(w, b.String()+LevelCounts(r.Entries())+"\n")
	return err
}
