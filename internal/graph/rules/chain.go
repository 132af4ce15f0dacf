package rules

// Role chains, of which transitivity is one. OWL 2 DL has them regular: the
// paths that imply a role then form a regular language.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// A chain says that a path by two or more roles implies another role.
type chain struct {
	roles    []Role
	implies  Role
	position dl.Position
}

// addChain adds c, and after it the same chain read backwards.
func (p *Program) addChain(c chain) {
	mirror := chain{implies: c.implies.Inverse(), position: c.position}
	for _, r := range slices.Backward(c.roles) {
		mirror.roles = append(mirror.roles, r.Inverse())
	}
	p.chains = append(p.chains, c, mirror)
}

func (p *Program) transitivity(c chain) bool {
	return len(c.roles) == 2 && p.equivalent(c.roles[0], c.implies) && p.equivalent(c.roles[1], c.implies)
}

// split returns the roles of c without the implied role, which a regular chain
// may have first or last.
func (p *Program) split(c chain) (inner []Role, first, last bool) {
	switch n := len(c.roles); {
	case p.transitivity(c):
		return nil, true, true
	case p.equivalent(c.roles[0], c.implies):
		return c.roles[1:], true, false
	case p.equivalent(c.roles[n-1], c.implies):
		return c.roles[:n-1], false, true
	}
	return c.roles, false, false
}

// compileChains gives each role its chains. One that is not regular has no
// automaton, so a model is in doubt if it has a path that the chain applies to.
func (p *Program) compileChains() {
	var irregular []chain
	for i := 0; i < len(p.chains); i += 2 {
		if p.circular(p.chains[i]) {
			irregular = append(irregular, p.chains[i])
			continue
		}
		for _, c := range p.chains[i : i+2] {
			for _, s := range p.Roles[c.implies].Supers {
				if s != anyRole {
					p.Roles[s].chains = append(p.Roles[s].chains, c)
				}
			}
		}
	}
	for _, c := range irregular {
		name := p.Store.FormatRole(p.Roles[c.implies].Source)
		doubt := p.doubt(p.warn(c.position, "the chain that implies %s is not regular, and is only partly honoured", name))
		p.addRange(c.roles[0], p.along(c.roles[1:], doubt))
	}
}

// circular reports whether the automaton for c would have to contain itself.
func (p *Program) circular(c chain) bool {
	inner, _, _ := p.split(c)
	seen := map[Role]bool{}
	for stack := slices.Clone(inner); len(stack) > 0; {
		r := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if p.Sub(c.implies, r) {
			return true
		}
		if seen[r] {
			continue
		}
		seen[r] = true
		for _, d := range p.chains {
			if p.Sub(d.implies, r) {
				more, _, _ := p.split(d)
				stack = append(stack, more...)
			}
		}
	}
	return false
}

// merelyTransitive reports whether the paths that imply r are just the
// sequences of one or more edges by r.
func (p *Program) merelyTransitive(r Role) bool {
	transitive := false
	for _, c := range p.Roles[r].chains {
		if !p.transitivity(c) {
			return false
		}
		transitive = transitive || p.Sub(r, c.implies)
	}
	return transitive
}

// endsInOwnEdge reports whether each path that implies r ends with an edge by r.
func (p *Program) endsInOwnEdge(r Role) bool {
	return !slices.ContainsFunc(p.Roles[r].chains, func(c chain) bool { return !p.Sub(c.roles[len(c.roles)-1], r) })
}

// along returns ∀r₁.….∀rₙ.t.
func (p *Program) along(roles []Role, t Term) Term {
	for _, r := range slices.Backward(roles) {
		t = p.only(r, t)
	}
	return t
}

// onLongPaths returns a term that puts t at the end of each path of two or more
// edges that implies role.
func (p *Program) onLongPaths(role Role, t Term) Term {
	var paths []Term
	for _, c := range p.Roles[role].chains {
		paths = append(paths, p.along(c.roles, t))
	}
	return p.and(paths)
}

// highestComposites returns the highest roles strictly below r that chains imply.
func (p *Program) highestComposites(r Role) (highest []Role) {
	for _, c := range p.Roles[r].chains {
		if !p.Sub(r, c.implies) && !slices.ContainsFunc(highest, func(s Role) bool { return p.Sub(c.implies, s) }) {
			highest = append(slices.DeleteFunc(highest, func(s Role) bool { return p.Sub(s, c.implies) }), c.implies)
		}
	}
	return highest
}
