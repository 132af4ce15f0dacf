package props

// Attributes and the ontology's properties. An attribute is the property whose
// IRI or local name is its id, or whose local name is its short name.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/link"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// attributeProperty returns what axioms call an attribute: the ontology's property, or else one of its own.
func (s *Scope) attributeProperty(a xacml.Attribute) (dl.Role, error) {
	names := []string{s.attributes.short[a], a.ID, LastSegment(a.ID)}
	a.Issuer = ""
	for _, name := range names {
		r, found, err := s.names.Properties.Find(name)
		if !slices.Contains(s.attributes.candidates(name), a) || !found && err == nil {
			continue
		}
		if err != nil {
			return r, fmt.Errorf("the attribute %w; say which with: attribute \"…\" = %s, where … is the IRI", err, declaration(a))
		}
		if _, err := s.lookUp(name); err != nil {
			return r, fmt.Errorf("the ontology has a property %s, but %w", name, err)
		}
		return r, nil
	}
	own := s.store.RoleName(s.vocabulary.Select(a).Role)
	if link.IsText(a.DataType) {
		return s.store.ObjectRole(own), nil
	}
	return s.store.DataRole(own), nil
}

// attributeOf returns the attribute that is linked to a property, if there is one.
func (s *Scope) attributeOf(property dl.Role) (_ xacml.Attribute, ok bool) {
	for _, a := range s.vocabulary.Attributes() {
		if r, err := s.attributeProperty(a); err == nil && r == property {
			return a, true
		}
	}
	return xacml.Attribute{}, false
}

// role finds a name among the attributes, and then among the ontology's
// properties. The attribute has no ID if there is none.
func (s *Scope) role(name dlang.Name) (a xacml.Attribute, property dl.Role, ok bool) {
	text, _ := s.iri(name)
	a, err := s.Attribute(text)
	if errors.Is(err, errNoAttribute) {
		r, found, ambiguous := s.names.Properties.Find(text)
		if found {
			a, _ = s.attributeOf(r)
			return a, r, true
		}
		if ambiguous != nil {
			err = fmt.Errorf("the property %w", ambiguous)
		}
	}
	if err == nil {
		s.vocabulary.Select(a)
		property, err = s.attributeProperty(a)
	}
	if err != nil {
		s.errorf(name.Offset, "%v", err)
	}
	return a, property, err == nil
}

// attribute is role for a place where the request has values. A property that
// no policy uses becomes an attribute of the subject.
func (s *Scope) attribute(name dlang.Name) (xacml.Attribute, bool) {
	a, property, ok := s.role(name)
	if ok && a.ID == "" {
		iri := s.store.RoleName(property)
		a = xacml.Attribute{Category: xacml.CategorySubject, ID: iri, DataType: xacml.String}
		if local := dl.LocalName(iri); len(s.attributes.candidates(local)) == 0 {
			if _, _, err := s.names.Properties.Find(local); err == nil {
				a.ID = local
			}
		}
		if s.store.RoleKind(property) == dl.DataRole {
			a.DataType = s.rangeOf(property, name.Text)
		}
		s.attributes.declare(a.ID, a)
		s.vocabulary.Select(a)
	}
	return a, ok
}

// rangeOf returns the datatype for the values of a data property.
func (s *Scope) rangeOf(property dl.Role, name string) xacml.DataType {
	for _, a := range s.ontology.Axioms {
		if a.Kind != dl.SubClass || a.Concepts[0] != dl.Top || s.store.Kind(a.Concepts[1]) != dl.KindAtLeast {
			continue
		}
		if _, r, filler := s.store.Restriction(a.Concepts[1]); r == property && s.store.Kind(filler) == dl.KindDatatype {
			switch iri := s.store.DatatypeOf(filler).IRI; dl.LocalName(iri) {
			case "boolean", "double", "anyURI", "string":
				return xacml.DataType(iri)
			case "integer", "int", "long", "short", "nonNegativeInteger", "positiveInteger", "unsignedInt":
				return xacml.Integer
			}
		}
	}
	return s.guessDataType(name)
}

func (s *Scope) directed(r dlang.Role, property dl.Role) dl.Role {
	if !r.Inverse {
		return property
	}
	if s.store.RoleKind(property) != dl.ObjectRole {
		s.errorf(r.Offset, "%s has data values, so it has no inverse", r.Name)
		return property
	}
	return property.Inverse()
}

// inclusion returns the roles of a subpropertyof statement.
func (s *Scope) inclusion(sub, super dlang.Role) []dl.Role {
	_, below, okBelow := s.role(sub.Name)
	_, above, okAbove := s.role(super.Name)
	if okBelow && okAbove && s.store.RoleKind(below) != s.store.RoleKind(above) {
		s.errorf(super.Offset, "one of %s and %s has data values and the other has things, so neither lies under the other", sub.Name, super.Name)
	}
	return []dl.Role{s.directed(sub, below), s.directed(super, above)}
}

// Attributes returns every attribute in use, with what it and its values are linked to.
func (s *Scope) Attributes() ([]*link.Attribute, error) {
	var all []*link.Attribute
	for _, a := range s.vocabulary.Attributes() {
		property, err := s.attributeProperty(a)
		if err != nil {
			return nil, err
		}
		linked := &link.Attribute{Attribute: a, Role: s.vocabulary.Select(a).Role, Property: property}
		all = append(all, linked)
		if !link.IsText(a.DataType) {
			continue
		}
		for _, text := range s.valuesOf(a).texts {
			class, err := s.names.Class(text)
			if err != nil {
				return nil, err
			}
			linked.Values = append(linked.Values, link.Value{Text: text, Class: class})
		}
	}
	return all, nil
}
