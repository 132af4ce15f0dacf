// Package compile translates an RW system to XACML 3.0, after section 4 of
// Zhang, Ryan and Guelev, and lays out the database that the result queries.
//
// A policy has a Permit rule for each formula, and then a rule that denies.
// Its conditions are SQL, or for a finite instance plain XACML (finite.go).
package compile

import (
	"fmt"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/rw"
	"github.com/xacml-reasoner/reasoner/internal/rw/sqlcond"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// WithSQL returns the paper's policy, which reads the state from a database
// and so serves any agents and objects.
func WithSQL(system *rw.System) *xacml.Policy {
	tables := NewTables(system)
	var rules []*xacml.Rule
	for _, permission := range system.Permissions() {
		rules = append(rules, permit(permission, sqlCondition(tables, permission)))
	}
	return policy(system, "Its conditions query a database.", rules)
}

// sqlCondition returns nil for the formula "true", as the paper does.
func sqlCondition(tables *Tables, permission *rw.Permission) *xacml.Expr {
	if permission.Formula.Kind == rw.True {
		return nil
	}
	arguments := []*xacml.Expr{build.String(tables.Query(permission))}
	names := formalNames(permission.Predicate)
	for i, slot := range slotsOf(permission.Predicate) {
		arguments = append(arguments, build.String(names[i]), build.One(slot))
	}
	return build.Call(xacml.LookupFunction(sqlcond.FunctionID), arguments...)
}

func permit(permission *rw.Permission, condition *xacml.Expr) *xacml.Rule {
	target := build.All(build.Is(text(xacml.CategoryResource, resourceID), permission.Predicate.Name),
		build.Is(text(xacml.CategoryAction, actionID), permission.Action.String()))
	rule := build.Rule(permission.ID(), xacml.Permit, target, condition)
	rule.Description = permission.String()
	return rule
}

func policy(system *rw.System, form string, rules []*xacml.Rule) *xacml.Policy {
	p := build.Policy(system.Name, xacml.PermitOverrides, nil, append(rules, build.Rule("default-deny", xacml.Deny, nil, nil))...)
	p.Description = fmt.Sprintf("Compiled from the RW system %s. %s", system.Name, form)
	return p
}
