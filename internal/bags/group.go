package bags

// Only a relation ties one role to another, so the literals fall into groups
// that are decided apart.

import "github.com/xacml-reasoner/reasoner/dl"

// A grouping is a union-find forest of roles, with memory that is used again.
type grouping struct {
	parent map[dl.Role]dl.Role
	index  map[dl.Role]int
	groups [][]dl.Concept
}

// roleOf returns a role that a literal restricts.
func roleOf(store *dl.Store, literal dl.Concept) dl.Role {
	if store.Kind(literal) == dl.KindRelation {
		return store.RelationOf(literal).Left.Role
	}
	_, role, _ := store.Restriction(literal)
	return role
}

func (g *grouping) root(role dl.Role) dl.Role {
	parent, ok := g.parent[role]
	if !ok {
		return role
	}
	root := g.root(parent)
	g.parent[role] = root
	return root
}

// split returns the groups, which last until the next call.
func (g *grouping) split(store *dl.Store, literals []dl.Concept) [][]dl.Concept {
	if g.index == nil {
		g.parent, g.index = map[dl.Role]dl.Role{}, map[dl.Role]int{}
	}
	clear(g.parent)
	clear(g.index)
	for _, c := range literals {
		if store.Kind(c) == dl.KindRelation {
			r := store.RelationOf(c)
			if left, right := g.root(r.Left.Role), g.root(r.Right.Role); left != right {
				g.parent[left] = right
			}
		}
	}
	last, group := dl.TopRole, 0
	for _, c := range literals {
		if role := roleOf(store, c); role != last {
			last, group = role, g.groupOf(g.root(role))
		}
		g.groups[group] = append(g.groups[group], c)
	}
	return g.groups[:len(g.index)]
}

func (g *grouping) groupOf(root dl.Role) int {
	i, ok := g.index[root]
	if !ok {
		if i = len(g.index); i == len(g.groups) {
			g.groups = append(g.groups, nil)
		}
		g.index[root], g.groups[i] = i, g.groups[i][:0]
	}
	return i
}
