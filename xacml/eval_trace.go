package xacml

// After the decision, a second walk over what each policy heard from its
// children gives the trace, the obligations and the advice.

func (e *Evaluator) result(v verdict) Result {
	decision, certain := v.outcomes.decision()
	r := Result{Decision: decision}
	if decision == NotApplicable {
		return r
	}
	cause := e.trace(&r)
	switch {
	case !certain:
		r.Unknown = v.fault.cause()
		for d := range Indeterminate + 1 {
			if v.outcomes&outcomeOf(d) != 0 {
				r.Possible = append(r.Possible, d)
			}
		}
	case decision == Indeterminate:
		r.CouldPermit = v.outcomes&(failedPermit|failedEither) != 0
		r.CouldDeny = v.outcomes&(failedDeny|failedEither) != 0
		r.Cause = v.fault.cause()
	default:
		if cause != nil && !cause.unknown {
			r.Cause = cause.cause()
		}
		e.collect(e.root, &r)
	}
	return r
}

// trace also returns the fault at the end of the trace, if there is one.
func (e *Evaluator) trace(r *Result) *fault {
	for n := e.root; ; {
		decision, _ := n.verdict.outcomes.decision()
		r.Trace = append(r.Trace, Step{Policy: n.Policy, Decision: decision})
		child := n.decider(n.verdict.outcomes)
		switch {
		case n.own || child == nil:
			return n.verdict.fault
		case !n.IsSet:
			decision, _ = child.outcomes.decision()
			r.Trace = append(r.Trace, Step{n.Policy, n.Rules[child.index], decision})
			return child.fault
		}
		n = n.children[child.index]
	}
}

// decider returns the child that best accounts for a result, or nil.
func (n *node) decider(result outcomes) *childVerdict {
	switch {
	case result == notApplicable:
		return nil
	case !result.certain():
		return n.firstHeard(func(o outcomes) bool { return !o.certain() })
	case result&anyFailure != 0:
		// The error that counts is one that could have overridden the rest.
		if c := n.firstWithin(combinerOf(n.Algorithm, n.IsSet).final.failed()&anyFailure | failedEither); c != nil {
			return c
		}
		return n.firstHeard(func(o outcomes) bool { return o&anyFailure != 0 })
	case result == deny && n.Algorithm == LegacyDenyOverrides && n.IsSet:
		return n.firstWithin(deny | anyFailure)
	}
	return n.firstWithin(result)
}

func (n *node) firstWithin(set outcomes) *childVerdict {
	return n.firstHeard(func(o outcomes) bool { return o&^set == 0 })
}

func (n *node) firstHeard(wanted func(outcomes) bool) *childVerdict {
	for i := range n.heard {
		if wanted(n.heard[i].outcomes) {
			return &n.heard[i]
		}
	}
	return nil
}

// collect adds the directives of n, which gave the decision, and of each
// element below it that did so too.
func (e *Evaluator) collect(n *node, r *Result) {
	if n.collected == e.round {
		return
	}
	n.collected = e.round
	for _, child := range n.heard {
		switch {
		case !child.outcomes.certain():
			if r.Doubt == nil {
				r.Doubt = child.fault.cause()
			}
		case child.outcomes != n.verdict.outcomes:
		case n.IsSet:
			e.collect(n.children[child.index], r)
		default:
			e.instruct(&n.Rules[child.index].Element, r)
		}
	}
	e.instruct(&n.Element, r)
}

func (e *Evaluator) instruct(element *Element, r *Result) {
	add := func(list []Instruction, directives []Directive) []Instruction {
		for i := range directives {
			if d := &directives[i]; d.On == r.Decision {
				instruction := Instruction{ID: d.ID, Position: d.Position}
				if f := e.assign(d, &instruction); f != nil {
					r.Doubt = f.cause()
				}
				list = append(list, instruction)
			}
		}
		return list
	}
	r.Obligations, r.Advice = add(r.Obligations, element.Obligations), add(r.Advice, element.Advice)
}
