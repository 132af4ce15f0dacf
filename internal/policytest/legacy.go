package policytest

// A writer of XACML 1.0 and 2.0, for as much as the generator makes.

import (
	"strconv"
	"strings"
	"testing/fstest"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/xmlout"
	"github.com/xacml-reasoner/reasoner/xacml"
)

type legacyWriter struct {
	xmlout.Writer
	standard xacml.Standard
}

func legacyFiles(root *xacml.Policy, s xacml.Standard) fstest.MapFS {
	namespace := "urn:oasis:names:tc:xacml:2.0:policy:schema:os"
	if s == xacml.XACML1 {
		namespace = "urn:oasis:names:tc:xacml:1.0:policy"
	}
	files := fstest.MapFS{}
	write := func(name string, p *xacml.Policy) {
		w := legacyWriter{standard: s}
		w.policy(p, namespace)
		files[name] = &fstest.MapFile{Data: must(w.Bytes())}
	}
	write(build.RootFile, root)
	root.Walk(func(p *xacml.Policy) {
		for _, ref := range p.References {
			write(ref.ID+".xml", ref.Policy)
		}
	})
	return files
}

// names returns what a policy is called, and what its children are.
func names(p *xacml.Policy) (element, child string) {
	if p.IsSet {
		return "PolicySet", "Policy"
	}
	return "Policy", "Rule"
}

func (w *legacyWriter) policy(p *xacml.Policy, namespace string) {
	element, child := names(p)
	w.Start(element).Optional("xmlns", namespace).Attr(element+"Id", p.ID).Attr(child+"CombiningAlgId",
		"urn:oasis:names:tc:xacml:1.0:"+strings.ToLower(child)+"-combining-algorithm:"+strings.TrimPrefix(p.Algorithm.String(), "legacy-"))
	w.target(p.Target)
	referenced := map[int]bool{}
	for _, ref := range p.References {
		referenced[ref.Index] = true
	}
	for i, child := range p.Policies {
		if element, _ := names(child); referenced[i] {
			w.Start(element + "IdReference").Text(child.ID).End()
		} else {
			w.policy(child, "")
		}
	}
	for _, v := range p.Variables {
		w.Start("VariableDefinition").Attr("VariableId", v.ID)
		w.expr(v.Expr, "Apply")
		w.End()
	}
	for _, r := range p.Rules {
		w.rule(r)
	}
	w.obligations(p.Obligations)
	w.End()
}

func (w *legacyWriter) rule(r *xacml.Rule) {
	w.Start("Rule").Attr("RuleId", r.ID).Attr("Effect", r.Effect.String())
	w.target(r.Target)
	switch {
	case r.Condition == nil:
	case w.standard == xacml.XACML1:
		w.expr(r.Condition, "Condition")
	default:
		w.Start("Condition")
		w.expr(r.Condition, "Apply")
		w.End()
	}
	w.End()
}

func section(a xacml.Attribute) string {
	return map[string]string{xacml.CategorySubject: "Subject", xacml.CategoryResource: "Resource", xacml.CategoryAction: "Action"}[a.Category]
}

func (w *legacyWriter) target(t xacml.Target) {
	w.Start("Target")
	for _, name := range []string{"Subject", "Resource", "Action"} {
		if len(t) > 0 && section(t[0][0][0].Bag.Attribute) == name {
			w.anyOf(t[0], name)
			t = t[1:]
		} else if w.standard == xacml.XACML1 {
			w.Start(name + "s").Start("Any" + name).End().End()
		}
	}
	w.End()
}

func (w *legacyWriter) anyOf(anyOf xacml.AnyOf, name string) {
	w.Start(name + "s")
	for _, allOf := range anyOf {
		w.Start(name)
		for _, m := range allOf {
			w.Start(name+"Match").Attr("MatchId", m.Function.ID())
			w.expr(build.Literal(m.Value), "")
			w.expr(m.Bag, "")
			w.End()
		}
		w.End()
	}
	w.End()
}

// expr writes e, and calls it apply if it is an Apply.
func (w *legacyWriter) expr(e *xacml.Expr, apply string) {
	switch e.Kind {
	case xacml.ExprValue:
		w.Start("AttributeValue").Attr("DataType", string(e.Value.DataType())).Text(e.Value.String())
	case xacml.ExprDesignator:
		w.Start(section(e.Attribute)+"AttributeDesignator").Attr("AttributeId", e.Attribute.ID)
		w.Attr("DataType", string(e.Attribute.DataType)).Attr("MustBePresent", strconv.FormatBool(e.MustBePresent))
	case xacml.ExprFunction:
		w.Start("Function").Attr("FunctionId", e.Function.ID())
	case xacml.ExprVariable:
		w.Start("VariableReference").Attr("VariableId", e.Variable.ID)
	default:
		w.Start(apply).Attr("FunctionId", e.Function.ID())
		for _, arg := range e.Args {
			w.expr(arg, "Apply")
		}
	}
	w.End()
}

func (w *legacyWriter) obligations(all []xacml.Directive) {
	if len(all) == 0 {
		return
	}
	w.Start("Obligations")
	for _, d := range all {
		w.Start("Obligation").Attr("ObligationId", d.ID).Attr("FulfillOn", d.On.String())
		for _, a := range d.Assignments {
			w.Start("AttributeAssignment").Attr("AttributeId", a.AttributeID).Attr("DataType", string(xacml.String)).Text(a.Expr.Value.String()).End()
		}
		w.End()
	}
	w.End()
}
