package lint

// Most pairs of siblings are kept apart by one attribute of which a request has a
// single value. With the earlier siblings filed under their values of it, a child
// need be tried only against those few that share one, in a very small question.

import (
	"maps"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// maxRivals is the most siblings that one child is tried against alone. Past that it is left to sift.
const maxRivals = 100

// A pile is some siblings that give one effect.
type pile struct {
	union dl.Concept
	size  int
}

// A shelf has the piles of the siblings so far that give one effect.
type shelf struct {
	all, unkeyed pile
	byKey        map[string]pile
}

// siblings files the children of one policy, in order.
type siblings struct {
	*pass
	when    dl.Concept
	key     xacml.Attribute
	shelves [effects]shelf
}

func (p *pass) newSiblings(parent *node, when dl.Concept) *siblings {
	s := &siblings{pass: p, when: when}
	for i := range s.shelves {
		s.shelves[i] = shelf{pile{union: dl.Bottom}, pile{union: dl.Bottom}, map[string]pile{}}
	}
	if len(parent.children) <= maxRivals || p.Link.HasHierarchy() {
		return s
	}
	values := map[xacml.Attribute]map[string]bool{}
	for _, child := range parent.children {
		for allOf := range allOfs(child.Element().Target) {
			for _, m := range allOf {
				if values[m.Bag.Attribute] == nil {
					values[m.Bag.Attribute] = map[string]bool{}
				}
				values[m.Bag.Attribute][m.Value.Key()] = true
			}
		}
	}
	for _, a := range p.Vocabulary.Attributes() {
		if len(values[a]) > len(values[s.key]) && p.impossible(when, p.holding(a, 2, -1)) {
			s.key = a
		}
	}
	return s
}

// keys returns values of the key attribute of which a child's target needs one, or nil.
func (s *siblings) keys(child *node) []string {
	for _, anyOf := range child.Element().Target {
		keys := map[string]bool{}
		if !slices.ContainsFunc(anyOf, func(allOf xacml.AllOf) bool {
			i := slices.IndexFunc(allOf, func(m xacml.Match) bool {
				return m.Function.Family() == builtin.Equal && m.Bag.Kind == xacml.ExprDesignator && m.Bag.Attribute == s.key
			})
			if i >= 0 {
				keys[allOf[i].Value.Key()] = true
			}
			return i < 0
		}) {
			return slices.Sorted(maps.Keys(keys))
		}
	}
	return nil
}

func (s *siblings) joined(a, b pile) pile {
	if b.size == 0 {
		return a
	}
	return pile{s.Store.Or(a.union, b.union), a.size + b.size}
}

// file adds the next child.
func (s *siblings) file(child *node) {
	keys := s.keys(child)
	for _, effect := range [...]xacml.Decision{xacml.Permit, xacml.Deny} {
		own, shelf := pile{s.outcomes(child).Decision(effect), 1}, &s.shelves[effect]
		if own.union == dl.Bottom {
			continue
		}
		if shelf.all = s.joined(own, shelf.all); keys == nil {
			shelf.unkeyed = s.joined(own, shelf.unkeyed)
		}
		for _, key := range keys {
			shelf.byKey[key] = s.joined(own, shelf.byKey[key])
		}
	}
}

// mayPrecede is false if no child so far gives an effect to a request in a concept that implies the next child's target.
func (s *siblings) mayPrecede(child *node, effect xacml.Decision, requests dl.Concept) bool {
	shelf := &s.shelves[effect]
	rivals := shelf.all
	if keys := s.keys(child); keys != nil {
		rivals = shelf.unkeyed
		for _, key := range keys {
			rivals = s.joined(rivals, shelf.byKey[key])
		}
	}
	return rivals.size > maxRivals || !s.impossible(rivals.union, requests, s.when)
}
