package mtbdd

// Margrave's construction: a rule's diagram is that of its tests with other
// terminals, and a combining algorithm is an operation on terminals. Here the
// terminals include XACML 3.0's three kinds of Indeterminate. This shares the
// translation of tests with package ddl and nothing else, so each checks the other.

import (
	"github.com/xacml-reasoner/reasoner/ddl"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// The terminals of a policy's diagram.
const (
	notApplicable Node = iota
	permit
	deny
	failedPermit // Indeterminate{P}
	failedDeny   // Indeterminate{D}
	failedEither // Indeterminate{DP}
	// selected is, inside only-one-applicable, a child whose target matches and that gives NotApplicable.
	selected
)

// unsure is the terminal, beside False and True, of a test that is Indeterminate.
const unsure = True + 1

func decisionOf(terminal Node) xacml.Decision {
	return [...]xacml.Decision{xacml.NotApplicable, xacml.Permit, xacml.Deny, xacml.Indeterminate}[min(terminal, failedPermit)]
}

// failed turns an effect into the Indeterminate that might have been it.
func failed(terminal Node) Node {
	if terminal == permit || terminal == deny {
		return terminal + failedPermit - permit
	}
	return terminal
}

// Policy returns the diagram of the result that p gives each assignment to the leaves.
func (b *Builder) Policy(translator ddl.Translator, p *xacml.Policy) Node {
	return (&policyBuilder{b, translator, map[*xacml.Policy]Node{}}).policy(p)
}

// Gets returns the set of assignments to which a policy's diagram gives a decision.
func (m *Manager) Gets(policy Node, d xacml.Decision) Node {
	return m.replace(policy, func(t Node) Node { return truth(decisionOf(t) == d) })
}

// Impact returns the change-impact diagram of two policies' diagrams, whose terminals are pairs of decisions.
func (m *Manager) Impact(before, after Node) Node {
	return m.apply(m.newOp(func(a, b Node) Node { return pair(decisionOf(a), decisionOf(b)) }), before, after)
}

// Changes returns the set of assignments that go from one decision to another in a change-impact diagram.
func (m *Manager) Changes(impact Node, from, to xacml.Decision) Node {
	return m.replace(impact, func(t Node) Node { return truth(t == pair(from, to)) })
}

func pair(from, to xacml.Decision) Node { return Node(from)*Node(xacml.Indeterminate+1) + Node(to) }

func truth(holds bool) Node {
	if holds {
		return True
	}
	return False
}

type policyBuilder struct {
	*Builder
	translator ddl.Translator
	policies   map[*xacml.Policy]Node
}

// test returns a diagram with the terminals False, True and unsure.
func (b *policyBuilder) test(t ddl.Truth) Node {
	return b.apply(b.newOp(func(isTrue, isFalse Node) Node {
		if isTrue == isFalse {
			return unsure
		}
		return isTrue
	}), b.Concept(t.True), b.Concept(t.False))
}

// guard returns result where a test is true, NotApplicable where it is false, and elsewhere what onError makes of result.
func (b *policyBuilder) guard(t ddl.Truth, result Node, onError func(Node) Node) Node {
	return b.apply(b.newOp(func(test, result Node) Node {
		return [...]Node{False: notApplicable, True: result, unsure: onError(result)}[test]
	}), b.test(t), result)
}

// directives makes an effect fail where the element's obligations or advice for it do.
func (b *policyBuilder) directives(e *xacml.Element, result Node) Node {
	for _, effect := range [...]Node{permit, deny} {
		result = b.apply(b.newOp(func(fails, result Node) Node {
			if fails == True && result == effect {
				return failed(result)
			}
			return result
		}), b.Concept(b.translator.Failure(e, decisionOf(effect))), result)
	}
	return result
}

func (b *policyBuilder) rule(r *xacml.Rule, standard xacml.Standard) Node {
	effect := deny
	if r.Effect == xacml.Permit {
		effect = permit
	}
	target := b.translator.Target(r.Target, standard)
	result := b.guard(b.translator.Condition(r.Condition), effect, failed)
	return b.directives(&r.Element, b.guard(target, result, func(Node) Node { return failed(effect) }))
}

func (b *policyBuilder) policy(p *xacml.Policy) Node {
	if result, known := b.policies[p]; known {
		return result
	}
	var children []Node
	for _, r := range p.Rules {
		children = append(children, b.child(p, b.translator.Target(r.Target, p.Standard), b.rule(r, p.Standard)))
	}
	for _, sub := range p.Policies {
		children = append(children, b.child(p, b.translator.Target(sub.Target, sub.Standard), b.policy(sub)))
	}
	a := algorithmOf(p)
	result := b.replace(b.fold(b.newOp(a.combine), notApplicable, children), a.finish)
	onError := failed
	if p.Standard != xacml.XACML3 {
		onError = func(Node) Node { return failedEither }
	}
	b.policies[p] = b.directives(&p.Element, b.guard(b.translator.Target(p.Target, p.Standard), result, onError))
	return b.policies[p]
}

// child returns a child's result as the algorithm of its parent sees it.
func (b *policyBuilder) child(parent *xacml.Policy, target ddl.Truth, result Node) Node {
	switch {
	case parent.Algorithm == xacml.OnlyOneApplicable:
		result = b.replace(result, otherwise(selected))
		return b.guard(target, result, func(Node) Node { return failedEither })
	case parent.IsSet && parent.Algorithm == xacml.LegacyDenyOverrides:
		return b.replace(result, func(t Node) Node { return min(t, deny) })
	case parent.Algorithm == xacml.DenyUnlessPermit:
		return b.replace(result, only(permit))
	case parent.Algorithm == xacml.PermitUnlessDeny:
		return b.replace(result, only(deny))
	}
	return result
}
