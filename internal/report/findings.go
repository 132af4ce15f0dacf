package report

// The results of verify, redundancy and compare, as findings.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/compare"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/redundant"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/verify"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// FaultFindings returns the faults in an error. One that names no file is put in the given one.
func FaultFindings(err error, file string) (findings []finding.Finding) {
	for _, d := range source.Diagnostics(err) {
		d.File = cmp.Or(d.File, file)
		findings = append(findings, KindFaultyInput.At(finding.InFile(d.Position), "", d.Message))
	}
	return findings
}

// PropertyFindings returns the properties that fail, are unknown or are vacuous,
// and those that hold. The places are those of the policy, or of the new one.
func PropertyFindings(results []verify.Result, places *finding.Places) (findings, passed []finding.Finding) {
	for _, r := range results {
		place, name := finding.Named(r.Position, "property", r.Name), fmt.Sprintf("Property %q", r.Name)
		var f finding.Finding
		switch {
		case r.Verdict == verify.Unknown:
			f = KindPropertyUnknown.At(place, "", name+" has no answer: "+r.Reason.String()+".")
		case r.Vacuous:
			f = KindPropertyVacuous.At(place, "", name+" is vacuous: no request satisfies its condition.")
		case r.Verdict == verify.Fails:
			f = failure(r, place, places)
		default:
			passed = append(passed, finding.Finding{Place: place, Message: name + " holds.", Details: PropertyLines(r)})
			continue
		}
		if r.Text != "" {
			f.Details = append(f.Details, "The property says:  "+r.Text)
		}
		findings = append(findings, f)
	}
	return findings, passed
}

func failure(r verify.Result, place finding.Place, places *finding.Places) finding.Finding {
	title := fmt.Sprintf("Property %q fails", r.Name)
	if r.Witness == nil {
		return KindPropertyFails.At(place, "", title+": there is no such request.")
	}
	f := KindPropertyFails.At(place, "", fmt.Sprintf("%s: a request with %s %s.", title, requestWords(r.Witness.Example), Outcome(r.Witness.Result.Decision)))
	f.Title, f.Regions, f.Details = title, r.Regions, SuggestionLines(r.Suggestions)
	f.Witnesses = []finding.Witness{{Opening: "This request", Witness: r.Witness, Old: r.OldWitness}}
	if r.OtherWitness != nil {
		f.Message = strings.TrimSuffix(f.Message, ".") + fmt.Sprintf(", and one with %s %s.", requestWords(r.OtherWitness.Example), Outcome(r.OtherWitness.Result.Decision))
		f.Witnesses = append(f.Witnesses, finding.Witness{Opening: "And this one", Witness: r.OtherWitness})
	}
	for _, w := range f.Witnesses {
		if step, ok := Decider(w.Result); ok {
			f.Related = append(f.Related, finding.Related{Place: places.Step(step), Role: "decides the request"})
		}
	}
	return f
}

// Decider returns the rule or the policy that gave a result, if one did.
func Decider(r xacml.Result) (xacml.Step, bool) {
	if len(r.Trace) == 0 {
		return xacml.Step{}, false
	}
	return r.Trace[len(r.Trace)-1], true
}

// RedundancyFindings returns the redundant and the unknown rules. A policy that
// is redundant as a whole stands for its rules.
func RedundancyFindings(result *redundant.Result, places *finding.Places) (findings []finding.Finding) {
	whole := map[Place]*xacml.Policy{}
	for _, p := range result.Policies {
		whole[PolicyPlace(p.Policy)] = p.Policy
	}
	for _, entry := range RedundancyEntries(result) {
		kind, place := KindRedundantRule, places.Rule(entry.Rules[0].Rule)
		if p := whole[entry.Place]; p != nil {
			kind, place = KindRedundantPolicy, places.Policy(p)
		}
		f := kind.At(place, "", fmt.Sprintf("%s %q %s", Capital(place.Element), place.ID, strings.TrimPrefix(entry.Lines[0], "It ")))
		f.Details = entry.Lines[1:]
		if because := blamedOutside(entry.Rules); strings.HasSuffix(f.Message, ":") {
			f.Title, f.Message = f.Message, strings.TrimSuffix(f.Message, "these, between them:")+fmt.Sprintf("%d others between them, such as %s.", len(because), StepPlace(because[0]))
		}
		for _, step := range blamedOutside(entry.Rules) {
			f.Related = append(f.Related, finding.Related{Place: places.Step(step), Role: "makes it redundant"})
		}
		findings = append(findings, f)
	}
	for _, u := range result.Unknown {
		findings = append(findings, KindRedundancyUnknown.At(places.Rule(u.Rule), "", fmt.Sprintf("It is unknown whether rule %q is redundant: %s.", u.Rule.ID, u.Reason.String())))
	}
	return findings
}

// ChangeKind returns the kind of the finding about a change.
func ChangeKind(t compare.Transition) *finding.Kind {
	switch {
	case t.From == t.To:
		return KindObligationsChanged
	case t.Gains():
		return KindNewAccess
	case t.Loses():
		return KindLostAccess
	}
	return KindDecisionChanged
}

// ChangeFindings returns one finding for each of r.Changes and then one for each
// of r.Unknown, but none for r.Properties. They are placed in the new policy, at
// what decides the witness or else at the root.
func ChangeFindings(r *compare.Result, root *xacml.Policy, places *finding.Places) (findings []finding.Finding) {
	for _, c := range r.Changes {
		step, ok := Decider(c.Witness.Result)
		if !ok {
			step.Policy = root
		}
		title := ChangeTitle(c.Transition)
		f := ChangeKind(c.Transition).At(places.Step(step), transitionWords(c.From, c.To), title+", as for a request with "+requestWords(c.Witness.Example)+".")
		f.Title, f.Regions, f.Details = title, c.Regions, slices.Concat(directiveLines(c), SuggestionLines(c.Suggestions))
		if c.Plain != nil {
			f.Regions, f.Details = c.Plain, append(f.Details, "The JSON report also has the requests with several values, or in other spellings.")
		}
		f.Witnesses = []finding.Witness{{Opening: "For example, this request", Witness: c.Witness, Old: c.OldWitness}}
		findings = append(findings, f)
	}
	for _, u := range r.Unknown {
		change := transitionWords(u.From, u.To)
		findings = append(findings, KindChangeUnknown.At(places.Policy(root), change, "Neither shown nor ruled out: "+change+". No answer: "+u.Reason.String()+"."))
	}
	return findings
}
