package lint

// Each request that ends in an error names a culprit. The next must then have that
// attribute as the policy wants it, or avoid that element, until none is left.

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func checkIndeterminate(p *pass) {
	avoided, blamed, mended := map[*node]bool{}, map[xacml.Attribute]bool{}, map[dl.Concept]bool{}
	goal := engine.Goal{When: dl.Top, Where: p.policy.Indeterminate, Replay: func(r *xacml.Request) (bool, *xacml.Cause) {
		result := p.evaluator.Evaluate(r)
		return result.Unknown == nil && result.Decision == xacml.Indeterminate && !avoided[p.decider(result)], result.Unknown
	}}
	for goal.Where != dl.Bottom {
		found := p.Find(p.ctx, goal)
		if found.Answer == tableau.Unknown {
			p.unanswered(p.place(p.root()), found.Reason)
		}
		if found.Answer != tableau.Yes {
			return
		}
		if p.isFull() {
			p.stop("there are more")
			return
		}
		w := p.witness("This request", found.Example)
		n := p.decider(w.Result)
		if a, mend, fault := p.culprit(n, w.Result.Cause); a != nil && !mended[mend] {
			if !blamed[*a] {
				p.flagError(n, w, about(*a), p.name(*a)+" "+fault)
			}
			blamed[*a], mended[mend], goal.When = true, true, p.Store.And(goal.When, mend)
			continue
		}
		p.flagError(n, w, "", p.failure(n, w.Result.Cause))
		avoided[n], goal.Where = true, p.Store.And(goal.Where, p.outcomes(n).Indeterminate.Not())
	}
}

func (p *pass) flagError(n *node, w finding.Witness, about, reason string) {
	if f := p.add(p.place(n), n.Element().Position, about, "a request gets Indeterminate if %s", reason); f != nil {
		f.Witnesses = []finding.Witness{w}
	}
}

// culprit returns the attribute whose number of values is the cause of an error, if any, with
// the requests that have a right number and words for the wrong one.
func (p *pass) culprit(n *node, cause *xacml.Cause) (a *xacml.Attribute, mend dl.Concept, fault string) {
	if cause == nil {
		return nil, dl.Top, ""
	}
	if cause.Missing != nil {
		return cause.Missing, p.holding(*cause.Missing, 1, -1), "is missing"
	}
	if call := callAt(n, cause.Position); call != nil && call.Function.Family() == builtin.OneAndOnly {
		if a = attributeOf(call); a != nil {
			return a, p.holding(*a, 1, 1), "does not have exactly one value"
		}
	}
	return nil, dl.Top, ""
}

// failure words any other error, with the attributes that the failing call is given.
func (p *pass) failure(n *node, cause *xacml.Cause) string {
	var call *xacml.Expr
	if cause != nil {
		call = callAt(n, cause.Position)
	}
	if call == nil {
		return describe(p.place(n)) + " cannot be decided"
	}
	var names []string
	walk(call, map[*xacml.Variable]bool{}, func(e *xacml.Expr) {
		if e.Kind == xacml.ExprDesignator && len(names) < maxRelated && !slices.Contains(names, p.name(e.Attribute)) {
			names = append(names, p.name(e.Attribute))
		}
	})
	if len(names) == 0 {
		return "it comes to a call of " + call.Function.String() + ", which fails"
	}
	return call.Function.String() + " fails on " + strings.Join(names, " and ")
}

// callAt returns the Apply at a position in a node's condition, obligations or advice, or nil.
func callAt(n *node, pos xacml.Position) (call *xacml.Expr) {
	seen := map[*xacml.Variable]bool{}
	visit := func(e *xacml.Expr) {
		if e.Kind == xacml.ExprApply && e.Position == pos {
			call = e
		}
	}
	if n.Rule != nil {
		walk(n.Rule.Condition, seen, visit)
	}
	for _, directives := range [...][]xacml.Directive{n.Element().Obligations, n.Element().Advice} {
		for _, d := range directives {
			for _, assignment := range d.Assignments {
				walk(assignment.Expr, seen, visit)
			}
		}
	}
	return call
}
