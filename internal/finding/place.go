package finding

import (
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A Place is a position and the element that it is at or in.
type Place struct {
	source.Position
	// Element is such as "rule", "policy set" or "property". It and ID are ""
	// where the place is in a file that has no elements, or could not be read.
	Element, ID string
	// Step has the rule and its policy, or the policy, if the element is one.
	Step xacml.Step

	identity Fingerprint
}

// InFile returns a place that belongs to no element.
func InFile(pos source.Position) Place { return Place{Position: pos} }

// Named returns the place of something that its name identifies, such as a property.
func Named(pos source.Position, element, id string) Place {
	name := digest(0).text(element).text(id)
	return Place{Position: pos, Element: element, ID: id, identity: Fingerprint{name, name}}
}

// Within returns the place of something inside the element, such as a Match.
func (p Place) Within(pos source.Position) Place {
	p.Position = pos
	return p
}

// Places gives the places of the rules and policies below some roots. It does
// no work until it is asked, and is not safe for concurrent use.
type Places struct {
	roots  []*xacml.Policy
	parent map[*xacml.Rule]*xacml.Policy
	uses   map[name]int
}

// A name is the id of a rule in its policy or, with no policy, of a policy in its file.
type name struct {
	policy   *xacml.Policy
	file, id string
}

// NewPlaces returns the places below some roots.
func NewPlaces(roots ...*xacml.Policy) *Places { return &Places{roots: roots} }

func (ps *Places) index() {
	if ps.uses != nil {
		return
	}
	ps.parent, ps.uses = map[*xacml.Rule]*xacml.Policy{}, map[name]int{}
	all := xacml.Policy{Policies: ps.roots}
	all.Walk(func(p *xacml.Policy) {
		ps.uses[name{file: p.Position.File, id: p.ID}]++
		for _, r := range p.Rules {
			ps.parent[r] = p
			ps.uses[name{policy: p, id: r.ID}]++
		}
	})
}

// Policy returns the place of a policy or a policy set.
func (ps *Places) Policy(p *xacml.Policy) Place {
	ps.index()
	place := Place{Position: p.Position, Element: "policy", ID: p.ID, Step: xacml.Step{Policy: p}}
	if p.IsSet {
		place.Element = "policy set"
	}
	place.identity = identify(0, p.ID, digest(0).number(uint64(p.Algorithm)).target(p.Target), ps.uses[name{file: p.Position.File, id: p.ID}])
	return place
}

// Rule returns the place of a rule.
func (ps *Places) Rule(r *xacml.Rule) Place {
	ps.index()
	p, scope := ps.parent[r], digest(0)
	if p != nil {
		scope = scope.text(p.ID)
	}
	content := digest(1).number(uint64(r.Effect)).target(r.Target).expr(r.Condition)
	return Place{
		Position: r.Position, Element: "rule", ID: r.ID, Step: xacml.Step{Policy: p, Rule: r},
		identity: identify(scope, r.ID, content, ps.uses[name{policy: p, id: r.ID}]),
	}
}

// Step returns the place of a step's rule or else its policy.
func (ps *Places) Step(s xacml.Step) Place {
	if s.Rule != nil {
		return ps.Rule(s.Rule)
	}
	return ps.Policy(s.Policy)
}

// identify makes the content part of the name where the id alone names several elements.
func identify(scope digest, id string, content digest, uses int) Fingerprint {
	name := scope.text(id)
	if uses > 1 {
		name = name.number(uint64(content))
	}
	return Fingerprint{name, content}
}
