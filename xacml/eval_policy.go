package xacml

import "fmt"

// A node is a policy, and what it made of the request of some round.
type node struct {
	*Policy
	children []*node
	index    *childIndex
	visits   int

	round   uint64
	verdict verdict
	// own is set if the policy's target, algorithm or directives gave the fault.
	own bool
	// heard are the children that were evaluated and may have applied.
	heard     []childVerdict
	collected uint64 // the round in which its directives were gathered
}

// A verdict is the outcomes that are possible. It has a fault if there are
// several, or if the one is Indeterminate.
type verdict struct {
	outcomes outcomes
	fault    *fault
}

type childVerdict struct {
	verdict
	index int
}

func newNode(p *Policy, known map[*Policy]*node) *node {
	if known[p] == nil {
		n := &node{Policy: p, children: make([]*node, len(p.Policies))}
		known[p] = n
		for i, child := range p.Policies {
			n.children[i] = newNode(child, known)
		}
	}
	return known[p]
}

func (n *node) size() int { return len(n.Rules) + len(n.children) }

// child returns the element of a rule or a policy below n, and its version.
func (n *node) child(i int) (*Element, Standard) {
	if n.IsSet {
		return &n.children[i].Element, n.children[i].Standard
	}
	return &n.Rules[i].Element, n.Standard
}

func (e *Evaluator) child(n *node, i int) verdict {
	if n.IsSet {
		return e.policy(n.children[i])
	}
	return e.rule(n.Rules[i], n.Standard)
}

func (e *Evaluator) rule(r *Rule, s Standard) verdict {
	applies := e.target(r.Target, s)
	if applies.truth == IsFalse || e.deleted[r] {
		return verdict{outcomes: notApplicable}
	}
	if applies.truth&IsTrue != 0 && r.Condition != nil {
		condition := e.truth(r.Condition)
		applies = finding{applies.truth&^IsTrue | condition.truth, graver(applies.fault, condition.fault)}
	}
	effect := outcomeOf(r.Effect)
	v, _ := e.direct(&r.Element, verdict{effect.given(applies.truth, effect.failed()), applies.fault})
	return v
}

func (e *Evaluator) policy(n *node) verdict {
	if n.round != e.round {
		n.round, n.heard, n.own = e.round, n.heard[:0], false
		n.verdict = e.decide(n)
	}
	return n.verdict
}

func (e *Evaluator) decide(n *node) verdict {
	applies := e.target(n.Target, n.Standard)
	if applies.truth == IsFalse {
		return verdict{outcomes: notApplicable}
	}
	var v verdict
	if applies.truth&IsTrue != 0 || n.Standard == XACML3 {
		v = e.combine(n)
	}
	if applies.truth != IsTrue {
		onError := failedEither
		if n.Standard == XACML3 {
			onError = v.outcomes.failed()
		}
		v = verdict{v.outcomes.given(applies.truth, onError), graver(applies.fault, v.fault)}
		if applies.truth == IsIndeterminate && v.outcomes.certain() {
			v.fault = applies.fault
		}
		n.own = v.fault == applies.fault
	}
	v, own := e.direct(&n.Element, v)
	n.own = n.own || own
	return v
}

// direct turns an effect whose obligations or advice fail into Indeterminate,
// and tells whether the fault is now theirs.
func (e *Evaluator) direct(element *Element, v verdict) (_ verdict, own bool) {
	before := v.fault
	for _, directives := range [...][]Directive{element.Obligations, element.Advice} {
		for i := range directives {
			effect := outcomeOf(directives[i].On)
			if v.outcomes&effect == 0 {
				continue
			}
			if f := e.assign(&directives[i], nil); f != nil {
				v = verdict{v.outcomes | effect.failed(), graver(v.fault, f)}
				if !f.unknown {
					v.outcomes &^= effect
				}
			}
		}
	}
	return v, v.fault != before
}

// assign evaluates the arguments of d, and adds them to into unless that is nil.
func (e *Evaluator) assign(d *Directive, into *Instruction) *fault {
	for _, a := range d.Assignments {
		result, f := e.expr(a.Expr)
		if f != nil {
			return f
		}
		if into == nil {
			continue
		}
		if !result.IsBag {
			result.Values = []Value{result.Value}
		}
		for _, v := range result.Values {
			into.Arguments = append(into.Arguments, Argument{a.AttributeID, a.Category, a.Issuer, v})
		}
	}
	return nil
}

// combine evaluates the children in order, until no more can change the outcome.
func (e *Evaluator) combine(n *node) verdict {
	if n.Algorithm == OnlyOneApplicable {
		return e.onlyOne(n)
	}
	c := combinerOf(n.Algorithm, n.IsSet)
	sofar := notApplicable
	for i := range e.candidates(n) {
		v := e.child(n, i)
		if v.outcomes == notApplicable {
			continue
		}
		n.heard = append(n.heard, childVerdict{v, i})
		if sofar = c.add(sofar, v.outcomes); sofar&^c.final == 0 {
			break
		}
	}
	v := verdict{outcomes: c.finish(sofar)}
	if decider := n.decider(v.outcomes); decider != nil && v.outcomes != permit && v.outcomes != deny {
		v.fault = decider.fault
	}
	return v
}

func (e *Evaluator) onlyOne(n *node) verdict {
	chosen := -1
	var doubt *fault
	for i := range e.candidates(n) {
		element, standard := n.child(i)
		switch applies := e.target(element.Target, standard); {
		case applies.truth == IsFalse || !n.IsSet && e.deleted[n.Rules[i]]:
		case applies.truth == IsIndeterminate:
			n.own = true
			return verdict{failedEither, applies.fault}
		case applies.truth != IsTrue:
			doubt = graver(doubt, applies.fault)
		case chosen >= 0:
			first, _ := n.child(chosen)
			n.own = true
			return verdict{failedEither, &fault{position: n.Position, err: fmt.Errorf(
				"only one policy may apply, but both %q and %q do", first.ID, element.ID)}}
		default:
			chosen = i
		}
	}
	v := verdict{outcomes: notApplicable}
	if doubt != nil {
		n.own = true
		return verdict{notApplicable | permit | deny | failedEither, doubt}
	}
	if chosen >= 0 {
		v = e.child(n, chosen)
		n.heard = append(n.heard, childVerdict{v, chosen})
	}
	return verdict{v.outcomes.plain(), v.fault}
}
