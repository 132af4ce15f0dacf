package link

// Attributes whose properties lie under one another share their things, and so
// their names.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// A family is such attributes, with the names that their things can have.
type family struct {
	members []*Attribute
	names   []*name
	byText  map[string]*name
	// implying are the names that imply others, and implied those that others imply.
	implying, implied []*name
}

// A name is a value, or a class that lies under values.
type name struct {
	Value
	above, below []*name // but itself
	// extra is set for a class that no file names as a value.
	extra bool
}

func (f *family) add(v Value) *name {
	if f.byText[v.Text] == nil {
		f.byText[v.Text] = &name{Value: v}
		f.names = append(f.names, f.byText[v.Text])
	}
	return f.byText[v.Text]
}

func (l *Link) groupFamilies() {
	attributes := l.in.Attributes
	leader := make([]int, len(attributes))
	for i := range leader {
		leader[i] = i
	}
	supers := toldSuperRoles(l.in.Axioms)
	for i, sub := range attributes {
		above := reachable(supers, sub.Property)
		for j, super := range attributes {
			if i == j || !slices.Contains(above, super.Property) || !l.alike(sub, super) {
				continue
			}
			missing := dl.Relation{Left: dl.Selection{Role: sub.Role}, Right: dl.Selection{Role: super.Role}, Negate: true, Every: true}
			l.facts = append(l.facts, l.store.Relation(missing).Not())
			from, to := max(leader[i], leader[j]), min(leader[i], leader[j])
			for k := range leader {
				if leader[k] == from {
					leader[k] = to
				}
			}
		}
	}
	for i, a := range attributes {
		f := l.byRole[attributes[leader[i]].Role]
		if f == nil {
			f = &family{byText: map[string]*name{}}
			l.families = append(l.families, f)
		}
		f.members, l.byRole[a.Role] = append(f.members, a), f
		for _, v := range a.Values {
			f.add(v)
		}
	}
}

// alike tells whether a value of one attribute is written the same for the other.
func (l *Link) alike(a, b *Attribute) bool {
	return a.DataType == b.DataType || IsText(a.DataType) && IsText(b.DataType)
}

func toldSuperRoles(axioms []dl.Axiom) map[dl.Role][]dl.Role {
	supers := map[dl.Role][]dl.Role{}
	include := func(sub, super dl.Role) {
		supers[sub] = append(supers[sub], super)
		supers[sub.Inverse()] = append(supers[sub.Inverse()], super.Inverse())
	}
	for _, a := range axioms {
		switch {
		case a.Kind == dl.SubRole && len(a.Roles) == 2:
			include(a.Roles[0], a.Roles[1])
		case a.Kind == dl.EquivalentRoles:
			for i, r := range a.Roles {
				include(r, a.Roles[(i+1)%len(a.Roles)])
			}
		}
	}
	return supers
}

// reachable returns the starts and all that the edges lead to from them.
func reachable[T comparable](edges map[T][]T, starts ...T) []T {
	var found []T
	seen := map[T]bool{}
	visit := func(items []T) {
		for _, item := range items {
			if !seen[item] {
				seen[item], found = true, append(found, item)
			}
		}
	}
	visit(starts)
	for i := 0; i != len(found); i++ { // found grows, so this is no range
		visit(edges[found[i]])
	}
	return found
}
