package lint

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// checkBothValues looks in each AllOf. Those that are alone in their AnyOf must
// all hold, so they count as one.
func checkBothValues(p *pass) {
	var required, alternative []*xacml.Match
	for _, n := range p.nodes {
		required = required[:0]
		for _, anyOf := range n.Element().Target {
			for _, allOf := range anyOf {
				if len(anyOf) == 1 {
					required = appendEqualities(required, allOf)
				} else {
					alternative = appendEqualities(alternative[:0], allOf)
					p.flagBothValues(n, alternative, allOf)
				}
			}
		}
		p.flagBothValues(n, required, nil)
	}
}

func appendEqualities(matches []*xacml.Match, allOf xacml.AllOf) []*xacml.Match {
	for i := range allOf {
		if m := &allOf[i]; m.Bag.Kind == xacml.ExprDesignator && isEquality(m.Function) {
			matches = append(matches, m)
		}
	}
	return matches
}

// flagBothValues reports each attribute once. It overwrites matches.
func (p *pass) flagBothValues(n *node, matches []*xacml.Match, allOf xacml.AllOf) {
	firsts := matches[:0]
	var flagged []*xacml.Match
	for _, m := range matches {
		i := slices.IndexFunc(firsts, func(first *xacml.Match) bool {
			return first.Bag.Attribute.ID == m.Bag.Attribute.ID && first.Bag.Attribute == m.Bag.Attribute
		})
		switch {
		case i < 0:
			firsts = append(firsts, m)
		case !slices.Contains(flagged, firsts[i]) && p.needTwoValues(n, firsts[i], m):
			flagged = append(flagged, firsts[i])
			p.flagPair(&comparison{node: n, position: &m.Position, value: &m.Value, attribute: &m.Bag.Attribute, beside: allOf}, firsts[i], m)
		}
	}
}

// needTwoValues is false where one value passes both tests, as under an ontology
// it can, and where the assumptions ask for several values anyway.
func (p *pass) needTwoValues(n *node, first, second *xacml.Match) bool {
	single := p.holding(first.Bag.Attribute, 0, 1)
	both := p.Possible(p.ctx, single, p.Translator().Match(first).True, p.Translator().Match(second).True)
	if both.Answer == tableau.Unknown {
		p.unanswered(p.place(n), both.Reason)
	}
	return both.Answer == tableau.No && !p.impossible(single)
}

func (p *pass) flagPair(c *comparison, first, second *xacml.Match) {
	f := p.flag(c, "The target needs %s to be both %s and %s; neither is enough alone.", p.name(*c.attribute), quote(first.Value.String()), quote(second.Value.String()))
	switch {
	case f == nil || !p.explains():
	case p.impossible(p.Translator().Match(first).True, p.Translator().Match(second).True):
		f.Details = []string{"No request can have both, so this never matches."}
	default:
		f.Witnesses = p.contrast(c, []xacml.Value{first.Value}, []xacml.Value{first.Value, second.Value})
	}
}
