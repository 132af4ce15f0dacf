package kbtest

import "github.com/xacml-reasoner/reasoner/dl"

// Axioms returns a knowledge base, which need not be in OWL 2 DL.
func (g *Generator) Axioms() []dl.Axiom {
	axioms := make([]dl.Axiom, 2+g.random.IntN(11))
	for i := range axioms {
		axioms[i] = g.Axiom()
	}
	return axioms
}

func about(kind dl.AxiomKind, concepts ...dl.Concept) dl.Axiom {
	return dl.Axiom{Kind: kind, Concepts: concepts}
}

func between(kind dl.AxiomKind, roles ...dl.Role) dl.Axiom { return dl.Axiom{Kind: kind, Roles: roles} }

// Axiom returns an axiom of any kind but dl.Unsupported.
func (g *Generator) Axiom() dl.Axiom {
	s := g.Store
	switch {
	case g.uses(hierarchies, 8):
		return g.rolePair(pick(g, []dl.AxiomKind{dl.SubRole, dl.SubRole, dl.SubRole, dl.EquivalentRoles}))
	case g.uses(disjointRoles, 14):
		return g.rolePair(dl.DisjointRoles)
	case g.uses(chains, 8):
		return g.chain()
	case g.uses(keys, 10):
		return g.key()
	case g.uses(nominals|keys, 4):
		return about(dl.SubClass, pick(g, g.individuals), g.assertion())
	case g.uses(numbers, 8):
		return about(dl.SubClass, dl.Top, s.AtMost(pick(g, []int{1, 1, 2}), g.role(), dl.Top))
	}
	switch g.random.IntN(10) {
	case 0:
		return about(dl.SubClass, dl.Top, g.Concept(2))
	case 1:
		return about(dl.DisjointClasses, pick(g, g.Classes), g.Concept(1))
	case 2, 3:
		return about(dl.EquivalentClasses, pick(g, g.Classes), g.Concept(2))
	case 4, 5:
		return about(dl.SubClass, g.Concept(2), g.Concept(2))
	case 6:
		return about(dl.SubClass, pick(g, g.Classes), s.Some(g.role(), pick(g, g.Classes)))
	}
	return about(dl.SubClass, pick(g, g.Classes), g.Concept(3))
}

func (g *Generator) rolePair(kind dl.AxiomKind) dl.Axiom {
	if g.uses(data, 3) {
		return between(kind, g.dataRoles[0], g.dataRoles[len(g.dataRoles)-1])
	}
	return between(kind, g.role(), g.role())
}

func (g *Generator) chain() dl.Axiom {
	r := g.role()
	switch g.random.IntN(7) {
	case 0:
		return between(dl.SubRole, r, g.role(), r)
	case 1:
		return between(dl.SubRole, g.role(), r, r)
	case 2:
		return between(dl.SubRole, g.role(), g.role(), r)
	case 3:
		return between(dl.SubRole, g.role(), g.role(), g.role(), r)
	}
	return between(dl.SubRole, r, r, r)
}

func (g *Generator) key() dl.Axiom {
	key := about(dl.HasKey, pick(g, []dl.Concept{dl.Top, g.Concept(1)}))
	for range 1 + g.random.IntN(4)/3 {
		role := g.role()
		if g.uses(data, 1) && g.random.IntN(4) > 0 {
			role = pick(g, g.dataRoles)
		}
		key.Roles = append(key.Roles, role)
	}
	return key
}

func (g *Generator) assertion() dl.Concept {
	switch roll := g.random.IntN(6); {
	case g.uses(data, 3):
		return g.Store.Some(pick(g, g.dataRoles), g.dataRange(0))
	case roll == 0:
		return pick(g, g.individuals).Not()
	case roll == 1:
		return g.Store.Some(g.role(), pick(g, g.individuals))
	case roll == 2 && g.uses(numbers, 1):
		return g.Store.AtMost(g.number(), g.role(), dl.Top)
	}
	return g.Concept(2)
}
