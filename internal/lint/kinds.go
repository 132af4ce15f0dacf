package lint

import "github.com/xacml-reasoner/reasoner/internal/finding"

// What is written in a policy.
var (
	paddedValue = finding.Kind{
		Code: "padded-value", Level: finding.Warning,
		Short: "A string value has whitespace round it.",
		Full: "Whitespace in a string is part of it, so a value that a formatter has put on a line of its own no longer equals the plain one. " +
			"A plain space is taken to be meant in a prefix, a suffix, a substring or a pattern.",
		Help: "Put the value directly between its tags, and keep the formatter out of `AttributeValue`.",
	}
	caseMismatch = finding.Kind{
		Code: "case-mismatch", Level: finding.Warning,
		Short: "Two values differ only in case, under a case-sensitive match.",
		Full: "One attribute is compared with two spellings of a word, so a request with one of them misses the test for the other. " +
			"An element that lists both spellings is not reported.",
		Help: "Use one spelling, or `string-equal-ignore-case`.",
	}
	bothValues = finding.Kind{
		Code: "both-values", Level: finding.Warning,
		Short: "A target asks for two values of one attribute at once.",
		Full: "The matches in an `AllOf` must all hold, and so must the `AnyOf`s of a target. Only a request with both values gets through, where either was probably meant. " +
			"It is not reported where one value passes both tests, as under an ontology it can.",
		Help: "For either value, give each match an `AllOf` of its own, in one `AnyOf`.",
	}
	unanchoredPattern = finding.Kind{
		Code: "unanchored-pattern", Level: finding.Warning,
		Short: "A pattern matches more than it seems to.",
		Full: "A regular expression matches anywhere in a value, so `admin` matches `not-admin`, and `^a|b$` matches `a-not`. " +
			"A pattern with one anchor in each alternative is taken to be meant as a prefix or a suffix.",
		Help: "Write `^(pattern)$`, or `.*pattern.*` if a part of the value is meant.",
	}
	placeholder = finding.Kind{
		Code: "placeholder", Level: finding.Warning,
		Short: "A template's placeholder was not filled in.",
		Full: "An id, an issuer or a value in a target or a condition has a form such as `${name}`, `{{name}}`, `[NAME]`, `%NAME%`, `@NAME@` or `TODO`. " +
			"Each placeholder is reported once for a file.",
		Help: "Fill it in. If that happens at deployment, check the deployed file, or turn this check off.",
	}
	duplicateID = finding.Kind{
		Code: "duplicate-id", Level: finding.Warning,
		Short: "Rules or policies have the same id.",
		Full: "Two rules of one policy have the same id, or two policies below one root have the same id and version. " +
			"Logs cannot tell them apart, and some engines refuse the policy or keep only one of them.",
		Help: "Give each an id of its own. If one is a copy, see whether it was meant to be edited.",
	}
	nonstandard = finding.Kind{
		Code: "nonstandard", Level: finding.Note,
		Short: "The policy departs from the standard.",
		Full:  "The form has only one sensible reading, which the message gives and the analysis uses. Another engine may refuse it, or read it otherwise.",
		Help:  "Write it as the standard does.",
	}
)

// What a policy decides.
var (
	permitsAnyone = finding.Kind{
		Code: "permits-anyone", Level: finding.Note,
		Short: "A Permit rule tests nothing about the subject.",
		Full: "Neither the rule nor a target above it looks at the subject, and it permits a request that says nothing of its subject. " +
			"A vendor's category or function is taken to be about the subject.",
		Help: "Say whom the rule is for. If it is for everyone, say so in an ignore comment.",
	}
	swallowedError = finding.Kind{
		Code: "swallowed-error", Level: finding.Warning,
		Short: "A Deny rule fails without an attribute, and the request is permitted.",
		Full:  "The rule needs the attribute, by `MustBePresent` or `one-and-only`, but a combining algorithm passes over its error. Whoever can withhold the attribute escapes the rule.",
		Help:  "Combine with `deny-overrides`, or add a rule that denies a request without the attribute.",
	}
	missingAttribute = finding.Kind{
		Code: "missing-attribute", Level: finding.Note,
		Short: "A missing attribute turns a Deny into a Permit.",
		Full:  "A denied request is permitted once one attribute is left out of it. That matters if a caller can withhold the attribute, or if its source can fail.",
		Help:  "Set `MustBePresent` on it. If every request has it, say so with `assume NAME min 1`.",
	}
	indeterminate = finding.Kind{
		Code: "indeterminate", Level: finding.Note,
		Short: "A request gets Indeterminate.",
		Full:  "The policy ends in an error on some request. The attributes that `MustBePresent` asks for make one finding. Each other attribute that is to blame has its own, and so has each element that fails for another reason.",
		Help:  "Use `is-in` or `any-of` in place of `one-and-only`, or test the bag's size first. If no such request occurs, say so with `assume NAME exactly 1`.",
	}
	noDecision = finding.Kind{
		Code: "no-decision", Level: finding.Note,
		Short: "Some requests get no decision.",
		Full:  "A request that matches the root's own target gets NotApplicable, so what happens to it is up to the caller.",
		Help:  "End with a Deny rule under `first-applicable`, use `deny-unless-permit`, or see that the caller denies.",
	}
	orderDecides = finding.Kind{
		Code: "order-decides", Level: finding.Note,
		Short: "A Permit and a Deny overlap, and only their order decides.",
		Full: "Two rules or policies under `first-applicable` give one request opposite effects, so moving one changes access. " +
			"The request has at most one value of each attribute but the subject's. A rule that tests nothing is a default, and is not reported.",
		Help: "Make their targets disjoint, or state the precedence with `deny-overrides` or `permit-overrides`.",
	}
)

// Files, folders and the run itself.
var (
	sharedID = finding.Kind{
		Code: "shared-id", Level: finding.Note,
		Short: "Files in one folder have the same id.",
		Full:  "Their roots have the same id and version. That does no harm while they are deployed apart, but one engine cannot hold both, and a reference to the id is ambiguous.",
		Help:  "Give each an id or a version of its own.",
	}
	unreferencedFile = finding.Kind{
		Code: "unreferenced-file", Level: finding.Warning,
		Short: "No reference reaches a file.",
		Full:  "The file lies among files that references reach, and refers to none itself, so it is probably no root. Its rules then have no effect.",
		Help:  "Refer to it from a policy set, delete it, or move it out of the folder.",
	}
	rootsOverlap = finding.Kind{
		Code: "roots-overlap", Level: finding.Note,
		Short: "Two roots of a folder both apply.",
		Full: "Two files that no reference reaches both decide a request with at most one value of each attribute. An engine that loads the folder answers Indeterminate, or picks one. " +
			"One pair is shown for a folder, and if possible one that disagrees.",
		Help: "Put them under one policy set, or say how they combine with `--combine`.",
	}
	badIgnore = finding.Kind{
		Code: "bad-ignore", Level: finding.Warning,
		Short: "An ignore comment suppresses nothing.",
		Full:  "A comment that starts with `reasoner:` has an unknown code, no reason, or another form.",
		Help:  "Write `<!-- reasoner: ignore CODE reason -->`.",
	}
	unanswered = finding.Kind{
		Code: "unanswered", Level: finding.Warning, Unanswered: true,
		Short: "A check has no answer.",
		Full:  "A question ran out of time, or depends on a function or a selector that is not understood. There may be a finding that is not shown, so this has the highest level of the checks that lack an answer.",
		Help:  "Give a vendor's function a meaning with `function ID means NAME` in a `.dl` file, or raise `--timeout`.",
	}
)
