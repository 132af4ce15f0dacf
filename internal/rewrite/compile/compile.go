// Package compile translates a rewrite-system policy to XACML 3.0, over its declared
// users, actions and objects.
package compile

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// The identifiers of XACML and of its RBAC profile.
const (
	SubjectID  = "urn:oasis:names:tc:xacml:1.0:subject:subject-id"
	ActionID   = "urn:oasis:names:tc:xacml:1.0:action:action-id"
	ResourceID = "urn:oasis:names:tc:xacml:1.0:resource:resource-id"
	RoleID     = "urn:oasis:names:tc:xacml:2.0:subject:role"
	EnableRole = "urn:oasis:names:tc:xacml:2.0:actions:enableRole"
)

// maxValueLength bounds a term that becomes an attribute's value.
const maxValueLength = 1 << 16

// A File is a policy with the name of its file.
type File struct {
	Name   string
	Policy *xacml.Policy
}

// A Compiled is a policy as XACML.
type Compiled struct {
	// Files start with the policy that decides requests.
	Files []File
	// Attributes are those that this policy reads.
	Attributes []xacml.Attribute
	Warnings   []string
}

// A domain is the values of one attribute.
type domain struct {
	xacml.Attribute
	matches map[term.Term]xacml.Match
}

// newDomain gives numbers the datatype integer, unless other values stand among them.
func newDomain(s *rewrite.System, category, id string, values []term.Term) (*domain, error) {
	dataType := xacml.Integer
	if slices.ContainsFunc(values, func(t term.Term) bool { return s.Signature(s.Root(t)).Kind != term.Number }) {
		dataType = xacml.String
	}
	texts, err := textsOf(s, values)
	if err != nil {
		return nil, err
	}
	d := &domain{build.Attribute(category, id, dataType), map[term.Term]xacml.Match{}}
	for i, value := range values {
		d.matches[value] = build.Is(d.Attribute, texts[i]) // any text is a string, and a number is an integer
	}
	return d, nil
}

// textsOf gives a name without its quotes, and any other term as it is written.
func textsOf(s *rewrite.System, values []term.Term) (texts []string, err error) {
	owners := map[string]term.Term{}
	for _, value := range values {
		text, whole := s.Format(value, maxValueLength)
		if signature := s.Signature(s.Root(value)); signature.Kind == term.Name && signature.Arity == 0 {
			text, whole = signature.Name, true
		}
		if !whole {
			return nil, fmt.Errorf("%s is past the limit of %d bytes for a value", s.String(value), maxValueLength)
		}
		if other, taken := owners[text]; taken {
			return nil, fmt.Errorf("%s and %s would be the same value in XACML", s.String(other), s.String(value))
		}
		texts, owners[text] = append(texts, text), value
	}
	return texts, nil
}

func (d *domain) has(value term.Term) bool {
	_, ok := d.matches[value]
	return ok
}

func (d *domain) anyOf(values []term.Term) xacml.AnyOf {
	matches := make([]xacml.Match, len(values))
	for i, value := range values {
		matches[i] = d.matches[value]
	}
	return build.Any(matches...)
}

type compiler struct {
	*rewrite.Evaluator
	users, actions, objects *domain
	leftOut                 map[term.Term]bool
	warnings                []string
}

func newCompiler(s *rewrite.System, maxSteps int) (c *compiler, err error) {
	if missing := s.Undeclared(); missing != "" {
		return nil, fmt.Errorf("there are no requests to compile: %s", missing)
	}
	c = &compiler{Evaluator: s.NewEvaluator(maxSteps), leftOut: map[term.Term]bool{}}
	if c.users, err = newDomain(s, xacml.CategorySubject, SubjectID, s.Users); err != nil {
		return nil, err
	}
	if c.actions, err = newDomain(s, xacml.CategoryAction, ActionID, s.Actions); err != nil {
		return nil, err
	}
	c.objects, err = newDomain(s, xacml.CategoryResource, ResourceID, s.Objects)
	return c, err
}

// declared keeps the pairs of a declared action and a declared object, and warns once of each other privilege.
func (c *compiler) declared(privileges []term.Term) (kept []term.Term) {
	for _, p := range privileges {
		switch {
		case c.Root(p) == term.Pair && c.actions.has(c.Args(p)[0]) && c.objects.has(c.Args(p)[1]):
			kept = append(kept, p)
		case !c.leftOut[p]:
			c.leftOut[p] = true
			c.warnings = append(c.warnings, "the privilege "+c.String(p)+" is left out: it is not a declared action on a declared object")
		}
	}
	return kept
}

// A grouping gathers values by a key, and keeps the order of the keys.
type grouping struct {
	keys   []term.Term
	values map[term.Term][]term.Term
}

func (g *grouping) add(key, value term.Term) {
	if g.values == nil {
		g.values = map[term.Term][]term.Term{}
	}
	if g.values[key] == nil {
		g.keys = append(g.keys, key)
	}
	g.values[key] = append(g.values[key], value)
}

// set returns one term for all orders of the same items.
func (c *compiler) set(items []term.Term) term.Term {
	return c.List(slices.Compact(slices.Sorted(slices.Values(items))), c.Make(term.Nil))
}

// permit adds rules for some declared privileges: one for all actions that have the same objects.
func (c *compiler) permit(policy *xacml.Policy, subjects xacml.Target, privileges []term.Term) {
	var objectsOf, actionsOn grouping
	for _, privilege := range privileges {
		objectsOf.add(c.Args(privilege)[0], c.Args(privilege)[1])
	}
	for _, action := range objectsOf.keys {
		actionsOn.add(c.set(objectsOf.values[action]), action)
	}
	for _, key := range actionsOn.keys {
		target := append(slices.Clone(subjects), c.actions.anyOf(actionsOn.values[key]))
		if objects, _ := c.Items(key); len(c.Objects) > 0 {
			target = append(target, c.objects.anyOf(objects))
		}
		policy.Rules = append(policy.Rules, build.Rule("grant-"+strconv.Itoa(len(policy.Rules)+1), xacml.Permit, target, nil))
	}
}

func denyRule() *xacml.Rule { return build.Rule("default-deny", xacml.Deny, nil, nil) }
