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
		var own, others box
		for i, c := range b {
			if i == 0 || role(c) == role(b[0]) && (role(c) != dl.TopRole || l.comparison(c[0]) != nil && l.comparison(c[0]) == l.comparison(b[0][0])) {
				own = append(own, c)
			} else {
				others = append(others, c)
			}
		}
		_, isTerm := l.Vocabulary.Term(b[0][0].Positive())
		r.Uninterpreted = r.Uninterpreted || isTerm || s.Kind(b[0][0]) == dl.KindProposition
		r.Conditions, b = append(r.Conditions, l.condition(own)), others
	}
	return r
}

// condition takes the clauses about one role, or about one other thing.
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
		c.Text = l.statement(slices.Concat(clauses...)...)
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
		return a, unqualified(l.Vocabulary.Label(restrictionOf(l.Store, leaf).role))
	}
	name, _ = l.Scope.Name(subjects[0].Expr.Attribute)
	return subjects[0].Expr.Attribute, name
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

// several returns the names of the attributes of which some box asks for one value and speaks of another.
func (l *lister) several(boxes []box) (names []string) {
	seen := map[dl.Role]bool{}
	for _, b := range boxes {
		wanted, spoken := map[dl.Role]bool{}, map[dl.Role]int{}
		for _, c := range b {
			r := restrictionOf(l.Store, c[0])
			if !r.isValue() || l.always.single[r.role] || seen[r.role] {
				continue
			}
			wanted[r.role] = wanted[r.role] || !c[0].Negated()
			if spoken[r.role]++; wanted[r.role] && spoken[r.role] > 1 {
				seen[r.role] = true
				if a, ok := l.Vocabulary.AttributeOf(r.role); ok && a.Category != xacml.CategorySubject {
					name, _ := l.Scope.Name(a)
					names = append(names, name)
				}
			}
		}
	}
	return names
}
