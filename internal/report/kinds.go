package report

// The kinds of finding that verify, redundancy and compare have.

import "github.com/xacml-reasoner/reasoner/internal/finding"

const unknownHelp = "The message names the cause. Raise `--timeout`, or give a vendor's function a meaning with a `function` statement in a .dl file."

// The kinds. They are not to be changed.
var (
	KindNewAccess = &finding.Kind{
		Code: "new-access", Level: finding.Warning, Rank: finding.NewAccess,
		Short: "The change permits requests that were not permitted.",
		Full:  "The new policy permits requests that the old one did not. The finding lists them, and gives one with the rule that decides it on each side.",
		Help:  "Check that all of the listed requests are meant to be permitted. If not, narrow the rule that now decides them.",
	}
	KindLostAccess = &finding.Kind{
		Code: "lost-access", Level: finding.Warning, Rank: finding.LostAccess,
		Short: "The change takes access away.",
		Full:  "The old policy permitted requests that the new one does not. The finding lists them, and gives one with the rule that decides it on each side.",
		Help:  "Check that nobody still needs the listed requests. If somebody does, restore the rule that permitted them.",
	}
	KindDecisionChanged = &finding.Kind{
		Code: "decision-changed", Level: finding.Warning, Rank: finding.OtherChange,
		Short: "Some requests that are not permitted get another decision.",
		Full:  "Some requests move between Deny, NotApplicable and Indeterminate. That matters where the policy is combined with others, or the application treats those differently.",
		Help:  "Check what the application, and any policy set around this one, does with the new decision.",
	}
	KindObligationsChanged = &finding.Kind{
		Code: "obligations-changed", Level: finding.Warning, Rank: finding.OtherChange,
		Short: "Some requests get other obligations or advice.",
		Full:  "Some requests keep their decision, but the obligations or the advice that come with it differ.",
		Help:  "Check that the application can meet the new obligations, and does not rely on those that are gone.",
	}
	KindChangeUnknown = &finding.Kind{
		Code: "change-unknown", Level: finding.Warning, Rank: finding.OtherChange, Unanswered: true,
		Short: "A change in decisions is neither shown nor ruled out.",
		Full:  "No request was found that changes in this way, but there is no proof that none does.",
		Help:  unknownHelp,
	}
	KindPropertyFails = &finding.Kind{
		Code: "property-fails", Level: finding.Error, Rank: finding.Broken,
		Short: "A property does not hold.",
		Full:  "The policy breaks a property of a .dl file. Any request that is shown has been confirmed by evaluating the policy on it.",
		Help:  "Mend the rule that decides the request. If such a request cannot occur, say so with an `assume` statement.",
	}
	KindPropertyUnknown = &finding.Kind{
		Code: "property-unknown", Level: finding.Warning, Unanswered: true,
		Short: "A property is neither proved nor refuted.",
		Full:  "No request was found that breaks the property, but there is no proof that none does.",
		Help:  unknownHelp,
	}
	KindPropertyVacuous = &finding.Kind{
		Code: "property-vacuous", Level: finding.Note,
		Short: "A property holds only because no request satisfies its condition.",
		Full:  "No request satisfies the condition of the property, so the property says nothing of the policy.",
		Help:  "Look for a contradiction in the `when` part, or between it and the assumptions.",
	}
	KindRedundantRule = &finding.Kind{
		Code: "redundant-rule", Level: finding.Warning,
		Short: "Deleting this rule would change no decision.",
		Full:  "Every request gets the same decision without the rule: it never applies, something always overrides it, or something else gives the same decision.",
		Help:  "If the rule was meant to matter, mend its target or its position, or the rule that hides it. If not, delete it; `reasoner redundancy --fix` does that.",
	}
	KindRedundantPolicy = &finding.Kind{
		Code: "redundant-policy", Level: finding.Warning,
		Short: "Deleting this policy or policy set would change no decision.",
		Full:  "Each rule in it is redundant, and every request gets the same decision without the whole of it.",
		Help:  "If it was meant to matter, mend its target or its position, or what hides it. If not, delete it.",
	}
	KindRedundancyUnknown = &finding.Kind{
		Code: "redundancy-unknown", Level: finding.Warning, Unanswered: true,
		Short: "It is unknown whether this rule is redundant.",
		Full:  "No request was found that needs the rule, but there is no proof that none does.",
		Help:  unknownHelp,
	}
	KindFaultyInput = &finding.Kind{
		Code: "faulty-input", Level: finding.Error, Rank: finding.Broken,
		Short: "A file cannot be analysed.",
		Full:  "A policy, a .dl file or an ontology is missing, malformed or contradictory, so nothing that depends on it has been checked.",
		Help:  "Mend the fault that the message names, and run the command again.",
	}
)

// Kinds returns all of the kinds above.
func Kinds() []*finding.Kind {
	return []*finding.Kind{
		KindNewAccess, KindLostAccess, KindDecisionChanged, KindObligationsChanged, KindChangeUnknown, KindPropertyFails, KindPropertyUnknown,
		KindPropertyVacuous, KindRedundantRule, KindRedundantPolicy, KindRedundancyUnknown, KindFaultyInput,
	}
}
