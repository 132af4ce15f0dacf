// Package xacml is the model of XACML 1.x, 2.0 and 3.0 policies and requests,
// with their readers, their writer and an evaluator that follows the standard.
// It knows nothing of logic, so that it can check what the reasoner finds.
package xacml

import "github.com/xacml-reasoner/reasoner/internal/source"

// A Position is a place in a file: for an element, the "<" of its start tag.
type Position = source.Position

// A Diagnostic is a fault or a warning, with its place.
type Diagnostic = source.Diagnostic

// A Standard is a version of XACML.
type Standard uint8

// The versions of XACML. The zero value is 3.0.
const (
	XACML3 Standard = iota
	XACML2
	XACML1
)

// An Element is what rules, policies and policy sets have in common.
type Element struct {
	ID          string
	Position    Position
	Description string
	Target      Target
	Obligations []Directive
	Advice      []Directive
	Notes       []Note
}

// A Note is a comment <!-- reasoner: Text --> that stands directly before a
// rule, a reference or a policy, or else anywhere inside it.
type Note struct {
	Text     string
	Position Position
}

// A Policy is a Policy element, which has Rules, or a PolicySet, which has
// Policies. A policy that is referenced twice is one value with two parents;
// there are no cycles.
type Policy struct {
	Element
	IsSet     bool
	Standard  Standard
	Version   string
	Algorithm Algorithm
	Variables []*Variable
	Rules     []*Rule
	Policies  []*Policy // inline and referenced, in document order
	// References are the children that were not written inline.
	References []Reference
}

// A Reference is a PolicyIdReference or, if IsSet, a PolicySetIdReference.
type Reference struct {
	ID       string
	Position Position
	IsSet    bool
	// These are patterns, and "" where there is none.
	Version, EarliestVersion, LatestVersion string
	// Policy is what the reference resolved to, and Index its place in the parent's Policies.
	Policy *Policy
	Index  int
	Notes  []Note
}

// A Rule gives its Effect when its Target and its Condition, if any, are true.
type Rule struct {
	Element
	Effect    Decision // Permit or Deny
	Condition *Expr
}

// A Target is true when each AnyOf is, so an empty one matches every request.
// In 1.x and 2.0 the AnyOfs are the Subjects, Resources, Actions and Environments.
type Target []AnyOf

// An AnyOf is true when some AllOf is.
type AnyOf []AllOf

// An AllOf is true when each Match is.
type AllOf []Match

// A Match is true when Function(Value, v) is, for some value v in Bag.
type Match struct {
	Position Position
	Function *Function
	Value    Value
	Bag      *Expr // a designator or a selector
}

// A Directive is an obligation or an advice.
type Directive struct {
	ID          string
	Position    Position
	On          Decision // Permit or Deny
	Assignments []Assignment
}

// An Assignment is an argument of a Directive.
type Assignment struct {
	AttributeID string
	Category    string
	Issuer      string
	Expr        *Expr
}

// Walk calls visit for p and each policy and policy set below it, parents
// first, in document order, and once only for one that is shared.
func (p *Policy) Walk(visit func(*Policy)) {
	seen := map[*Policy]bool{}
	var walk func(*Policy)
	walk = func(p *Policy) {
		if seen[p] {
			return
		}
		seen[p] = true
		visit(p)
		for _, child := range p.Policies {
			walk(child)
		}
	}
	walk(p)
}
