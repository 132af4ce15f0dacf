package redundant

// The outcomes of the policies in a view, with its subject and without.

import (
	"slices"
	"strconv"

	"github.com/xacml-reasoner/reasoner/ddl"
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// prepare readies the view for build. It makes the propositions, which outlive a question.
func (a *analyser) prepare(free bool) {
	v := &a.view
	slices.SortFunc(v.policies, func(p, q *item) int { return p.order - q.order })
	if v.gaps = v.gaps[:0]; free {
		v.gaps = v.openGaps(v.gaps)
	}
	for n := len(v.switches); n < len(v.gaps); n++ {
		named := func(what string) dl.Concept { return a.store.Proposition("gap " + strconv.Itoa(n) + " " + what) }
		v.switches = append(v.switches, switches{named("permits"), named("denies"), named("fails"), named("first"), named("second")})
	}
}

// absent returns the outcomes of a child that is not there.
func absent() ddl.Outcomes {
	return ddl.Outcomes{
		Effects:       [...]dl.Concept{dl.Bottom, dl.Bottom, dl.Bottom, dl.Bottom, dl.Bottom},
		Indeterminate: dl.Bottom, NotApplicable: dl.Top, Target: ddl.Truth{True: dl.Bottom, False: dl.Top},
	}
}

// build gives each policy in the view its outcomes, and if both is set also
// those that it has without the subject.
func (a *analyser) build(both bool) {
	v, gaps := &a.view, 0
	for _, p := range v.policies {
		for i := range p.parts {
			if part := &p.parts[i]; len(v.gaps) > 0 && part.can&canDecide != 0 {
				part.outcomes = a.freeOutcomes(p.policy, part.can, v.switches[gaps])
				gaps++
			} else {
				part.outcomes = absent()
			}
		}
		p.with = a.combine(p, false)
		if both && p.above == v.number {
			p.without = a.combine(p, true)
		}
	}
}

func (a *analyser) combine(p *item, without bool) ddl.Outcomes {
	v := &a.view
	v.children = v.children[:0]
	for i := range p.parts {
		o := v.outcomesOfPart(&p.parts[i], without)
		if o.NotApplicable != dl.Top || p.policy.Algorithm == xacml.OnlyOneApplicable && o.Target.False != dl.Top {
			v.children = append(v.children, o)
		}
	}
	switch {
	case len(v.children) == 0:
		return p.empty
	case len(v.children) == 1 && p.isTransparent():
		return a.within(p.empty.Target, v.children[0])
	}
	return a.theory.Combine(p.policy, v.children)
}

// isTransparent tells whether a policy with one child gives that child's result wherever its target matches.
func (it *item) isTransparent() bool { return it.can&canFail == 0 && it.empty.NotApplicable == dl.Top }

// within narrows outcomes that have no Indeterminate to a target.
func (a *analyser) within(target ddl.Truth, o ddl.Outcomes) ddl.Outcomes {
	o.Effects[ddl.Permit] = a.store.And(target.True, o.Effects[ddl.Permit])
	o.Effects[ddl.Deny] = a.store.And(target.True, o.Effects[ddl.Deny])
	o.NotApplicable, o.Target = a.store.Or(target.False, o.NotApplicable), target
	return o
}

func (v *view) outcomesOfPart(p *part, without bool) ddl.Outcomes {
	if p.child == nil {
		return p.outcomes
	}
	return v.outcomesOf(p.child, without)
}

func (v *view) outcomesOf(it *item, without bool) ddl.Outcomes {
	switch {
	case !without || it.above != v.number:
		return it.with
	case it == v.subject:
		return absent()
	}
	return it.without
}

// freeOutcomes lets a gap be any one child with its abilities. Under each
// algorithm, a run of children has the same bearing as some one child has.
func (a *analyser) freeOutcomes(p *xacml.Policy, can abilities, on switches) ddl.Outcomes {
	s, o := a.store, absent()
	take := func(ability abilities, c dl.Concept) dl.Concept {
		if can&ability == 0 {
			return dl.Bottom
		}
		taken := s.And(o.NotApplicable, c)
		o.NotApplicable = s.And(o.NotApplicable, c.Not())
		return taken
	}
	o.Effects[ddl.Permit], o.Effects[ddl.Deny] = take(canPermit, on.permit), take(canDeny, on.deny)
	o.Indeterminate = take(canFail, on.fail)
	o.Effects[ddl.IndeterminateP] = s.And(o.Indeterminate, on.first, on.second)
	o.Effects[ddl.IndeterminateD] = s.And(o.Indeterminate, on.first, on.second.Not())
	o.Effects[ddl.IndeterminateDP] = s.And(o.Indeterminate, on.first.Not())
	if o.Target = (ddl.Truth{True: dl.Top, False: dl.Bottom}); p.Algorithm == xacml.OnlyOneApplicable {
		// A target can also match where its child is NotApplicable.
		o.Target.False = s.And(o.NotApplicable, s.And(on.first, on.second).Not())
		o.Target.True = s.And(o.Target.False.Not(), o.Indeterminate.Not())
	}
	return o
}
