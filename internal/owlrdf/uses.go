package owlrdf

// The kind of a property that has no declaration, from how it is used.

import "github.com/xacml-reasoner/reasoner/internal/rdf"

// fillerKind returns the kind of property that can lead into a filler, or 0 for either.
func (m *mapper) fillerKind(filler rdf.Term) traits {
	if m.traits[filler]&(class|datatype) == 0 && m.traits[m.value(filler, owlEquivalentClass)]&datatype != 0 {
		return data
	}
	switch {
	case m.traits[filler]&datatype != 0:
		return data
	case m.traits[filler]&class != 0:
		return object
	}
	return 0
}

func (m *mapper) valueKind(value rdf.Term) traits {
	if m.Kind(value) == rdf.Literal {
		return data
	}
	return object
}

// restrictionKind returns the kind of property that one part of a restriction needs, or 0 for either.
func (m *mapper) restrictionKind(t rdf.Triple) traits {
	switch t.Predicate {
	case owlSomeValuesFrom, owlAllValuesFrom, owlOnClass:
		return m.fillerKind(t.Object)
	case owlHasValue, owlTargetValue, owlTargetIndividual:
		return m.valueKind(t.Object)
	case owlHasSelf:
		return object
	case owlOnDataRange:
		return data
	}
	return 0
}

func (m *mapper) noteUse(t rdf.Triple, related map[rdf.Term][]rdf.Term) {
	use := func(p rdf.Term, kind traits) { m.traits[p] |= logical | kind<<usedShift }
	relate := func(p, q rdf.Term) {
		if m.isAnnotation(p) || m.isAnnotation(q) {
			m.traits[p] |= property
			return
		}
		use(p, 0)
		use(q, 0)
		related[p], related[q] = append(related[p], q), append(related[q], p)
	}
	switch t.Predicate {
	case owlOnProperty, owlAssertionProperty:
		for part := range m.about(t.Subject) {
			use(t.Object, m.restrictionKind(part))
		}
	case rdfsDomain, rdfsRange:
		if m.isAnnotation(t.Subject) {
			return
		}
		if use(t.Subject, 0); t.Predicate == rdfsRange {
			use(t.Subject, m.fillerKind(t.Object))
		}
	case rdfsSubPropertyOf, owlEquivalentProperty, owlPropertyDisjointWith:
		relate(t.Subject, t.Object)
	case owlInverseOf:
		use(t.Subject, object)
		use(t.Object, object)
	case owlPropertyChainAxiom:
		members, _ := m.list(t.Object)
		for _, p := range append(members, t.Subject) {
			use(p, object)
		}
	case owlHasKey:
		members, _ := m.list(t.Object)
		for _, p := range members {
			use(p, 0)
		}
	case owlMembers:
		if m.isA(t.Subject, owlAllDisjointProperties) {
			members, _ := m.list(t.Object)
			for _, p := range members {
				relate(members[0], p)
			}
		}
	default:
		if !isSyntax(t.Predicate) && m.traits[t.Subject]&metadata == 0 {
			m.traits[t.Predicate] |= m.valueKind(t.Object) << valuedShift
		}
	}
}

func (m *mapper) isA(subject, class rdf.Term) bool {
	for t := range m.about(subject) {
		if t.Predicate == rdfType && t.Object == class {
			return true
		}
	}
	return false
}

// isAnnotation reports whether p is declared to be an annotation property and no other.
func (m *mapper) isAnnotation(p rdf.Term) bool {
	return m.traits[p]&(annotation|eitherKind) == annotation
}

// settle gives each property that has a logical meaning its kind.
func (m *mapper) settle(related map[rdf.Term][]rdf.Term) {
	for _, evidence := range [...]int{usedShift, valuedShift} {
		var settled []rdf.Term
		for i := range m.traits {
			t := &m.traits[i]
			if *t&eitherKind == 0 && *t&logical != 0 {
				*t |= *t >> evidence & eitherKind
			}
			// Declared as an object property, but only ever given datatypes.
			if *t&(eitherKind|usedObject|usedData|objectValued) == object|usedData {
				*t ^= eitherKind | misdeclared
			}
			if *t&eitherKind != 0 {
				settled = append(settled, rdf.Term(i))
			}
		}
		for i := 0; i < len(settled); i++ {
			for _, other := range related[settled[i]] {
				if m.traits[other]&eitherKind == 0 {
					m.traits[other] |= m.traits[settled[i]] & eitherKind
					settled = append(settled, other)
				}
			}
		}
	}
	for i, t := range m.traits {
		if t&(logical|eitherKind) == logical {
			m.traits[i] |= object
		}
	}
}
