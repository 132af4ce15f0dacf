package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/query"
	"github.com/xacml-reasoner/reasoner/internal/regions"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// Unless all are asked for, a query shows this many rules, and lines of regions for a decision.
const (
	shownRules = 15
	queryRoom  = 30
)

// A QueryText says how to write a query's result for people.
type QueryText struct {
	// Decisions are those that were asked about. None is all.
	Decisions            []xacml.Decision
	AllRegions, AllRules bool
}

// Write writes the paragraphs of a result.
func (t QueryText) Write(w io.Writer, r *query.Result) error {
	var paragraphs []string
	add := func(lines []string) { paragraphs = append(paragraphs, strings.Join(lines, "\n")+"\n") }
	switch {
	case r.Vacuous:
		add([]string{"No request fits the query, given the assumptions and the ontology."})
	case r.Who != nil:
		add(whoLines(r.Who))
		for _, o := range slices.Concat(r.Outcomes, r.Unknown) {
			if slices.Contains(r.Who.Decisions, o.Decision) {
				add(t.outcomeLines(o, false))
			}
		}
	default:
		outcomes, rest := t.ordered(r)
		for i, o := range outcomes {
			add(t.outcomeLines(o, rest && i == len(outcomes)-1))
		}
		if len(outcomes) == 0 {
			add([]string{"No such request gets " + decisionList(t.Decisions) + "."})
		}
		add(t.ruleLines(r.Rules))
	}
	_, err := io.WriteString(w, strings.Join(paragraphs, "\n"))
	return err
}

// ordered returns the outcomes, and whether the last is best told as all that the others leave.
func (t QueryText) ordered(r *query.Result) (outcomes []query.Outcome, rest bool) {
	outcomes = slices.Concat(r.Outcomes, r.Unknown)
	if i := slices.IndexFunc(outcomes, func(o query.Outcome) bool { return o.Decision == xacml.Permit }); i > 0 {
		outcomes = slices.Concat(outcomes[i:i+1], outcomes[:i], outcomes[i+1:])
	}
	if t.AllRegions || len(t.Decisions) > 0 || len(outcomes) < 2 {
		return outcomes, false
	}
	length := func(o query.Outcome) int {
		switch {
		case o.Decision == xacml.Permit:
			return 0
		case o.Regions.Partial:
			return regions.MaxRegions + len(o.Regions.Regions)
		}
		return len(o.Regions.Regions)
	}
	longest := 0
	for i, o := range outcomes {
		if length(o) >= length(outcomes[longest]) {
			longest = i
		}
	}
	if length(outcomes[longest]) < 2 {
		return outcomes, false
	}
	return slices.Concat(outcomes[:longest], outcomes[longest+1:], outcomes[longest:longest+1]), true
}

func (t QueryText) outcomeLines(o query.Outcome, rest bool) []string {
	heading := o.Decision.String()
	if o.Witness == nil {
		heading = "Perhaps " + heading
	}
	var lines []string
	switch all := o.Regions.Regions; {
	case rest:
		lines = []string{heading + ", for every other request."}
	case len(all) == 1 && len(all[0].Conditions) == 0:
		lines = []string{heading + ", for every such request."}
	case len(all) == 0:
		lines = []string{heading + ", for requests that could not be listed within the limits."}
	default:
		lines = append([]string{heading + ", for these requests" + regionNote(o.Regions) + ":"}, regionTable(o.Regions, queryRoom, t.AllRegions)...)
	}
	if o.Witness == nil {
		return append(lines, "  No request could be confirmed: "+o.Reason.String()+".")
	}
	for _, line := range WitnessLines("For example, this request", o.Witness) {
		lines = append(lines, "  "+line)
	}
	return lines
}

func (t QueryText) ruleLines(rules []query.Rule) []string {
	if len(rules) == 0 {
		return []string{"No rule can apply."}
	}
	lines, shown := []string{Count(len(rules), "rule", "rules") + " can apply:"}, rules
	if !t.AllRules && len(rules) > shownRules+1 {
		shown = rules[:shownRules]
	}
	for _, r := range shown {
		note := ""
		switch {
		case r.Decides == tableau.No:
			note = " never decides"
		case r.Applies == tableau.Unknown:
			note = " may or may not apply"
		case r.Decides == tableau.Yes:
			note = " can decide"
		}
		lines = append(lines, fmt.Sprintf("  %-6s  %s%s", r.Effect, RulePlace(r.Rule), note))
	}
	if len(shown) < len(rules) {
		lines = append(lines, fmt.Sprintf("  and %d more (--all-rules shows them)", len(rules)-len(shown)))
	}
	return lines
}

func decisionList(decisions []xacml.Decision) string {
	words := make([]string, len(decisions))
	for i, d := range decisions {
		words[i] = d.String()
	}
	return strings.Join(words, " or ")
}

func whoLines(who *query.Who) (lines []string) {
	name, decisions := source.Printable(who.Name), decisionList(who.Decisions)
	switch {
	case len(who.Holders) == 0 && who.Complete:
		return []string{fmt.Sprintf("Nobody: no such request gets %s, whatever its %s.", decisions, name)}
	case len(who.Holders) == 0:
		return []string{fmt.Sprintf("It is not known which %s can get %s: %s.", name, decisions, who.Reason)}
	case len(who.Holders[0].Values) == 0:
		return []string{fmt.Sprintf("Some such request gets %s with no %s at all.", decisions, name)}
	}
	lines = []string{fmt.Sprintf("Who can get %s, by %s:", decisions, name)}
	for _, h := range who.Holders {
		values := make([]string, len(h.Values))
		for i, v := range h.Values {
			values[i] = holderValue(v)
		}
		lines = append(lines, "  "+strings.Join(values, " together with "))
	}
	if !who.Complete {
		lines = append(lines, "There may be others: "+who.Reason.String()+".")
	}
	return lines
}

func holderValue(v query.Value) string {
	if v.Other {
		return "(" + source.Printable(v.Text) + ")"
	}
	if len(v.Implies) == 0 {
		return Value(v.Text)
	}
	implied := make([]string, len(v.Implies))
	for i, text := range v.Implies {
		implied[i] = Value(text)
	}
	return fmt.Sprintf("%s (implies %s)", Value(v.Text), strings.Join(implied, ", "))
}
