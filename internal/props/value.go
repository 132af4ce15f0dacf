package props

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/link"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A valueTable is the values of one attribute that the files name.
type valueTable struct {
	texts    []string // the policies' first
	inPolicy int
	index    map[string]int
}

func (t *valueTable) add(text string) {
	if _, known := t.index[text]; !known {
		t.index[text], t.texts = len(t.texts), append(t.texts, text)
	}
}

func (t *valueTable) policyHas(text string) bool {
	i, known := t.index[text]
	return known && i < t.inPolicy
}

func (s *Scope) valuesOf(a xacml.Attribute) *valueTable {
	a.Issuer = ""
	if s.values[a] == nil {
		t := &valueTable{index: map[string]int{}}
		for _, v := range s.vocabulary.Values(a) {
			t.add(v.String())
		}
		t.inPolicy, s.values[a] = len(t.texts), t
	}
	return s.values[a]
}

// Values returns the values of a that the policies and the .dl files name.
func (s *Scope) Values(a xacml.Attribute) []string { return slices.Clip(s.valuesOf(a).texts) }

// Individuals returns the values that the ontology has as individuals, and not as classes.
func (s *Scope) Individuals() (texts []string) {
	if len(s.ontology.Individuals) == 0 {
		return nil
	}
	for _, a := range s.vocabulary.Attributes() {
		for _, text := range s.valuesOf(a).texts {
			_, isClass, _ := s.names.Classes.Find(text)
			if _, found, _ := s.names.Individuals.Find(text); found && !isClass && link.IsText(a.DataType) {
				texts = append(texts, text)
			}
		}
	}
	return texts
}

// Mention makes known the text values of a request, so that they are linked too.
// An attribute that nothing knows is left out.
func (s *Scope) Mention(bag xacml.Bag) {
	a := bag.Attribute
	a.Issuer = ""
	if !slices.Contains(s.vocabulary.Attributes(), a) {
		name := LastSegment(a.ID)
		if _, isProperty, _ := s.names.Properties.Find(name); !isProperty || len(s.attributes.candidates(name)) > 0 {
			return
		}
		s.attributes.declare(name, a)
		s.vocabulary.Select(a)
	}
	for _, v := range bag.Values {
		s.valuesOf(a).add(v.String())
	}
}

// holder returns an attribute for which a policy names the value.
func (s *Scope) holder(text string) (_ xacml.Attribute, ok bool) {
	for _, a := range s.vocabulary.Attributes() {
		if s.valuesOf(a).policyHas(text) {
			return a, true
		}
	}
	return xacml.Attribute{}, false
}

// linkedValue returns the value of a that is the class with that IRI, if a file names one.
func (s *Scope) linkedValue(a xacml.Attribute, iri string) (_ string, ok bool) {
	for _, text := range s.valuesOf(a).texts {
		if c, found, _ := s.names.Classes.Find(text); text == iri || found && s.store.Name(c) == iri {
			return text, true
		}
	}
	return "", false
}

// valueText returns the value of a that a name stands for.
func (s *Scope) valueText(a xacml.Attribute, name dlang.Name) string {
	iri, ok := s.iri(name)
	if !ok {
		return name.Text
	}
	if text, ok := s.linkedValue(a, iri); ok {
		return text
	}
	if c, found, _ := s.names.Classes.Find(dl.LocalName(iri)); found && s.store.Name(c) == iri && a.DataType == xacml.String {
		return dl.LocalName(iri)
	}
	return iri
}

// value reads a name in the datatype of a.
func (s *Scope) value(a xacml.Attribute, name dlang.Name) (_ xacml.Value, ok bool) {
	v, err := xacml.ParseValue(a.DataType, s.valueText(a, name))
	if err != nil {
		s.errorf(name.Offset, "%v", err)
	}
	return v, err == nil
}

// namedValue is value for a test of equality. It warns of a text that nothing knows.
func (s *Scope) namedValue(a xacml.Attribute, name dlang.Name) (_ xacml.Value, ok bool) {
	v, ok := s.value(a, name)
	if !ok || !link.IsText(a.DataType) {
		return v, ok
	}
	text, table := v.String(), s.valuesOf(a)
	if _, known := table.index[text]; known {
		return v, true
	}
	_, isClass, err := s.names.Classes.Find(text)
	if err != nil {
		_, err = s.names.Class(text)
		s.errorf(name.Offset, "%v", err)
	} else if !isClass && !s.introduced[text] {
		attribute, _ := s.Name(a)
		s.warnf(name.Offset, "no policy compares %s with %q%s", attribute, text, s.suggestValue(a, text))
	}
	table.add(text)
	return v, true
}

func (s *Scope) suggestValue(a xacml.Attribute, text string) string {
	if len(s.attributes.candidates(text)) > 0 {
		return "; it is read as that text, and not as the attribute of that name"
	}
	table := s.valuesOf(a)
	known := table.texts[:table.inPolicy]
	if other, ok := s.holder(text); ok && !source.IsNear(text, known) {
		name, _ := s.Name(other)
		return source.Suggest(text, known) + ", and this is a value of " + name
	}
	if i := slices.IndexFunc(known, func(k string) bool { return strings.EqualFold(LastSegment(k), text) }); i >= 0 {
		return source.Suggest(known[i], known)
	}
	if classes := s.names.Classes.LocalNames(); !source.IsNear(text, known) && source.IsNear(text, classes) {
		known = classes
	}
	return source.Suggest(text, known)
}

// test returns a value or a comparison as a filler of the role of a.
func (s *Scope) test(a xacml.Attribute, e *dlang.Expr) dl.Concept {
	filler, err := dl.Bottom, error(nil)
	switch {
	case e.Op != dlang.OpCompare:
		if v, ok := s.namedValue(a, e.Name); ok {
			filler, err = s.vocabulary.Filler(dl.OpEqual, v)
			filler = s.vocabulary.TimeOfDay(a, v, filler)
		}
	case e.Comparison == dlang.Matches:
		filler, err = s.vocabulary.Pattern(a.DataType, e.Name.Text)
	default:
		if v, ok := s.value(a, e.Name); ok {
			filler, err = s.bound(e.Comparison, v)
			filler = s.vocabulary.TimeOfDay(a, v, filler)
		}
		if _, notNumber := xacml.ParseValue(xacml.Double, e.Name.Text); a.DataType == xacml.String && e.Name.Form == dlang.Bare && notNumber == nil {
			s.warnf(e.Offset, `this attribute holds strings, so they are compared as text, where "10" comes before "9"`)
		}
	}
	if err != nil {
		s.errorf(e.Offset, "%v", err)
	}
	return filler
}

func (s *Scope) bound(comparison dlang.Comparison, v xacml.Value) (dl.Concept, error) {
	switch comparison {
	case dlang.Less:
		return s.vocabulary.Filler(dl.OpLess, v)
	case dlang.LessOrEqual:
		return s.vocabulary.Filler(dl.OpLessEqual, v)
	case dlang.Greater:
		return s.vocabulary.GreaterFiller(v)
	default:
		return s.vocabulary.AtLeastFiller(v)
	}
}
