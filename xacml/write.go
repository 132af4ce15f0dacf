package xacml

// The writer of policies. Elements come in the order of the XACML 3.0 schema.

import (
	"cmp"
	"io"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/catalog"
	"github.com/xacml-reasoner/reasoner/internal/xmlout"
)

const xpathVersion1 = "http://www.w3.org/TR/1999/REC-xpath-19991116"

// WritePolicy writes p as an XACML 3.0 document in UTF-8. A child that is among
// its parent's References is written as that reference, and any other inline.
// A policy of 1.x or 2.0 keeps its legacy algorithms, but is then evaluated by
// the rules of 3.0, which differ where a target is Indeterminate. Ids are
// written as they are; the schema wants URIs for all but those of rules and variables.
//
// It writes nothing if p has a part that XACML 3.0 or XML cannot express.
func WritePolicy(w io.Writer, p *Policy) error {
	var out policyWriter
	out.policy(p, policyNamespaces[XACML3])
	data, err := out.Bytes()
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

type policyWriter struct{ xmlout.Writer }

func (w *policyWriter) policy(p *Policy, namespace string) {
	name, version := elementName(p.IsSet), p.Version
	if !catalog.IsVersion(version) {
		version = "1.0"
	}
	w.notes(p.Notes)
	w.Start(name).Optional("xmlns", namespace).Attr(name+"Id", p.ID).Attr("Version", version)
	w.Attr(catalog.Header{IsSet: p.IsSet}.AlgorithmAttribute(), p.Algorithm.identifier(p.IsSet, false))
	w.description(p.Description)
	if p.usesXPath() {
		if p.Standard != XACML3 {
			w.Failf("XACML 3.0 cannot express the paths of %q, which start at the request of an older version", p.ID)
		}
		w.Start(name + "Defaults").Start("XPathVersion").Text(xpathVersion1).End().End()
	}
	w.target(p.Target)
	if p.IsSet {
		w.children(p)
	} else {
		w.rules(p)
	}
	w.directives(p.Obligations, obligationForm)
	w.directives(p.Advice, adviceForm)
	w.End()
}

func (w *policyWriter) children(p *Policy) {
	if len(p.Rules)+len(p.Variables) > 0 {
		w.Failf("the policy set %q cannot hold rules or variables", p.ID)
	}
	references := map[int]*Reference{}
	for i := range p.References {
		references[p.References[i].Index] = &p.References[i]
	}
	for i, child := range p.Policies {
		ref := references[i]
		if ref == nil {
			w.policy(child, "")
			continue
		}
		w.notes(ref.Notes)
		w.Start(elementName(cmp.Or(child, &Policy{IsSet: ref.IsSet}).IsSet)+"IdReference").Optional("Version", ref.Version)
		w.Optional("EarliestVersion", ref.EarliestVersion).Optional("LatestVersion", ref.LatestVersion).Text(ref.ID).End()
	}
}

func (w *policyWriter) rules(p *Policy) {
	if len(p.Policies) > 0 || p.Algorithm == OnlyOneApplicable {
		w.Failf("the policy %q is no policy set, so it cannot hold or combine policies", p.ID)
	}
	for _, v := range p.Variables {
		w.Start("VariableDefinition").Attr("VariableId", v.ID)
		w.expr(v.Expr)
		w.End()
	}
	for _, rule := range p.Rules {
		w.rule(rule)
	}
}

func (w *policyWriter) rule(rule *Rule) {
	w.notes(rule.Notes)
	w.Start("Rule").Attr("RuleId", rule.ID)
	w.effect("Effect", rule.Effect, rule.ID)
	w.description(rule.Description)
	if len(rule.Target) > 0 {
		w.target(rule.Target)
	}
	if rule.Condition != nil {
		w.Start("Condition")
		w.expr(rule.Condition)
		w.End()
	}
	w.directives(rule.Obligations, obligationForm)
	w.directives(rule.Advice, adviceForm)
	w.End()
}

func (w *policyWriter) effect(attribute string, d Decision, owner string) {
	if d != Permit && d != Deny {
		w.Failf("the %s of %q must be Permit or Deny, but is %s", attribute, owner, d)
	}
	w.Attr(attribute, d.String())
}

func (w *policyWriter) notes(notes []Note) {
	for _, note := range notes {
		w.Comment(notePrefix + " " + note.Text)
	}
}

func (w *policyWriter) description(text string) {
	if text != "" {
		w.Start("Description").Text(text).End()
	}
}

func (w *policyWriter) target(t Target) {
	w.Start("Target")
	for _, anyOf := range t {
		if len(anyOf) == 0 {
			w.Failf("XACML cannot express an AnyOf with no AllOf")
		}
		if slices.ContainsFunc(anyOf, func(allOf AllOf) bool { return len(allOf) == 0 }) {
			continue // it is always true, and the schema has no empty AllOf
		}
		w.Start("AnyOf")
		for _, allOf := range anyOf {
			w.allOf(allOf)
		}
		w.End()
	}
	w.End()
}

func (w *policyWriter) allOf(allOf AllOf) {
	w.Start("AllOf")
	for _, m := range allOf {
		w.Start("Match").Attr("MatchId", m.Function.ID())
		w.value(m.Value)
		w.expr(m.Bag)
		w.End()
	}
	w.End()
}

func (w *policyWriter) directives(all []Directive, form directiveForm) {
	if len(all) == 0 {
		return
	}
	w.Start(form.element + "s")
	for _, d := range all {
		w.Start(form.element).Attr(form.id, d.ID)
		w.effect(form.on, d.On, d.ID)
		for _, a := range d.Assignments {
			w.Start("AttributeAssignmentExpression").Attr("AttributeId", a.AttributeID)
			w.Optional("Category", a.Category).Optional("Issuer", a.Issuer)
			w.expr(a.Expr)
			w.End()
		}
		w.End()
	}
	w.End()
}
