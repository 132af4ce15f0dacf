// Package build has short constructors for XACML policies, for compilers and
// for tests. What they return can be written with xacml.WritePolicy. It has no
// types or positions yet, so pass it through Load to evaluate or analyse it.
package build

import "github.com/xacml-reasoner/reasoner/xacml"

// Match is true when the named function holds of v and some value in a bag,
// which is a Designator, a Required or a selector.
func Match(function string, v xacml.Value, bag *xacml.Expr) xacml.Match {
	return xacml.Match{Function: Function(function), Value: v, Bag: bag}
}

// Is matches when an attribute of a standard datatype has a value, given as for Value.
func Is(a xacml.Attribute, text string) xacml.Match {
	return Match(a.DataType.Name()+"-equal", Value(a.DataType, text), Designator(a))
}

// All returns the target that is true when each match is.
func All(matches ...xacml.Match) xacml.Target {
	if len(matches) == 0 {
		return nil
	}
	return xacml.Target{{matches}}
}

// Any returns the part of a target that is true when some match is.
func Any(matches ...xacml.Match) xacml.AnyOf {
	anyOf := make(xacml.AnyOf, len(matches))
	for i, m := range matches {
		anyOf[i] = xacml.AllOf{m}
	}
	return anyOf
}

// Rule returns a rule. The target and the condition may be nil.
func Rule(id string, effect xacml.Decision, target xacml.Target, condition *xacml.Expr) *xacml.Rule {
	return &xacml.Rule{Element: xacml.Element{ID: id, Target: target}, Effect: effect, Condition: condition}
}

// Policy returns a policy of rules. The target may be nil.
func Policy(id string, algorithm xacml.Algorithm, target xacml.Target, rules ...*xacml.Rule) *xacml.Policy {
	return &xacml.Policy{Element: xacml.Element{ID: id, Target: target}, Version: "1.0", Algorithm: algorithm, Rules: rules}
}

// Set returns a policy set with its children inline. The target may be nil.
func Set(id string, algorithm xacml.Algorithm, target xacml.Target, children ...*xacml.Policy) *xacml.Policy {
	set := Policy(id, algorithm, target)
	set.IsSet, set.Policies = true, children
	return set
}

// Refer adds children to a set by reference, and returns the set. Such a child
// is written once, in a file of its own, so its id must be unique.
func Refer(set *xacml.Policy, children ...*xacml.Policy) *xacml.Policy {
	for _, child := range children {
		ref := xacml.Reference{ID: child.ID, IsSet: child.IsSet, Policy: child, Index: len(set.Policies)}
		set.References, set.Policies = append(set.References, ref), append(set.Policies, child)
	}
	return set
}
