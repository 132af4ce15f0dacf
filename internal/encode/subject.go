package encode

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A Subject is an expression that a leaf is about: a designator, or a term.
type Subject struct {
	Expr *xacml.Expr
	Type xacml.Type
	// Role has the values of Expr. It is dl.TopRole where the leaf is a proposition,
	// which says that Expr is true, or with Fails that it is Indeterminate.
	Role  dl.Role
	Fails bool
	// Opaque is as in Term.
	Opaque bool
	// Constants are the values that the leaf compares Expr with.
	Constants []xacml.Value
}

// Subjects returns what a leaf is about: two things for a relation, and none for a leaf of another vocabulary.
func (v *Vocabulary) Subjects(leaf dl.Concept) (subjects []Subject) {
	if p, ok := v.propositions[leaf.Positive()]; ok {
		return []Subject{{Expr: p.expr, Type: booleanType, Fails: p.fails, Opaque: v.opaquePart(p.expr) != nil}}
	}
	for _, s := range v.sourcesIn(leaf) {
		origin := s.origin()
		subject := Subject{Role: origin.role, Type: xacml.Type{DataType: origin.dataType, Bag: true}}
		if origin.term == nil {
			subject.Expr = &xacml.Expr{Kind: xacml.ExprDesignator, Attribute: origin.attribute, Type: subject.Type}
		} else {
			subject.Expr, subject.Type, subject.Opaque = origin.term.expr, origin.term.Type, v.opaquePart(origin.term.expr) != nil
		}
		if v.store.Kind(leaf) == dl.KindAtLeast {
			_, _, filler := v.store.Restriction(leaf)
			subject.Constants = v.constantsIn(origin.dataType, filler)
		}
		subjects = append(subjects, subject)
	}
	return subjects
}

func (v *Vocabulary) constantsIn(t xacml.DataType, filler dl.Concept) (constants []xacml.Value) {
	switch v.store.Kind(filler) {
	case dl.KindAnd:
		for _, c := range v.store.Operands(filler) {
			constants = append(constants, v.constantsIn(t, c)...)
		}
	case dl.KindTest:
		if test := v.store.TestOf(filler); test.Op <= dl.OpLessEqual {
			if c, err := v.decode(t, test.Arg); err == nil {
				return []xacml.Value{c}
			}
		}
	}
	return constants
}

// Decode returns the values that a model gives to the role of a Subject. Where
// the model has two accounts of a value, as of a name and its spelling, it returns both.
func (v *Vocabulary) Decode(bags map[dl.Role][]dl.Value, role dl.Role) []xacml.Value {
	s, d := v.sources[role], decoder{Vocabulary: v, bags: bags}
	values, _ := d.values(s)
	if s.view == nil {
		return values
	}
	held, _ := d.values(&source{role: role, dataType: s.dataType})
	return append(values, held...)
}
