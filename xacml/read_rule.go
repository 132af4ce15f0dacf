package xacml

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

func (r *policyReader) rule(e *xmlin.Element) *Rule {
	r.allow(e, "RuleId", "Effect")
	rule := &Rule{Effect: r.effect(e, "Effect")}
	id, named := e.Attr("RuleId")
	if !named {
		r.warnf(e.Position, "<Rule> has no RuleId")
	}
	rule.ID, rule.Position = strings.Clone(id), e.Position
	var seen commonParts
	var seenCondition bool
	outer := r.startNotes(e, &rule.Notes)
	r.each(e, func(child *xmlin.Element) {
		switch {
		case r.common(child, &rule.Element, &seen):
		case child.Local != "Condition":
			r.unexpected(child, "Description", "Target", "Condition", "ObligationExpressions", "AdviceExpressions")
		case r.once(child, &seenCondition):
			rule.Condition = r.condition(child)
		}
	})
	r.notes = outer
	return rule
}

func (r *policyReader) condition(e *xmlin.Element) *Expr {
	var x *Expr
	if _, isApply := e.Attr("FunctionId"); isApply {
		r.form(e, "FunctionId on <Condition>", XACML1, XACML1)
		x = r.apply(e)
	} else {
		r.allow(e)
		x = r.soleExpr(e)
	}
	if x == nil {
		r.warnf(e.Position, "<Condition> is empty; it is read as true")
		return nil
	}
	r.scope.conditions = append(r.scope.conditions, x)
	return x
}

// commonParts is what has been seen among the children of an element.
type commonParts struct {
	target bool
	last   string
}

// rank is the place of a child of a rule or a policy in the schema's order.
func rank(name string) int {
	switch name {
	case "Description":
		return 1
	case "PolicyIssuer", "PolicyDefaults", "PolicySetDefaults":
		return 2
	case "Target":
		return 3
	case "Obligations", "ObligationExpressions":
		return 5
	case "AdviceExpressions":
		return 6
	}
	return 4
}

func (r *policyReader) checkOrder(e *xmlin.Element, seen *commonParts) {
	switch {
	case seen.last == "" || e.Local == "CombinerParameters": // which 2.0 also has before the Target
	case rank(e.Local) < rank(seen.last):
		r.warnf(e.Position, "<%s> should come before <%s>; it is read as if it did", e.Local, seen.last)
	case e.Local == seen.last && rank(e.Local) != rank("Rule"):
		r.warnf(e.Position, "<%s> should have only one <%s>", e.Parent.Local, e.Local)
	}
	if e.Local != "CombinerParameters" {
		seen.last = e.Local
	}
}

// common reads e if it is a part that rules, policies and policy sets all have.
func (r *policyReader) common(e *xmlin.Element, into *Element, seen *commonParts) bool {
	r.checkOrder(e, seen)
	switch e.Local {
	case "Target":
		if r.once(e, &seen.target) {
			into.Target = r.target(e)
		}
	case "Description":
		if r.complete(e); into.Description == "" {
			into.Description = strings.Clone(xmlin.Trim(e.InnerText()))
		}
	case "ObligationExpressions":
		into.Obligations = append(into.Obligations, r.directives(e, obligationForm)...)
	case "AdviceExpressions":
		into.Advice = append(into.Advice, r.directives(e, adviceForm)...)
	case "Obligations":
		if e.Parent.Local == "Rule" {
			r.warnf(e.Position, "a rule has no <Obligations> before XACML 3.0, and some engines skip them; they are read as in 3.0")
		}
		into.Obligations = append(into.Obligations, r.directives(e, legacyObligationForm)...)
	default:
		return false
	}
	return true
}

// A directiveForm is the names with which obligations or advice are written.
type directiveForm struct {
	element, id, on string
	newest, oldest  Standard
}

var (
	obligationForm       = directiveForm{"ObligationExpression", "ObligationId", "FulfillOn", XACML3, XACML3}
	adviceForm           = directiveForm{"AdviceExpression", "AdviceId", "AppliesTo", XACML3, XACML3}
	legacyObligationForm = directiveForm{"Obligation", "ObligationId", "FulfillOn", XACML2, XACML1}
)

func (r *policyReader) directives(list *xmlin.Element, form directiveForm) (all []Directive) {
	r.allow(list)
	r.form(list, "<"+list.Local+">", form.newest, form.oldest)
	r.each(list, func(e *xmlin.Element) {
		if e.Local != form.element {
			r.unexpected(e, form.element)
			return
		}
		r.allow(e, form.id, form.on)
		d := Directive{ID: r.shared.name(r.required(e, form.id)), Position: e.Position, On: r.effect(e, form.on)}
		r.each(e, func(child *xmlin.Element) {
			if child.Local == "AttributeAssignmentExpression" || child.Local == "AttributeAssignment" {
				d.Assignments = append(d.Assignments, r.assignment(child))
			} else {
				r.unexpected(child, "AttributeAssignmentExpression")
			}
		})
		all = append(all, d)
	})
	return all
}

func (r *policyReader) assignment(e *xmlin.Element) Assignment {
	a := Assignment{
		AttributeID: r.shared.name(r.required(e, "AttributeId")),
		Category:    r.shared.name(optional(e, "Category")),
		Issuer:      r.shared.name(optional(e, "Issuer")),
	}
	if e.Local == "AttributeAssignment" {
		r.form(e, "<AttributeAssignment> in a policy", XACML2, XACML1)
		a.Expr = r.valueExpr(e)
	} else {
		r.allow(e, "AttributeId", "Category", "Issuer")
		a.Expr = r.neededExpr(e)
	}
	r.scope.assignments = append(r.scope.assignments, a.Expr)
	return a
}
