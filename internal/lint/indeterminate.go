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

// An errorHunt is what is known so far of a policy's errors.
type errorHunt struct {
	*pass
	goal    engine.Goal
	avoided map[*node]bool
	mended  map[dl.Concept]bool
	// required are the attributes that MustBePresent asks for, and missing lacks the first.
	required []xacml.Attribute
	missing  finding.Witness
}

func checkIndeterminate(p *pass) {
	if p.policy.Indeterminate == dl.Bottom {
		return
	}
	h := &errorHunt{pass: p, avoided: map[*node]bool{}, mended: map[dl.Concept]bool{}}
	h.goal = engine.Goal{When: dl.Top, Where: p.policy.Indeterminate, Replay: func(r *xacml.Request) (bool, *xacml.Cause) {
		result := p.evaluator.Evaluate(r)
		return result.Unknown == nil && result.Decision == xacml.Indeterminate && !h.avoided[p.decider(result)], result.Unknown
	}}
	found := p.Find(p.ctx, h.goal)
	for ; found.Answer == tableau.Yes && p.count < p.opts.limit() && len(h.required) < p.opts.limit(); found = p.Find(p.ctx, h.goal) {
		h.blame(p.witness("This request", found.Example))
	}
	h.flagRequired()
	if found.Answer == tableau.Unknown {
		p.unanswered(p.place(p.root()), found.Reason)
	} else if found.Answer == tableau.Yes && p.count > 0 {
		p.stop("there are more")
	}
}

// blame reports the cause of a witness's error, and takes it out of the goal.
func (h *errorHunt) blame(w finding.Witness) {
	n, cause := h.decider(w.Result), w.Result.Cause
	var call *xacml.Expr
	if cause != nil {
		call = callAt(n, cause.Position)
	}
	switch {
	case call != nil && call.Function.Family() == builtin.OneAndOnly && attributeOf(call) != nil && h.mend(h.holding(*attributeOf(call), 1, 1)):
		h.flagError(w, about(*attributeOf(call)), h.name(*attributeOf(call))+" does not have exactly one value")
	case cause != nil && cause.Missing != nil && h.mend(h.holding(*cause.Missing, 1, -1)):
		if h.required = append(h.required, *cause.Missing); len(h.required) == 1 {
			h.missing = w
		}
	default:
		h.flagError(w, "", h.failure(n, call))
		h.avoided[n], h.goal.Where = true, h.Store.And(h.goal.Where, h.outcomes(n).Indeterminate.Not())
	}
}

// mend confines the goal to a concept, unless that has been done already.
func (h *errorHunt) mend(c dl.Concept) bool {
	if h.mended[c] {
		return false
	}
	h.mended[c], h.goal.When = true, h.Store.And(h.goal.When, c)
	return true
}

func (h *errorHunt) flagRequired() {
	var names, ids []string
	for _, a := range h.required {
		names, ids = append(names, h.name(a)), append(ids, about(a))
	}
	if slices.Sort(ids); len(names) > 0 {
		h.flagError(h.missing, "required "+strings.Join(ids, ""), strings.Join(names, " or ")+" is missing")
	}
}

func (p *pass) flagError(w finding.Witness, about, reason string) {
	place := p.place(p.decider(w.Result))
	if f := p.add(place, place.Position, about, "A request gets Indeterminate if %s.", reason); f != nil {
		f.Witnesses = []finding.Witness{w}
	}
}

// failure words any other error, with the attributes that the failing call is given.
func (p *pass) failure(n *node, call *xacml.Expr) string {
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
