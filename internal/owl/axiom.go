package owl

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

func (t *translator) axiom(n *Node) {
	switch {
	case n.Op == Declaration:
		t.declaration(n)
	case n.Op == DLSafeRule:
		t.giveUp(NoteRule)
	case n.Op == SubObjectPropertyOf && len(n.Args) == 2 && n.Args[0].Op == ObjectPropertyChain:
		_, chain, ok := t.operands(n.Args[0])
		if len(n.Args[0].Args) == 0 {
			t.fail(n.Args[0], "this chain has no property")
		} else if ok && t.fits(n.Args[1], sortObjectProperty) {
			t.subRole(append(chain, t.role(n.Args[1], sortObjectProperty))...)
		}
	default:
		if concepts, roles, ok := t.operands(n); ok && len(roles) > 0 {
			t.propertyAxiom(n.Op, concepts, roles)
		} else if ok {
			t.classAxiom(n, concepts)
		}
	}
}

func (t *translator) declaration(n *Node) {
	if len(n.Args) != 1 || !n.Args[0].Op.isEntity() {
		t.fail(n, "Declaration takes one entity, such as a Class")
		return
	}
	switch entity := n.Args[0]; entity.Op {
	case ObjectProperty, DataProperty:
		t.role(entity, sortKey)
	case Class, NamedIndividual:
		t.concept(entity, grammar[entity.Op].sort)
	default:
		t.Kinds[entity.Text] |= KindOf(entity.Op)
	}
}

func (t *translator) classAxiom(n *Node, c []dl.Concept) {
	switch n.Op {
	case SubClassOf:
		t.subClass(c[0], c[1])
	case ClassAssertion:
		t.subClass(c[1], c[0])
	case EquivalentClasses:
		t.classes(dl.EquivalentClasses, c)
	case DisjointClasses, DifferentIndividuals:
		t.classes(dl.DisjointClasses, c)
	case DisjointUnion:
		t.classes(dl.EquivalentClasses, []dl.Concept{c[0], t.store.Or(c[1:]...)})
		t.classes(dl.DisjointClasses, c[1:])
	case SameIndividual:
		for _, other := range c[1:] {
			t.subClass(c[0], other)
		}
	case HasKey:
		t.emit(dl.HasKey, c, nil)
	case DatatypeDefinition:
		t.datatypeDefinition(n, c[0], c[1])
	}
}

func (t *translator) propertyAxiom(op Op, c []dl.Concept, roles []dl.Role) {
	r := roles[0]
	switch op {
	case SubObjectPropertyOf, SubDataPropertyOf:
		t.subRole(roles...)
	case EquivalentObjectProperties, EquivalentDataProperties:
		t.equivalentRoles(roles...)
	case InverseObjectProperties:
		t.equivalentRoles(r, inverse(roles[1]))
	case DisjointObjectProperties, DisjointDataProperties:
		t.disjointRoles(roles...)
	case SymmetricObjectProperty:
		t.subRole(r, inverse(r))
	case AsymmetricObjectProperty:
		t.disjointRoles(r, inverse(r))
	case TransitiveObjectProperty:
		t.subRole(r, r, r)
	case ObjectPropertyDomain, DataPropertyDomain:
		t.subClass(t.atLeast(1, r, dl.Top), c[0])
	case ObjectPropertyRange, DataPropertyRange:
		t.subClass(dl.Top, t.atLeast(1, r, c[0].Not()).Not())
	case FunctionalObjectProperty, FunctionalDataProperty:
		t.subClass(dl.Top, t.atLeast(2, r, dl.Top).Not())
	case InverseFunctionalObjectProperty:
		t.subClass(dl.Top, t.atLeast(2, inverse(r), dl.Top).Not())
	case ReflexiveObjectProperty:
		t.subClass(dl.Top, t.self(r))
	case IrreflexiveObjectProperty:
		t.subClass(dl.Top, t.self(r).Not())
	case ObjectPropertyAssertion, DataPropertyAssertion:
		t.subClass(c[0], t.atLeast(1, r, c[1]))
	case NegativeObjectPropertyAssertion, NegativeDataPropertyAssertion:
		t.subClass(c[0], t.atLeast(1, r, c[1]).Not())
	case HasKey:
		if !slices.ContainsFunc(roles, isEmpty) {
			t.emit(dl.HasKey, c, slices.DeleteFunc(roles, func(r dl.Role) bool { return r == topDataRole }))
		}
	}
}

func inverse(r dl.Role) dl.Role {
	if r == dl.TopRole {
		return r
	}
	return r.Inverse()
}

func (t *translator) subClass(sub, super dl.Concept) {
	t.emit(dl.SubClass, []dl.Concept{sub, super}, nil)
}

func (t *translator) classes(kind dl.AxiomKind, concepts []dl.Concept) {
	if len(concepts) > 1 {
		t.emit(kind, concepts, nil)
	}
}

func (t *translator) subRole(roles ...dl.Role) {
	chain, super := roles[:len(roles)-1], roles[len(roles)-1]
	switch {
	case super == topDataRole || super == dl.TopRole || slices.ContainsFunc(chain, isEmpty):
	case isEmpty(super):
		path := dl.Top
		for _, r := range slices.Backward(chain) {
			path = t.atLeast(1, r, path)
		}
		t.subClass(path, dl.Bottom)
	default:
		t.roles(dl.SubRole, roles)
	}
}

func (t *translator) equivalentRoles(roles ...dl.Role) {
	if !slices.ContainsFunc(roles, isEmpty) {
		t.roles(dl.EquivalentRoles, roles)
		return
	}
	for _, r := range roles {
		t.subRole(r, emptyRole)
	}
}

func (t *translator) disjointRoles(roles ...dl.Role) {
	t.roles(dl.DisjointRoles, slices.DeleteFunc(roles, isEmpty))
}

func (t *translator) roles(kind dl.AxiomKind, roles []dl.Role) {
	switch {
	case len(roles) < 2:
	case slices.Min(roles) < 0:
		t.giveUp(noteTopData)
	default:
		t.emit(kind, nil, roles)
	}
}
