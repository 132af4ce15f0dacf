package encode

// Parts of a policy, without what makes no difference to their role.

import "github.com/xacml-reasoner/reasoner/xacml"

// Resolved returns the expression behind any variables, and nil for nil.
func Resolved(e *xacml.Expr) *xacml.Expr {
	for e != nil && e.Kind == xacml.ExprVariable {
		e = e.Variable.Expr
	}
	return e
}

// WithoutIssuer returns the attribute whose role holds the values of a.
func WithoutIssuer(a xacml.Attribute) xacml.Attribute {
	a.Issuer = ""
	return a
}
