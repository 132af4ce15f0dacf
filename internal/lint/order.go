package lint

import (
	"slices"
	"sync"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// checkOrder suspects each child of a first-applicable policy of having an effect
// on a request to which the policy, by an earlier child, gives the other.
func checkOrder(p *pass) {
	stated := statedEffects{pass: p, known: map[statedEffect]dl.Concept{}}
	single := sync.OnceValue(func() dl.Concept { return p.singleValued(func(a xacml.Attribute) bool { return !mayBeSubject(a) }) })
	var suspects []suspect
	for _, n := range p.nodes {
		if n.Rule != nil || n.Policy.Algorithm != xacml.FirstApplicable || len(n.children) < 2 {
			continue
		}
		earlier := p.newSiblings(n, single())
		for _, later := range n.children {
			for _, lost := range [...]xacml.Decision{xacml.Permit, xacml.Deny} {
				if effect := stated.of(later, lost); effect != dl.Bottom && earlier.mayPrecede(later, opposite(lost), effect) && !p.ignored(later.Element()) {
					suspects = append(suspects, p.overruled(n, later, lost, effect))
				}
			}
			earlier.file(later)
		}
	}
	if len(suspects) > 0 {
		hunt(&p.prover, p.reporter, single(), suspects, p.opts.limit())
	}
}

func opposite(effect xacml.Decision) xacml.Decision {
	if effect == xacml.Permit {
		return xacml.Deny
	}
	return xacml.Permit
}

// isDefault tells whether a rule tests nothing. A policy's only rule counts the policy's target as its own.
func isDefault(s xacml.Step) bool {
	return len(s.Rule.Target) == 0 && s.Rule.Condition == nil && (len(s.Policy.Rules) > 1 || len(s.Policy.Target) == 0)
}

// statedEffects finds the requests to which a node gives an effect other than by
// default. A rule that tests nothing is there to come last.
type statedEffects struct {
	*pass
	known map[statedEffect]dl.Concept
}

type statedEffect struct {
	node   *node
	effect xacml.Decision
}

func (s statedEffects) of(n *node, effect xacml.Decision) dl.Concept {
	if n.Rule != nil && isDefault(n.Step) {
		return dl.Bottom
	} else if n.Rule != nil {
		return s.outcomes(n).Decision(effect)
	}
	if _, ok := s.known[statedEffect{n, effect}]; !ok {
		parts := make([]dl.Concept, len(n.children))
		for i, child := range n.children {
			parts[i] = s.of(child, effect)
		}
		s.known[statedEffect{n, effect}] = s.Store.And(s.outcomes(n).Decision(effect), s.Store.Or(parts...))
	}
	return s.known[statedEffect{n, effect}]
}

func (p *pass) overruled(parent, later *node, lost xacml.Decision, stated dl.Concept) suspect {
	won := opposite(lost)
	// winner returns the child of the parent that a trace runs through, or nil.
	winner := func(trace []xacml.Step) *node {
		if i := slices.IndexFunc(trace, func(s xacml.Step) bool { return s.Element() == parent.Element() }); i >= 0 && i+1 < len(trace) {
			return p.byElement[trace[i+1].Element()]
		}
		return nil
	}
	return suspect{
		place: func() finding.Place { return p.place(later) },
		where: p.Store.And(stated, p.decides(parent, won)),
		replay: func(r *xacml.Request) (bool, *xacml.Cause) {
			result := p.evaluator.Evaluate(r)
			return result.Unknown == nil && result.Decision == won && winner(result.Trace) != nil && later.gives(r, lost), result.Unknown
		},
		report: func(e *engine.Example) {
			w := p.witness("This request", e)
			if p.count > 0 && p.findings[len(p.findings)-1].Place.Position == later.Element().Position {
				return // a policy can lose both its effects
			}
			first, second := p.place(winner(w.Result.Trace)), p.place(later)
			f := p.add(second, second.Position, "", "%s gives %s where %s gives %s, and only their order decides.", opening(second), lost, describe(first), won)
			f.Witnesses, f.Related = []finding.Witness{w}, []finding.Related{{Place: first, Role: "comes first"}}
		},
	}
}
