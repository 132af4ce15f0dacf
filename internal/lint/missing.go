package lint

// A policy is open to attribute hiding if leaving something out of a denied
// request gets it permitted. That is about two requests, but the second is the
// first with one bag emptied. So the policy's Permit concept is rewritten for that
// empty bag, and one request must be in it and in the Deny concept.

import (
	"slices"
	"strconv"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// hiddenPerFinding, times the limit, bounds the attributes that are tried, each of which costs a rewriting of the policy.
const hiddenPerFinding = 10

// A hiding is what leaving out one attribute does.
type hiding struct {
	attribute xacml.Attribute
	// denier is the element whose Deny is lost.
	denier            *node
	denied, permitted finding.Witness
	// swallowed tells that the denier is then Indeterminate.
	swallowed bool
	// doubt is set, and there is no denier, if it is not known whether there is such a request.
	doubt *source.Diagnostic
}

func checkMissing(p *pass) {
	p.flagHidings(false, "Leaving out %s turns the Deny of %s into a Permit.")
}

func checkSwallowed(p *pass) {
	p.flagHidings(true, "Without %s, %s fails; the error is passed over, and its Deny turns into a Permit.")
}

func (p *pass) flagHidings(swallowed bool, format string) {
	if p.hidings == nil {
		p.hidings = p.findHidings()
	}
	for _, h := range p.hidings {
		if h.swallowed != swallowed || p.isTrivial(h) {
			continue
		}
		if h.doubt != nil {
			p.unanswered(p.place(p.root()), *h.doubt)
			continue
		}
		place := p.place(h.denier)
		if f := p.add(place, place.Position, about(h.attribute), format, p.name(h.attribute), describe(place)); f != nil {
			f.Witnesses = []finding.Witness{h.denied, h.permitted}
		}
	}
}

// isTrivial tells whether a hiding takes a request without an action, where a likelier one defeats the same Deny.
func (p *pass) isTrivial(h hiding) bool {
	return h.denier != nil && h.attribute.Category == xacml.CategoryAction && slices.ContainsFunc(p.hidings, func(other hiding) bool {
		return other.denier == h.denier && other.swallowed == h.swallowed && other.attribute.Category != xacml.CategoryAction
	})
}

// findHidings returns one with a denier for each attribute at most, and never nil.
func (p *pass) findHidings() []hiding {
	hidings := []hiding{}
	if p.policy.Decision(xacml.Deny) == dl.Bottom {
		return hidings
	}
	for i, a := range p.hindrances() {
		if i/hiddenPerFinding >= p.opts.limit() {
			p.unanswered(p.place(p.root()), source.Errorf(source.Position{}, "the check stops after %d attributes; --limit raises that", i))
			break
		}
		hidings = append(hidings, p.hide(a)...)
	}
	return hidings
}

// hindrances returns the attributes of which a value may stand in the way of a Permit:
// those in a test that the concept negates, or in a term.
func (p *pass) hindrances() []xacml.Attribute {
	hinders, seen := map[xacml.Attribute]bool{}, make([]bool, 2*p.Store.Len())
	var visit func(dl.Concept)
	visit = func(c dl.Concept) {
		if seen[c] {
			return
		}
		switch seen[c] = true; p.Store.Kind(c) {
		case dl.KindAnd:
			for _, operand := range p.Store.Operands(c) {
				if c.Negated() {
					operand = operand.Not()
				}
				visit(operand)
			}
		default:
			for _, s := range p.Vocabulary.Subjects(c) {
				if c.Negated() || s.Expr.Kind != xacml.ExprDesignator || p.Store.Kind(c) != dl.KindAtLeast {
					eachAttribute(s.Expr, func(a xacml.Attribute) { hinders[a] = true })
				}
			}
		}
	}
	visit(p.policy.Decision(xacml.Permit))
	return slices.DeleteFunc(slices.Clone(p.Vocabulary.Attributes()), func(a xacml.Attribute) bool { return !hinders[a] })
}

func eachAttribute(e *xacml.Expr, visit func(xacml.Attribute)) {
	walk(e, map[*xacml.Variable]bool{}, func(e *xacml.Expr) {
		if e.Kind == xacml.ExprDesignator {
			visit(encode.WithoutIssuer(e.Attribute))
		}
	})
}

// emptied rewrites a concept for the same request without an attribute. What a
// term then comes to is left open, and the evaluator decides.
func (p *pass) emptied(a xacml.Attribute) func(dl.Concept) dl.Concept {
	isEmptied := func(s encode.Subject) bool {
		return s.Expr.Kind == xacml.ExprDesignator && encode.WithoutIssuer(s.Expr.Attribute) == a
	}
	return p.Store.Rewriter(func(leaf dl.Concept) dl.Concept {
		subjects, mentioned := p.Vocabulary.Subjects(leaf), false
		for _, s := range subjects {
			eachAttribute(s.Expr, func(b xacml.Attribute) { mentioned = mentioned || a == b })
		}
		switch kind := p.Store.Kind(leaf); {
		case !mentioned:
			return leaf
		case kind != dl.KindProposition && isEmptied(subjects[0]):
			return dl.Bottom
		case kind == dl.KindRelation && isEmptied(subjects[1]) && !p.Store.RelationOf(leaf).Every:
			return dl.Bottom
		case kind == dl.KindRelation && isEmptied(subjects[1]) && subjects[0].Expr.Kind == xacml.ExprDesignator:
			left := p.Store.RelationOf(leaf).Left
			return p.Store.Some(left.Role, left.Filler)
		}
		return p.Store.Proposition("emptied " + strconv.Itoa(int(leaf)))
	})
}
