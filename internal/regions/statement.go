package regions

// What is not about the values of one role, in words: relations, uninterpreted
// comparisons, and what an ontology says.

import (
	"fmt"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// comparison returns the uninterpreted expression whose truth a literal is about, or nil.
func (l *lister) comparison(literal dl.Concept) *xacml.Expr {
	if subjects := l.Vocabulary.Subjects(literal.Positive()); len(subjects) == 1 && l.Store.Kind(literal) == dl.KindProposition {
		return subjects[0].Expr
	}
	return nil
}

// statement words one literal, or the two about one comparison.
func (l *lister) statement(literals ...dl.Concept) string {
	first := literals[0]
	text := l.Vocabulary.Describe(first.Positive())
	switch {
	case text == "":
		return l.Store.Format(first)
	case l.Store.Kind(first) == dl.KindRelation:
		return l.relation(first)
	case l.comparison(first) != nil:
		return unqualified(text[:strings.LastIndex(text, " is ")]) + l.truth(literals)
	}
	return l.Vocabulary.Describe(first)
}

// unqualified drops the namespace from the function's name in a term's label.
func unqualified(label string) string { return label[strings.LastIndexAny(label, ":/#")+1:] }

// truth words what some literals leave of true, false and an error.
func (l *lister) truth(literals []dl.Concept) string {
	isTrue, isFalse, fails := true, true, true
	for _, literal := range literals {
		holds := !literal.Negated()
		if l.Vocabulary.Subjects(literal.Positive())[0].Fails {
			isTrue, isFalse, fails = isTrue && !holds, isFalse && !holds, fails && holds
		} else {
			isTrue, isFalse = isTrue && holds, isFalse && !holds
		}
	}
	switch {
	case isTrue && isFalse:
		return " gives no error"
	case isTrue && fails:
		return " is true or an error"
	case isFalse && fails:
		return " is false or an error"
	case isTrue:
		return " is true"
	case isFalse:
		return " is false"
	}
	return " is an error"
}

func (l *lister) relation(literal dl.Concept) string {
	r := l.Store.RelationOf(literal)
	side := func(s dl.Selection) string {
		_, name := l.subject(l.Store.Some(s.Role, dl.Top))
		if s.Filler != dl.Top {
			name += " that " + Words(l.World, s.Role, s.Filler)
		}
		return name
	}
	form := "some %s %s some %s"
	verb := operatorOf(r.Op, r.Negate).verb
	switch meet := r.Op == dl.OpEqual && !r.Negate && !r.Every; {
	case meet && literal.Negated():
		form, verb = "%s %s %s", "shares no value with"
	case meet:
		form, verb = "%s %s %s", "shares a value with"
	case r.Op == dl.OpEqual && r.Negate && r.Every && literal.Negated():
		form, verb = "each %s %s %s", "is among the values of"
	case r.Op == dl.OpEqual && r.Negate && r.Every:
		form, verb = "some %s %s %s", "is not among the values of"
	case r.Every && literal.Negated():
		form = "no %s %s every %s"
	case r.Every:
		form = "some %s %s every %s"
	case literal.Negated():
		form = "no %s %s any %s"
	}
	return fmt.Sprintf(form, side(r.Left), verb, side(r.Right))
}
