package props

// Concepts about anything, in the ontology's terms: a value is its class, and an
// attribute its property.

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/link"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func isBuiltIn(iri string) bool { return iri == owlNamespace+"Thing" || iri == owlNamespace+"Nothing" }

// operator reads the bare names Thing and Nothing as Manchester syntax does,
// unless they are a definition, a policy's value or an ontology's own class.
func (s *Scope) operator(e *dlang.Expr) dlang.Op {
	text := e.Name.Text
	if e.Op != dlang.OpName || e.Name.Form != dlang.Bare || text != "Thing" && text != "Nothing" {
		return e.Op
	}
	_, isClass, ambiguous := s.names.Classes.Find(text)
	switch _, isValue := s.holder(text); {
	case isClass || ambiguous != nil || isValue || s.defined(e.Name):
		return e.Op
	case text == "Thing":
		return dlang.OpTop
	}
	return dlang.OpBottom
}

func (s *Scope) class(e *dlang.Expr) dl.Concept { return s.thing(xacml.Attribute{}, e) }

// thing reads a class of the things that are values of a, or of any things if a has no ID.
func (s *Scope) thing(a xacml.Attribute, e *dlang.Expr) dl.Concept {
	return s.boolean(use{e, asClass, a}, func(e *dlang.Expr) dl.Concept {
		switch e.Op {
		case dlang.OpAtLeast:
			return s.classRestriction(e)
		case dlang.OpCompare:
			s.errorf(e.Offset, "the values here are things of the ontology, which have no order or spelling")
			return dl.Top
		default:
			return s.namedClass(a, e)
		}
	})
}

func (s *Scope) classRestriction(e *dlang.Expr) dl.Concept {
	a, property, ok := s.role(e.Role.Name)
	switch {
	case !ok:
		return dl.Top
	case a.Issuer != "":
		s.errorf(e.Offset, "an ontology knows no issuers, so %s cannot be used here", e.Role.Name)
		return dl.Top
	case s.store.RoleKind(property) == dl.ObjectRole:
		if e.Role.Inverse {
			a = xacml.Attribute{}
		}
		return s.store.AtLeast(e.Count, s.directed(e.Role, property), s.thing(a, e.Args[0]))
	case a.ID == "":
		a.DataType = s.rangeOf(property, e.Role.Text)
	}
	return s.store.AtLeast(e.Count, s.directed(e.Role, property), s.dataRange(a, e.Args[0]))
}

func (s *Scope) namedClass(a xacml.Attribute, e *dlang.Expr) dl.Concept {
	text, explicit := s.iri(e.Name)
	_, isClass, _ := s.names.Classes.Find(text)
	_, isValue := s.holder(text)
	if i, found, _ := s.names.Individuals.Find(text); found && !isClass && !isValue {
		return s.store.Nominal(i)
	}
	switch {
	case text == owlNamespace+"Thing":
		return dl.Top
	case text == owlNamespace+"Nothing":
		return dl.Bottom
	case link.IsText(a.DataType) && (!explicit || e.Op == dlang.OpValue):
		v, _ := s.namedValue(a, e.Name)
		text = v.String()
	case explicit && !isClass && !isValue:
		s.warnf(e.Offset, "no ontology or axiom has the class %s%s", e.Name, source.Suggest(dl.LocalName(text), s.names.Classes.LocalNames()))
	case !isClass && !isValue && s.isProperty(e.Name):
		s.warnf(e.Offset, "%s is an attribute, but here it is read as a new class; for the attribute, write a test such as: %[1]s min 1", e.Name)
	case !isClass && !isValue:
		s.warnIfSlip(e.Name)
	}
	class, err := s.names.Class(text)
	if err != nil {
		s.errorf(e.Offset, "%v", err)
	}
	return class
}

// warnIfSlip warns of a new class whose name is nearly that of a value or a known class.
func (s *Scope) warnIfSlip(name dlang.Name) {
	known := append(s.names.Classes.LocalNames(), s.definedNames()...)
	for _, a := range s.vocabulary.Attributes() {
		table := s.valuesOf(a)
		known = append(known, table.texts[:table.inPolicy]...)
	}
	if source.IsNear(name.Text, known) {
		s.warnf(name.Offset, "no policy or ontology has the name %s%s", name, source.Suggest(name.Text, known))
	}
}

var facets = [...]link.Facet{
	dlang.Less: link.MaxExclusive, dlang.LessOrEqual: link.MaxInclusive,
	dlang.Greater: link.MinExclusive, dlang.GreaterOrEqual: link.MinInclusive,
}

func (s *Scope) dataRange(a xacml.Attribute, e *dlang.Expr) dl.Concept {
	return s.boolean(use{e, asData, a}, func(e *dlang.Expr) dl.Concept {
		compares := e.Op == dlang.OpCompare
		switch {
		case e.Op == dlang.OpAtLeast:
			s.errorf(e.Offset, "a value of type %s has no attributes", a.DataType.Name())
			return dl.Top
		case !link.IsData(a.DataType), compares && (e.Comparison == dlang.Matches || !link.IsNumber(a.DataType)):
			s.errorf(e.Offset, "this test on a value of type %s can be made of a request, but not in an axiom", a.DataType.Name())
			return dl.Top
		}
		v, ok := s.value(a, e.Name)
		switch {
		case !ok:
			return dl.Top
		case compares:
			return link.DataRange(s.store, v, facets[e.Comparison])
		}
		return link.DataRange(s.store, v, link.MinInclusive, link.MaxInclusive)
	})
}
