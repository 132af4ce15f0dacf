package xacml

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// sharedParts holds one copy of each thing that a policy repeats. Its arguments
// may be slices of a file's text; its results never are, so the text can be freed.
type sharedParts struct {
	names       map[string]string
	dataTypes   map[string]DataType
	functions   map[string]*Function
	values      map[valueKey]Value
	designators map[designatorKey]*Expr
	namespaces  map[*xmlin.Binding]map[string]string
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
		dataTypes:   map[string]DataType{},
		functions:   map[string]*Function{},
		values:      map[valueKey]Value{},
		designators: map[designatorKey]*Expr{},
		namespaces:  map[*xmlin.Binding]map[string]string{},
	}
}

// remembered returns build of a copy of key, which it calls once for each key.
func remembered[V any](table map[string]V, key string, build func(string) V) V {
	v, ok := table[key]
	if !ok {
		key = strings.Clone(key)
		v = build(key)
		table[key] = v
	}
	return v
}

func (s *sharedParts) name(text string) string {
	return remembered(s.names, text, func(text string) string { return text })
}

func (s *sharedParts) dataType(id string) DataType {
	return remembered(s.dataTypes, id, NormalizeDataType)
}

func (s *sharedParts) function(id string) *Function {
	return remembered(s.functions, id, LookupFunction)
}

func (s *sharedParts) value(t DataType, text string) (Value, error) {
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
