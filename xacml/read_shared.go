package xacml

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// sharedParts holds one copy of each thing that a policy repeats. Its arguments
// may be slices of a file's text; its results never are, so the text can be freed.
type sharedParts struct {
	names       map[string]string
	dataTypes   identified[DataType]
	functions   identified[*Function]
	values      map[valueKey]Value
	designators map[designatorKey]*Expr
	namespaces  map[*xmlin.Binding]map[string]string
	bindings    int // in namespaces
}

type valueKey struct {
	dataType DataType
	text     string
}

type designatorKey struct {
	Attribute
	MustBePresent bool
}

func newSharedParts() sharedParts {
	return sharedParts{
		names:       map[string]string{},
		values:      map[valueKey]Value{},
		designators: map[designatorKey]*Expr{},
		namespaces:  map[*xmlin.Binding]map[string]string{},
	}
}

// identified is things by their identifiers. Most of these are long and the
// same as the one before, which is quicker to compare than to hash.
type identified[V any] struct {
	all  map[string]*identifiedEntry[V]
	last *identifiedEntry[V]
}

type identifiedEntry[V any] struct {
	id    string
	value V
}

// get returns build of a copy of id, which it calls once for each id.
func (t *identified[V]) get(id string, build func(string) V) V {
	if t.last == nil || t.last.id != id {
		t.last = t.all[id]
	}
	if t.last == nil {
		if id = strings.Clone(id); t.all == nil {
			t.all = map[string]*identifiedEntry[V]{}
		}
		t.last = &identifiedEntry[V]{id, build(id)}
		t.all[id] = t.last
	}
	return t.last.value
}

func (s *sharedParts) name(text string) string {
	name, ok := s.names[text]
	if !ok {
		name = strings.Clone(text)
		s.names[name] = name
	}
	return name
}

func (s *sharedParts) dataType(id string) DataType { return s.dataTypes.get(id, NormalizeDataType) }

func (s *sharedParts) function(id string) *Function { return s.functions.get(id, LookupFunction) }

func (s *sharedParts) value(t DataType, text string) (Value, error) {
	if t == String {
		return ParseValue(t, s.name(text))
	}
	if v, ok := s.values[valueKey{t, text}]; ok {
		return v, nil
	}
	text = strings.Clone(text)
	v, err := ParseValue(t, text)
	if err == nil {
		s.values[valueKey{t, text}] = v
	}
	return v, err
}

func (s *sharedParts) designator(key designatorKey, pos Position) *Expr {
	x := s.designators[key]
	if x == nil {
		key.Category, key.ID, key.Issuer = s.name(key.Category), s.name(key.ID), s.name(key.Issuer)
		x = &Expr{Kind: ExprDesignator, Position: pos, Attribute: key.Attribute, MustBePresent: key.MustBePresent}
		s.designators[key] = x
	}
	return x
}
