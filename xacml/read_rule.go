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
	rule.ID, rule.Position, rule.Notes = strings.Clone(id), e.Position, r.notesBefore(e)
	var seen commonParts
	var seenCondition bool
	r.eachNoted(e, &rule.Notes, func(child *xmlin.Element) {
		switch {
		case r.common(child, &rule.Element, &seen):
		case child.Local != "Condition":
			r.unexpected(child, "Description", "Target", "Condition", "ObligationExpressions", "AdviceExpressions")
		case r.once(child, &seenCondition):
			rule.Condition = r.condition(child)
		}
	})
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

// commonParts says which of the children that may occur once have been seen.
type commonParts struct {
	target bool
}

// common reads e if it is a part that rules, policies and policy sets all have.
func (r *policyReader) common(e *xmlin.Element, into *Element, seen *commonParts) bool {
	switch e.Local {
	case "Target":
		if r.once(e, &seen.target) {
			into.Target = r.target(e)
		}
	case "Description":
		r.xml.Complete(e)
		into.Description = strings.Clone(xmlin.Trim(into.Description + "\n" + xmlin.Trim(e.InnerText())))
	case "ObligationExpressions":
		into.Obligations = append(into.Obligations, r.directives(e, obligationForm)...)
	case "AdviceExpressions":
		into.Advice = append(into.Advice, r.directives(e, adviceForm)...)
	case "Obligations":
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
