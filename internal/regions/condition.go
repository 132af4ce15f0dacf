package regions

// A box becomes a region: its clauses are gathered by attribute, the subject's first.

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// briefValues is how many values of a list are in the brief form of a condition.
const briefValues = 8

func (l *lister) region(b box) Region {
	s := l.Store
	role := func(c clause) dl.Role { return restrictionOf(s, c[0]).role }
	rank := func(c clause) int {
		if role(c) == dl.TopRole {
			return 1
		}
		return -slices.Index([]string{"", xacml.CategoryResource, xacml.CategoryAction, xacml.CategorySubject}, l.categoryOf(c[0]))
	}
	slices.SortFunc(b, func(x, y clause) int {
		return cmp.Or(rank(x)-rank(y), cmp.Compare(role(x), role(y)), cmp.Compare(x[0], y[0]))
	})
	r := Region{Conditions: []Condition{}}
	for len(b) > 0 {
		n := 1
		for n < len(b) && role(b[n]) == role(b[0]) && role(b[0]) != dl.TopRole {
			n++
		}
		_, isTerm := l.Vocabulary.Term(b[0][0].Positive())
		r.Uninterpreted = r.Uninterpreted || isTerm || s.Kind(b[0][0]) == dl.KindProposition
		r.Conditions, b = append(r.Conditions, l.condition(b[:n])), b[n:]
	}
	return r
}

// condition takes the clauses about one role, or one clause about something else.
func (l *lister) condition(clauses box) (c Condition) {
	first := clauses[0][0]
	role := restrictionOf(l.Store, first).role
	for _, literals := range clauses {
		tests := make([]Test, len(literals))
		for i, literal := range literals {
			tests[i] = l.test(literal)
		}
		c.Clauses = append(c.Clauses, tests)
	}
	if role == dl.TopRole {
		c.Text = l.statement(first)
		c.Brief = c.Text
		return c
	}
	c.Attribute, c.Name = l.subject(first)
	w := wording{World: l.World, role: role}
	single := l.always.single[role]
	present := l.always.literals[l.Store.Some(role, dl.Top)] || l.always.among[role] != nil
	c.Text = w.condition(clauses, single, present)
	w.limit = briefValues
	c.Brief = w.condition(clauses, single, present)
	return c
}

// subject returns the attribute that a restriction is about, if it is about one, and a name.
func (l *lister) subject(leaf dl.Concept) (a xacml.Attribute, name string) {
	subjects := l.Vocabulary.Subjects(leaf.Positive())
	if len(subjects) == 0 || subjects[0].Expr.Kind != xacml.ExprDesignator {
		return a, l.Vocabulary.Label(restrictionOf(l.Store, leaf).role)
	}
	name, _ = l.Scope.Name(subjects[0].Expr.Attribute)
	return subjects[0].Expr.Attribute, name
}

// statement puts in words a literal that is not about one role.
func (l *lister) statement(literal dl.Concept) string {
	if l.Store.Kind(literal) == dl.KindRelation {
		if text, ok := l.relation(literal); ok {
			return text
		}
	}
	if text := l.Vocabulary.Describe(literal); text != "" {
		return text
	}
	return l.Store.Format(literal)
}

// relation words the usual relation, that two attributes have a value in common.
func (l *lister) relation(literal dl.Concept) (_ string, ok bool) {
	r := l.Store.RelationOf(literal)
	if r.Op != dl.OpEqual || r.Negate || r.Every || r.Left.Filler != dl.Top || r.Right.Filler != dl.Top {
		return "", false
	}
	_, left := l.subject(l.Store.Some(r.Left.Role, dl.Top))
	_, right := l.subject(l.Store.Some(r.Right.Role, dl.Top))
	if literal.Negated() {
		return left + " shares no value with " + right, true
	}
	return left + " shares a value with " + right, true
}

func (l *lister) test(literal dl.Concept) Test {
	r := restrictionOf(l.Store, literal)
	t := Test{Not: literal.Negated(), literal: literal}
	switch {
	case r.isSize():
		t.Op, t.Value = opMin, strconv.Itoa(r.n)
	case r.n == 1 && l.Store.Kind(r.filler) == dl.KindTest:
		test := l.Store.TestOf(r.filler)
		t.Op, t.Value = operatorOf(test.Op, r.filler.Negated()).op, l.Vocabulary.Argument(r.role, test)
	}
	if t.Op == "" {
		t.Op, t.Value = opOther, l.statement(literal.Positive())
	}
	return t
}
