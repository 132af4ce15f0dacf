package lint

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// maxExamples is how many of the policy's own values a witness may choose from, in each category.
const maxExamples = 8

// checkGaps looks only within the root's target, which says what the policy is for.
func checkGaps(p *pass) {
	root := p.root()
	if p.policy.NotApplicable == dl.Bottom || p.ignored(root.Element()) {
		return
	}
	goal := engine.Goal{When: p.lifelike(), Where: p.Store.And(p.policy.Target.True, p.policy.NotApplicable)}
	goal.Replay = func(r *xacml.Request) (bool, *xacml.Cause) {
		if truth, cause := p.evaluator.Target(r, root.Policy.Target, root.Policy.Standard); truth == xacml.IsUnknown {
			return false, cause
		} else if truth != xacml.IsTrue {
			return false, nil
		}
		return engine.Decides(p.evaluator, xacml.NotApplicable)(r)
	}
	var found engine.Finding
	if given := p.sample(goal, []dl.Concept{goal.When, goal.Where}); given != nil {
		found = engine.Finding{Answer: tableau.Yes, Example: p.Describe(p.ctx, given)}
	} else {
		goal.When = dl.Top
		found = p.Find(p.ctx, goal)
	}
	switch place := p.place(root); found.Answer {
	case tableau.Yes:
		f := p.add(place, place.Position, "", "%s gives some requests no decision.", opening(place))
		f.Witnesses = []finding.Witness{p.witness("This request", found.Example)}
	case tableau.Unknown:
		p.unanswered(place, found.Reason)
	case tableau.No:
	}
}

// lifelike returns the requests with a subject, an action and a resource that the
// policy names. One of them tells a reader more than the empty request does.
func (p *pass) lifelike() dl.Concept {
	all := dl.Top
	for _, category := range [...]string{xacml.CategorySubject, xacml.CategoryAction, xacml.CategoryResource} {
		var named []dl.Concept
		for i := 0; i < len(p.comparisons) && len(named) < maxExamples; i++ {
			if c := &p.comparisons[i]; isWord(c) && c.attribute.Category == category {
				named = append(named, p.has(*c.attribute, *c.value))
			}
		}
		if len(named) > 0 {
			all = p.Store.And(all, p.Store.Or(named...))
		}
	}
	return all
}
