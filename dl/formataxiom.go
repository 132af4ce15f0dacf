package dl

import "strings"

// FormatAxiom returns a in Manchester syntax, with local names. An axiom that
// OWL has a word for, such as a domain or an assertion, is written with it.
func (s *Store) FormatAxiom(a Axiom) string {
	concepts, roles := make([]string, len(a.Concepts)), make([]string, len(a.Roles))
	individuals := true
	for i, c := range a.Concepts {
		concepts[i] = s.Format(c)
		individuals = individuals && s.isNominal(c)
	}
	for i, r := range a.Roles {
		roles[i] = s.FormatRole(r)
	}
	switch a.Kind {
	case SubClass:
		return s.formatSubClass(a.Concepts[0], a.Concepts[1])
	case EquivalentClasses:
		if individuals {
			return formatList(unbraced(concepts), "SameAs", "SameIndividual")
		}
		return formatList(concepts, "EquivalentTo", "EquivalentClasses")
	case DisjointClasses:
		if individuals {
			return formatList(unbraced(concepts), "DifferentFrom", "DifferentIndividuals")
		}
		return formatList(concepts, "DisjointWith", "DisjointClasses")
	case SubRole:
		return formatSubRole(a.Roles, roles)
	case EquivalentRoles:
		return formatList(roles, "EquivalentTo", "EquivalentProperties")
	case DisjointRoles:
		if len(roles) == 2 && a.Roles[0] == a.Roles[1].Inverse() {
			return "Asymmetric: " + s.FormatRole(a.Roles[0]&^1)
		}
		return formatList(roles, "DisjointWith", "DisjointProperties")
	case HasKey:
		return concepts[0] + " HasKey " + strings.Join(roles, ", ")
	default:
		return a.Note
	}
}

func (s *Store) isNominal(c Concept) bool { return s.Kind(c) == KindNominal && !c.Negated() }

func unbraced(sets []string) []string {
	for i, set := range sets {
		sets[i] = set[1 : len(set)-1]
	}
	return sets
}

func formatList(items []string, infix, heading string) string {
	if len(items) == 2 {
		return items[0] + " " + infix + " " + items[1]
	}
	return heading + ": " + strings.Join(items, ", ")
}

func formatSubRole(roles []Role, names []string) string {
	last := len(roles) - 1
	switch {
	case last == 2 && roles[0] == roles[2] && roles[1] == roles[2]:
		return "Transitive: " + names[0]
	case last == 1 && roles[0] == roles[1].Inverse():
		return "Symmetric: " + names[roles[0]&1]
	}
	return strings.Join(names[:last], " o ") + " SubPropertyOf " + names[last]
}

func (s *Store) formatSubClass(sub, super Concept) string {
	if s.isNominal(sub) {
		return s.formatAssertion(sub, super)
	}
	if s.Kind(sub) == KindAtLeast && !sub.Negated() {
		if n, role, filler := s.Restriction(sub); n == 1 && filler == Top {
			return s.FormatRole(role) + " Domain " + s.Format(super)
		}
	}
	if kind := s.Kind(super); sub == Top && (kind == KindSelf || kind == KindAtLeast && super.Negated()) {
		switch n, role, filler := s.Restriction(super); {
		case kind == KindSelf && super.Negated():
			return "Irreflexive: " + s.FormatRole(role)
		case kind == KindSelf:
			return "Reflexive: " + s.FormatRole(role)
		case n == 1:
			return s.FormatRole(role) + " Range " + s.Format(filler.Not())
		case n == 2 && filler == Top && role.Inverted():
			return "InverseFunctional: " + s.FormatRole(role.Inverse())
		case n == 2 && filler == Top:
			return "Functional: " + s.FormatRole(role)
		}
	}
	return s.Format(sub) + " SubClassOf " + s.Format(super)
}

func (s *Store) formatAssertion(nominal, class Concept) string {
	subject, _ := s.formatValue(nominal)
	if other, ok := s.formatValue(class); ok {
		return subject + " SameAs " + other
	}
	if s.Kind(class) == KindAtLeast && !class.Negated() {
		n, role, filler := s.Restriction(class)
		if value, ok := s.formatValue(filler); ok && n == 1 {
			return subject + " " + s.FormatRole(role) + " " + value
		}
	}
	return subject + " Type " + s.Format(class)
}
