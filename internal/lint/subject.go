package lint

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// checkSubject suspects the Permit rules with a way from the root on which nothing
// looks at the subject. Other rules may still keep strangers out, so it takes a request to tell.
func checkSubject(p *pass) {
	looks := subjectTests{}
	reach := p.reaches(func(n *node) bool { return !looks.target(n.Policy.Target) })
	var suspects []suspect
	for _, n := range p.nodes {
		if n.Rule == nil || n.Rule.Effect != xacml.Permit || looks.target(n.Rule.Target) || looks.expr(n.Rule.Condition) ||
			reach(n) == dl.Bottom || p.ignored(n.Element()) {
			continue
		}
		suspects = append(suspects, suspect{
			place: func() finding.Place { return p.place(n) },
			where: p.Store.And(reach(n), p.decides(n, xacml.Permit)),
			replay: func(r *xacml.Request) (bool, *xacml.Cause) {
				result := p.evaluator.Evaluate(r)
				return result.Unknown == nil && result.Decision == xacml.Permit && p.decider(result) == n, result.Unknown
			},
			report: func(e *engine.Example) {
				f := p.add(p.place(n), n.Rule.Position, "", "Rule %s permits anyone: it tests nothing about the subject, nor does a target above it.", quote(n.Rule.ID))
				f.Witnesses = []finding.Witness{p.witness("This request", e)}
			},
		})
	}
	if len(suspects) > 0 {
		hunt(&p.prover, p.reporter, p.stranger(), suspects, p.opts.limit())
	}
}

// stranger returns the requests that say nothing of their subject or, where the
// assumptions ask for a value, have none that a policy names.
func (p *pass) stranger() dl.Concept {
	var absent, unnamed []dl.Concept
	for _, a := range p.Vocabulary.Attributes() {
		if !mayBeSubject(a) {
			continue
		}
		var named []dl.Concept
		for _, v := range p.Vocabulary.Values(a) {
			named = append(named, p.Link.Flat(p.has(a, v)))
		}
		absent, unnamed = append(absent, p.holding(a, 0, 0)), append(unnamed, p.Store.Or(named...).Not())
	}
	if all := p.Store.And(absent...); !p.impossible(all) {
		return all
	}
	return p.asFarAsPossible(append(absent, unnamed...))
}

// mayBeSubject gives a vendor's category the benefit of the doubt.
func mayBeSubject(a xacml.Attribute) bool {
	switch a.Category {
	case xacml.CategoryResource, xacml.CategoryAction, xacml.CategoryEnvironment:
		return strings.Contains(a.ID, ":subject:")
	}
	return true
}

// subjectTests tells what may look at the subject, and remembers that of each variable.
type subjectTests map[*xacml.Variable]bool

func (s subjectTests) target(t xacml.Target) bool {
	for allOf := range allOfs(t) {
		for i := range allOf {
			if s.expr(allOf[i].Bag) {
				return true
			}
		}
	}
	return false
}

func (s subjectTests) expr(e *xacml.Expr) bool {
	if e == nil {
		return false
	}
	switch e.Kind {
	case xacml.ExprDesignator:
		return mayBeSubject(e.Attribute)
	case xacml.ExprSelector:
		return mayBeSubject(xacml.Attribute{Category: e.Selector.Category})
	case xacml.ExprVariable:
		if _, known := s[e.Variable]; !known {
			s[e.Variable] = s.expr(e.Variable.Expr)
		}
		return s[e.Variable]
	case xacml.ExprApply:
		if family := e.Function.Family(); family == builtin.Vendor || family >= builtin.XPathNodeCount {
			return true // it can see the whole request
		}
	case xacml.ExprValue, xacml.ExprFunction:
	}
	for _, arg := range e.Args {
		if s.expr(arg) {
			return true
		}
	}
	return false
}
