package xacml

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// faultyExpr stands for an expression that could not be read. Its type is not
// known, so the type check finds no further fault in it.
func faultyExpr(pos Position) *Expr {
	return &Expr{Kind: ExprApply, Position: pos, Function: &Function{}}
}

func (r *policyReader) expr(e *xmlin.Element) *Expr {
	faults := len(r.faults)
	var x *Expr
	switch {
	case e.Local == "Apply":
		return r.apply(e)
	case e.Local == "AttributeValue":
		return r.valueExpr(e)
	case e.Local == "VariableReference":
		x = r.variableReference(e)
	case e.Local == "AttributeSelector":
		x = r.selector(e)
	case isDesignator(e):
		x = r.designator(e, false)
	case e.Local == "Function":
		r.allow(e, "FunctionId")
		x = &Expr{Kind: ExprFunction, Position: e.Position, Function: r.shared.function(r.required(e, "FunctionId"))}
		r.inXPath = r.inXPath || takesPaths(x.Function)
		r.empty(e)
	default:
		r.unexpected(e, "Apply", "AttributeValue", "AttributeDesignator", "AttributeSelector", "VariableReference", "Function")
	}
	if x == nil || len(r.faults) > faults {
		return faultyExpr(e.Position)
	}
	return x
}

// soleExpr reads the one expression inside e, and returns nil if there is none.
func (r *policyReader) soleExpr(e *xmlin.Element) (x *Expr) {
	r.each(e, func(child *xmlin.Element) {
		if x != nil {
			r.errorf(child.Position, "<%s> can hold only one expression", e.Local)
			return
		}
		x = r.expr(child)
	})
	return x
}

func (r *policyReader) neededExpr(e *xmlin.Element) *Expr {
	if x := r.soleExpr(e); x != nil {
		return x
	}
	r.errorf(e.Position, "<%s> needs an expression inside it", e.Local)
	return faultyExpr(e.Position)
}

func (r *policyReader) apply(e *xmlin.Element) *Expr {
	r.allow(e, "FunctionId")
	x := &Expr{Kind: ExprApply, Position: e.Position, Function: r.shared.function(r.required(e, "FunctionId"))}
	outer := r.inXPath
	r.inXPath = outer || takesPaths(x.Function)
	r.each(e, func(child *xmlin.Element) {
		if child.Local != "Description" {
			x.Args = append(x.Args, r.expr(child))
		}
	})
	r.inXPath = outer
	return x
}

func takesPaths(f *Function) bool {
	return builtin.XPathNodeCount <= f.Family() && f.Family() <= builtin.XPathNodeMatch
}

func isDesignator(e *xmlin.Element) bool {
	word, ok := strings.CutSuffix(e.Local, "AttributeDesignator")
	return ok && (word == "" || legacyCategory(word) != "")
}

// designator returns, if share is set, the same Expr for equal designators.
func (r *policyReader) designator(e *xmlin.Element, share bool) *Expr {
	key := designatorKey{MustBePresent: r.mustBePresent(e)}
	key.Category, key.ID, key.DataType = r.category(e), r.required(e, "AttributeId"), r.dataType(e)
	var hasIssuer bool
	if key.Issuer, hasIssuer = e.Attr("Issuer"); hasIssuer && key.Issuer == "" {
		r.warnf(e.Position, "an empty Issuer is read as no Issuer, which sees the values of every issuer")
	}
	r.empty(e)
	x := r.shared.designator(key, e.Position)
	if !share {
		own := *x
		own.Position, x = e.Position, &own
	}
	if key.Category == "" {
		r.uncategorised = append(r.uncategorised, x)
	}
	return x
}

// category also checks the attributes of the designator e.
func (r *policyReader) category(e *xmlin.Element) string {
	word := strings.TrimSuffix(e.Local, "AttributeDesignator")
	if word == "" {
		r.form(e, "<AttributeDesignator>", XACML3, XACML3)
		r.allow(e, "Category", "AttributeId", "DataType", "MustBePresent", "Issuer")
		return optional(e, "Category")
	}
	r.form(e, "a designator for each category", XACML2, XACML1)
	if word != "Subject" {
		r.allow(e, "AttributeId", "DataType", "MustBePresent", "Issuer")
		return legacyCategory(word)
	}
	r.allow(e, "AttributeId", "DataType", "MustBePresent", "Issuer", "SubjectCategory")
	if category := optional(e, "SubjectCategory"); category != "" {
		return category
	}
	return CategorySubject
}

func (r *policyReader) mustBePresent(e *xmlin.Element) bool {
	text, given := e.Attr("MustBePresent")
	switch text = xmlin.Trim(text); {
	case text == "false" || text == "0":
	case text == "true" || text == "1":
		return true
	case strings.EqualFold(text, "true") || strings.EqualFold(text, "false"):
		r.warnf(e.Position, "MustBePresent=%q is read as %s", text, strings.ToLower(text))
		return strings.EqualFold(text, "true")
	case given:
		r.errorf(e.Position, "MustBePresent must be true or false, but is %s", datum.Quote(text))
	case r.declared && r.standard == XACML3:
		r.warnf(e.Position, "the MustBePresent that XACML 3.0 requires is missing; it is read as false")
	}
	return false
}

func (r *policyReader) dataType(e *xmlin.Element) DataType {
	id := r.required(e, "DataType")
	t := r.shared.dataType(id)
	if id != string(t) && misspeltKind(id) != datum.Vendor {
		r.warnf(e.Position, "the DataType %s is not the standard's; it is read as %s", id, t)
	}
	return t
}

func (r *policyReader) selector(e *xmlin.Element) *Expr {
	s := &Selector{DataType: r.dataType(e), Namespaces: r.namespaces(e)}
	if _, legacy := e.Attr("RequestContextPath"); legacy {
		r.form(e, "RequestContextPath", XACML2, XACML1)
		r.allow(e, "RequestContextPath", "DataType", "MustBePresent")
		s.Path = r.shared.name(r.required(e, "RequestContextPath"))
	} else {
		r.allow(e, "Category", "ContextSelectorId", "Path", "DataType", "MustBePresent")
		s.Path, s.Category = r.shared.name(r.required(e, "Path")), r.shared.name(r.required(e, "Category"))
		s.ContextSelectorID = r.shared.name(optional(e, "ContextSelectorId"))
	}
	x := &Expr{Kind: ExprSelector, Position: e.Position, Selector: s, MustBePresent: r.mustBePresent(e)}
	r.empty(e)
	return x
}
