package rules

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// A Role is a role of the program. Its lowest bit inverts it.
type Role int32

// Inverse returns the inverse of r. That of a data role leads back from the value.
func (r Role) Inverse() Role { return r ^ 1 }

const (
	// anyRole is above every object role of the knowledge base.
	anyRole Role = 0
	// hubRole leads from every individual to one and the same, so that
	// hubRole∘hubRole⁻ relates every two: that is how the top role is had.
	hubRole       Role = 2
	universalRole Role = 4
)

// RoleInfo is what follows from an edge with one role.
type RoleInfo struct {
	// Source is the role of the knowledge base, or dl.TopRole if there is none.
	Source dl.Role
	Data   bool
	// Supers holds the role itself and all above it.
	Supers []Role
	// Ranges are the terms that the target of the edge has.
	Ranges []Term
	// Disjoint holds the roles that cannot join the same two nodes.
	Disjoint []Role

	above   []uint64 // Supers as a bit set
	parents []Role
	// chains are those that imply this role or one below it.
	chains    []chain
	automaton *automaton
}

// Sub reports whether r is s or below it.
func (p *Program) Sub(r, s Role) bool {
	above := p.Roles[r].above
	return int(s>>6) < len(above) && above[s>>6]&(1<<(s&63)) != 0
}

// Simple reports whether only single edges imply r.
func (p *Program) Simple(r Role) bool { return len(p.Roles[r].chains) == 0 }

func (p *Program) equivalent(r, s Role) bool { return p.Sub(r, s) && p.Sub(s, r) }

// Role returns the program's role for r.
func (p *Program) Role(r dl.Role) Role {
	if r|1 == dl.TopRole|1 {
		p.wantsUniversal = true
		return universalRole
	}
	role, ok := p.roles[r&^1]
	if !ok {
		role = p.newRole(r&^1, p.Store.RoleKind(r) != dl.ObjectRole)
		p.roles[r&^1] = role
	}
	return role ^ Role(r&1)
}

func (p *Program) newRole(source dl.Role, data bool) Role {
	role := Role(len(p.Roles))
	p.Roles = append(p.Roles, RoleInfo{Source: source, Data: data}, RoleInfo{Source: source, Data: data})
	if source != dl.TopRole {
		p.Roles[role+1].Source = source.Inverse()
		if !data {
			p.Roles[role].parents, p.Roles[role+1].parents = []Role{anyRole}, []Role{anyRole}
		}
	}
	p.closeRole(role)
	p.closeRole(role.Inverse())
	return role
}

// closeRole finds all the roles above r.
func (p *Program) closeRole(r Role) {
	info := &p.Roles[r]
	info.Supers, info.above = nil, nil
	for stack := []Role{r}; len(stack) > 0; {
		s := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if p.Sub(r, s) {
			continue
		}
		for int(s>>6) >= len(info.above) {
			info.above = append(info.above, 0)
		}
		info.above[s>>6] |= 1 << (s & 63)
		info.Supers = append(info.Supers, s)
		stack = append(stack, p.Roles[s].parents...)
	}
}

func (p *Program) compileRoles(axioms []dl.Axiom) {
	for range []Role{anyRole, hubRole, universalRole} {
		p.newRole(dl.TopRole, false)
	}
	for _, a := range axioms {
		switch a.Kind {
		case dl.SubRole:
			p.include(a.Roles[:len(a.Roles)-1], a.Roles[len(a.Roles)-1], a.Position)
		case dl.EquivalentRoles:
			for i, r := range a.Roles {
				p.include([]dl.Role{r}, a.Roles[(i+1)%len(a.Roles)], a.Position)
			}
		default:
		}
	}
	if p.universal {
		p.addParent(universalRole, universalRole.Inverse())
		p.addChain(chain{roles: []Role{hubRole, hubRole.Inverse()}, implies: universalRole})
	}
	for r := range p.Roles {
		p.closeRole(Role(r))
	}
	p.compileChains()
	if p.universal {
		hub := p.nominal()
		p.imply(Top, p.atLeast(1, hubRole, hub))
		p.addRange(hubRole, hub)
	}
}

func (p *Program) include(subs []dl.Role, super dl.Role, at dl.Position) {
	if super|1 == dl.TopRole|1 {
		return
	}
	c := chain{implies: p.Role(super), position: at}
	for _, r := range subs {
		c.roles = append(c.roles, p.Role(r))
	}
	if len(subs) == 1 {
		p.addParent(c.roles[0], c.implies)
	} else {
		p.addChain(c)
	}
}

func (p *Program) addParent(sub, super Role) {
	p.Roles[sub].parents = append(p.Roles[sub].parents, super)
	p.Roles[sub.Inverse()].parents = append(p.Roles[sub.Inverse()].parents, super.Inverse())
}

// addRange is role absorption: ⊤ ⊑ ∀role.t costs nothing until there is an edge.
func (p *Program) addRange(role Role, t Term) {
	if p.endsInOwnEdge(role) {
		p.Roles[role].Ranges = append(p.Roles[role].Ranges, t)
	} else {
		p.imply(Top, p.only(role, t))
	}
}

func (p *Program) compileDisjointRoles(a dl.Axiom) {
	roles := make([]Role, len(a.Roles))
	for i, r := range a.Roles {
		roles[i] = p.Role(r)
	}
	for i, r := range roles {
		for j, s := range roles {
			if i != j {
				p.Roles[r].Disjoint = append(p.Roles[r].Disjoint, s)
				p.Roles[r.Inverse()].Disjoint = append(p.Roles[r.Inverse()].Disjoint, s.Inverse())
			}
		}
		if !p.Simple(r) {
			doubt := p.doubt(p.warn(a.Position, "disjointness or asymmetry of %s is only partly honoured", p.describeComposite(a.Roles[i])))
			for j, s := range roles {
				if i != j {
					p.addRange(s.Inverse(), p.onLongPaths(r, doubt))
				}
			}
		}
	}
}

// closeRanges gives each role the ranges and disjoint roles of those above it.
func (p *Program) closeRanges() {
	told := slices.Clone(p.Roles)
	for r := range p.Roles {
		info := &p.Roles[r]
		info.Ranges, info.Disjoint = nil, nil
		for _, s := range info.Supers {
			info.Ranges = append(info.Ranges, told[s].Ranges...)
			info.Disjoint = append(info.Disjoint, told[s].Disjoint...)
		}
	}
}

// Exclusive reports whether r and s cannot join the same two nodes.
func (p *Program) Exclusive(r, s Role) bool {
	return slices.ContainsFunc(p.Roles[r].Disjoint, func(d Role) bool { return p.Sub(s, d) })
}
