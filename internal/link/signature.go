package link

import "github.com/xacml-reasoner/reasoner/dl"

// A signature is the ontology's names that some axioms and concepts use.
type signature struct {
	store    *dl.Store
	classes  map[dl.Concept]bool
	roles    map[dl.Role]bool
	counts   map[dl.Role]int // the greatest number in a restriction on each role
	literals []dl.Literal    // in data ranges, facets included
	leaves   []dl.Concept    // the classes and restrictions
	// nominals is set if one individual can bear on another that it has no path to.
	nominals bool
	seen     []bool
}

func signatureOf(store *dl.Store, axioms []dl.Axiom, concepts []dl.Concept) *signature {
	g := &signature{
		store: store, classes: map[dl.Concept]bool{}, roles: map[dl.Role]bool{}, counts: map[dl.Role]int{},
		seen: make([]bool, store.Len()),
	}
	for _, a := range axioms {
		for _, r := range a.Roles {
			g.role(r)
		}
		for _, c := range g.beyondAssertion(a) {
			g.concept(c)
		}
	}
	for _, c := range concepts {
		g.concept(c)
	}
	return g
}

// beyondAssertion returns the concepts of an axiom, but for the individuals that
// it merely states a fact about.
func (g *signature) beyondAssertion(a dl.Axiom) []dl.Concept {
	isNominal := func(c dl.Concept) bool { return g.store.Kind(c) == dl.KindNominal && !c.Negated() }
	switch {
	case a.Kind == dl.DisjointClasses:
		var rest []dl.Concept
		for _, c := range a.Concepts {
			if !isNominal(c) {
				rest = append(rest, c)
			}
		}
		return rest
	case a.Kind != dl.SubClass || !isNominal(a.Concepts[0]):
		return a.Concepts
	}
	fact := a.Concepts[1]
	if g.store.Kind(fact) == dl.KindAtLeast {
		if _, r, filler := g.store.Restriction(fact); isNominal(filler) {
			g.role(r)
			return nil
		}
	}
	if isNominal(fact.Positive()) {
		return nil
	}
	return a.Concepts[1:]
}

func (g *signature) role(r dl.Role) dl.Role {
	if r.Inverted() {
		r = r.Inverse()
	}
	g.roles[r] = true
	g.nominals = g.nominals || r == dl.TopRole
	return r
}

func (g *signature) concept(c dl.Concept) {
	if g.seen[c.Index()] {
		return
	}
	g.seen[c.Index()] = true
	switch c = c.Positive(); g.store.Kind(c) {
	case dl.KindAnd:
		for _, operand := range g.store.Operands(c) {
			g.concept(operand)
		}
	case dl.KindAtLeast, dl.KindSelf:
		if n, r, filler := g.store.Restriction(c); g.store.RoleKind(r) != dl.AttributeRole {
			r = g.role(r)
			g.counts[r], g.leaves = max(g.counts[r], n), append(g.leaves, c)
			g.concept(filler)
		}
	case dl.KindClass:
		g.classes[c], g.leaves = true, append(g.leaves, c)
	case dl.KindNominal:
		g.nominals, g.leaves = true, append(g.leaves, c)
	case dl.KindLiteral:
		g.literals = append(g.literals, g.store.LiteralOf(c))
	case dl.KindDatatype:
		for _, f := range g.store.DatatypeOf(c).Facets {
			g.literals = append(g.literals, f.Value)
		}
	default:
	}
}

// A usage is how the concepts in the store look at an attribute role.
type usage struct {
	spelled bool // by more than equality with a constant
	tagged  bool // by issuer
}

func (l *Link) usageOf(r dl.Role) usage {
	if l.usage == nil {
		l.usage = map[dl.Role]usage{}
		fillers := make([]usage, l.store.Len())
		note := func(r dl.Role, u usage) { l.usage[r] = l.usage[r].with(u) }
		for i := range fillers {
			switch c := dl.Concept(i << 1); l.store.Kind(c) {
			case dl.KindTest:
				op := l.store.TestOf(c).Op
				fillers[i] = usage{spelled: op != dl.OpEqual && op != dl.OpTag, tagged: op == dl.OpTag}
			case dl.KindAnd:
				for _, operand := range l.store.Operands(c) {
					fillers[i] = fillers[i].with(fillers[operand.Index()])
				}
			case dl.KindAtLeast:
				_, r, filler := l.store.Restriction(c)
				note(r, fillers[filler.Index()])
			case dl.KindRelation:
				relation := l.store.RelationOf(c)
				for _, side := range [...]dl.Selection{relation.Left, relation.Right} {
					note(side.Role, fillers[side.Filler.Index()].with(usage{spelled: true}))
				}
			default:
			}
		}
	}
	return l.usage[r]
}

func (u usage) with(v usage) usage { return usage{u.spelled || v.spelled, u.tagged || v.tagged} }
