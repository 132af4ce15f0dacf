package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/check"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A RewriteRule is a rule at its place.
type RewriteRule struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Rule   string `json:"rule"`
}

func rewriteRule(s *rewrite.System, rule *rewrite.Rule) RewriteRule {
	at := rule.Position()
	return RewriteRule{at.File, at.Line, at.Column, s.String(rule.Left) + " -> " + s.String(rule.Right)}
}

func (r RewriteRule) fileLine() string { return FileLine(source.Position{File: r.File, Line: r.Line}) }

// A RewriteProperty is the answer to one question about a rewrite system.
type RewriteProperty struct {
	Name    check.Property  `json:"name"`
	Verdict check.Verdict   `json:"verdict"`
	Reason  string          `json:"reason"`
	Details []string        `json:"details"`
	Witness *RewriteWitness `json:"witness,omitempty"`
	Rules   []RewriteRule   `json:"rules"`
}

// A RewriteWitness is a term that shows a failure.
type RewriteWitness struct {
	Term    string   `json:"term"`
	Reducts []string `json:"reducts"`
}

// maxWitnessLength is far above what can be read, but a program may replay it.
const maxWitnessLength = 1 << 20

func rewriteProperty(s *rewrite.System, r check.Result) RewriteProperty {
	p := RewriteProperty{r.Property, r.Verdict, r.Reason, append([]string{}, r.Details...), nil, []RewriteRule{}}
	text := func(t term.Term) string {
		text, _ := s.Format(t, maxWitnessLength)
		return text
	}
	if r.Witness != term.None {
		p.Witness = &RewriteWitness{text(r.Witness), []string{}}
		for _, reduct := range r.Reducts {
			p.Witness.Reducts = append(p.Witness.Reducts, text(reduct))
		}
	}
	for _, rule := range r.Rules {
		p.Rules = append(p.Rules, rewriteRule(s, rule))
	}
	return p
}

// WriteRewriteCheck writes each verdict with its reason.
func WriteRewriteCheck(w io.Writer, format Format, s *rewrite.System, results []check.Result) error {
	properties := make([]RewriteProperty, len(results))
	for i, r := range results {
		properties[i] = rewriteProperty(s, r)
	}
	if format == JSON {
		return WriteJSON(w, map[string][]RewriteProperty{"properties": properties})
	}
	var b strings.Builder
	labels := map[check.Verdict]string{check.Holds: "ok", check.Fails: "FAIL", check.Unknown: "?"}
	counts := map[check.Verdict]int{}
	for _, p := range properties {
		counts[p.Verdict]++
		fmt.Fprintf(&b, "%-4s  %-11s  %s\n", labels[p.Verdict], p.Name, source.Printable(p.Reason))
		for _, detail := range p.Details {
			fmt.Fprintf(&b, "%21s%s\n", "", source.Printable(detail))
		}
		for _, rule := range p.Rules {
			fmt.Fprintf(&b, "%21s%s  (%s)\n", "", source.Printable(rule.Rule), rule.fileLine())
		}
	}
	fmt.Fprintf(&b, "\n%s, %s", Count(counts[check.Holds], "holds", "hold"), Count(counts[check.Fails], "fails", "fail"))
	if counts[check.Unknown] > 0 {
		fmt.Fprintf(&b, ", %s", Count(counts[check.Unknown], "is unknown", "are unknown"))
	}
	_, err := fmt.Fprintln(w, b.String())
	return err
}
