package xacml

import (
	"maps"
	"slices"
	"strconv"
)

func (w *policyWriter) expr(e *Expr) {
	switch e.Kind {
	case ExprValue:
		w.value(e.Value)
		return
	case ExprDesignator:
		a := e.Attribute
		w.Start("AttributeDesignator").Attr("Category", a.Category).Attr("AttributeId", a.ID).Attr("DataType", string(a.DataType))
		w.Optional("Issuer", a.Issuer).Attr("MustBePresent", strconv.FormatBool(e.MustBePresent))
	case ExprSelector:
		w.selector(e.Selector)
		w.Attr("MustBePresent", strconv.FormatBool(e.MustBePresent))
	case ExprFunction:
		w.Start("Function").Attr("FunctionId", e.Function.ID())
	case ExprVariable:
		w.Start("VariableReference").Attr("VariableId", e.Variable.ID)
	case ExprApply:
		w.Start("Apply").Attr("FunctionId", e.Function.ID())
		for _, arg := range e.Args {
			w.expr(arg)
		}
	}
	w.End()
}

func (w *policyWriter) selector(s *Selector) {
	if s.Category == "" {
		w.Failf("XACML 3.0 cannot express the RequestContextPath %q, which starts at the request of an older version", s.Path)
	}
	w.Start("AttributeSelector").Attr("Category", s.Category).Optional("ContextSelectorId", s.ContextSelectorID)
	w.Attr("Path", s.Path).Attr("DataType", string(s.DataType))
	w.namespaces(s.Namespaces)
}

func (w *policyWriter) value(v Value) {
	category, namespaces := v.XPathScope()
	w.Start("AttributeValue").Attr("DataType", string(v.DataType())).Optional("XPathCategory", category)
	w.namespaces(namespaces)
	w.Markup(v.xmlContent(), v.String()).End()
}

func (w *policyWriter) namespaces(byPrefix map[string]string) {
	for _, prefix := range slices.Sorted(maps.Keys(byPrefix)) {
		if prefix != "" {
			w.Optional("xmlns:"+prefix, byPrefix[prefix])
		}
	}
}

// usesXPath tells whether p itself or one of its rules has a path, in which
// case the standard requires it to name the version of XPath.
func (p *Policy) usesXPath() bool {
	return p.Element.usesXPath() ||
		slices.ContainsFunc(p.Variables, func(v *Variable) bool { return v.Expr.usesXPath() }) ||
		slices.ContainsFunc(p.Rules, func(r *Rule) bool { return r.usesXPath() || r.Condition.usesXPath() })
}

func (e *Element) usesXPath() bool {
	inMatch := func(m Match) bool { return takesPaths(m.Function) || m.Bag.usesXPath() }
	for _, anyOf := range e.Target {
		if slices.ContainsFunc(anyOf, func(allOf AllOf) bool { return slices.ContainsFunc(allOf, inMatch) }) {
			return true
		}
	}
	return slices.ContainsFunc(slices.Concat(e.Obligations, e.Advice), func(d Directive) bool {
		return slices.ContainsFunc(d.Assignments, func(a Assignment) bool { return a.Expr.usesXPath() })
	})
}

func (e *Expr) usesXPath() bool {
	return e != nil && (e.Kind == ExprSelector || e.Value.DataType() == XPathExpression ||
		e.Function != nil && takesPaths(e.Function) || slices.ContainsFunc(e.Args, (*Expr).usesXPath))
}
