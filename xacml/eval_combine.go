package xacml

// The combining algorithms of appendix C of the XACML 3.0 core specification,
// each as a fold over the children's outcomes.

// An outcomes is a set of decisions with Indeterminate extended. It has one
// member unless something could not be evaluated.
type outcomes uint8

const (
	notApplicable outcomes = 1 << iota
	permit
	deny
	failedPermit // Indeterminate{P}
	failedDeny   // Indeterminate{D}
	failedEither // Indeterminate{DP}

	anyFailure = failedPermit | failedDeny | failedEither
)

func outcomeOf(d Decision) outcomes {
	return [...]outcomes{NotApplicable: notApplicable, Permit: permit, Deny: deny, Indeterminate: anyFailure}[d]
}

func (o outcomes) certain() bool { return o&(o-1) == 0 }

// decision is ok if all of o are one decision.
func (o outcomes) decision() (d Decision, ok bool) {
	for d := range Indeterminate {
		if o == outcomeOf(d) {
			return d, true
		}
	}
	return Indeterminate, o&^anyFailure == 0
}

// failed turns Permit into Indeterminate{P}, and Deny into Indeterminate{D}.
func (o outcomes) failed() outcomes { return o&^(permit|deny) | o&(permit|deny)<<2 }

// plain forgets what an Indeterminate might have been.
func (o outcomes) plain() outcomes { return o.forgetting(anyFailure) }

// forgetting turns some kinds of Indeterminate into Indeterminate{DP}.
func (o outcomes) forgetting(kinds outcomes) outcomes {
	if o&kinds != 0 {
		return o&^kinds | failedEither
	}
	return o
}

// given returns o where t is true, NotApplicable where it is false, and onError otherwise.
func (o outcomes) given(t Truth, onError outcomes) (result outcomes) {
	if t&IsTrue != 0 {
		result |= o
	}
	if t&IsFalse != 0 {
		result |= notApplicable
	}
	if t&IsIndeterminate != 0 {
		result |= onError
	}
	return result
}

// A combiner starts from NotApplicable, which as a child changes nothing.
type combiner struct {
	// step takes one outcome so far and one of the next child.
	step func(sofar, child outcomes) outcomes
	// final are the outcomes that no later child changes.
	final outcomes
	// otherwise takes the place of NotApplicable at the end.
	otherwise outcomes
	// forgotten are the kinds of Indeterminate that end as Indeterminate{DP}.
	forgotten outcomes
}

func combinerOf(a Algorithm, isSet bool) combiner {
	switch {
	case a == FirstApplicable:
		return combiner{firstApplicable, ^notApplicable, notApplicable, anyFailure}
	case a == DenyUnlessPermit:
		return combiner{denyUnlessPermit, permit, deny, anyFailure}
	case a == PermitUnlessDeny:
		return combiner{permitUnlessDeny, deny, permit, anyFailure}
	case a == LegacyDenyOverrides && isSet:
		return combiner{legacyPolicyDenyOverrides, deny, notApplicable, anyFailure}
	case a == LegacyPermitOverrides && isSet:
		return combiner{legacyPolicyPermitOverrides, permit, notApplicable, anyFailure}
	case a == LegacyDenyOverrides:
		return combiner{denyOverrides, deny, notApplicable, failedDeny}
	case a == LegacyPermitOverrides:
		return combiner{permitOverrides, permit, notApplicable, failedPermit}
	case a == DenyOverrides:
		return combiner{denyOverrides, deny, notApplicable, 0}
	}
	return combiner{permitOverrides, permit, notApplicable, 0}
}

func (c combiner) add(sofar, child outcomes) (result outcomes) {
	for as := sofar; as != 0; as &= as - 1 {
		for bs := child; bs != 0; bs &= bs - 1 {
			result |= c.step(as&-as, bs&-bs)
		}
	}
	return result
}

func (c combiner) finish(sofar outcomes) outcomes {
	if sofar&notApplicable != 0 {
		sofar = sofar&^notApplicable | c.otherwise
	}
	return sofar.forgetting(c.forgotten)
}

// strongest returns the first of ranking that is in o, or else NotApplicable.
func strongest(o outcomes, ranking ...outcomes) outcomes {
	for _, candidate := range ranking {
		if o&candidate != 0 {
			return candidate
		}
	}
	return notApplicable
}

func firstApplicable(sofar, child outcomes) outcomes {
	if sofar == notApplicable {
		return child
	}
	return sofar
}

func denyOverrides(a, b outcomes) outcomes   { return overrides(a|b, deny, permit) }
func permitOverrides(a, b outcomes) outcomes { return overrides(a|b, permit, deny) }

func overrides(both, winner, loser outcomes) outcomes {
	if both&winner.failed() != 0 && both&(loser|loser.failed()) != 0 {
		return failedEither
	}
	return strongest(both, winner, failedEither, winner.failed(), loser, loser.failed())
}

func denyUnlessPermit(a, b outcomes) outcomes { return strongest(a|b, permit) }
func permitUnlessDeny(a, b outcomes) outcomes { return strongest(a|b, deny) }

func legacyPolicyDenyOverrides(a, b outcomes) outcomes {
	if b&anyFailure != 0 {
		return deny
	}
	return strongest(a|b, deny, permit)
}

func legacyPolicyPermitOverrides(a, b outcomes) outcomes {
	return strongest((a | b).plain(), permit, deny, failedEither)
}
